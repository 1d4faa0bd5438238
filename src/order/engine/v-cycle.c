/* The V-cycles of Safro's thesis, "Multilevel algorithms for combinatorial optimization problems",
 * chapters 2 to 4. A cycle costs O(edges × sweeps). The power starts at 2 on the coarsest level and
 * rises level by level to the requested one.
 *
 * The thesis' reweighted cycles divide each weight by the edge's length, and solve from scratch.
 * Here they may divide by its square, give each node a single aggregate, start every level from the
 * current order and interpolate only the correction. Weighted aggregation makes coarse graphs
 * isotropic; strict aggregation preserves the anisotropy that a square mesh needs to approach its
 * optimum. */
#include "order/engine/v-cycle.h"

#include "numeric/contraction.h"
#include "order/engine/exact.h"
#include "order/engine/lcc.h"
#include "order/engine/local-search.h"
#include "order/engine/refine.h"
#include "order/orderings.h"

#include <glib/gi18n.h>

/* The thesis' r and ε for its quick and extended cycles; more parents did not help. */
#define MAX_PARENTS 6
#define WEAK_EDGE 0.005
#define FIRST_RELAXATIONS 3
#define POWER_STEP 2

/* Relaxation moves nodes far but destroys local order, so a reweighted cycle repeats it only on
 * levels that get few annealing sweeps for their size. Chosen on large meshes, where 8 was no
 * better. */
#define EXTRA_RELAXATIONS 4
#define NODES_PER_SWEEP 100

/* A level that is R times smaller gets R^SWEEPS_EXPONENT times the sweeps, so the total stays
 * linear. Size is counted in nodes, unless degrees have grown by more than they do in a mesh. */
#define SWEEPS_EXPONENT 0.6
#define MESH_DEGREE_GROWTH 4.0
#define MAX_SWEEPS_PER_NODE 4.0

static SpreadHierarchy *coarsen(const SpreadCsr *graph, SpreadOrderingTrial *trial, int max_parents,
                                gboolean greedy)
{
    SpreadAggregationOptions options = spread_aggregation_defaults();
    options.max_parents = max_parents;
    options.weak_edge = WEAK_EDGE;
    options.coarsest_size = SPREAD_EXACT_SIZE;
    options.greedy = greedy;
    options.seed = spread_random_bits(&trial->random);
    return spread_hierarchy_new(graph, NULL, &options, trial->component->job->cancellable);
}

static int sweeps_for(const SpreadArrangement *arrangement, const SpreadOrderingTrial *trial,
                      double n_finest)
{
    const SpreadCsr *finest = trial->component->graph, *graph = arrangement->graph;
    double shrinkage =
        MIN((double)finest->n / graph->n,
            MESH_DEGREE_GROWTH * spread_csr_n_edges(finest) / spread_csr_n_edges(graph));
    return (int)MIN(n_finest * pow(shrinkage, SWEEPS_EXPONENT), MAX_SWEEPS_PER_NODE * graph->n);
}

/* Emits a frame with the order that interpolating from level l to the finest gives. */
static void emit_level(const SpreadArrangement *arrangement, const SpreadHierarchyLevel *levels,
                       int l, const SpreadOrderingTrial *trial, const char *step)
{
    const SpreadCsr *graph = arrangement->graph;
    if (!trial->emits_frames)
        return;
    g_autofree double *x = spread_interpolate_levels(levels, l, 0, arrangement->x, 1);
    g_autoptr(SpreadArrangement) finest = spread_arrangement_new(levels->graph, NULL, 1, NULL);
    spread_arrangement_sort(finest, x);
    /* Translators: the second part is a step, such as "relaxed". */
    g_autofree char *stage = g_strdup_printf(
        ngettext("level of %d node, %s", "level of %d nodes, %s", graph->n), graph->n, step);
    spread_trial_emit_frame(trial, finest->order, stage);
}

/* An arrangement that owns its graph and volumes. */
typedef SpreadArrangement Renumbered;

