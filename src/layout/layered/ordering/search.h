/* Crossing reduction: the search for an order with few crossings. */
#pragma once

#include "core/method.h"
#include "layout/layered/ordering/order.h"

/* How much of the search to run. */
typedef enum {
    SPREAD_SEARCH_BARYCENTER,
    SPREAD_SEARCH_SWITCH,  /* barycenter, with greedy switch after each sweep */
    SPREAD_SEARCH_WINDOWS, /* the same, followed by windows optimisation */
    SPREAD_SEARCH_FULL,
    SPREAD_SEARCH_LOCAL, /* only sifting without annealing, and windows: it stays near its start */
} SpreadSearchMode;

/* Never increases the crossings. Fails only if the job is cancelled. */
gboolean spread_reduce_crossings(SpreadJob *job, SpreadSearchMode mode, SpreadLayerOrder *order,
                                 GError **error);
