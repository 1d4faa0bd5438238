#include "order/engine/cycle.h"

#include "numeric/contraction.h"
#include "order/engine/exact.h"
#include "order/engine/lcc.h"
#include "order/engine/refine.h"
#include "order/engine/relax.h"

#include <glib/gi18n.h>

static SpreadHierarchy *coarsen(const SpreadCsr *graph, SpreadRun *run, int most_parents)
{
    SpreadAggregationOptions options = spread_aggregation_defaults();
    options.most_parents = most_parents;
    options.weak_edge = 0.005;
    options.coarsest_size = SPREAD_EXACT_SIZE;
    options.seed = spread_random_bits(&run->random);
    return spread_hierarchy_new(graph, NULL, &options, run->part->job->cancellable);
}

static int sweeps_for(const SpreadLine *line, const SpreadRun *run, double n_finest)
{
    double shrinkage = (double)run->part->graph->n / line->graph->n;
    return (int)MIN(n_finest * pow(shrinkage, 0.6), 4 * line->graph->n);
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

static void disaggregate(SpreadLine *line, const SpreadLine *coarse, const SpreadLevel *levels,
                         int l, SpreadRun *run, double n_sweeps)
{
    spread_initialise_by_energy(line, &levels[l], coarse);
    spread_refine_by_relaxing(line, run, levels[l].is_seed, 3);
    show_level(line, levels, l, run, _("relaxed"));
    spread_refine_strictly(line, run);
    spread_refine_by_annealing(line, run, sweeps_for(line, run, n_sweeps));
    show_level(line, levels, l, run, _("minimised"));
}

void spread_cycle_afresh(SpreadLine *line, SpreadRun *run, double n_sweeps)
{
    g_autoptr(SpreadHierarchy) hierarchy = coarsen(line->graph, run, 6);
    if (!hierarchy)
        return;
    const SpreadLevel *levels = hierarchy->levels;
    int top = hierarchy->n_levels - 1, power = MIN(line->power, 2);
    g_autoptr(SpreadLine) coarse =
        spread_line_new(levels[top].graph, levels[top].volume, power, NULL);
    spread_arrange_exactly(coarse, &(SpreadObjective){SPREAD_COST_2SUM, power});
    show_level(coarse, levels, top, run, _("solved exactly"));

    for (int l = top - 1; l > 0; l--) {
        if (!spread_run_continues(run, 0))
            return;
        power = MIN(power + 2, line->power);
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
    spread_refine_by_relaxing(line, run, NULL, 1);
    spread_refine_strictly(line, run);
    spread_refine_by_annealing(line, run, sweeps_for(line, run, n_sweeps));
}

void spread_cycle_reweighted(SpreadLine *line, SpreadRun *run, double n_sweeps)
{
    g_autoptr(SpreadHierarchy) hierarchy = coarsen_along(line, run);
    if (!hierarchy)
        return;
    g_autofree int *before = g_memdup2(line->order, sizeof(int) * line->graph->n);
    correct(line, hierarchy->levels, run, n_sweeps);
    spread_merge_lcc(line, before);
}
