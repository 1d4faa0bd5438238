/* The layered layout for callers that want more control than its parameters give. */
#pragma once

#include "core/method.h"
#include "layout/layered/input.h"

/* All zero gives the drawing that the file's attributes ask for. */
typedef struct {
    /* If set, `rankdir` overrides the file's. */
    gboolean has_rankdir;
    SpreadRankdir rankdir;
    /* The width over the height of the screen that the drawing should fill, or 0. Ranks that are
     * too wide for it are spread over several layers. */
    double aspect_ratio;
    /* Many long edges into or out of one node share a trunk, as with `concentrate`. */
    gboolean share_trunks;
    /* Smaller separations, where the file sets none. */
    gboolean compact;
    /* NULL, or a position for each node of the job's graph, with x = NAN where there is none. The
     * order within the layers resembles these where that costs no crossings. */
    const SpreadPoint *earlier_position;
    SpreadRankdir earlier_rankdir; /* the direction of the drawing that they come from */
    /* The drawing is only to be compared with others, so a large one may be approximate. */
    gboolean is_trial;
} SpreadLayeredOptions;

/* Lays out the graph of `job`, whose method must be spread_layered_method; see spread_job_step().
 * The job's parameter `rankdir`, if set, overrides the options. */
SpreadDrawing *spread_layered_run(SpreadJob *job, const SpreadLayeredOptions *options,
                                  GError **error);

typedef struct {
    double work; /* nodes, and segments of edges between layers */
    int width;   /* the most nodes that one component has in a rank */
} SpreadLayeredEstimate;

/* What laying out the graph would take. O(n + m). */
SpreadLayeredEstimate spread_layered_estimate(const SpreadGraph *graph);
