/* Overlap removal, the last stage of every correction. */
#pragma once

#include "density/context.h"

/* The fill to scale `n` boxes to, before their dense parts expand to the fill `cap`. */
double spread_initial_box_fill(int n, double cap);

/* Scales a drawing of boxes up until their area is at most the fraction `fill` of the domain, and
 * sets that domain. Does nothing for dots. */
void spread_scale_boxes_to_fill(SpreadCorrectionContext *context, double fill);

/* Pads the domain of boxes until they cover at most the fraction `fill` of it, and a clump at the
 * boundary of a sparse drawing has space to expand on all sides. Does nothing for dots. */
void spread_widen_box_domain(SpreadCorrectionContext *context, double fill);

/* Moves the nodes until no dots are crowded and no boxes overlap. Boxes stay in their clusters, and
 * near the neighbours that they have at the positions `reference`. Returns NULL if cancelled. */
SpreadDrawing *spread_remove_overlaps(SpreadCorrectionContext *context,
                                      const SpreadPoint *reference, SpreadJob *job, GError **error);

/* Separates dots that are too close for a density grid to resolve, including coincident ones. They
 * stay inside the domain; pinned ones, and any that are never pushed, keep their exact positions.
 * Fails only when cancelled. */
gboolean spread_remove_dot_overlaps(SpreadCorrectionContext *context, SpreadJob *job,
                                    GError **error);
