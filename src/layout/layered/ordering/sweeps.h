/* The layer-by-layer heuristics for crossing reduction. */
#pragma once

#include "core/random.h"
#include "layout/layered/ordering/layer-sort.h"

typedef enum {
    SPREAD_SWEEP_BARYCENTER,
    SPREAD_SWEEP_MEDIAN,
    SPREAD_SWEEP_WEIGHTED_MEDIAN,
    SPREAD_SWEEP_SPLIT,
} SpreadSweepRule;

/* Depth-first order, following the file or, if `random` is given, at random. A tree with its root
 * at the top gets no crossings. */
SpreadLayerOrder *spread_initial_order(const SpreadLayering *layering, SpreadRandom *random);

/* Sorts each layer in turn by the positions of its vertices' neighbours on `fixed_side`. */
void spread_sweep(SpreadLayerOrder *order, SpreadLayerSorter *sorter, SpreadSide fixed_side,
                  SpreadSweepRule rule);

/* Swaps adjacent vertices wherever that reduces crossings, for at most `max_passes`. */
void spread_greedy_switch(SpreadLayerOrder *order, int max_passes);
