/* The `overlap` correction: only the overlap removal that ends every correction. */
#include "measure/measure.h"
#include "unclutter/correction.h"
#include "unclutter/corrections.h"

/* Boxes can be pushed apart where they cover up to this fraction of the area. */
#define CAP 0.8
/* Without a density correction first, they need free space to expand into. Their domain is widened
 * a little, so that they do not line up along its boundary. */
#define MAX_FILL 0.52
#define WIDENED_FILL 0.88

static SpreadDrawing *run_overlap(SpreadJob *job, GError **error)
{
    double fill = MIN(spread_initial_box_fill(job->graph->n_nodes, CAP), MAX_FILL);
    g_autoptr(SpreadCorrectionContext) context = spread_correction_begin(job, fill);
    if (!context || (!context->size && spread_crowding(context->position, context->n) == 0))
        return spread_correction_skip_as_uncrowded(job);
    spread_widen_box_domain(context, WIDENED_FILL * fill);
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
