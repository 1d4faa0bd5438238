#include "layout/force/bodies.h"

#include "core/parallel.h"
#include "layout/normalise.h"

#define WIDEST 1e7 /* units: no power of a distance then leaves the range of a float */
#define CURVE_BITS 15
#define DIGIT_BITS 10
#define N_DIGITS (1 << DIGIT_BITS)
#define MAX_BLOCKS 16
#define LOOK_AHEAD 8 /* rows */
#define THREADED_FROM 8000

void spread_bodies_init(SpreadBodies *bodies, const SpreadCsr *graph, const double *mass,
                        const guint8 *fixed, const SpreadPoint *position)
{
    int n = graph->n, n_leaves = (n + SPREAD_LANES - 1) / SPREAD_LANES;
    int padded = n_leaves * SPREAD_LANES;
    SpreadBox box = spread_box_of(position, n);
    double unit =
        MAX(spread_mean_edge_length(graph, position), spread_box_longer_side(box) / WIDEST);
    double total_mass = 0;
    *bodies = (SpreadBodies){.n = n,
                             .n_leaves = n_leaves,
                             .n_patches = (n + SPREAD_PATCH - 1) / SPREAD_PATCH,
                             .springs = graph,
                             .node = g_new0(int, padded),
                             .at = g_new0(SpreadPair, padded),
                             .velocity = g_new0(SpreadPair, padded),
                             .mass = g_new0(float, padded),
                             .mobility = g_new0(float, padded),
                             .origin = spread_box_centre(box),
                             .unit = unit > 0 ? unit : 1};
    for (int i = 0; i < n; i++)
        total_mass += mass[i];
#pragma omp parallel for if (n > THREADED_FROM)
    for (int i = 0; i < n; i++) {
        bodies->node[i] = i;
        bodies->at[i].x = (float)((position[i].x - bodies->origin.x) / bodies->unit);
        bodies->at[i].y = (float)((position[i].y - bodies->origin.y) / bodies->unit);
        bodies->mass[i] = (float)(mass[i] * (n / total_mass));
        bodies->mobility[i] = fixed && fixed[i] ? 0 : 1;
    }
}

void spread_bodies_clear(SpreadBodies *bodies)
{
    spread_csr_free(bodies->sorted[0]);
    spread_csr_free(bodies->sorted[1]);
    g_free(bodies->node);
    g_free(bodies->at);
    g_free(bodies->velocity);
    g_free(bodies->mass);
    g_free(bodies->mobility);
}

void spread_bodies_read(const SpreadBodies *bodies, SpreadPoint *position)
{
#pragma omp parallel for if (bodies->n > THREADED_FROM)
    for (int b = 0; b < bodies->n; b++)
        if (bodies->mobility[b] > 0)
            position[bodies->node[b]] =
                (SpreadPoint){bodies->origin.x + bodies->unit * bodies->at[b].x,
                              bodies->origin.y + bodies->unit * bodies->at[b].y};
}

typedef struct {
    guint32 key;
    int body;
} Ticket;

/* How far along the curve each body of a leaf is, in the square from -reach to reach. */
SPREAD_VECTORISED
static void find_keys(const SpreadPair *at, int first, float reach, Ticket *tickets)
{
    float scale = ((1 << (CURVE_BITS - 1)) - 1) / reach;
#pragma omp simd simdlen(SPREAD_LANES)
    for (int b = first; b < first + SPREAD_LANES; b++) {
        int x = (int)((at[b].x + reach) * scale), y = (int)((at[b].y + reach) * scale), key = 0;
#pragma GCC unroll 16
        for (int bit = CURVE_BITS - 1; bit >= 0; bit--) {
            int right = (x >> bit) & 1, up = (y >> bit) & 1;
            int mirror = -(right & ~up), swap = (x ^ y) & (up - 1);
            key = 4 * key + ((3 * right) ^ up);
            x ^= mirror ^ swap;
            y ^= mirror ^ swap;
        }
        tickets[b] = (Ticket){key, b};
    }
}

