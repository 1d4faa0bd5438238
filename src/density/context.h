/* The working state of a correction: the nodes' positions and sizes, and their domain. */
#pragma once

#include "core/method.h"

#include <glib/gi18n.h>

/* Every correction declares this parameter, which the context reads. */
#define SPREAD_MARGIN_PARAMETER                                                                    \
    {                                                                                              \
        .name = "margin", .label = N_("Margin"),                                                   \
        .help = N_("The minimum gap between the boxes of labelled nodes, in points"),              \
        .type = SPREAD_PARAMETER_REAL, .default_value = "18", .min = 0, .max = 200                 \
    }

typedef struct {
    const SpreadDrawing *start;
    int n;
    SpreadBox domain;      /* has a positive area, and contains the nodes */
    SpreadPoint *position; /* the correction moves these */
    SpreadPoint *size;     /* each box with its margin, which is its mass; NULL for dots */
    const guint8 *pinned;  /* may be NULL */
} SpreadCorrectionContext;

/* Copies the positions of `start`. The domain is the bounding square of the nodes' centres. */
SpreadCorrectionContext *spread_correction_context_new(const SpreadJob *job,
                                                       const SpreadDrawing *start);
void spread_correction_context_free(SpreadCorrectionContext *context);

/* A drawing of the current positions. */
SpreadDrawing *spread_correction_context_drawing(const SpreadCorrectionContext *context);

/* The number of nodes that are not pinned. */
int spread_correction_context_count_free(const SpreadCorrectionContext *context);

static inline double spread_domain_area(const SpreadCorrectionContext *context)
{
    return spread_box_width(context->domain) * spread_box_height(context->domain);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadCorrectionContext, spread_correction_context_free)
