/* The V-cycles of Safro's thesis, "Multilevel algorithms for combinatorial optimization problems",
 * chapters 2 to 4. A cycle costs O(edges × sweeps). The power starts at 2 on the coarsest level
 * and rises level by level to the one asked for.
 *
 * The thesis' reweighted cycles divide each weight by the edge's length, and solve afresh. Here
 * they divide by its square, give each node a single aggregate, start every level from the present
 * order and bring back only the change. Shared aggregates blur a graph until it looks the same in
 * all directions; single ones keep its grain, which a square mesh needs to near its optimum. */
#include "order/engine/cycle.h"

#include "numeric/contraction.h"
#include "order/engine/exact.h"
#include "order/engine/lcc.h"
#include "order/engine/refine.h"
#include "order/engine/relax.h"

#include <glib/gi18n.h>

/* The thesis' r and ε for its quick and extended cycles; more parents gave nothing. */
#define MAX_PARENTS 6
#define WEAK_EDGE 0.005
#define FIRST_RELAXATIONS 3
#define POWER_STEP 2

/* Relaxation carries nodes far but blurs the detail, so a reweighted cycle repeats it only on
 * levels that get few sweeps of annealing for their size. Chosen on large meshes, where 8 gained no
 * more. */
#define HURRIED_RELAXATIONS 4
#define NODES_PER_SWEEP 100

/* A level that is R times smaller gets R^SWEEPS_EXPONENT times the sweeps, so the total stays
 * linear. Size is counted in nodes, unless degrees have grown by more than they do in a mesh. */
#define SWEEPS_EXPONENT 0.6
#define USUAL_THICKENING 4.0
#define MAX_SWEEPS_PER_NODE 4.0

static SpreadHierarchy *coarsen(const SpreadCsr *graph, SpreadRun *run, int most_parents)
{
    SpreadAggregationOptions options = spread_aggregation_defaults();
    options.most_parents = most_parents;
    options.weak_edge = WEAK_EDGE;
    options.coarsest_size = SPREAD_EXACT_SIZE;
    options.seed = spread_random_bits(&run->random);
    return spread_hierarchy_new(graph, NULL, &options, run->part->job->cancellable);
}

static int sweeps_for(const SpreadLine *line, const SpreadRun *run, double n_finest)
{
    const SpreadCsr *finest = run->part->graph, *graph = line->graph;
    double shrinkage =
        MIN((double)finest->n / graph->n,
            USUAL_THICKENING * spread_csr_n_edges(finest) / spread_csr_n_edges(graph));
    return (int)MIN(n_finest * pow(shrinkage, SWEEPS_EXPONENT), MAX_SWEEPS_PER_NODE * graph->n);
}

/* Shows the order of the given graph that interpolating from level l gives. */
static void show_level(const SpreadLine *line, const SpreadLevel *levels, int l,
                       const SpreadRun *run, const char *step)
{
    if (!run->shows)
        return;
    g_autofree double *x = g_memdup2(line->x, sizeof(double) * line->graph->n);
    for (const SpreadLevel *level = levels + l; level-- > levels;) {
        double *finer = g_new(double, level->graph->n);
        spread_level_interpolate(level, x, finer, 1);
        g_free(x);
        x = finer;
    }
    g_autoptr(SpreadLine) finest = spread_line_new(levels->graph, NULL, 1, NULL);
    spread_line_sort(finest, 0, levels->graph->n, x);
    /* Translators: the second part is a step, such as "relaxed". */
    g_autofree char *stage =
        g_strdup_printf(ngettext("level of %d node, %s", "level of %d nodes, %s", line->graph->n),
                        line->graph->n, step);
    spread_run_show(run, finest->order, stage);
}

/* A copy of a line with its nodes numbered along it, so that neighbours are close in memory. */
typedef struct {
    SpreadCsr *graph;
    double *volume;
    SpreadLine *line;
} Renumbered;

static Renumbered renumber(const SpreadLine *line)
{
    int n = line->graph->n;
    Renumbered copy = {spread_csr_select(line->graph, line->order, n, line->place),
                       line->volume ? g_new(double, n) : NULL};
    for (int k = 0; copy.volume && k < n; k++)
        copy.volume[k] = line->volume[line->order[k]];
    copy.line = spread_line_new(copy.graph, copy.volume, line->power, NULL);
    spread_line_copy_costs(copy.line, line);
    return copy;
}

/* The copy's order in the numbers of the line that it came from. It spoils the copy. */
static const int *number_back(Renumbered *copy, const SpreadLine *line)
{
    for (int k = 0; k < line->graph->n; k++)
        copy->line->order[k] = line->order[copy->line->order[k]];
    return copy->line->order;
}

static void renumbered_clear(Renumbered *copy)
{
    spread_line_free(copy->line);
    g_free(copy->volume);
    spread_csr_free(copy->graph);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Renumbered, renumbered_clear)

