/* Overlap removal for dots. */
#pragma once

#include "density/context.h"

/* Separates dots that are too close for a density grid to resolve, including coincident ones. They
 * stay inside the domain; pinned ones, and any that are never pushed, keep their exact positions.
 * Fails only when cancelled. */
gboolean spread_remove_dot_overlaps(SpreadCorrectionContext *context, SpreadJob *job,
                                    GError **error);
