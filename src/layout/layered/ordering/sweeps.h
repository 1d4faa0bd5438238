/* The classic heuristics, which treat one layer at a time. */
#pragma once

#include "core/random.h"
#include "layout/layered/ordering/sorting.h"

typedef enum {
    SPREAD_SWEEP_BARYCENTER,
    SPREAD_SWEEP_MEDIAN,
} SpreadSweepRule;

/* The order in which a depth-first search meets the vertices: in the order of the file, or at
 * random if `random` is given. A tree with its root at the top gets no crossing. */
SpreadLayerOrder *spread_first_order(const SpreadLayering *layering, SpreadRandom *random);

/* Sorts each layer in turn by where its vertices' neighbours are on the `settled` side. */
void spread_sweep(SpreadLayerOrder *order, SpreadSorter *sorter, SpreadSide settled,
                  SpreadSweepRule rule);

/* Greedy switch: exchanges neighbours wherever that saves crossings, for at most `most_passes`. */
void spread_switch_greedily(SpreadLayerOrder *order, int most_passes);
