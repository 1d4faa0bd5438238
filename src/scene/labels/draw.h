/* Paints placed labels (SpreadLabel) for a view whose scale is at least that of their placement. */
#pragma once

#include "scene/labels/placer.h"

/* A label that the legend or the edge of the view would cut is left out, unless it is a title or a
 * badge that can slide into view. So is a badge over a legible external label. With `marks_dots`, a
 * ring shows which dot each label names. */
void spread_draw_map_labels(SpreadLayerStack *stack, const SpreadScene *scene,
                            const SpreadViewport *view, const GPtrArray *labels,
                            gboolean marks_dots);

/* Paints every label that is in view, wholly or in part. */
void spread_draw_names(SpreadLayerStack *stack, const SpreadScene *scene,
                       const SpreadViewport *view, const GPtrArray *labels);
