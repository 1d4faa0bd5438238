/* Character references, such as "&amp;", "&eacute;" and "&#x3b1;", as GML and DOT have them. */
#pragma once

#include <glib.h>

/* The character for the reference at the start of `text`, with `last` set to its semicolon; or 0
 * if there is no known one. */
gunichar spread_entity_decode(const char *text, const char **last);
