/* All pairs of nodes. The paper shuffles the terms, which takes longer than applying them. Here the
 * nodes are shuffled once, and an epoch takes the diagonals of their distance matrix in random
 * order. A diagonal pairs two runs of nodes, so its updates are vectorised. */
#include "core/parallel.h"
#include "layout/stress/distances.h"
#include "layout/stress/terms.h"

#define SOURCES_PER_REPORT 256

typedef struct {
    SpreadStressTerms base;
    int n;
    int *node;       /* at each place of the shuffled order */
    float *distance; /* see diagonal() */
    SpreadStressNodes shuffled;
} ExactTerms;

/* The distances between the places i and i + gap, for each i. */
static float *diagonal(const ExactTerms *terms, int gap)
{
    return terms->distance + (gsize)(gap - 1) * (2 * terms->n - gap) / 2;
}

/* The places first … first + n, each with the place `gap` further on; n is at most `gap`. */
static inline void relax_run(SpreadStressNodes nodes, const float *distance, int first, int n,
                             int gap, float eta)
{
#pragma omp simd
    for (int i = first; i < first + n; i++) {
        int j = i + gap;
        float dx = nodes.x[i] - nodes.x[j];
        float dy = nodes.y[i] - nodes.y[j];
        float pull = spread_stress_pull(dx, dy, distance[i], eta);
        nodes.x[i] -= nodes.mobility[i] * pull * dx;
        nodes.y[i] -= nodes.mobility[i] * pull * dy;
        nodes.x[j] += nodes.mobility[j] * pull * dx;
        nodes.y[j] += nodes.mobility[j] * pull * dy;
    }
}

/* Consecutive runs share nodes. Taking every other one first lets the processor overlap them. */
SPREAD_VECTORISED static void relax_diagonal(const ExactTerms *terms, int gap, float eta)
{
    SpreadStressNodes nodes = terms->shuffled;
    const float *distance = diagonal(terms, gap);
    int n_pairs = terms->n - gap;
    for (int parity = 0; parity < 2; parity++) {
        for (int first = parity * gap; first < n_pairs; first += 2 * gap)
            relax_run(nodes, distance, first, MIN(gap, n_pairs - first), gap, eta);
    }
}

static void descend(SpreadStressTerms *base, SpreadStressNodes nodes, float eta,
                    SpreadRandom *random)
{
    ExactTerms *terms = (ExactTerms *)base;
    for (int i = 0; i < terms->n; i++) {
        terms->shuffled.x[i] = nodes.x[terms->node[i]];
        terms->shuffled.y[i] = nodes.y[terms->node[i]];
        terms->shuffled.mobility[i] = nodes.mobility[terms->node[i]];
    }
    g_autofree int *order = spread_random_permutation(random, MAX(terms->n - 1, 0));
    for (int k = 0; k < terms->n - 1; k++)
        relax_diagonal(terms, order[k] + 1, eta);
    for (int i = 0; i < terms->n; i++) {
        nodes.x[terms->node[i]] = terms->shuffled.x[i];
        nodes.y[terms->node[i]] = terms->shuffled.y[i];
    }
}

static double stress(const SpreadStressTerms *base, SpreadStressNodes nodes)
{
    const ExactTerms *terms = (const ExactTerms *)base;
    double sum = 0;
    for (int gap = 1; gap < terms->n; gap++) {
        for (int i = 0; i + gap < terms->n; i++) {
            int a = terms->node[i];
            int b = terms->node[i + gap];
            float drawn = hypotf(nodes.x[a] - nodes.x[b], nodes.y[a] - nodes.y[b]);
            sum += pow(drawn / diagonal(terms, gap)[i] - 1, 2);
        }
    }
    return sum;
}

static void terms_free(SpreadStressTerms *base)
{
    ExactTerms *terms = (ExactTerms *)base;
    g_free(terms->node);
    g_free(terms->distance);
    g_free(terms->shuffled.x);
    g_free(terms->shuffled.y);
    g_free(terms->shuffled.mobility);
    g_free(terms);
}

static void find_distances(ExactTerms *terms, const SpreadStressProblem *problem, int first,
                           int end)
{
#pragma omp parallel if (!problem->comp->in_parallel && terms->n > SOURCES_PER_REPORT)
    {
        SpreadDistances search = spread_distances_new(problem->comp->graph, problem->length);
        float *distance = g_new(float, terms->n);
#pragma omp for
        for (int i = first; i < end; i++) {
            spread_distances_from(&search, terms->node[i], distance);
            for (int gap = 1; i + gap < terms->n; gap++)
                diagonal(terms, gap)[i] = distance[terms->node[i + gap]];
        }
        g_free(distance);
        spread_distances_clear(&search);
    }
}

static void find_weight_range(ExactTerms *terms, gsize n_terms)
{
    float min = INFINITY;
    float max = 0;
#pragma omp simd reduction(min : min) reduction(max : max)
    for (gsize t = 0; t < n_terms; t++) {
        min = MIN(min, terms->distance[t]);
        max = MAX(max, terms->distance[t]);
    }
    terms->base.min_weight = 1 / (max * max);
    terms->base.max_weight = 1 / (min * min);
}

SpreadStressTerms *spread_exact_terms_new(const SpreadStressProblem *problem, SpreadRandom *random,
                                          GError **error)
{
    int n = problem->comp->graph->n;
    gsize n_terms = (gsize)n * (n - 1) / 2;
    ExactTerms *terms = g_new(ExactTerms, 1);
    *terms = (ExactTerms){.base = {.descend = descend, .stress = stress, .free = terms_free},
                          .n = n,
                          .node = spread_random_permutation(random, n),
                          .distance = g_new0(float, n_terms),
                          .shuffled = {g_new(float, n), g_new(float, n), g_new(float, n)}};

    for (int first = 0; first < n; first += SOURCES_PER_REPORT) {
        if (!spread_component_progress(problem->comp, problem->progress * first / n, error)) {
            terms_free(&terms->base);
            return NULL;
        }
        find_distances(terms, problem, first, MIN(first + SOURCES_PER_REPORT, n));
    }
    find_weight_range(terms, n_terms);
    return &terms->base;
}
