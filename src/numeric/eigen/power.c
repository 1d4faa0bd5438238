/* Koren, "Drawing graphs by eigenvectors: theory and practice": move every node half way to the
 * centroid of its neighbours, repeatedly, keeping the axes orthogonal.
 *
 * From a random start that takes about 1/λ steps, and the paper's test (that a step barely changes
 * the vector's direction) stops it far too early. So it starts on the coarsest level of weighted
 * aggregation, with the degrees for masses; each level starts from the one before; and the test is
 * on the residual relative to λ. Four vectors move together, because coarse levels can swap their
 * order. */
#include "core/parallel.h"
#include "numeric/aggregation.h"
#include "numeric/eigen/ritz.h"
#include "numeric/eigen/solvers.h"

#include <math.h>

#define TOLERANCE 3e-3
#define COARSEST_SIZE 100
#define MIN_START_SIZE 12
#define STEPS_PER_ROUND 16 /* few enough that the vectors stay independent; even */
#define LEVEL_BUDGET 3e8   /* nodes and entries visited */
#define MIN_ROUNDS 4
#define CHUNK 2048

typedef struct {
    const SpreadEigenOptions *options;
    const SpreadHierarchyLevel *levels;
    int level, first_level;
    SpreadQuad *x, values;
    SpreadEigenIteration step;
} Power;

/* rate · L, at most 1 in norm. On the given graph it is 1 / 2D, which is Koren's step. */
static double *find_rates(const SpreadHierarchyLevel *level)
{
    const SpreadCsr *graph = level->graph;
    double bound = 0;
    for (int i = 0; i < graph->n; i++)
        bound = MAX(bound, 2 * spread_weighted_degree(graph, i) / level->volume[i]);
    double *rate = g_new(double, graph->n);
    for (int i = 0; i < graph->n; i++)
        rate[i] = 1 / (bound * level->volume[i]);
    return rate;
}

SPREAD_VECTORISED
static void average_rows(const SpreadCsr *graph, const double *rate, const SpreadQuad *from,
                         SpreadQuad *to, int first)
{
    for (int i = first; i < MIN(graph->n, first + CHUNK); i++) {
        SpreadQuad pull = {0};
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++)
            pull += (double)graph->weight[k] * (from[graph->to[k]] - from[i]);
        to[i] = from[i] + rate[i] * pull;
    }
}

static void average(const SpreadCsr *graph, const double *rate, const SpreadQuad *from,
                    SpreadQuad *to)
{
#pragma omp parallel for schedule(dynamic) if (graph->n > 4 * CHUNK)
    for (int first = 0; first < graph->n; first += CHUNK)
        average_rows(graph, rate, from, to, first);
}

static gboolean has_converged(const Power *power, const SpreadQuad *lx)
{
    const SpreadHierarchyLevel *level = &power->levels[power->level];
    SpreadQuad squares = {0};
    for (int i = 0; i < level->graph->n; i++) {
        SpreadQuad residual = lx[i] - level->volume[i] * power->values * power->x[i];
        squares += residual * residual / level->volume[i];
    }
    for (int c = 0; c < power->options->n_vectors; c++)
        if (sqrt(squares[c]) > TOLERANCE * power->values[c])
            return FALSE;
    return TRUE;
}

static gboolean iterate_on_level(Power *power, GError **error)
{
    const SpreadHierarchyLevel *level = &power->levels[power->level];
    const SpreadCsr *graph = level->graph;
    g_autofree double *rate = find_rates(level);
    g_autofree SpreadQuad *scratch = g_new(SpreadQuad, graph->n);
    double cost = STEPS_PER_ROUND * ((double)graph->n + graph->start[graph->n] + 1000);
    int n_rounds = (int)MAX(MIN_ROUNDS, LEVEL_BUDGET / cost);

    spread_rayleigh_ritz(graph, level->volume, power->x, scratch, &power->values);
    for (int round = 0; round < n_rounds && !has_converged(power, scratch); round++) {
        for (int step = 0; step < STEPS_PER_ROUND; step += 2) {
            average(graph, rate, power->x, scratch);
            average(graph, rate, scratch, power->x);
        }
        spread_rayleigh_ritz(graph, level->volume, power->x, scratch, &power->values);
        power->step.number += STEPS_PER_ROUND;
        power->step.done = (power->first_level - power->level + (double)round / n_rounds) /
                           (power->first_level + 1);
        if (!spread_eigen_report(power->options, &power->step, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean report_level(const Power *power, GError **error)
{
    if (!power->options->wants_vectors)
        return TRUE;
    g_autofree double *x =
        spread_interpolate_levels(power->levels, power->level, 0, power->x, SPREAD_QUAD);
    SpreadEigenIteration step = {power->step.number, power->step.done, x, SPREAD_QUAD};
    return spread_eigen_report(power->options, &step, error);
}

SpreadQuad *spread_power_iteration(const SpreadCsr *graph, const double *mass,
                                   const SpreadEigenOptions *options, SpreadQuad *values,
                                   GError **error)
{
    SpreadAggregationOptions aggregation = spread_aggregation_defaults();
    aggregation.coarsest_size = COARSEST_SIZE;
    aggregation.seed = options->seed;
    g_autoptr(SpreadHierarchy) hierarchy =
        spread_hierarchy_new(graph, mass, &aggregation, options->cancellable);
    if (g_cancellable_set_error_if_cancelled(options->cancellable, error))
        return NULL;

    int first = hierarchy->n_levels - 1;
    while (first > 0 && hierarchy->levels[first].graph->n < MIN_START_SIZE)
        first--;
    Power power = {options, hierarchy->levels, first, first,
                   spread_block_new_random(hierarchy->levels[first].graph->n, options->seed)};
    while (iterate_on_level(&power, error) && report_level(&power, error)) {
        if (power.level == 0) {
            *values = power.values;
            return power.x;
        }
        g_autofree SpreadQuad *coarse = power.x;
        power.level--;
        power.x = spread_interpolate_levels(power.levels, power.level + 1, power.level, coarse,
                                            SPREAD_QUAD);
    }
    g_free(power.x);
    return NULL;
}