static void disaggregate(SpreadLine *line, const SpreadLine *coarse, const SpreadLevel *levels,
                         int l, SpreadRun *run, double n_sweeps)
{
    spread_initialise_by_energy(line, &levels[l], coarse);
    spread_refine_by_relaxing(line, run, levels[l].is_seed, FIRST_RELAXATIONS);
    show_level(line, levels, l, run, _("relaxed"));

    g_auto(Renumbered) copy = renumber(line);
    spread_refine_strictly(copy.line, run);
    spread_refine_by_annealing(copy.line, run, sweeps_for(line, run, n_sweeps));
    spread_line_put(line, 0, line->graph->n, number_back(&copy, line));
    show_level(line, levels, l, run, _("minimised"));
}

void spread_cycle_afresh(SpreadLine *line, SpreadRun *run, double n_sweeps)
{
    g_autoptr(SpreadHierarchy) hierarchy = coarsen(line->graph, run, MAX_PARENTS);
    if (!hierarchy)
        return;
    const SpreadLevel *levels = hierarchy->levels;
    int top = hierarchy->n_levels - 1, power = MIN(line->power, 2);
    g_autoptr(SpreadLine) coarse =
        spread_line_new(levels[top].graph, levels[top].volume, power, NULL);
    spread_arrange_exactly(coarse, &(SpreadObjective){SPREAD_COST_2SUM, power});
    show_level(coarse, levels, top, run, _("solved exactly"));

    for (int l = top - 1; l > 0; l--) {
        if (!spread_run_continues(run, line->graph, 1))
            return;
        power = MIN(power + POWER_STEP, line->power);
        SpreadLine *finer = spread_line_new(levels[l].graph, levels[l].volume, power, NULL);
        disaggregate(finer, coarse, levels, l, run, n_sweeps);
        spread_line_free(coarse);
        coarse = finer;
    }
    disaggregate(line, coarse, levels, 0, run, n_sweeps);
}

/* The aggregates come from the reweighted edges, but their costs from the true ones. */
static SpreadHierarchy *coarsen_along(const SpreadLine *line, SpreadRun *run)
{
    const SpreadCsr *graph = line->graph;
    g_autofree float *weight = g_new(float, graph->start[graph->n]);
    for (int i = 0; i < graph->n; i++) {
        for (int e = graph->start[i]; e < graph->start[i + 1]; e++) {
            float length = (float)(line->place[i] - line->place[graph->to[e]]);
            weight[e] = graph->weight[e] / (length * length);
        }
    }
    SpreadCsr reweighted = {graph->n, graph->start, graph->to, weight};
    SpreadHierarchy *hierarchy = coarsen(&reweighted, run, 1);
    if (!hierarchy)
        return NULL;
    hierarchy->levels[0].graph = graph;
    for (SpreadLevel *level = hierarchy->levels; level->parent; level++) {
        g_autoptr(SpreadCsr) replaced = (SpreadCsr *)level[1].graph;
        level[1].graph = spread_contract(level, replaced->n, 0, G_MAXINT64);
    }
    return hierarchy;
}

/* With one parent to a node, the parents are listed by node. */
static double *find_centres(const SpreadLine *line, const SpreadLevel *level)
{
    double *centre = g_new0(double, level[1].graph->n);
    for (int i = 0; i < line->graph->n; i++)
        centre[level->parent[i]] += level->volume[i] * line->x[i];
    for (int c = 0; c < level[1].graph->n; c++)
        centre[c] /= level[1].volume[c];
    return centre;
}

/* Each node moves as far as its aggregate does. */
static void correct(SpreadLine *line, const SpreadLevel *level, SpreadRun *run, double n_sweeps)
{
    if (level->parent && level[1].graph->n > 2) {
        int n_coarse = level[1].graph->n;
        g_autofree double *centre = find_centres(line, level);
        g_autoptr(SpreadLine) coarse =
            spread_line_new(level[1].graph, level[1].volume, line->power, NULL);
        spread_line_sort(coarse, 0, n_coarse, centre);
        correct(coarse, level + 1, run, n_sweeps);
        for (int i = 0; i < line->graph->n; i++)
            line->x[i] += coarse->x[level->parent[i]] - centre[level->parent[i]];
        spread_line_sort(line, 0, line->graph->n, line->x);
    }
    int own_sweeps = sweeps_for(line, run, n_sweeps);
    gboolean is_hurried = own_sweeps < line->graph->n / NODES_PER_SWEEP;
    spread_refine_by_relaxing(line, run, NULL, is_hurried ? HURRIED_RELAXATIONS : 1);
    spread_refine_strictly(line, run);
    spread_refine_by_annealing(line, run, own_sweeps);
}

void spread_cycle_reweighted(SpreadLine *line, SpreadRun *run, double n_sweeps)
{
    g_auto(Renumbered) copy = renumber(line);
    g_autoptr(SpreadHierarchy) hierarchy = coarsen_along(copy.line, run);
    if (!hierarchy)
        return;
    correct(copy.line, hierarchy->levels, run, n_sweeps);
    spread_merge_lcc(line, number_back(&copy, line));
}
