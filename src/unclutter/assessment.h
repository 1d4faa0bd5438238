/* What makes a drawing hard to read. */
#pragma once

#include "measure/measure.h"

typedef struct {
    int n_nodes;
    double crossings;
    gboolean is_estimate; /* the crossings are from a sample */
    double text_size;     /* in pixels, with the whole drawing on the screen */
    double screen_fill;   /* the fraction of the screen that its bounding box then covers */
    gboolean has_text;    /* dots have none, and `text_size` then only measures the scale */
} SpreadReadability;

/* For a screen with this width over height. The crossings are NAN if cancelled. */
SpreadReadability spread_readability(const SpreadDrawing *drawing, double aspect_ratio,
                                     GCancellable *cancellable);
/* The same where the crossings are known already. */
SpreadReadability spread_readability_with_crossings(const SpreadDrawing *drawing,
                                                    double aspect_ratio, SpreadScore crossings);

gboolean spread_is_tangled(SpreadReadability readability);
gboolean spread_is_illegible(SpreadReadability readability);
/* Its text would be no easier to read if it were larger. */
gboolean spread_has_large_text(SpreadReadability readability);
/* Its text is rather small only because it is much wider or taller than the screen. */
gboolean spread_is_elongated(SpreadReadability readability);
/* It is far beyond the threshold of being tangled or illegible. */
gboolean spread_is_hard_to_read(SpreadReadability readability);

/* How many times easier `after` is to read than `before`, a drawing of the same nodes: larger text
 * and fewer crossings count alike, until the text is large and the crossings are few. */
double spread_readability_gain(SpreadReadability before, SpreadReadability after);
