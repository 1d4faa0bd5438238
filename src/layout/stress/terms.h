/* The terms w·(|p_i - p_j| - d)² of a component's stress, where d is the distance between i and j
 * in the graph. Stochastic gradient descent visits them one at a time. */
#pragma once

#include "core/random.h"
#include "layout/components.h"

/* The positions of a component's nodes, in the unit of its edge lengths. */
typedef struct {
    float *x, *y;
    float *mobility; /* 0 for a node that must not move, else 1 */
} SpreadStressNodes;

typedef struct SpreadStressTerms SpreadStressTerms;

/* Each set of terms extends this type. */
struct SpreadStressTerms {
    float min_weight, max_weight;
    /* One epoch: every term once, in random order, with the step size `eta`. */
    void (*descend)(SpreadStressTerms *terms, SpreadStressNodes nodes, float eta,
                    SpreadRandom *random);
    /* The sum of the terms. NULL for the sparse ones. */
    double (*stress)(const SpreadStressTerms *terms, SpreadStressNodes nodes);
    void (*free)(SpreadStressTerms *terms);
};

typedef struct {
    const SpreadComponent *comp; /* of at least two nodes */
    const float *length;         /* of each entry of the component's graph, or NULL if all are 1 */
    const guint8 *pinned;        /* of the whole graph's nodes, or NULL */
    double progress;             /* to report once the terms are found */
} SpreadStressProblem;

/* Both return NULL only if the job is cancelled. */

/* A term for every pair of nodes, with w = 1/d². O(n·m) time and O(n²) memory. */
SpreadStressTerms *spread_exact_terms_new(const SpreadStressProblem *problem, SpreadRandom *random,
                                          GError **error);

/* A term for every edge, and for every node with each of k pivots. O(k·m) time and O(k·n + m)
 * memory. */
SpreadStressTerms *spread_sparse_terms_new(const SpreadStressProblem *problem, int n_pivots,
                                           SpreadRandom *random, GError **error);

/* The multiple of the offset (dx, dy) between two nodes by which each moves towards the other, for
 * a term of weight 1/d² and the step size `eta`. At most, they reach `distance`. It is the paper's
 * min(η/d², 1)·(drawn - d)/(2·drawn), with one division. */
static inline float spread_stress_pull(float dx, float dy, float distance, float eta)
{
    float drawn = sqrtf(dx * dx + dy * dy) + 1e-9F * distance;
    float square = distance * distance;
    return MIN(eta, square) * (drawn - distance) / (2 * square * drawn);
}

static inline void spread_stress_terms_free(SpreadStressTerms *terms)
{
    terms->free(terms);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadStressTerms, spread_stress_terms_free)
