/* The workbound and the wavefront: their incremental evaluation, and greedy reductions. */
#pragma once

#include "order/costs.h"
#include "order/engine/arrangement.h"

typedef struct SpreadEnvelope SpreadEnvelope;

SpreadEnvelope *spread_envelope_new(SpreadArrangement *arrangement, SpreadOrderingCost cost);
void spread_envelope_free(SpreadEnvelope *envelope);

/* The sum of the squared row widths, or of the squared front sizes. */
double spread_envelope_sum(const SpreadEnvelope *envelope);

/* Exchanges the nodes at positions i < j if that adds no more than `threshold` to the sum. Does not
 * update `x`. The arrangement must have no volumes. */
gboolean spread_envelope_try(SpreadEnvelope *envelope, int i, int j, double threshold);

/* The Lowest Common Configuration for these costs: between positions at which both orders have the
 * same prefix set, takes the cheaper block. The result costs no more than either order. */
void spread_envelope_merge(SpreadArrangement *arrangement, SpreadOrderingCost cost,
                           const int *other);

/* Sloan's wavefront reduction, guided by an order without volumes and with a good global structure.
 * One row of the front weighs as much as `front_weight` positions in it. */
void spread_order_by_sloan(const SpreadArrangement *guide, double front_weight, int *order);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadEnvelope, spread_envelope_free)
