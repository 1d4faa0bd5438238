/* Appendix A of Safro, Ron and Brandt, "Graph minimum linear arrangement by multilevel weighted
 * edge contractions". Each node gets a random mark. Between two nodes at which the running sums of
 * the marks in the two orders differ by the same amount, both orders hold the same set.
 *
 * The marks are integers, which add exactly, and equal differences are found by hashing. Unlike
 * the paper's, a set that starts at the same place in both orders need not have the same ends. */
#include "order/engine/lcc.h"

#include <string.h>

/* Nested sets could take quadratic time, so no more than this many times the line is compared. */
#define MAX_PASSES 12

typedef struct {
    int first[2]; /* in each of the two lines */
    int count;
} Common;

/* The last place at which each difference was seen. */
typedef struct {
    guint64 *difference;
    int *end; /* 0 in a free slot */
    guint64 mask;
} Sightings;

/* Records `end`, and returns the end that it replaces, or 0. */
static int sight(Sightings *sightings, guint64 difference, int end)
{
    guint64 slot = difference & sightings->mask;
    while (sightings->end[slot] && sightings->difference[slot] != difference)
        slot = (slot + 1) & sightings->mask;
    int last = sightings->end[slot];
    sightings->difference[slot] = difference;
    sightings->end[slot] = end;
    return last;
}

static guint64 *running_marks(const SpreadLine *line)
{
    guint64 *sum = g_new0(guint64, line->graph->n + 1);
    for (int k = 0; k < line->graph->n; k++) {
        SpreadRandom random = {(guint64)line->order[k]};
        sum[k + 1] = sum[k] + spread_random_bits(&random);
    }
    return sum;
}

/* A set comes after those within it. */
static GArray *find_common_sets(const SpreadLine *a, const SpreadLine *b)
{
    int n = a->graph->n;
    g_autofree guint64 *sum_a = running_marks(a);
    g_autofree guint64 *sum_b = running_marks(b);
    gsize n_slots = (gsize)2 << g_bit_storage(n);
    g_autofree guint64 *difference = g_new(guint64, n_slots);
    g_autofree int *ends = g_new0(int, n_slots);
    Sightings sightings = {difference, ends, n_slots - 1};

    GArray *sets = g_array_new(FALSE, FALSE, sizeof(Common));
    for (int end = 1, level_end = 0; end <= n; end++) {
        int end_b = b->place[a->order[end - 1]] + 1;
        guint64 gap = sum_a[end] - sum_b[end_b];
        int last = gap ? sight(&sightings, gap, end) : 0, count = end - last - 1;
        if (last && count > 1 && end_b > count)
            g_array_append_val(sets, ((Common){{last, end_b - 1 - count}, count}));
        if (sum_a[end] == sum_b[end]) {
            if (end - level_end > 1)
                g_array_append_val(sets, ((Common){{level_end, level_end}, end - level_end}));
            level_end = end;
        }
    }
    return sets;
}

/* An overlapping set may have been rearranged since this one was found. */
static gboolean is_still_common(const SpreadLine *a, const SpreadLine *b, const Common *set)
{
    for (int k = 0; k < set->count; k++) {
        if ((guint)(b->place[a->order[set->first[0] + k]] - set->first[1]) >= (guint)set->count)
            return FALSE;
    }
    return TRUE;
}

static gboolean take_if_cheaper(SpreadLine *line, int first, int count, const int *nodes, int *kept)
{
    double before = spread_line_window_cost(line, first, count);
    memcpy(kept, line->order + first, sizeof(int) * count);
    spread_line_put(line, first, count, nodes);
    if (spread_line_window_cost(line, first, count) < before)
        return TRUE;
    spread_line_put(line, first, count, kept);
    return FALSE;
}

void spread_align_order(int *order, const int *place, int n)
{
    double agreement = 0;
    for (int k = 0; k < n; k++)
        agreement += (k - (n - 1) / 2.0) * place[order[k]];
    for (int k = 0; agreement < 0 && k < n / 2; k++) {
        int node = order[k];
        order[k] = order[n - 1 - k];
        order[n - 1 - k] = node;
    }
}

void spread_merge_lcc(SpreadLine *line, const int *other)
{
    int n = line->graph->n;
    g_autofree int *kept = g_memdup2(other, sizeof(int) * n);
    spread_align_order(kept, line->place, n);
    g_autoptr(SpreadLine) rival = spread_line_new(line->graph, line->volume, line->power, kept);
    spread_line_copy_costs(rival, line);

    /* Both lines improve, so that an outer set is compared with the best of its inner ones. */
    g_autoptr(GArray) sets = find_common_sets(line, rival);
    gint64 allowance = (gint64)MAX_PASSES * n;
    for (guint s = 0; s < sets->len; s++) {
        const Common *set = &g_array_index(sets, Common, s);
        const int *ours = line->order + set->first[0], *theirs = rival->order + set->first[1];
        if (set->count > allowance)
            continue;
        allowance -= set->count;
        if (is_still_common(line, rival, set) &&
            !take_if_cheaper(line, set->first[0], set->count, theirs, kept))
            take_if_cheaper(rival, set->first[1], set->count, ours, kept);
    }
    if (spread_line_cost(rival) < spread_line_cost(line))
        spread_line_put(line, 0, n, rival->order);
}
