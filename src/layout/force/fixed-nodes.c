/* Force layouts with some nodes at fixed positions. */
#include "analysis/bfs.h"
#include "core/random.h"
#include "geometry/procrustes.h"
#include "layout/force/simulation.h"
#include "layout/force/stages.h"

/* The fixed positions need not be an equilibrium of this model, so inserted nodes get short-range
 * repulsion: the far field would drive them out of the drawing. */
#define LOCAL_FALLOFF 3.0
#define LOCAL_REST_LENGTH 0.8 /* of the mean edge length */
#define MAX_STEPS 400
#define MIN_STEPS 40
#define STEP_BUDGET 4000000 /* nodes times steps */

static gboolean is_fixed(const SpreadForceModel *model, const SpreadComponent *comp, int i)
{
    return spread_force_model_is_fixed(model, comp->nodes[i]);
}

static gboolean relax(const SpreadForceModel *model, SpreadComponent *comp, const double *mass,
                      double falloff, double rest_length, GError **error)
{
    int n = comp->graph->n;
    g_autofree guint8 *fixed = g_new(guint8, n);
    for (int i = 0; i < n; i++)
        fixed[i] = (guint8)is_fixed(model, comp, i);
    SpreadSimulationOptions options = {falloff, rest_length,
                                       CLAMP(STEP_BUDGET / n, MIN_STEPS, MAX_STEPS), fixed};
    g_autoptr(SpreadSimulation) simulation =
        spread_simulation_new(comp->graph, mass, comp->position, &options);
    while (spread_simulation_step(simulation))
        if (!spread_component_progress(comp, 1, error))
            return FALSE;
    spread_simulation_read(simulation, comp->position);
    return TRUE;
}

/* Extends `value` from the fixed nodes to the rest in breadth-first order: each gets the mean of
 * its neighbours already assigned, plus a random offset of at most `jitter`. */
static void extend_from_fixed(const SpreadForceModel *model, const SpreadComponent *comp,
                              SpreadPoint *value, double jitter)
{
    const SpreadCsr *graph = comp->graph;
    SpreadRandom random = spread_random_new(comp->job->seed, comp->nodes[0]);
    g_auto(SpreadBfs) bfs = spread_bfs_new(graph);
    g_autofree guint8 *known = g_new0(guint8, graph->n);
    for (int i = 0; i < graph->n; i++)
        known[i] = is_fixed(model, comp, i) && spread_bfs_add_source(&bfs, i);
    for (int i; (i = spread_bfs_step(&bfs)) >= 0;) {
        if (known[i])
            continue;
        SpreadPoint sum = {0, 0};
        int count = 0;
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            if (known[graph->to[k]]) {
                spread_translate(&sum, 1, value[graph->to[k]]);
                count++;
            }
        }
        double angle = 2 * G_PI * spread_random_unit(&random);
        double step = jitter * (1 + spread_random_unit(&random)) / (2 * count);
        value[i] =
            (SpreadPoint){sum.x / count + step * cos(angle), sum.y / count + step * sin(angle)};
        known[i] = TRUE;
    }
}

/* A Procrustes fit to the fixed positions that never shrinks: nodes far apart in the graph but
 * pinned close together would collapse the rest. Returns the scale. */
static double align_to_fixed(const SpreadForceModel *model, SpreadComponent *comp)
{
    g_autofree SpreadPoint *from = g_new(SpreadPoint, comp->graph->n);
    g_autofree SpreadPoint *to = g_new(SpreadPoint, comp->graph->n);
    int n_fixed = 0;
    for (int i = 0; i < comp->graph->n; i++) {
        if (is_fixed(model, comp, i)) {
            from[n_fixed] = comp->position[i];
            to[n_fixed++] = model->fixed_at[comp->nodes[i]];
        }
    }
    SpreadSimilarity fit = spread_procrustes(from, to, n_fixed);
    fit.scale = MAX(fit.scale, 1);
    spread_similarity_apply(&fit, comp->position, comp->graph->n);
    return fit.scale;
}

gboolean spread_force_fit_to_fixed(const SpreadForceModel *model, SpreadComponent *comp,
                                   const double *mass, double rest_length, GError **error)
{
    int n = comp->graph->n;
    rest_length *= align_to_fixed(model, comp);

    g_autofree SpreadPoint *shift = g_new0(SpreadPoint, n);
    for (int i = 0; i < n; i++)
        if (is_fixed(model, comp, i))
            shift[i] = (SpreadPoint){model->fixed_at[comp->nodes[i]].x - comp->position[i].x,
                                     model->fixed_at[comp->nodes[i]].y - comp->position[i].y};
    extend_from_fixed(model, comp, shift, 0);
    for (int i = 0; i < n; i++) {
        spread_translate(&comp->position[i], 1, shift[i]);
        if (is_fixed(model, comp, i))
            comp->position[i] = model->fixed_at[comp->nodes[i]];
    }
    return relax(model, comp, mass, model->falloff, rest_length, error);
}

/* The mean length of the edges between fixed nodes. */
static double mean_fixed_length(const SpreadForceModel *model, const SpreadComponent *comp)
{
    const SpreadCsr *graph = comp->graph;
    double sum = 0, count = 0;
    for (int i = 0; i < graph->n; i++) {
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            if (is_fixed(model, comp, i) && is_fixed(model, comp, graph->to[k])) {
                sum += spread_distance(comp->position[i], comp->position[graph->to[k]]);
                count++;
            }
        }
    }
    return sum > 0 ? sum / count
                   : SPREAD_EDGE_LENGTH * (model->graph->appearance->node_size ? 2 : 1);
}

gboolean spread_force_insert_free(const SpreadForceModel *model, SpreadComponent *comp,
                                  const double *mass, GError **error)
{
    double length = mean_fixed_length(model, comp);
    extend_from_fixed(model, comp, comp->position, length / 2);
    return relax(model, comp, mass, LOCAL_FALLOFF, LOCAL_REST_LENGTH * length, error);
}