/* A copy whose nodes are numbered by position, so that neighbours are close in memory. */
static Renumbered *renumber(const SpreadArrangement *arrangement)
{
    int n = arrangement->graph->n;
    double *volume = arrangement->volume ? g_new(double, n) : NULL;
    for (int k = 0; volume && k < n; k++)
        volume[k] = arrangement->volume[arrangement->order[k]];
    SpreadCsr *graph =
        spread_csr_select(arrangement->graph, arrangement->order, n, arrangement->position);
    Renumbered *copy = spread_arrangement_new(graph, volume, arrangement->power, NULL);
    spread_arrangement_copy_costs(copy, arrangement);
    return copy;
}

/* Converts the copy's order to the original numbering, which invalidates the copy. */
static const int *restore_numbering(Renumbered *copy, const SpreadArrangement *arrangement)
{
    for (int k = 0; k < arrangement->graph->n; k++)
        copy->order[k] = arrangement->order[copy->order[k]];
    return copy->order;
}

static void renumbered_free(Renumbered *copy)
{
    g_free((double *)copy->volume);
    spread_csr_free((SpreadCsr *)copy->graph);
    spread_arrangement_free(copy);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Renumbered, renumbered_free)

static void disaggregate(SpreadArrangement *arrangement, const SpreadArrangement *coarse,
                         const SpreadHierarchyLevel *levels, int l, SpreadOrderingTrial *trial,
                         double n_sweeps)
{
    spread_initialise_by_energy(arrangement, &levels[l], coarse);
    spread_relax(arrangement, trial, levels[l].is_seed, FIRST_RELAXATIONS);
    spread_relax(arrangement, trial, NULL, FIRST_RELAXATIONS);
    emit_level(arrangement, levels, l, trial, _("relaxed"));

    g_autoptr(Renumbered) copy = renumber(arrangement);
    spread_refine_strictly(copy, trial);
    spread_refine_by_annealing(copy, trial, sweeps_for(arrangement, trial, n_sweeps));
    spread_arrangement_set_order(arrangement, restore_numbering(copy, arrangement));
    emit_level(arrangement, levels, l, trial, _("minimised"));
}

static void solve(SpreadArrangement *arrangement, SpreadOrderingTrial *trial, double n_sweeps,
                  gboolean greedy)
{
    g_autoptr(SpreadHierarchy) hierarchy = coarsen(arrangement->graph, trial, MAX_PARENTS, greedy);
    if (!hierarchy)
        return;
    const SpreadHierarchyLevel *levels = hierarchy->levels;
    int top = hierarchy->n_levels - 1, power = MIN(arrangement->power, 2);
    g_autoptr(SpreadArrangement) coarse =
        spread_arrangement_new(levels[top].graph, levels[top].volume, power, NULL);
    spread_arrange_exactly(coarse, &(SpreadObjective){SPREAD_COST_2SUM, power});
    emit_level(coarse, levels, top, trial, _("solved exactly"));

    for (int l = top - 1; l > 0; l--) {
        if (!spread_trial_continues(trial, arrangement->graph, 1))
            return;
        power = MIN(power + POWER_STEP, arrangement->power);
        SpreadArrangement *finer =
            spread_arrangement_new(levels[l].graph, levels[l].volume, power, NULL);
        disaggregate(finer, coarse, levels, l, trial, n_sweeps);
        spread_arrangement_free(coarse);
        coarse = finer;
    }
    disaggregate(arrangement, coarse, levels, 0, trial, n_sweeps);
}

void spread_v_cycle(SpreadArrangement *arrangement, SpreadOrderingTrial *trial, double n_sweeps)
{
    solve(arrangement, trial, n_sweeps, FALSE);
}

