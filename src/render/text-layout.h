/* Setting one line of text with Pango. It is laid out once at a fixed size and then scaled, so its
 * width is proportional to its size in every renderer. */
#pragma once

#include "scene/display-list/display-list.h"

#include <pango/pangocairo.h>

#define SPREAD_TYPE_SIZE 64.0
#define SPREAD_PLAIN_FAMILY "sans-serif"
/* Superscripts and subscripts: their size, and how far they are raised, as shares of the text's. */
#define SPREAD_SCRIPT_SIZE 0.8
#define SPREAD_SCRIPT_RISE 0.3

/* For the calling thread only. Loads the fonts, so it is made when the first text turns up. */
PangoLayout *spread_type_new(void);

/* Sets the text of `mark`, and returns its width at the mark's size. */
double spread_type_set(PangoLayout *layout, const SpreadPrimitive *mark);

/* The size of a mark's text and how far its baseline is lowered, for superscripts and subscripts.
 */
double spread_type_size(const SpreadPrimitive *mark);
double spread_type_drop(const SpreadPrimitive *mark);
