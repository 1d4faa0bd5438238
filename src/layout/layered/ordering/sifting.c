/* Sifting (Matuszewski, Schönfeld and Molitor, "Using sifting for k-layer straightline crossing
 * minimization") tries one vertex at every position of its layer. But a long edge, or a chain of
 * gates, improves only if all its vertices move at once. So here a whole path is sifted: its
 * crossings are a sum of terms for consecutive vertices, which dynamic programming along the path
 * minimises. A vertex costs O(positions) vector operations.
 *
 * Each vertex first moves to the left end of its range. Position i then means having passed i
 * vertices, and all costs are relative to that start. */
#include "layout/layered/ordering/sifting.h"

#include "core/parallel.h"

#define POSITIONS SPREAD_SIFTING_POSITIONS
#define MAX_PATH 64
/* A cost carries its position in the lowest bits, so that a minimum also gives the argmin. */
#define NOISE_STEPS 16
#define CROSSING (NOISE_STEPS * POSITIONS)
#define FORBIDDEN (1 << 29)
/* Costs stay inside 32 bits while a step adds no more crossings than this. */
#define MAX_CHANGE (FORBIDDEN / 4 / CROSSING)
#define N_NOISES 4096
#define SMALL_FAN 8
/* A vertex of a path takes about as long as looking at this many segments. */
#define SEGMENTS_PER_SIFT 96

typedef struct {
    int vertex;
    int old_slot;
    int first_slot, n_positions;
    gint64 cost[POSITIONS];
    guint8 best_above[POSITIONS]; /* for each position, the previous vertex's best */
} Step;

/* The far ends of a vertex's segments on one side (see spread_far_position()); sorted if many. */
typedef struct {
    int *ends;
    int n;
} Fan;

struct SpreadSifter {
    const SpreadLayering *layering;
    SpreadRandom random;
    Step steps[MAX_PATH];
    float unit_noise[N_NOISES];
    int noise[N_NOISES];
    int *fan_ends;
    gint64 n_segments_seen;
};

SpreadSifter *spread_sifter_new(const SpreadLayering *layering, SpreadRandom random)
{
    SpreadSifter *sifter = g_new0(SpreadSifter, 1);
    sifter->layering = layering;
    sifter->random = random;
    sifter->fan_ends = g_new(int, layering->n_segments + 1);
    for (int k = 0; k < N_NOISES; k++)
        sifter->unit_noise[k] = (float)(2 * spread_random_unit(&sifter->random));
    return sifter;
}

void spread_sifter_free(SpreadSifter *sifter)
{
    g_free(sifter->fan_ends);
    g_free(sifter);
}

void spread_sifter_set_temperature(SpreadSifter *sifter, double temperature)
{
    for (int k = 0; k < N_NOISES; k++)
        sifter->noise[k] = POSITIONS * (int)(sifter->unit_noise[k] * temperature * NOISE_STEPS);
}

static inline Fan gather_fan(SpreadSifter *sifter, const SpreadLayerOrder *order, SpreadSide side,
                             int v, int excluded)
{
    const SpreadVertexAdjacency *adj = &sifter->layering->adj[side];
    Fan fan = {sifter->fan_ends, 0};
    for (int k = adj->start[v]; k < adj->start[v + 1]; k++) {
        if (adj->to[k] != excluded)
            fan.ends[fan.n++] = spread_far_position(order, side, k);
    }
    if (fan.n > SMALL_FAN) {
        qsort(fan.ends, fan.n, sizeof(int), spread_compare_ints);
        sifter->n_segments_seen += (gint64)fan.n * g_bit_storage(fan.n);
    }
    return fan;
}

static inline int count_less(Fan fan, int end)
{
    const int *base = fan.ends;
    for (int n = fan.n; n > 1; n -= n / 2)
        base += base[n / 2 - 1] < end ? n / 2 : 0;
    return (int)(base - fan.ends) + (*base < end);
}

/* The change in crossings when the fan passes, rightwards, a segment that has this far end. */
static inline int cost_of_passing(Fan fan, int end)
{
    if (fan.n > SMALL_FAN)
        return count_less(fan, end) + count_less(fan, end + 1) - fan.n;
    int gain = 0;
    for (int k = 0; k < fan.n; k++)
        gain += spread_sign(end - fan.ends[k]);
    return gain;
}

