/* The `overlap` correction: only the overlap removal that ends every correction. */
#include "overlap/overlap.h"
#include "measure/measure.h"
#include "unclutter/already-clear.h"
#include "unclutter/corrections.h"

/* Without a density correction first, overlap removal needs free space to expand clumps into. */
#define FILL 0.48

static SpreadDrawing *run_overlap(SpreadJob *job, GError **error)
{
    const SpreadDrawing *start = job->start;
    SpreadDrawing *clear = spread_correction_skip_if_clear(job);
    if (clear)
        return clear;
    if (!start->graph->appearance->node_size &&
        spread_crowding(start->position, start->graph->n_nodes) == 0)
        return spread_correction_skip_as_clear(job);
    g_autoptr(SpreadCorrectionContext) context = spread_correction_context_new(job, job->start);
    spread_scale_boxes_to_fill(context, FILL);
    return spread_remove_overlaps(context, job->start->position, job, error);
}

static const SpreadParameter parameters[] = {SPREAD_MARGIN_PARAMETER, {NULL}};

const SpreadMethod spread_overlap_method = {
    .name = "overlap",
    .label = N_("Remove overlaps"),
    .summary = N_("Only separates overlapping nodes"),
    .kind = SPREAD_METHOD_CORRECTION,
    .parameters = parameters,
    .run = run_overlap,
};
