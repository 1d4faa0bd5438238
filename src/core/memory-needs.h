/* How much memory each large step needs for a graph of a given size. Both functions fail as
 * spread_memory_check() does. */
#pragma once

#include "core/method.h"

typedef enum {
    SPREAD_NEED_GRAPH,   /* building one from its edges, or a subgraph view */
    SPREAD_NEED_NETWORK, /* the same with names, from what a reader has collected */
    SPREAD_NEED_BOXES,   /* the shapes of labelled boxes, or a picture of them */
    SPREAD_NEED_COLUMN,
    SPREAD_NEED_MEASURES,
    SPREAD_NEED_SCENE,
    SPREAD_NEED_SVG,
    SPREAD_NEED_PDF,
    SPREAD_NEED_DATA_FILE,
} SpreadNeed;

gboolean spread_need_check(SpreadNeed need, double n_nodes, double n_edges, const char *subject,
                           GError **error);

/* For running the job with the frames that it emits, and then for showing and scoring its drawing.
 */
gboolean spread_need_check_job(const SpreadJob *job, GError **error);
