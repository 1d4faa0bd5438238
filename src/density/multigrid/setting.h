/* A room's nodes as a plan: what the multigrid correction and the placement both start from. */
#pragma once

#include "density/multigrid/plan.h"
#include "unclutter/context.h"

/* Unequal boxes cannot be packed without gaps, so each claims its area divided by this. */
#define SPREAD_BOX_PACKING 0.85

#define SPREAD_FILL_PARAMETER(share)                                                               \
    {                                                                                              \
        .name = "fill", .label = N_("Fill"),                                                       \
        .help = N_("The share of the frame that the nodes spread over"),                           \
        .type = SPREAD_PARAMETER_REAL, .default_value = (share), .min = 0.1, .max = 1              \
    }

#define SPREAD_FRAME_PARAMETER                                                                     \
    {                                                                                              \
        .name = "frame", .label = N_("Frame"),                                                     \
        .help = N_("The rectangle that the nodes spread in"), .type = SPREAD_PARAMETER_BOX         \
    }

typedef struct {
    SpreadPlan plan; /* moves the room's own positions */
    SpreadPoint *size;
    SpreadCsr *tied; /* the graph with ties within its clusters, if it has any */
} SpreadSetting;

/* Gives the room the frame that the user named, unless that is empty. A drawing that does not lie
 * within it is shrunk and moved until it does. Fails for a frame that is tiny or vast. */
gboolean spread_correction_context_take_frame(SpreadCorrectionContext *room, SpreadBox frame,
                                              GError **error);

/* Dots become equal squares that cover the share `fill` of the frame. Boxes cover at most that. */
SpreadSetting *spread_setting_new(const SpreadCorrectionContext *room, double fill);
void spread_setting_free(SpreadSetting *setting);

/* As spread_correction_context_finish(), but keeps the neighbours that the nodes have now, not at
 * the start. */
SpreadDrawing *spread_correction_context_finish_afresh(const SpreadCorrectionContext *room,
                                                       SpreadJob *job, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadSetting, spread_setting_free)
