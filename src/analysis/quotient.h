/* The quotient of a graph by a partition: a node for each group, and an edge for each pair of
 * adjacent groups that weighs as much as the edges between them. O(n + m). */
#pragma once

#include "core/csr.h"

/* Sums a node's edge weights by the group of their other end: a sparse accumulator. */
typedef struct {
    float *weight; /* of each group; 0 for those not listed */
    int *groups;   /* in the order in which they were first added */
    int n_groups;
} SpreadGroupWeights;

SpreadGroupWeights spread_group_weights_new(int max_groups);
void spread_group_weights_clear(SpreadGroupWeights *sums);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadGroupWeights, spread_group_weights_clear)

/* `weight` is positive. */
static inline void spread_group_weights_add(SpreadGroupWeights *sums, int group, float weight)
{
    sums->groups[sums->n_groups] = group;
    sums->n_groups += sums->weight[group] == 0;
    sums->weight[group] += weight;
}

static inline void spread_group_weights_reset(SpreadGroupWeights *sums)
{
    while (sums->n_groups > 0)
        sums->weight[sums->groups[--sums->n_groups]] = 0;
}

/* Edges within a group are dropped. Rows are not sorted. */
SpreadCsr *spread_quotient(const SpreadCsr *graph, const int *group, int n_groups);
