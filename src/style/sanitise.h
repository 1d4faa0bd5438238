/* Keeps a file's attributes from making Graphviz open other files, hang or run out of memory. */
#pragma once

#include <glib.h>

/* Whether the attribute names a file or an engine, or says how to decode what is already UTF-8. */
gboolean spread_attribute_is_blocked(const char *name);

/* The value that Graphviz may be given in place of `value`, or NULL for none. */
char *spread_sanitise_value(const char *name, const char *value, gboolean html);

/* Appends `text` to a plain label, with the escapes that make Graphviz show it unchanged. */
void spread_label_append_literal(GString *label, const char *text);
