/* The workbound or the wavefront of a line without volumes, kept up to date as nodes are exchanged.
 */
#pragma once

#include "order/costs.h"
#include "order/engine/line.h"

typedef struct SpreadEnvelope SpreadEnvelope;

SpreadEnvelope *spread_envelope_new(SpreadLine *line, SpreadCost cost);
void spread_envelope_free(SpreadEnvelope *envelope);

/* The sum of the squares of the reaches, or of the fronts. */
double spread_envelope_sum(const SpreadEnvelope *envelope);

/* Exchanges the nodes at places i < j if that adds no more than `allowance` to the sum. The line's
 * `x` is left behind. */
gboolean spread_envelope_try(SpreadEnvelope *envelope, int i, int j, double allowance);

/* The Lowest Common Configuration for these costs: between places up to which both orders hold the
 * same nodes, the line takes the cheaper stretch. It ends no dearer than either was. */
void spread_envelope_merge(SpreadLine *line, SpreadCost cost, const int *other);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadEnvelope, spread_envelope_free)
