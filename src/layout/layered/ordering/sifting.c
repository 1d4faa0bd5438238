/* Sifting (Matuszewski, Schönfeld and Molitor, "Using sifting for k-layer straightline crossing
 * minimization") tries one vertex in every place of its layer. But a long edge, or a chain of
 * gates, gains only if all its vertices move at once. So here a whole path is sifted: its crossings
 * are a sum of terms for pairs of consecutive vertices, and dynamic programming down the path finds
 * the least. A vertex costs O(places) vector operations.
 *
 * Each vertex first steps to the left end of its band of places. "Place i" then means having passed
 * i vertices, and all costs are relative to that start. */
#include "layout/layered/ordering/sifting.h"

#include "core/parallel.h"

#include <stdlib.h>

#define PLACES SPREAD_SIFTING_PLACES
#define LONGEST_PATH 64
/* A cost holds a place in its lowest bits, so that a minimum says where it was found. */
#define HEAT_STEPS 16
#define CROSSING (HEAT_STEPS * PLACES)
#define FORBIDDEN (1 << 29)
/* Costs stay inside 32 bits while a step adds no more crossings than this. */
#define MAX_CHANGE (FORBIDDEN / 4 / CROSSING)
#define N_NOISES 4096
#define SMALL_FAN 8
/* A vertex of a path takes about as long as looking at this many segments. */
#define SEGMENTS_PER_TURN 96

typedef struct {
    int vertex;
    int old_slot;
    int first_slot, n_places;
    gint64 cost[PLACES];
    guint8 place_above[PLACES]; /* the previous vertex's best place for each of ours */
} Step;

/* The slots of a vertex's neighbours on one side; sorted if there are many. */
typedef struct {
    int *slots;
    int n;
} Fan;

struct SpreadSifter {
    const SpreadLayering *layering;
    SpreadRandom random;
    Step steps[LONGEST_PATH];
    float unit_noise[N_NOISES];
    int noise[N_NOISES];
    int *fan_slots;
    gint64 n_segments_seen;
};

SpreadSifter *spread_sifter_new(const SpreadLayering *layering, SpreadRandom random)
{
    SpreadSifter *sifter = g_new0(SpreadSifter, 1);
    sifter->layering = layering;
    sifter->random = random;
    sifter->fan_slots = g_new(int, layering->n_segments + 1);
    for (int k = 0; k < N_NOISES; k++)
        sifter->unit_noise[k] = (float)(2 * spread_random_unit(&sifter->random));
    return sifter;
}

void spread_sifter_free(SpreadSifter *sifter)
{
    g_free(sifter->fan_slots);
    g_free(sifter);
}

void spread_sifter_set_heat(SpreadSifter *sifter, double heat)
{
    for (int k = 0; k < N_NOISES; k++)
        sifter->noise[k] = PLACES * (int)(sifter->unit_noise[k] * heat * HEAT_STEPS);
}

static inline Fan gather_fan(SpreadSifter *sifter, const SpreadLayerOrder *order, SpreadSide side,
                             int v, int left_out)
{
    const SpreadLinks *links = &sifter->layering->links[side];
    Fan fan = {sifter->fan_slots, 0};
    for (int k = links->start[v]; k < links->start[v + 1]; k++) {
        if (links->to[k] != left_out)
            fan.slots[fan.n++] = order->slot[links->to[k]];
    }
    if (fan.n > SMALL_FAN) {
        qsort(fan.slots, fan.n, sizeof(int), spread_compare_ints);
        sifter->n_segments_seen += (gint64)fan.n * g_bit_storage(fan.n);
    }
    return fan;
}

static inline int count_less(Fan fan, int slot)
{
    const int *base = fan.slots;
    for (int n = fan.n; n > 1; n -= n / 2)
        base += base[n / 2 - 1] < slot ? n / 2 : 0;
    return (int)(base - fan.slots) + (*base < slot);
}

/* The crossings that the fan gains by passing, rightwards, a segment that ends at `slot`. */
static inline int gain_past(Fan fan, int slot)
{
    if (fan.n > SMALL_FAN)
        return count_less(fan, slot) + count_less(fan, slot + 1) - fan.n;
    int gain = 0;
    for (int k = 0; k < fan.n; k++)
        gain += spread_sign(slot - fan.slots[k]);
    return gain;
}

