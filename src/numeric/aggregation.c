/* The hierarchy of Safro, Ron and Brandt, "Graph minimum linear arrangement by multilevel weighted
 * edge contractions": choose seeds, divide the other nodes among them, contract. A graph without
 * edges is its own coarsest level.
 *
 * The paper leaves the fill to r and ε, which do not bound it on graphs without geometry. Here a
 * level that would exceed its edge budget is rebuilt with fewer parents; with one parent it cannot
 * have more edges than the level before. */
#include "numeric/aggregation.h"

#include "numeric/contraction.h"
#include "numeric/greedy-aggregation.h"
#include "numeric/seeds.h"

#include <math.h>

/* The edge budget shrinks by FILL_DECAY with each level, and meshes shrink faster. A level may
 * always have FREE_EDGES, whose cost is negligible. */
#define DEFAULT_FILL 3.0
#define FILL_DECAY 0.8
#define FREE_EDGES 30000
#define MAX_PARENTS 64
#define MIN_PARALLEL_SIZE 40000

SpreadAggregationOptions spread_aggregation_defaults(void)
{
    return (SpreadAggregationOptions){
        .max_parents = 6, .coupling = 0.4, .weak_edge = 0.01, .coarsest_size = 8, .seed = 1};
}

/* Lists the edges from node i to its `max` heaviest seeds, heaviest first. Of equal edges, those
 * from the `first` on are preferred. */
static int find_heaviest_seeds(const SpreadHierarchyLevel *level, int i, int first, int max,
                               int *edges)
{
    const SpreadCsr *graph = level->graph;
    int degree = spread_csr_degree(graph, i), count = 0;
    for (int step = 0; step < degree; step++) {
        int k = graph->start[i] + first + step - (first + step < degree ? 0 : degree);
        if (!level->is_seed[graph->to[k]])
            continue;
        if (count == max && graph->weight[k] <= graph->weight[edges[max - 1]])
            continue;
        int slot = count < max ? count++ : max - 1;
        for (; slot > 0 && graph->weight[edges[slot - 1]] < graph->weight[k]; slot--)
            edges[slot] = edges[slot - 1];
        edges[slot] = k;
    }
    return count;
}

static int count_parents(const SpreadHierarchyLevel *level, int i, int max_parents)
{
    if (level->is_seed[i] || max_parents == 1)
        return 1;
    int count = 0;
    for (int k = level->graph->start[i]; k < level->graph->start[i + 1]; k++)
        count += level->is_seed[level->graph->to[k]];
    return MIN(count, max_parents);
}

static void divide_node(SpreadHierarchyLevel *level, int i, const int *coarse, guint64 seed)
{
    const SpreadCsr *graph = level->graph;
    int *parent = level->parent + level->parent_start[i];
    float *fraction = level->fraction + level->parent_start[i];
    if (level->is_seed[i]) {
        *parent = coarse[i];
        *fraction = 1;
        return;
    }
    SpreadRandom random = spread_random_new(seed, i);
    int edges[MAX_PARENTS], first = spread_random_below(&random, spread_csr_degree(graph, i));
    int count = find_heaviest_seeds(level, i, first,
                                    level->parent_start[i + 1] - level->parent_start[i], edges);
    double total = 0;
    for (int p = 0; p < count; p++)
        total += graph->weight[edges[p]];
    for (int p = 0; p < count; p++) {
        parent[p] = coarse[graph->to[edges[p]]];
        fraction[p] = (float)(graph->weight[edges[p]] / total);
    }
}

static void divide_among_seeds(SpreadHierarchyLevel *level, int max_parents, guint64 seed)
{
    int n = level->graph->n;
    gboolean threaded = level->graph->start[n] > MIN_PARALLEL_SIZE;
    int *start = level->parent_start = g_renew(int, level->parent_start, n + 1);
    start[0] = 0;
#pragma omp parallel for schedule(dynamic, 2048) if (threaded)
    for (int i = 0; i < n; i++)
        start[i + 1] = count_parents(level, i, max_parents);

    g_autofree int *coarse = g_new(int, n);
    for (int i = 0, n_seeds = 0; i < n; i++) {
        coarse[i] = n_seeds;
        n_seeds += level->is_seed[i];
        start[i + 1] += start[i];
    }
    level->parent = g_renew(int, level->parent, start[n]);
    level->fraction = g_renew(float, level->fraction, start[n]);
#pragma omp parallel for schedule(dynamic, 2048) if (threaded)
    for (int i = 0; i < n; i++)
        divide_node(level, i, coarse, seed);
}

static double *gather_volumes(const SpreadHierarchyLevel *fine, int n_coarse)
{
    double *volume = g_new0(double, n_coarse);
    for (int i = 0; i < fine->graph->n; i++) {
        /* The heaviest parent takes the remainder, so that rounding loses nothing. */
        double remainder = fine->volume[i];
        for (int k = fine->parent_start[i] + 1; k < fine->parent_start[i + 1]; k++) {
            volume[fine->parent[k]] += fine->volume[i] * fine->fraction[k];
            remainder -= fine->volume[i] * fine->fraction[k];
        }
        volume[fine->parent[fine->parent_start[i]]] += remainder;
    }
    return volume;
}

