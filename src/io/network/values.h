/* Attribute values, between the spellings of files and those of a graph. */
#pragma once

#include "core/attributes.h"

/* INTEGER or REAL for a number in JSON's syntax, and otherwise TEXT: "007" is a code. */
SpreadValueType spread_value_infer_type(const char *text);

/* The type that GraphML or GEXF calls `name`, which may be NULL. */
SpreadValueType spread_value_type_named(const char *name);

/* Another spelling of `text` if it needs one for its type, or NULL. Booleans become "true" or
 * "false", and numbers get JSON's syntax or become "NaN", "Infinity" or "-Infinity". The type is
 * widened if the value does not fit it. */
char *spread_value_normalise(const char *text, SpreadValueType *type);

/* The shortest text that gives this finite number back. */
const char *spread_value_format_real(double number, char buffer[G_ASCII_DTOSTR_BUF_SIZE]);

/* A label with Graphviz's escapes that shows `text`, or NULL if `text` needs none. */
char *spread_value_escape_label(const char *text);

/* The inverse. It also expands line breaks, and \N to `name`. */
char *spread_value_unescape_label(const char *label, const char *name);
