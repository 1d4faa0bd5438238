/* The cost functions of a linear ordering. */
#pragma once

#include "core/csr.h"

#include <gio/gio.h>

typedef enum {
    SPREAD_COST_MINLA,
    SPREAD_COST_2SUM,
    SPREAD_COST_BANDWIDTH,
    SPREAD_COST_WORKBOUND,
    SPREAD_COST_WAVEFRONT,
    SPREAD_COST_FILL, /* entries of the Cholesky factor, from CHOLMOD's analysis */
    SPREAD_N_COSTS,
} SpreadOrderingCost;

typedef struct {
    const char *key;   /* in JSON */
    const char *label; /* these two are marked with N_() */
    const char *explanation;
} SpreadOrderingCostInfo;

const SpreadOrderingCostInfo *spread_cost_info(SpreadOrderingCost cost);

/* `order` lists the nodes from first to last; NULL is the file's order. The two sums count the
 * edges' weights; the other costs depend only on where the matrix has entries. The fill is NAN if
 * there is not enough memory to compute it. */
double spread_order_cost(SpreadOrderingCost cost, const SpreadCsr *graph, const int *order);

/* The sum over the edges of weight × length^power. */
double spread_order_power_sum(const SpreadCsr *graph, const int *order, double power);

/* No order's 2-sum is below this. It takes an eigenvalue of each component, so about as long as the
 * Fiedler order. NAN if cancelled, or if there is not enough memory. */
double spread_2sum_lower_bound(const SpreadCsr *graph, GCancellable *cancellable);
