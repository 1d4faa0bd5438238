/* Keeps a file's attributes from making Graphviz open other files, hang or run out of memory. */
#pragma once

#include <glib.h>

/* Whether the attribute names a file or an engine, or says how to decode what is already UTF-8. */
gboolean spread_dot_is_withheld(const char *name);

/* The value that Graphviz may be given in place of `value`, or NULL for none. */
char *spread_dot_safe_value(const char *name, const char *value, gboolean html);