static void open_band(const SpreadLayering *layering, SpreadLayerOrder *order, int v, Step *step)
{
    int low = layering->vertices[v].first_slot;
    int end = layering->vertices[v].end_slot;
    const SpreadLinks *keeps = layering->keeps;
    for (int k = keeps[0].start[v]; k < keeps[0].start[v + 1]; k++)
        low = MAX(low, order->slot[keeps[0].to[k]] + 1);
    for (int k = keeps[1].start[v]; k < keeps[1].start[v + 1]; k++)
        end = MIN(end, order->slot[keeps[1].to[k]]);

    step->vertex = v;
    step->old_slot = order->slot[v];
    step->n_places = MIN(end - low, PLACES);
    step->first_slot = CLAMP(order->slot[v] - PLACES / 2, low, end - step->n_places);
    spread_shift_vertex(order, v, step->first_slot);
}

/* Adds the crossings of the step's own segments on one side, with the far layer as it stands. */
static void add_profile(SpreadSifter *sifter, const SpreadLayerOrder *order, SpreadSide side,
                        Step *step)
{
    const SpreadLinks *links = &sifter->layering->links[side];
    Fan fan = gather_fan(sifter, order, side, step->vertex, -1);
    gint64 gained = 0;
    for (int i = 1; fan.n > 0 && i < step->n_places; i++) {
        int w = order->at[step->first_slot + i];
        for (int k = links->start[w]; k < links->start[w + 1]; k++)
            gained += gain_past(fan, order->slot[links->to[k]]);
        sifter->n_segments_seen += spread_links_degree(links, w);
        step->cost[i] += gained * CROSSING;
    }
}

/* Whether the step's vertex would be directly in its own cluster at a place. */
static gboolean is_at_home(const SpreadLayerOrder *order, const Step *step, int place)
{
    const SpreadLayering *layering = order->layering;
    const SpreadVertex *vertex = &layering->vertices[step->vertex];
    int left_slot = step->first_slot + place - (place == 0);
    if (left_slot < vertex->first_slot)
        return vertex->cluster == 0;
    const SpreadVertex *left = &layering->vertices[order->at[left_slot]];
    return vertex->cluster == (left->kind == SPREAD_VERTEX_RIGHT_BORDER
                                   ? layering->request->clusters[left->cluster].parent
                                   : left->cluster);
}

/* The step's costs with noise, from 0 upwards, each marked with its place. */
SPREAD_VECTORISED static void pack_costs(SpreadSifter *sifter, const SpreadLayerOrder *order,
                                         const Step *step, int *row)
{
    gboolean has_clusters = sifter->layering->request->n_clusters > 1;
    const int *noise = &sifter->noise[spread_random_below(&sifter->random, N_NOISES - PLACES)];
    gint64 at_old_place = step->cost[step->old_slot - step->first_slot];
    for (int i = 0; i < PLACES; i++) {
        gint64 cost = CLAMP(step->cost[i] - at_old_place, -FORBIDDEN / 4, FORBIDDEN / 4);
        row[i] = (i < step->n_places ? (int)cost + noise[i] : FORBIDDEN) + i;
    }
    for (int i = 0; has_clusters && i < step->n_places; i++)
        row[i] = is_at_home(order, step, i) ? row[i] : FORBIDDEN + i;
}

static inline int least_of(const int *row)
{
    int least = G_MAXINT;
    for (int i = 0; i < PLACES; i++)
        least = MIN(least, row[i]);
    return least;
}

/* Adds `amount` crossings to the places of `upper` that are right of `slot`, and takes them from
 * the rest. */
static inline void tilt(int *row, const Step *upper, int slot, int amount)
{
    int first_right = slot - upper->first_slot;
    for (int i = 0; i < PLACES; i++)
        row[i] += i >= first_right ? amount * CROSSING : -amount * CROSSING;
}

/* Gives each place of `step` the least cost of the path down to it. `row` holds that cost for each
 * place of `upper`, and is kept true as the lower vertex passes one vertex after another. Returns
 * FALSE if the costs grow too large to hold. */
