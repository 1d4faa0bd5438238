/* Numbers as text, the same in every locale. */
#pragma once

#include <glib.h>

/* Appends `value` rounded to at most `decimals` places (0 to 15), without trailing zeros or an
 * exponent. Several times faster than printf(), which matters for files of a million nodes. */
void spread_append_number(GString *out, double value, int decimals);
