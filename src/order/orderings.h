/* The linear ordering methods. Their drawings have an `order`. */
#pragma once

#include "core/method.h"

extern const SpreadMethod spread_minla_method;
extern const SpreadMethod spread_2sum_method;
extern const SpreadMethod spread_psum_method;
extern const SpreadMethod spread_bandwidth_method;
extern const SpreadMethod spread_workbound_method;
extern const SpreadMethod spread_wavefront_method;

/* Baselines. */
extern const SpreadMethod spread_file_order_method;
extern const SpreadMethod spread_rcm_method;
extern const SpreadMethod spread_fiedler_method;

/* Reverse Cuthill-McKee for a connected graph, from a pseudo-peripheral node. */
void spread_order_by_rcm(const SpreadCsr *graph, int *order);