typedef struct {
    const SpreadAggregationOptions *options;
    SpreadRandom random;
    double edge_budget; /* for the next level */
    int parent_limit;   /* the value that last kept a level within its budget */
} Coarsening;

static SpreadHierarchyLevel coarsen(Coarsening *state, SpreadHierarchyLevel *fine)
{
    const SpreadAggregationOptions *options = state->options;
    int n_greedy = options->greedy ? spread_aggregate_greedily(fine) : G_MAXINT;
    if (n_greedy <= fine->graph->n / 2)
        return (SpreadHierarchyLevel){
            spread_contract(fine, n_greedy, options->weak_edge, G_MAXINT64),
            gather_volumes(fine, n_greedy)};

    int n_edges = spread_csr_n_edges(fine->graph);
    if (n_edges < FREE_EDGES)
        state->parent_limit = MAX_PARENTS;
    int parents = CLAMP(options->max_parents, 1, state->parent_limit);

    fine->is_seed = g_renew(guint8, fine->is_seed, fine->graph->n);
    int n_coarse = spread_choose_seeds(fine->graph, fine->volume, parents, options->coupling,
                                       &state->random, fine->is_seed);
    for (;;) {
        gint64 max_edges = (gint64)CLAMP(state->edge_budget, FREE_EDGES, G_MAXINT / 2);
        divide_among_seeds(fine, parents, spread_random_bits(&state->random));
        SpreadCsr *graph = spread_contract(fine, n_coarse, options->weak_edge,
                                           parents > 1 ? max_edges : G_MAXINT64);
        if (graph)
            return (SpreadHierarchyLevel){graph, gather_volumes(fine, n_coarse)};
        parents = state->parent_limit = parents / 2;
    }
}

SpreadHierarchy *spread_hierarchy_new(const SpreadCsr *graph, const double *volume,
                                      const SpreadAggregationOptions *options,
                                      GCancellable *cancellable)
{
    g_autoptr(SpreadHierarchy) hierarchy = g_new0(SpreadHierarchy, 1);
    Coarsening state = {options, spread_random_new(options->seed, 0),
                        (options->fill > 0 ? options->fill : DEFAULT_FILL) *
                            spread_csr_n_edges(graph),
                        MAX_PARENTS};
    SpreadHierarchyLevel next = {graph, g_new(double, MAX(graph->n, 1))};
    for (int i = 0; i < graph->n; i++)
        next.volume[i] = volume ? volume[i] : 1;

    for (;;) {
        hierarchy->levels =
            g_renew(SpreadHierarchyLevel, hierarchy->levels, hierarchy->n_levels + 1);
        SpreadHierarchyLevel *level = &hierarchy->levels[hierarchy->n_levels++];
        *level = next;
        if (g_cancellable_is_cancelled(cancellable))
            return NULL;
        if (level->graph->n <= options->coarsest_size || spread_csr_n_edges(level->graph) == 0)
            return g_steal_pointer(&hierarchy);
        next = coarsen(&state, level);
        state.edge_budget *= FILL_DECAY;
    }
}

void spread_hierarchy_free(SpreadHierarchy *hierarchy)
{
    if (!hierarchy)
        return;
    for (int l = 0; l < hierarchy->n_levels; l++) {
        SpreadHierarchyLevel *level = &hierarchy->levels[l];
        if (l > 0)
            spread_csr_free((SpreadCsr *)level->graph);
        g_free(level->volume);
        g_free(level->parent_start);
        g_free(level->parent);
        g_free(level->fraction);
        g_free(level->is_seed);
    }
    g_free(hierarchy->levels);
    g_free(hierarchy);
}

void spread_level_interpolate(const SpreadHierarchyLevel *level, const double *coarse, double *fine,
                              int n_columns)
{
#pragma omp parallel for if (level->graph->n > MIN_PARALLEL_SIZE)
    for (int i = 0; i < level->graph->n; i++) {
        for (int c = 0; c < n_columns; c++) {
            double sum = 0;
            for (int k = level->parent_start[i]; k < level->parent_start[i + 1]; k++)
                sum += level->fraction[k] * coarse[(gsize)level->parent[k] * n_columns + c];
            fine[(gsize)i * n_columns + c] = sum;
        }
    }
}

gpointer spread_interpolate_levels(const SpreadHierarchyLevel *levels, int from, int to,
                                   gconstpointer coarse, int n_columns)
{
    if (from == to)
        return g_memdup2(coarse, sizeof(double) * n_columns * levels[to].graph->n);
    g_autofree double *above = spread_interpolate_levels(levels, from, to + 1, coarse, n_columns);
    double *fine = g_new(double, (gsize)n_columns *levels[to].graph->n);
    spread_level_interpolate(&levels[to], above, fine, n_columns);
    return fine;
}
