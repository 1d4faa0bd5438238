/* After Hu, "Efficient and high quality force-directed graph drawing", on a hierarchy from weighted
 * aggregation, in O((n log n + m) · steps).
 *
 * Folds originate on the coarsest levels, which are cheap to lay out. So those are laid out from
 * several random starts, and the layout with the lowest energy is refined. */
#include "core/random.h"
#include "layout/force/simulation.h"
#include "layout/force/stages.h"
#include "layout/normalise.h"
#include "numeric/aggregation.h"

#include <glib/gi18n.h>
#include <string.h>

/* Chosen for stress and crossings on meshes, power grids, trees and social graphs. */
#define PARENTS 2
#define COUPLING 0.2 /* a level has about a third of the nodes of the one before */
#define FILL 1.0
#define COARSEST_SIZE 8
#define JITTER 0.1 /* of the coarser level's mean edge */

#define UNFOLDING_SIZE 600
#define MULTISTART_SIZE 128
#define MULTISTART_BUDGET 4000 /* nodes in all the starts of all the components */
#define MAX_STARTS 8           /* tripled if the starts reach the finest level */

/* A level of REFERENCE_COST gets REFERENCE_STEPS; smaller levels get more, larger ones fewer. */
#define REFERENCE_COST 5000.0
#define REFERENCE_STEPS 64
#define STEPS_EXPONENT 0.2
#define MIN_STEPS 20
#define MAX_STEPS 150

#define FRAMES_PER_LEVEL 4

typedef struct {
    SpreadComponent *comp;
    const SpreadForceModel *model;
    SpreadHierarchy *hierarchy;
    double work_done, total_work;
} Multilevel;

typedef struct {
    int level;
    SpreadPoint *position;
    double rest_length;
} Layout;

static double cost_of_step(const Multilevel *ml, int level)
{
    const SpreadCsr *graph = ml->hierarchy->levels[level].graph;
    return graph->n + spread_csr_n_edges(graph) / 8.0;
}

static int count_steps(const Multilevel *ml, int level)
{
    double cost = cost_of_step(ml, level);
    /* A tiny component needs few steps, and a graph may have very many of them. */
    double steps =
        MIN(REFERENCE_STEPS * pow(REFERENCE_COST / cost, STEPS_EXPONENT), MIN_STEPS + 10 * cost);
    return (int)(ml->model->effort * CLAMP(steps, MIN_STEPS, MAX_STEPS));
}

static void jitter(SpreadPoint *position, int n, double amplitude, SpreadRandom *random)
{
    for (int i = 0; i < n; i++) {
        position[i].x += amplitude * spread_random_signed(random);
        position[i].y += amplitude * spread_random_signed(random);
    }
}

/* Interpolates to the next finer level. Jitter separates nodes that have the same single parent. */
static void prolong(const Multilevel *ml, Layout *layout, SpreadRandom *random)
{
    const SpreadHierarchyLevel *level = &ml->hierarchy->levels[--layout->level];
    g_autofree SpreadPoint *coarse = layout->position;
    double spacing = spread_mean_edge_length(level[1].graph, coarse);
    layout->position =
        spread_interpolate_points(ml->hierarchy, coarse, layout->level + 1, layout->level);
    jitter(layout->position, level->graph->n, spacing > 0 ? JITTER * spacing : 1, random);
}

/* Long-range repulsion opens folds, so the small coarse levels always use it. */
static double level_falloff(const Multilevel *ml, int level)
{
    gboolean unfolding = level > 0 && ml->hierarchy->levels[level].graph->n <= UNFOLDING_SIZE;
    return unfolding ? 1 : ml->model->falloff;
}

/* Shows the current level interpolated to the finest. */
static void emit_frame(const Multilevel *ml, const Layout *layout)
{
    SpreadComponent *comp = ml->comp;
    int n = comp->graph->n, n_shown = ml->hierarchy->levels[layout->level].graph->n;
    const SpreadPoint *size = spread_graph_has_boxes(ml->model->graph) ? ml->model->size : NULL;
    g_autofree SpreadPoint *position =
        spread_interpolate_points(ml->hierarchy, layout->position, layout->level, 0);
    double radius = spread_centre_points(position, n);
    if (radius == 0)
        return;
    double scale = MAX(spread_min_rms_radius(size, comp->nodes, n) / radius,
                       SPREAD_EDGE_LENGTH / spread_mean_edge_length(comp->graph, position));
    spread_scale_points(position, n, scale, scale);
    memcpy(comp->position, position, sizeof(SpreadPoint) * n);

    g_autofree char *stage =
        g_strdup_printf(ngettext("forces on %d node", "forces on %d nodes", n_shown), n_shown);
    spread_component_emit_frame(comp, stage);
}

