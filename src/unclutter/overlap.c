/* The `overlap` correction: only the overlap removal that ends every correction. */
#include "measure/measure.h"
#include "unclutter/correction.h"
#include "unclutter/corrections.h"

/* Without a density correction first, overlap removal needs free space to expand clumps into. */
#define FILL 0.48

static SpreadDrawing *run_overlap(SpreadJob *job, GError **error)
{
    g_autoptr(SpreadCorrectionContext) context = spread_correction_begin(job, FILL);
    if (!context || (!context->size && spread_crowding(context->position, context->n) == 0))
        return spread_correction_skip_as_uncrowded(job);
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