void spread_v_cycle_greedy(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                           double n_sweeps)
{
    g_autofree int *order = g_new(int, arrangement->graph->n);
    spread_order_by_rcm(arrangement->graph, order);
    spread_arrangement_set_order(arrangement, order);
    g_autoptr(Renumbered) copy = renumber(arrangement);
    g_assert(!trial->emits_frames);
    solve(copy, trial, n_sweeps, TRUE);
    spread_arrangement_set_order(arrangement, restore_numbering(copy, arrangement));
}

/* The aggregates come from the reweighted edges, but their costs from the true ones. */
static SpreadHierarchy *coarsen_reweighted(const SpreadArrangement *arrangement,
                                           SpreadOrderingTrial *trial, int length_power)
{
    const SpreadCsr *graph = arrangement->graph;
    g_autofree float *weight = g_new(float, graph->start[graph->n]);
    for (int i = 0; i < graph->n; i++) {
        for (int e = graph->start[i]; e < graph->start[i + 1]; e++) {
            float length = (float)(arrangement->position[i] - arrangement->position[graph->to[e]]);
            weight[e] = graph->weight[e] / (length_power == 1 ? fabsf(length) : length * length);
        }
    }
    SpreadCsr reweighted = {graph->n, graph->start, graph->to, weight};
    SpreadHierarchy *hierarchy = coarsen(&reweighted, trial, 1, FALSE);
    if (!hierarchy)
        return NULL;
    hierarchy->levels[0].graph = graph;
    for (SpreadHierarchyLevel *level = hierarchy->levels; level->parent; level++) {
        g_autoptr(SpreadCsr) replaced = (SpreadCsr *)level[1].graph;
        level[1].graph = spread_contract(level, replaced->n, 0, G_MAXINT64);
    }
    return hierarchy;
}

/* Each node has one parent, so `parent` is indexed by node. */
static double *find_centres(const SpreadArrangement *arrangement, const SpreadHierarchyLevel *level)
{
    double *centre = g_new0(double, level[1].graph->n);
    for (int i = 0; i < arrangement->graph->n; i++)
        centre[level->parent[i]] += level->volume[i] * arrangement->x[i];
    for (int c = 0; c < level[1].graph->n; c++)
        centre[c] /= level[1].volume[c];
    return centre;
}

/* The coarse-level correction moves each node by its aggregate's displacement. */
static void correct(SpreadArrangement *arrangement, const SpreadHierarchyLevel *level,
                    SpreadOrderingTrial *trial, double n_sweeps)
{
    if (level->parent && level[1].graph->n > 2) {
        g_autofree double *centre = find_centres(arrangement, level);
        g_autoptr(SpreadArrangement) coarse =
            spread_arrangement_new(level[1].graph, level[1].volume, arrangement->power, NULL);
        spread_arrangement_sort(coarse, centre);
        correct(coarse, level + 1, trial, n_sweeps);
        for (int i = 0; i < arrangement->graph->n; i++)
            arrangement->x[i] += coarse->x[level->parent[i]] - centre[level->parent[i]];
        spread_arrangement_sort(arrangement, arrangement->x);
    }
    int level_sweeps = sweeps_for(arrangement, trial, n_sweeps);
    gboolean has_few_sweeps = level_sweeps < arrangement->graph->n / NODES_PER_SWEEP;
    spread_relax(arrangement, trial, NULL, has_few_sweeps ? EXTRA_RELAXATIONS : 1);
    spread_refine_strictly(arrangement, trial);
    spread_refine_by_annealing(arrangement, trial, level_sweeps);
}

void spread_v_cycle_reweighted(SpreadArrangement *arrangement, SpreadOrderingTrial *trial,
                               double n_sweeps, int length_power)
{
    g_autoptr(Renumbered) copy = renumber(arrangement);
    g_autoptr(SpreadHierarchy) hierarchy = coarsen_reweighted(copy, trial, length_power);
    if (!hierarchy)
        return;
    correct(copy, hierarchy->levels, trial, n_sweeps);
    spread_merge_lcc(arrangement, restore_numbering(copy, arrangement));
}
