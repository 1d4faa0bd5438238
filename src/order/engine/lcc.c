/* Appendix A of Safro, Ron and Brandt, "Graph minimum linear arrangement by multilevel weighted
 * edge contractions". Each node gets a random hash. Between two nodes at which the prefix sums of
 * the hashes in the two orders differ by the same amount, both orders contain the same set.
 *
 * The hashes are integers, which add exactly, and equal differences are found in a hash table.
 * Unlike the paper's, a set that starts at the same position in both orders need not have the same
 * ends. */
#include "order/engine/lcc.h"

#include "core/random.h"

#include <string.h>

/* Nested sets could take quadratic time, so their total size is limited to this multiple of n. */
#define MAX_PASSES 12

typedef struct {
    int first[2]; /* in each of the two arrangements */
    int count;
} CommonSet;

/* An open-addressing table of the last position at which each difference occurred. */
typedef struct {
    guint64 *difference;
    int *end; /* 0 in a free slot */
    guint64 mask;
} LastSeen;

/* Records `end`, and returns the end that it replaces, or 0. */
static int record(LastSeen *table, guint64 difference, int end)
{
    guint64 slot = difference & table->mask;
    while (table->end[slot] && table->difference[slot] != difference)
        slot = (slot + 1) & table->mask;
    int last = table->end[slot];
    table->difference[slot] = difference;
    table->end[slot] = end;
    return last;
}

static guint64 *prefix_hashes(const SpreadArrangement *arrangement)
{
    guint64 *sum = g_new0(guint64, arrangement->graph->n + 1);
    for (int k = 0; k < arrangement->graph->n; k++) {
        SpreadRandom random = {(guint64)arrangement->order[k]};
        sum[k + 1] = sum[k] + spread_random_bits(&random);
    }
    return sum;
}

/* A set comes after those within it. */
static GArray *find_common_sets(const SpreadArrangement *a, const SpreadArrangement *b)
{
    int n = a->graph->n;
    g_autofree guint64 *sum_a = prefix_hashes(a);
    g_autofree guint64 *sum_b = prefix_hashes(b);
    gsize n_slots = (gsize)2 << g_bit_storage(n);
    g_autofree guint64 *difference = g_new(guint64, n_slots);
    g_autofree int *ends = g_new0(int, n_slots);
    LastSeen table = {difference, ends, n_slots - 1};

    GArray *sets = g_array_new(FALSE, FALSE, sizeof(CommonSet));
    for (int end = 1, aligned_end = 0; end <= n; end++) {
        int end_b = b->position[a->order[end - 1]] + 1;
        guint64 gap = sum_a[end] - sum_b[end_b];
        int last = gap ? record(&table, gap, end) : 0, count = end - last - 1;
        if (last && count > 1 && end_b > count)
            g_array_append_val(sets, ((CommonSet){{last, end_b - 1 - count}, count}));
        if (sum_a[end] == sum_b[end]) {
            if (end - aligned_end > 1)
                g_array_append_val(sets,
                                   ((CommonSet){{aligned_end, aligned_end}, end - aligned_end}));
            aligned_end = end;
        }
    }
    return sets;
}

/* An overlapping set may have been rearranged since this one was found. */
static gboolean is_still_common(const SpreadArrangement *a, const SpreadArrangement *b,
                                const CommonSet *set)
{
    for (int k = 0; k < set->count; k++) {
        if ((guint)(b->position[a->order[set->first[0] + k]] - set->first[1]) >= (guint)set->count)
            return FALSE;
    }
    return TRUE;
}

static gboolean take_if_cheaper(SpreadArrangement *arrangement, int first, int count,
                                const int *nodes, int *saved)
{
    double before = spread_arrangement_range_cost(arrangement, first, count);
    memcpy(saved, arrangement->order + first, sizeof(int) * count);
    spread_arrangement_set_range(arrangement, first, count, nodes);
    if (spread_arrangement_range_cost(arrangement, first, count) < before)
        return TRUE;
    spread_arrangement_set_range(arrangement, first, count, saved);
    return FALSE;
}

void spread_align_order(int *order, const int *position, int n)
{
    double agreement = 0;
    for (int k = 0; k < n; k++)
        agreement += (k - (n - 1) / 2.0) * position[order[k]];
    if (agreement < 0)
        spread_reverse_range(order, 0, n - 1);
}

void spread_merge_lcc(SpreadArrangement *arrangement, const int *other)
{
    int n = arrangement->graph->n;
    g_autofree int *saved = g_memdup2(other, sizeof(int) * n);
    spread_align_order(saved, arrangement->position, n);
    g_autoptr(SpreadArrangement) second =
        spread_arrangement_new(arrangement->graph, arrangement->volume, arrangement->power, saved);
    spread_arrangement_copy_costs(second, arrangement);

    /* Both arrangements improve, so that an outer set is compared with the best of its inner
     * ones. */
    g_autoptr(GArray) sets = find_common_sets(arrangement, second);
    gint64 budget = (gint64)MAX_PASSES * n;
    for (guint s = 0; s < sets->len; s++) {
        const CommonSet *set = &g_array_index(sets, CommonSet, s);
        const int *ours = arrangement->order + set->first[0],
                  *theirs = second->order + set->first[1];
        if (set->count > budget)
            continue;
        budget -= set->count;
        if (is_still_common(arrangement, second, set) &&
            !take_if_cheaper(arrangement, set->first[0], set->count, theirs, saved))
            take_if_cheaper(second, set->first[1], set->count, ours, saved);
    }
    if (spread_arrangement_cost(second) < spread_arrangement_cost(arrangement))
        spread_arrangement_set_order(arrangement, second->order);
}
