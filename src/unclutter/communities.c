#include "unclutter/correction.h"
#include "unclutter/corrections.h"

/* TODO: not written yet. */
static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    return spread_correction_skip(job, "Not written yet.");
}

const SpreadMethod spread_communities_method = {"communities", "communities", "communities",
                                                SPREAD_METHOD_CORRECTION, .run = run};
