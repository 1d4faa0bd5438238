#include "layout/force/particles.h"

#include "core/parallel.h"
#include "layout/normalise.h"

#define MAX_SPAN 1e7 /* in units; keeps every power of a distance within a float's range */
#define HILBERT_BITS 15
#define DIGIT_BITS 10
#define N_DIGITS (1 << DIGIT_BITS)
#define MAX_CHUNKS 16
#define PREFETCH_ROWS 8
#define MIN_PARALLEL 8000

void spread_particles_init(SpreadParticles *particles, const SpreadCsr *graph, const double *mass,
                           const guint8 *fixed, const SpreadPoint *position)
{
    int n = graph->n, n_leaves = (n + SPREAD_LANES - 1) / SPREAD_LANES;
    int padded = n_leaves * SPREAD_LANES;
    SpreadBox box = spread_box_of(position, n);
    double unit =
        MAX(spread_mean_edge_length(graph, position), spread_box_longer_side(box) / MAX_SPAN);
    double total_mass = 0;
    *particles = (SpreadParticles){.n = n,
                                   .n_leaves = n_leaves,
                                   .n_blocks = (n + SPREAD_BLOCK - 1) / SPREAD_BLOCK,
                                   .springs = graph,
                                   .node = g_new0(int, padded),
                                   .pos = g_new0(SpreadVec2f, padded),
                                   .velocity = g_new0(SpreadVec2f, padded),
                                   .mass = g_new0(float, padded),
                                   .mobility = g_new0(float, padded),
                                   .origin = spread_box_centre(box),
                                   .unit = unit > 0 ? unit : 1};
    for (int i = 0; i < n; i++)
        total_mass += mass[i];
#pragma omp parallel for if (n > MIN_PARALLEL)
    for (int i = 0; i < n; i++) {
        particles->node[i] = i;
        particles->pos[i].x = (float)((position[i].x - particles->origin.x) / particles->unit);
        particles->pos[i].y = (float)((position[i].y - particles->origin.y) / particles->unit);
        particles->mass[i] = (float)(mass[i] * (n / total_mass));
        particles->mobility[i] = fixed && fixed[i] ? 0 : 1;
    }
}

void spread_particles_clear(SpreadParticles *particles)
{
    spread_csr_free(particles->sorted[0]);
    spread_csr_free(particles->sorted[1]);
    g_free(particles->node);
    g_free(particles->pos);
    g_free(particles->velocity);
    g_free(particles->mass);
    g_free(particles->mobility);
}

void spread_particles_read(const SpreadParticles *particles, SpreadPoint *position)
{
#pragma omp parallel for if (particles->n > MIN_PARALLEL)
    for (int i = 0; i < particles->n; i++)
        if (particles->mobility[i] > 0)
            position[particles->node[i]] =
                (SpreadPoint){particles->origin.x + particles->unit * particles->pos[i].x,
                              particles->origin.y + particles->unit * particles->pos[i].y};
}

typedef struct {
    guint32 key;
    int index;
} SortKey;

/* The Hilbert index of each particle of a leaf, in the square from -bound to bound. */
SPREAD_VECTORISED
static void hilbert_keys(const SpreadVec2f *pos, int first, float bound, SortKey *keys)
{
    float scale = ((1 << (HILBERT_BITS - 1)) - 1) / bound;
#pragma omp simd simdlen(SPREAD_LANES)
    for (int i = first; i < first + SPREAD_LANES; i++) {
        int x = (int)((pos[i].x + bound) * scale), y = (int)((pos[i].y + bound) * scale), key = 0;
#pragma GCC unroll 16
        for (int bit = HILBERT_BITS - 1; bit >= 0; bit--) {
            int right = (x >> bit) & 1, up = (y >> bit) & 1;
            int mirror = -(right & ~up), swap = (x ^ y) & (up - 1);
            key = 4 * key + ((3 * right) ^ up);
            x ^= mirror ^ swap;
            y ^= mirror ^ swap;
        }
        keys[i] = (SortKey){key, i};
    }
}

