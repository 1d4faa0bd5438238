/* The search for where to reinsert a node or segment in a minimum linear arrangement. Moving it
 * past a node changes the cost by an amount that depends only on their volumes, their balances and
 * the weight between them, so each candidate position is evaluated in O(1). */
#pragma once

#include "order/engine/trial.h"

typedef struct {
    SpreadArrangement *arrangement; /* its `x` is stale until the search is cleared */
    SpreadOrderingTrial *trial;

    /* By position. */
    float *volume;
    float *balance; /* the weight of the node's edges to the right, less that to the left */
    float *link;    /* the weight of its edges to the moving nodes; otherwise 0 */

    float node_cost; /* the initial mean */
    float temperature;
    float margin; /* a scan stops once the cost exceeds its best by this much */
    int range;    /* and after this many positions */
} SpreadInsertionSearch;

typedef struct {
    int position;
    float score; /* the change in cost, with noise in proportion to the temperature */
} SpreadInsertion;

SpreadInsertionSearch spread_insertion_search_new(SpreadArrangement *arrangement,
                                                  SpreadOrderingTrial *trial, int range);
void spread_insertion_search_clear(SpreadInsertionSearch *search);

/* Recomputes `position`, `volume` and `balance` from the order, from `first` to `last`. */
void spread_insertion_search_update(SpreadInsertionSearch *search, int first, int last);

/* Samples an insertion for the nodes from `first` to `last` from the Boltzmann distribution, given
 * their total volume and balance, and `link`. Its position is the furthest one passed, or `first`
 * if they stay. */
SpreadInsertion spread_insertion_search_choose(const SpreadInsertionSearch *search, int first,
                                               int last, float volume, float balance);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadInsertionSearch, spread_insertion_search_clear)
