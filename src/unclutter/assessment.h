/* What makes a drawing hard to read, and what a correction may do to it. */
#pragma once

#include "core/drawing.h"

#include <gio/gio.h>

typedef struct {
    int n_nodes;
    double crossings;
    gboolean is_estimate; /* the crossings are from a sample */
    double text_size;     /* in pixels, with the whole drawing on the screen */
    gboolean has_text;    /* dots have none, and `text_size` then only measures the scale */
} SpreadReadability;

/* For a screen with this width over height. The crossings are NAN if cancelled. */
SpreadReadability spread_readability(const SpreadDrawing *drawing, double aspect_ratio,
                                     GCancellable *cancellable);

gboolean spread_is_tangled(SpreadReadability readability);
gboolean spread_is_illegible(SpreadReadability readability);

/* How many times easier `after` is to read than `before`, a drawing of the same nodes: larger text
 * and fewer crossings count alike, until the text is large and the crossings are few. */
double spread_readability_gain(SpreadReadability before, SpreadReadability after);

/* Whether a layered layout made the drawing, in this program or in another. */
gboolean spread_drawing_has_layers(const SpreadDrawing *drawing);

/* Whether the positions are the file's, perhaps after some corrections. */
gboolean spread_drawing_is_from_file(const SpreadDrawing *drawing);

/* A file's pins do not count in a layered layout, which has ignored them. */
gboolean spread_drawing_has_pins(const SpreadDrawing *drawing);
