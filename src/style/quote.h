/* Text on its way to Graphviz. */
#pragma once

#include <glib.h>

/* Appends a name or a value, in quotes or angle brackets if it needs them. */
void spread_dot_append_text(GString *out, const char *text, gboolean html);
