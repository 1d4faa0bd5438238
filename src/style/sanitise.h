/* Keeps a file's attributes from making Graphviz open other files, hang or run out of memory. */
#pragma once

#include <glib.h>

/* Whether the attribute names a file or an engine, or says how to decode what is already UTF-8. */
gboolean spread_attribute_is_blocked(const char *name);

/* The value that Graphviz may be given in place of `value`, or NULL for none. */
char *spread_sanitise_value(const char *name, const char *value, gboolean html);

/* In place of a label's k-th <IMG>, Graphviz is given a cell whose colour is k with this alpha. */
#define SPREAD_IMAGE_MARKER_ALPHA 0x01

/* The SRC of each <IMG> in an HTML-like label. */
GPtrArray *spread_label_image_files(const char *html);

/* Appends `text` to a plain label, with the escapes that make Graphviz show it unchanged. */
void spread_label_append_literal(GString *label, const char *text);