static void open_range(const SpreadLayering *layering, SpreadLayerOrder *order, int v, Step *step)
{
    int low = layering->vertices[v].first_slot;
    int end = layering->vertices[v].end_slot;
    const SpreadVertexAdjacency *flat = layering->precedence_adj;
    for (int k = flat[0].start[v]; k < flat[0].start[v + 1]; k++)
        low = MAX(low, order->slot[flat[0].to[k]] + 1);
    for (int k = flat[1].start[v]; k < flat[1].start[v + 1]; k++)
        end = MIN(end, order->slot[flat[1].to[k]]);

    step->vertex = v;
    step->old_slot = order->slot[v];
    step->n_positions = MIN(end - low, POSITIONS);
    step->first_slot = CLAMP(order->slot[v] - POSITIONS / 2, low, end - step->n_positions);
    spread_shift_vertex(order, v, step->first_slot);
}

/* Adds the crossings of the step's segments on one side, with the other layer fixed. */
static void add_profile(SpreadSifter *restrict sifter, const SpreadLayerOrder *order,
                        SpreadSide side, Step *restrict step)
{
    const SpreadVertexAdjacency *adj = &sifter->layering->adj[side];
    Fan fan = gather_fan(sifter, order, side, step->vertex, -1);
    gint64 delta = 0;
    for (int i = 1; fan.n > 0 && i < step->n_positions; i++) {
        int w = order->vertex[step->first_slot + i];
        for (int k = adj->start[w]; k < adj->start[w + 1]; k++)
            delta += cost_of_passing(fan, spread_far_position(order, side, k));
        sifter->n_segments_seen += spread_adj_degree(adj, w);
        step->cost[i] += delta * CROSSING;
    }
}

/* Whether the position lies directly inside the cluster of the step's vertex. */
static inline gboolean is_in_cluster(const SpreadLayerOrder *order, const Step *step, int position)
{
    const SpreadLayering *layering = order->layering;
    const SpreadLayerVertex *vertex = &layering->vertices[step->vertex];
    int left_slot = step->first_slot + position - (position == 0);
    if (left_slot < vertex->first_slot)
        return vertex->cluster == 0;
    const SpreadLayerVertex *left = &layering->vertices[order->vertex[left_slot]];
    return vertex->cluster == (left->kind == SPREAD_VERTEX_RIGHT_BORDER
                                   ? layering->input->clusters[left->cluster].parent
                                   : left->cluster);
}

/* The step's costs with noise, relative to its old position and tagged with their positions. */
SPREAD_VECTORISED static void pack_costs(SpreadSifter *sifter, const SpreadLayerOrder *order,
                                         const Step *step, int *row)
{
    gboolean has_clusters = sifter->layering->input->n_clusters > 1;
    const int *noise = &sifter->noise[spread_random_below(&sifter->random, N_NOISES - POSITIONS)];
    gint64 current = step->cost[step->old_slot - step->first_slot];
    for (int i = 0; i < POSITIONS; i++) {
        gint64 cost = CLAMP(step->cost[i] - current, -FORBIDDEN / 4, FORBIDDEN / 4);
        row[i] = (i < step->n_positions ? (int)cost + noise[i] : FORBIDDEN) + i;
    }
    for (int i = 0; has_clusters && i < step->n_positions; i++)
        row[i] = is_in_cluster(order, step, i) ? row[i] : FORBIDDEN + i;
}

static inline int row_minimum(const int *row)
{
    int min_cost = G_MAXINT;
    for (int i = 0; i < POSITIONS; i++)
        min_cost = MIN(min_cost, row[i]);
    return min_cost;
}

/* Adds `amount` crossings to the positions of `upper` right of `slot`, and subtracts them from the
 * rest. */
static inline void add_signed_step(int *row, const Step *upper, int slot, int amount)
{
    int first_right = slot - upper->first_slot;
    for (int i = 0; i < POSITIONS; i++)
        row[i] += i >= first_right ? amount * CROSSING : -amount * CROSSING;
}

/* The change in crossings when v passes, rightwards, the segment adj[SPREAD_ABOVE] entry `passed`,
 * among v's segments from other ports of the same node. */
static int cost_at_ports(const SpreadLayering *layering, int v, int passed)
{
    const SpreadVertexAdjacency *above = &layering->adj[SPREAD_ABOVE];
    const guint8 *port = layering->far_port[SPREAD_ABOVE];
    int cost = 0;
    for (int k = above->start[v]; k < above->start[v + 1]; k++)
        cost += above->to[k] == above->to[passed] ? spread_sign(port[passed] - port[k]) : 0;
    return cost;
}

/* Computes the minimum cost of the path down to each position of `step`. `row` has that cost for
 * each position of `upper`, and is updated as the lower vertex passes one vertex after another.
 * Returns FALSE if the costs would overflow. */