/* One parallel pass of a radix sort. It is stable, so the result does not depend on the chunks. */
static void sort_by_digit(const SortKey *from, SortKey *to, int n, int shift)
{
    int n_chunks = n > MIN_PARALLEL ? MIN(omp_get_max_threads(), MAX_CHUNKS) : 1;
    int per_chunk = n / n_chunks + 1;
    g_autofree int *next = g_new0(int, n_chunks *N_DIGITS);
#pragma omp parallel for if (n_chunks > 1)
    for (int chunk = 0; chunk < n_chunks; chunk++)
        for (int k = chunk * per_chunk; k < MIN(n, (chunk + 1) * per_chunk); k++)
            next[chunk * N_DIGITS + (from[k].key >> shift) % N_DIGITS]++;
    for (int digit = 0, filled = 0; digit < N_DIGITS; digit++) {
        for (int chunk = 0; chunk < n_chunks; chunk++) {
            int count = next[chunk * N_DIGITS + digit];
            next[chunk * N_DIGITS + digit] = filled;
            filled += count;
        }
    }
#pragma omp parallel for if (n_chunks > 1)
    for (int chunk = 0; chunk < n_chunks; chunk++)
        for (int k = chunk * per_chunk; k < MIN(n, (chunk + 1) * per_chunk); k++)
            to[next[chunk * N_DIGITS + (from[k].key >> shift) % N_DIGITS]++] = from[k];
}

static SortKey *hilbert_order(const SpreadParticles *particles)
{
    int n = particles->n;
    float bound = 1;
#pragma omp parallel for reduction(max : bound) if (n > MIN_PARALLEL)
    for (int i = 0; i < n; i++)
        bound = MAX(bound, MAX(fabsf(particles->pos[i].x), fabsf(particles->pos[i].y)));

    g_autofree SortKey *scratch = g_new(SortKey, particles->n_leaves * SPREAD_LANES);
    SortKey *keys = g_new(SortKey, n);
#pragma omp parallel for if (n > MIN_PARALLEL)
    for (int leaf = 0; leaf < particles->n_leaves; leaf++)
        hilbert_keys(particles->pos, leaf * SPREAD_LANES, bound, scratch);
    sort_by_digit(scratch, keys, n, 0);
    sort_by_digit(keys, scratch, n, DIGIT_BITS);
    sort_by_digit(scratch, keys, n, 2 * DIGIT_BITS);
    return keys;
}

static void permute(SpreadParticles *particles, const SortKey *keys)
{
    int padded = particles->n_leaves * SPREAD_LANES;
    g_autofree int *node = g_steal_pointer(&particles->node);
    g_autofree SpreadVec2f *pos = g_steal_pointer(&particles->pos);
    g_autofree SpreadVec2f *velocity = g_steal_pointer(&particles->velocity);
    g_autofree float *mass = g_steal_pointer(&particles->mass);
    g_autofree float *mobility = g_steal_pointer(&particles->mobility);
    particles->node = g_new(int, padded);
    particles->pos = g_new(SpreadVec2f, padded);
    particles->velocity = g_new(SpreadVec2f, padded);
    particles->mass = g_new(float, padded);
    particles->mobility = g_new(float, padded);
#pragma omp parallel for if (padded > MIN_PARALLEL)
    for (int i = 0; i < padded; i++) {
        int old = i < particles->n ? keys[i].index : i;
        particles->node[i] = node[old];
        particles->pos[i] = pos[old];
        particles->velocity[i] = velocity[old];
        particles->mass[i] = mass[old];
        particles->mobility[i] = mobility[old];
    }
}

static void renumber_springs(SpreadParticles *particles, const SortKey *keys)
{
    const SpreadCsr *old = particles->springs;
    int n = old->n;
    SpreadCsr **next = &particles->sorted[old == particles->sorted[0]];
    if (!*next)
        *next = spread_csr_new(n, old->start[n]);
    SpreadCsr *sorted = *next;

    g_autofree int *new_number = g_new(int, n);
#pragma omp parallel for if (n > MIN_PARALLEL)
    for (int i = 0; i < n; i++) {
        new_number[keys[i].index] = i;
        sorted->start[i + 1] = spread_csr_degree(old, keys[i].index);
    }
    for (int i = 0; i < n; i++)
        sorted->start[i + 1] += sorted->start[i];
#pragma omp parallel for schedule(dynamic, 1024) if (old->start[n] > 8 * MIN_PARALLEL)
    for (int i = 0; i < n; i++) {
        int ahead = old->start[keys[MIN(i + PREFETCH_ROWS, n - 1)].index];
        __builtin_prefetch(old->to + ahead);
        __builtin_prefetch(old->weight + ahead);
        int from = old->start[keys[i].index];
        for (int k = sorted->start[i]; k < sorted->start[i + 1]; k++, from++) {
            sorted->to[k] = new_number[old->to[from]];
            sorted->weight[k] = old->weight[from];
        }
    }
    particles->springs = sorted;
}

void spread_particles_sort(SpreadParticles *particles)
{
    g_autofree SortKey *keys = hilbert_order(particles);
    permute(particles, keys);
    renumber_springs(particles, keys);
}
