/* What every correction starts and ends with: the frame that the nodes may use, their working
 * positions, and the parting of nodes that a density grid is too coarse to separate. */
#pragma once

#include "core/method.h"

#include <glib/gi18n.h>

/* Every correction declares this parameter, which the room reads. */
#define SPREAD_MARGIN_PARAMETER                                                                    \
    {                                                                                              \
        .name = "margin", .label = N_("Margin"),                                                   \
        .help = N_("The least gap between the boxes of labelled nodes, in points"),                \
        .type = SPREAD_PARAMETER_REAL, .default_value = "18", .min = 0, .max = 200                 \
    }

typedef struct {
    const SpreadDrawing *start;
    int n;
    SpreadBox frame;       /* has a positive area, and holds the nodes */
    SpreadPoint *position; /* the correction moves these */
    SpreadPoint *size;     /* each box with its margin, which is its mass; NULL for dots */
    const guint8 *pinned;  /* may be NULL */
} SpreadCorrectionContext;

/* Where there is nothing to correct (under two nodes, or boxes that are already apart), says so in
 * the job and returns the drawing to finish with. Otherwise NULL. */
SpreadDrawing *spread_correction_context_already_clear(SpreadJob *job);

/* Says in the job that the drawing is already clear, and returns the drawing to finish with. */
SpreadDrawing *spread_correction_context_unchanged(SpreadJob *job);

/* Dots keep their positions, and get the square on the drawing's longer side. Boxes are scaled
 * about their centre, with their frame, just until they would cover the share `fill` of it. */
SpreadCorrectionContext *spread_correction_context_new(const SpreadJob *job, double fill);
void spread_correction_context_free(SpreadCorrectionContext *room);

/* The nodes as they now stand. */
SpreadDrawing *spread_correction_context_drawing(const SpreadCorrectionContext *room);

/* Parts the nodes, so that no dots crowd and no boxes overlap, and returns the result. */
SpreadDrawing *spread_correction_context_finish(SpreadCorrectionContext *room, SpreadJob *job,
                                                GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadCorrectionContext, spread_correction_context_free)