/* The random starts, which run in parallel before `total_work` is set, report nothing. */
static gboolean relax(Multilevel *ml, Layout *layout, GError **error)
{
    const SpreadHierarchyLevel *level = &ml->hierarchy->levels[layout->level];
    if (level->graph->n < 2)
        return TRUE;
    SpreadSimulationOptions options = {.falloff = level_falloff(ml, layout->level),
                                       .n_steps = count_steps(ml, layout->level)};
    g_autoptr(SpreadSimulation) simulation =
        spread_simulation_new(level->graph, level->volume, layout->position, &options);
    int steps_per_frame = MAX(1, options.n_steps / FRAMES_PER_LEVEL);
    for (int step = 1; spread_simulation_step(simulation); step++) {
        if (ml->total_work == 0)
            continue;
        ml->work_done += cost_of_step(ml, layout->level);
        if (!spread_component_progress(ml->comp, ml->work_done / ml->total_work, error))
            return FALSE;
        if (spread_component_is_observed(ml->comp) && step % steps_per_frame == 0) {
            spread_simulation_read(simulation, layout->position);
            emit_frame(ml, layout);
        }
    }
    spread_simulation_read(simulation, layout->position);
    layout->rest_length = spread_simulation_rest_length(simulation);
    return TRUE;
}

/* Increases with the energy that the layout would have at its optimal scale. O(n²). */
static double scale_free_energy(const SpreadHierarchyLevel *level, const SpreadPoint *position,
                                double falloff)
{
    const SpreadCsr *graph = level->graph;
    float exponent =
        (float)MIN(-0.02, 1 - falloff); /* near 0 this approximates the geometric mean */
    double attraction = 0, repulsion = 0, pairs = 0;
    for (int i = 0; i < graph->n; i++) {
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            double length = spread_distance(position[i], position[graph->to[k]]);
            attraction += graph->weight[k] * length * length * length;
        }
        for (int j = 0; j < i; j++) {
            float distance = (float)spread_distance(position[i], position[j]);
            repulsion += level->volume[i] * level->volume[j] * powf(distance, exponent);
            pairs += level->volume[i] * level->volume[j];
        }
    }
    return cbrt(attraction) / pow(repulsion / pairs, 1 / exponent);
}

static Layout start_at_random(Multilevel *ml, int last_level, guint64 stream)
{
    SpreadRandom random = spread_random_new(ml->comp->job->seed, stream);
    Layout layout = {.level = ml->hierarchy->n_levels - 1};
    int n = ml->hierarchy->levels[layout.level].graph->n;
    layout.position = g_new0(SpreadPoint, n);
    jitter(layout.position, n, 1, &random);
    relax(ml, &layout, NULL);
    while (layout.level > last_level) {
        prolong(ml, &layout, &random);
        relax(ml, &layout, NULL);
    }
    return layout;
}

static Layout best_random_start(Multilevel *ml)
{
    const SpreadHierarchyLevel *levels = ml->hierarchy->levels;
    int level = 0;
    while (levels[level].graph->n > MULTISTART_SIZE)
        level++;
    double affordable = MULTISTART_BUDGET * ml->comp->fraction / levels[level].graph->n;
    int n_starts = (int)(ml->model->effort * MIN(affordable, MAX_STARTS * (level > 0 ? 1 : 3)));
    if (n_starts < 2 || levels[level].graph->n < 3)
        return start_at_random(ml, level, 1);

    g_autofree Layout *starts = g_new(Layout, n_starts);
    g_autofree double *energy = g_new(double, n_starts);
#pragma omp parallel for schedule(dynamic) if (levels[level].graph->n > 16)
    for (int s = 0; s < n_starts; s++) {
        starts[s] = start_at_random(ml, level, s + 1);
        energy[s] = scale_free_energy(&levels[level], starts[s].position, level_falloff(ml, level));
    }
    int best = 0;
    for (int s = 1; s < n_starts; s++)
        best = energy[s] < energy[best] ? s : best;
    for (int s = 0; s < n_starts; s++)
        if (s != best)
            g_free(starts[s].position);
    return starts[best];
}

gboolean spread_force_multilevel(const SpreadForceModel *model, SpreadComponent *comp,
                                 const double *mass, double *rest_length, GError **error)
{
    const SpreadJob *job = comp->job;
    SpreadAggregationOptions aggregation = {PARENTS, COUPLING, .coarsest_size = COARSEST_SIZE,
                                            .seed = job->seed, .fill = FILL};
    g_autoptr(SpreadHierarchy) hierarchy =
        spread_hierarchy_new(comp->graph, mass, &aggregation, job->cancellable);
    if (!hierarchy)
        return !g_cancellable_set_error_if_cancelled(job->cancellable, error);
    Multilevel ml = {comp, model, hierarchy};

    Layout layout = best_random_start(&ml);
    spread_normalise_rotation(layout.position, hierarchy->levels[layout.level].graph->n);
    if (spread_component_is_observed(comp))
        emit_frame(&ml, &layout);

    for (int level = 0; level < layout.level; level++)
        ml.total_work += count_steps(&ml, level) * cost_of_step(&ml, level);
    SpreadRandom random = spread_random_new(job->seed, 0);
    gboolean ok = TRUE;
    while (ok && layout.level > 0) {
        prolong(&ml, &layout, &random);
        ok = relax(&ml, &layout, error);
    }
    if (ok)
        memcpy(comp->position, layout.position, sizeof(SpreadPoint) * comp->graph->n);
    *rest_length = layout.rest_length;
    g_free(layout.position);
    return ok;
}
