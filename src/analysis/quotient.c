#include "analysis/quotient.h"

#include "core/buckets.h"

#include <string.h>

/* The groups are divided into this many ranges, which threads fill independently. */
#define N_RANGES 16
#define MIN_PARALLEL_ENTRIES 200000

SpreadGroupWeights spread_group_weights_new(int max_groups)
{
    return (SpreadGroupWeights){g_new0(float, max_groups + 1), g_new(int, max_groups + 1)};
}

void spread_group_weights_clear(SpreadGroupWeights *sums)
{
    g_free(sums->weight);
    g_free(sums->groups);
}

typedef struct {
    int first, end; /* groups */
    int offset;     /* where the range's entries are written, before the gaps are closed */
    int n_entries;
} Range;

/* Ranges with about equal numbers of entries in `graph`, which bound those in the quotient. */
static void divide_groups(const SpreadCsr *graph, const SpreadBuckets *members, Range *ranges)
{
    for (int r = 0, g = 0, offset = 0; r < N_RANGES; r++) {
        gint64 limit = (gint64)graph->start[graph->n] * (r + 1) / N_RANGES;
        ranges[r] = (Range){.first = g, .offset = offset};
        for (; g < members->n && offset <= limit; g++)
            for (int m = members->start[g]; m < members->start[g + 1]; m++)
                offset += spread_csr_degree(graph, members->items[m]);
        ranges[r].end = g;
    }
}

/* Leaves the degree of group g in start[g + 1]. */
static void fill_range(const SpreadCsr *graph, const int *group, const SpreadBuckets *members,
                       Range *range, SpreadGroupWeights *sums, SpreadCsr *quotient)
{
    int filled = range->offset;
    for (int g = range->first; g < range->end; g++) {
        for (int m = members->start[g]; m < members->start[g + 1]; m++) {
            int i = members->items[m];
            for (int k = graph->start[i]; k < graph->start[i + 1]; k++)
                spread_group_weights_add(sums, group[graph->to[k]], graph->weight[k]);
        }
        for (int s = 0; s < sums->n_groups; s++) {
            if (sums->groups[s] == g)
                continue;
            quotient->to[filled] = sums->groups[s];
            quotient->weight[filled++] = sums->weight[sums->groups[s]];
            quotient->start[g + 1]++;
        }
        spread_group_weights_reset(sums);
    }
    range->n_entries = filled - range->offset;
}

static void close_gaps(const Range *ranges, SpreadCsr *quotient)
{
    int filled = 0;
    for (const Range *range = ranges; range < ranges + N_RANGES; range++) {
        memmove(quotient->to + filled, quotient->to + range->offset,
                sizeof(int) * range->n_entries);
        memmove(quotient->weight + filled, quotient->weight + range->offset,
                sizeof(float) * range->n_entries);
        filled += range->n_entries;
    }
    for (int g = 0; g < quotient->n; g++)
        quotient->start[g + 1] += quotient->start[g];
    quotient->to = g_renew(int, quotient->to, MAX(filled, 1));
    quotient->weight = g_renew(float, quotient->weight, MAX(filled, 1));
}

SpreadCsr *spread_quotient(const SpreadCsr *graph, const int *group, int n_groups)
{
    g_auto(SpreadBuckets) members = spread_buckets_new(group, graph->n, n_groups);
    SpreadCsr *quotient = spread_csr_new(n_groups, graph->start[graph->n]);
    Range ranges[N_RANGES];
    divide_groups(graph, &members, ranges);
#pragma omp parallel if (graph->start[graph->n] > MIN_PARALLEL_ENTRIES)
    {
        g_auto(SpreadGroupWeights) sums = spread_group_weights_new(n_groups);
#pragma omp for schedule(dynamic)
        for (int r = 0; r < N_RANGES; r++)
            fill_range(graph, group, &members, &ranges[r], &sums, quotient);
    }
    close_gaps(ranges, quotient);
    return quotient;
}
