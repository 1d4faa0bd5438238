/* Measures and lays out one line of text with Pango. It is laid out at a fixed size and then
 * scaled, so its width is proportional to its font size in every renderer. */
#pragma once

#include "scene/layer.h"

#include <pango/pangocairo.h>

#define SPREAD_LAYOUT_FONT_SIZE 64.0
#define SPREAD_DEFAULT_FONT_FAMILY "sans-serif"
/* Extends SpreadTextFlags: the line reads upwards. */
#define SPREAD_TEXT_ROTATED (1 << 15)

/* For the calling thread only. Loads the fonts, so callers create it on first use. */
PangoLayout *spread_text_layout_new(void);

/* Lays out the primitive's text, and returns its width at the primitive's font size. */
double spread_text_layout_set(PangoLayout *layout, const SpreadPrimitive *primitive);

/* The width of a line in the default font at size 1. For ASCII it is the sum of the characters'
 * widths, which ignores kerning but is a hundred times faster. Safe on any thread. */
double spread_text_estimate_width(const char *text, gboolean bold);

/* The font size and the downward baseline shift, allowing for superscripts and subscripts. */
double spread_text_font_size(const SpreadPrimitive *primitive);
double spread_text_baseline_shift(const SpreadPrimitive *primitive);

/* One line in the default font. */
static inline SpreadPrimitive spread_text_primitive(const char *text, double size, double anchor,
                                                    guint32 colour)
{
    return (SpreadPrimitive){.kind = SPREAD_PRIMITIVE_TEXT,
                             .n_points = 1,
                             .fill = colour,
                             .text = text,
                             .font_size = size,
                             .anchor = anchor};
}

/* Adds a text primitive, ellipsised if it is wider than `max_width`. */
void spread_layer_stack_add_text(SpreadLayerStack *stack, SpreadPrimitive primitive, SpreadPoint at,
                                 double max_width);