/* One pass of a radix sort. It is stable, so the result does not depend on the blocks. */
static void sort_by_digit(const Ticket *from, Ticket *to, int n, int shift)
{
    int n_blocks = n > THREADED_FROM ? MIN(omp_get_max_threads(), MAX_BLOCKS) : 1;
    int per_block = n / n_blocks + 1;
    g_autofree int *next = g_new0(int, n_blocks *N_DIGITS);
#pragma omp parallel for if (n_blocks > 1)
    for (int block = 0; block < n_blocks; block++)
        for (int k = block * per_block; k < MIN(n, (block + 1) * per_block); k++)
            next[block * N_DIGITS + (from[k].key >> shift) % N_DIGITS]++;
    for (int digit = 0, filled = 0; digit < N_DIGITS; digit++) {
        for (int block = 0; block < n_blocks; block++) {
            int count = next[block * N_DIGITS + digit];
            next[block * N_DIGITS + digit] = filled;
            filled += count;
        }
    }
#pragma omp parallel for if (n_blocks > 1)
    for (int block = 0; block < n_blocks; block++)
        for (int k = block * per_block; k < MIN(n, (block + 1) * per_block); k++)
            to[next[block * N_DIGITS + (from[k].key >> shift) % N_DIGITS]++] = from[k];
}

static Ticket *order_along_curve(const SpreadBodies *bodies)
{
    int n = bodies->n;
    float reach = 1;
#pragma omp parallel for reduction(max : reach) if (n > THREADED_FROM)
    for (int b = 0; b < n; b++)
        reach = MAX(reach, MAX(fabsf(bodies->at[b].x), fabsf(bodies->at[b].y)));

    g_autofree Ticket *spare = g_new(Ticket, bodies->n_leaves * SPREAD_LANES);
    Ticket *tickets = g_new(Ticket, n);
#pragma omp parallel for if (n > THREADED_FROM)
    for (int leaf = 0; leaf < bodies->n_leaves; leaf++)
        find_keys(bodies->at, leaf * SPREAD_LANES, reach, spare);
    sort_by_digit(spare, tickets, n, 0);
    sort_by_digit(tickets, spare, n, DIGIT_BITS);
    sort_by_digit(spare, tickets, n, 2 * DIGIT_BITS);
    return tickets;
}

static void permute_bodies(SpreadBodies *bodies, const Ticket *tickets)
{
    int padded = bodies->n_leaves * SPREAD_LANES;
    g_autofree int *node = g_steal_pointer(&bodies->node);
    g_autofree SpreadPair *at = g_steal_pointer(&bodies->at);
    g_autofree SpreadPair *velocity = g_steal_pointer(&bodies->velocity);
    g_autofree float *mass = g_steal_pointer(&bodies->mass);
    g_autofree float *mobility = g_steal_pointer(&bodies->mobility);
    bodies->node = g_new(int, padded);
    bodies->at = g_new(SpreadPair, padded);
    bodies->velocity = g_new(SpreadPair, padded);
    bodies->mass = g_new(float, padded);
    bodies->mobility = g_new(float, padded);
#pragma omp parallel for if (padded > THREADED_FROM)
    for (int b = 0; b < padded; b++) {
        int old = b < bodies->n ? tickets[b].body : b;
        bodies->node[b] = node[old];
        bodies->at[b] = at[old];
        bodies->velocity[b] = velocity[old];
        bodies->mass[b] = mass[old];
        bodies->mobility[b] = mobility[old];
    }
}

static void renumber_springs(SpreadBodies *bodies, const Ticket *tickets)
{
    const SpreadCsr *old = bodies->springs;
    int n = old->n;
    SpreadCsr **next = &bodies->sorted[old == bodies->sorted[0]];
    if (!*next)
        *next = spread_csr_new(n, old->start[n]);
    SpreadCsr *sorted = *next;

    g_autofree int *new_number = g_new(int, n);
#pragma omp parallel for if (n > THREADED_FROM)
    for (int b = 0; b < n; b++) {
        new_number[tickets[b].body] = b;
        sorted->start[b + 1] = spread_csr_degree(old, tickets[b].body);
    }
    for (int b = 0; b < n; b++)
        sorted->start[b + 1] += sorted->start[b];
#pragma omp parallel for schedule(dynamic, 1024) if (old->start[n] > 8 * THREADED_FROM)
    for (int b = 0; b < n; b++) {
        int ahead = old->start[tickets[MIN(b + LOOK_AHEAD, n - 1)].body];
        __builtin_prefetch(old->to + ahead);
        __builtin_prefetch(old->weight + ahead);
        int from = old->start[tickets[b].body];
        for (int k = sorted->start[b]; k < sorted->start[b + 1]; k++, from++) {
            sorted->to[k] = new_number[old->to[from]];
            sorted->weight[k] = old->weight[from];
        }
    }
    bodies->springs = sorted;
}

void spread_bodies_sort(SpreadBodies *bodies)
{
    g_autofree Ticket *tickets = order_along_curve(bodies);
    permute_bodies(bodies, tickets);
    renumber_springs(bodies, tickets);
}
