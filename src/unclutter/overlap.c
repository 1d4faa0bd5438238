/* The last part of every correction, alone: nodes that touch are parted, and no more. */
#include "unclutter/context.h"
#include "unclutter/corrections.h"

#include "measure/measure.h"

/* With no density correction before it, the parting needs slack to push dense clumps into. */
#define FILL 0.48

static SpreadDrawing *run_overlap(SpreadJob *job, GError **error)
{
    const SpreadDrawing *start = job->start;
    SpreadDrawing *clear = spread_correction_context_already_clear(job);
    if (clear)
        return clear;
    if (!start->graph->appearance->node_size &&
        spread_crowding(start->position, start->graph->n_nodes) == 0)
        return spread_correction_context_unchanged(job);
    g_autoptr(SpreadCorrectionContext) room = spread_correction_context_new(job, FILL);
    return spread_correction_context_finish(room, job, error);
}

static const SpreadParameter parameters[] = {SPREAD_MARGIN_PARAMETER, {NULL}};

const SpreadMethod spread_overlap_method = {
    .name = "overlap",
    .label = N_("Remove overlaps"),
    .summary = N_("Only parts the nodes that touch"),
    .kind = SPREAD_METHOD_CORRECTION,
    .parameters = parameters,
    .run = run_overlap,
};