SPREAD_VECTORISED static gboolean descend(SpreadSifter *sifter, const SpreadLayerOrder *order,
                                          const Step *upper, Step *step, int *row)
{
    const SpreadLinks *above = &sifter->layering->links[SPREAD_ABOVE];
    Fan fan = gather_fan(sifter, order, SPREAD_ABOVE, step->vertex, upper->vertex);
    int n_parallel = spread_links_degree(above, step->vertex) - fan.n;
    gint64 gained = 0;
    gint64 change = 0;
    for (int j = 0; j < step->n_places; j++) {
        int w = order->at[step->first_slot + j];
        for (int k = above->start[w]; j > 0 && k < above->start[w + 1]; k++) {
            gboolean from_path = above->to[k] == upper->vertex;
            change += from_path ? fan.n : n_parallel;
            if (change > MAX_CHANGE)
                return FALSE;
            for (int f = 0; from_path && f < fan.n; f++)
                tilt(row, upper, fan.slots[f], 1);
            if (!from_path) {
                tilt(row, upper, order->slot[above->to[k]], -n_parallel);
                gained += gain_past(fan, order->slot[above->to[k]]);
            }
        }
        int least = least_of(row);
        step->place_above[j] = least & (PLACES - 1);
        step->cost[j] = (least & -PLACES) + gained * CROSSING;
    }
    sifter->n_segments_seen += change;
    return TRUE;
}

/* Returns the best place of the last step, or -1. */
static int find_places(SpreadSifter *sifter, const SpreadLayerOrder *order, int n)
{
    int row[PLACES];
    Step *steps = sifter->steps;
    memset(steps[0].cost, 0, sizeof steps[0].cost);
    add_profile(sifter, order, SPREAD_ABOVE, &steps[0]);
    for (int t = 0; t < n; t++) {
        if (t > 0 && !descend(sifter, order, &steps[t - 1], &steps[t], row))
            return -1;
        add_profile(sifter, order, SPREAD_BELOW, &steps[t]);
        pack_costs(sifter, order, &steps[t], row);
    }
    return least_of(row) & (PLACES - 1);
}

void spread_sift_path(SpreadSifter *sifter, SpreadLayerOrder *order, const int *path, int n)
{
    Step *steps = sifter->steps;
    for (int t = 0; t < n; t++)
        open_band(sifter->layering, order, path[t], &steps[t]);
    int place = find_places(sifter, order, n);
    for (int t = 0; t < n; t++)
        spread_shift_vertex(order, path[t], steps[t].old_slot);
    for (int t = n - 1; t >= 0 && place >= 0; t--) {
        spread_move_vertex(order, path[t], steps[t].first_slot + place);
        place = steps[t].place_above[place];
    }
}

/* Walks at random from `*start` to one side, writing the vertices on from there. Returns their
 * number. */
static int wander(SpreadSifter *sifter, SpreadSide side, int *start)
{
    const SpreadLinks *links = &sifter->layering->links[side];
    int n = 0;
    for (int v = *start; n < LONGEST_PATH / 2 - 1 && spread_links_degree(links, v) > 0;) {
        int k = spread_random_below(&sifter->random, spread_links_degree(links, v));
        v = links->to[links->start[v] + k];
        n++;
        start[side == SPREAD_ABOVE ? -n : n] = v;
    }
    return n;
}

void spread_sift(SpreadSifter *sifter, SpreadLayerOrder *order, gint64 work)
{
    const SpreadLayering *layering = sifter->layering;
    int path[LONGEST_PATH];
    int *middle = &path[LONGEST_PATH / 2];
    sifter->n_segments_seen = 0;
    while (sifter->n_segments_seen < work * SEGMENTS_PER_TURN && order->crossings > 0) {
        *middle = spread_random_below(&sifter->random, layering->n_vertices);
        if (spread_vertex_is_border(&layering->vertices[*middle]))
            continue;
        int n_above = wander(sifter, SPREAD_ABOVE, middle);
        int n = n_above + 1 + wander(sifter, SPREAD_BELOW, middle);
        spread_sift_path(sifter, order, middle - n_above, n);
        sifter->n_segments_seen += n * SEGMENTS_PER_TURN / 3;
    }
}