SPREAD_VECTORISED static gboolean extend_path(SpreadSifter *sifter, const SpreadLayerOrder *order,
                                              const Step *upper, Step *restrict step,
                                              const int *upper_costs)
{
    int row[POSITIONS];
    memcpy(row, upper_costs, sizeof row);
    const SpreadVertexAdjacency *above = &sifter->layering->adj[SPREAD_ABOVE];
    Fan fan = gather_fan(sifter, order, SPREAD_ABOVE, step->vertex, upper->vertex);
    int n_parallel = spread_adj_degree(above, step->vertex) - fan.n;
    gint64 delta = 0;
    gint64 change = 0;
    for (int j = 0; j < step->n_positions; j++) {
        int w = order->vertex[step->first_slot + j];
        for (int k = above->start[w]; j > 0 && k < above->start[w + 1]; k++) {
            gboolean from_path = above->to[k] == upper->vertex;
            change += from_path ? fan.n : n_parallel;
            if (change > MAX_CHANGE)
                return FALSE;
            for (int f = 0; from_path && f < fan.n; f++)
                add_signed_step(row, upper, fan.ends[f] >> SPREAD_PORT_BITS, 1);
            if (from_path && sifter->layering->ports)
                delta += cost_at_ports(sifter->layering, step->vertex, k);
            if (!from_path) {
                add_signed_step(row, upper, order->slot[above->to[k]], -n_parallel);
                delta += cost_of_passing(fan, spread_far_position(order, SPREAD_ABOVE, k));
            }
        }
        int min_cost = row_minimum(row);
        step->best_above[j] = min_cost & (POSITIONS - 1);
        step->cost[j] = (min_cost & -POSITIONS) + delta * CROSSING;
    }
    sifter->n_segments_seen += change;
    return TRUE;
}

/* Returns the best position of the last step, or -1. */
static int find_positions(SpreadSifter *sifter, const SpreadLayerOrder *order, int n)
{
    int row[POSITIONS];
    Step *steps = sifter->steps;
    memset(steps[0].cost, 0, sizeof steps[0].cost);
    add_profile(sifter, order, SPREAD_ABOVE, &steps[0]);
    for (int t = 0; t < n; t++) {
        if (t > 0 && !extend_path(sifter, order, &steps[t - 1], &steps[t], row))
            return -1;
        add_profile(sifter, order, SPREAD_BELOW, &steps[t]);
        pack_costs(sifter, order, &steps[t], row);
    }
    return row_minimum(row) & (POSITIONS - 1);
}

void spread_sift_path(SpreadSifter *sifter, SpreadLayerOrder *order, const int *path, int n)
{
    Step *steps = sifter->steps;
    for (int t = 0; t < n; t++)
        open_range(sifter->layering, order, path[t], &steps[t]);
    int position = find_positions(sifter, order, n);
    for (int t = 0; t < n; t++)
        spread_shift_vertex(order, path[t], steps[t].old_slot);
    for (int t = n - 1; t >= 0 && position >= 0; t--) {
        spread_move_vertex(order, path[t], steps[t].first_slot + position);
        position = steps[t].best_above[position];
    }
}

/* A random walk from `*start` to one side, stored outwards from `start`. Returns its length. */
static int random_walk(SpreadSifter *sifter, SpreadSide side, int *start)
{
    const SpreadVertexAdjacency *adj = &sifter->layering->adj[side];
    int n = 0;
    for (int v = *start; n < MAX_PATH / 2 - 1 && spread_adj_degree(adj, v) > 0;) {
        int k = spread_random_below(&sifter->random, spread_adj_degree(adj, v));
        v = adj->to[adj->start[v] + k];
        n++;
        start[side == SPREAD_ABOVE ? -n : n] = v;
    }
    return n;
}

void spread_sift(SpreadSifter *sifter, SpreadLayerOrder *order, gint64 work)
{
    const SpreadLayering *layering = sifter->layering;
    int path[MAX_PATH];
    int *middle = &path[MAX_PATH / 2];
    sifter->n_segments_seen = 0;
    while (sifter->n_segments_seen < work * SEGMENTS_PER_SIFT && order->crossings > 0) {
        *middle = spread_random_below(&sifter->random, layering->n_vertices);
        if (spread_vertex_is_border(&layering->vertices[*middle]))
            continue;
        int n_above = random_walk(sifter, SPREAD_ABOVE, middle);
        int n = n_above + 1 + random_walk(sifter, SPREAD_BELOW, middle);
        spread_sift_path(sifter, order, middle - n_above, n);
        sifter->n_segments_seen += n * SEGMENTS_PER_SIFT / 3;
    }
}
