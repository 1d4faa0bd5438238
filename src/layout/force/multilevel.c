/* After Hu, "Efficient and high quality force-directed graph drawing", on the hierarchy of weighted
 * aggregation, in O((n log n + m) · steps).
 *
 * Folds come from the coarsest levels, where a layout costs next to nothing. So those are laid out
 * several times from random starts, and the one of least energy goes on. */
#include "layout/force/multilevel.h"

#include "core/random.h"
#include "layout/force/simulation.h"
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
#define CONTEST_SIZE 128
#define CONTEST_BUDGET 4000 /* nodes in all the starts of all the components */
#define MAX_STARTS 8        /* or three times that where the contest is for the finest level */

/* A level of USUAL_COST gets USUAL_STEPS; cheaper ones get more, and dearer ones fewer. */
#define USUAL_COST 5000.0
#define USUAL_STEPS 64
#define STEPS_EXPONENT 0.2
#define MIN_STEPS 20
#define MAX_STEPS 150

#define FRAMES_PER_LEVEL 4

typedef struct {
    SpreadPart *part;
    const SpreadPoint *size;
    const SpreadForceOptions *options;
    SpreadHierarchy *hierarchy;
    double work_done, work_in_all;
} Descent;

typedef struct {
    int level;
    SpreadPoint *position;
    double rest_length;
} Layout;

static SpreadHierarchy *coarsen(const SpreadCsr *graph, const double *mass,
                                const SpreadForceOptions *options)
{
    SpreadAggregationOptions aggregation = {.most_parents = PARENTS,
                                            .coupling = COUPLING,
                                            .fill = FILL,
                                            .coarsest_size = COARSEST_SIZE,
                                            .seed = options->seed};
    return spread_hierarchy_new(graph, mass, &aggregation, options->cancellable);
}

static double cost_of_step(const Descent *descent, int level)
{
    const SpreadCsr *graph = descent->hierarchy->levels[level].graph;
    return graph->n + spread_csr_n_edges(graph) / 8.0;
}

static int count_steps(const Descent *descent, int level)
{
    double cost = cost_of_step(descent, level);
    /* A handful of nodes needs few, and there may be a great many such components. */
    double steps = MIN(USUAL_STEPS * pow(USUAL_COST / cost, STEPS_EXPONENT), MIN_STEPS + 10 * cost);
    return (int)(descent->options->effort * CLAMP(steps, MIN_STEPS, MAX_STEPS));
}

static SpreadPoint *interpolate(const SpreadLevel *level, const SpreadPoint *coarse)
{
    SpreadPoint *fine = g_new(SpreadPoint, level->graph->n);
    spread_level_interpolate(level, &coarse->x, &fine->x, 2);
    return fine;
}

static void shake(SpreadPoint *position, int n, double reach, SpreadRandom *random)
{
    for (int i = 0; i < n; i++) {
        position[i].x += reach * spread_random_signed(random);
        position[i].y += reach * spread_random_signed(random);
    }
}

/* Moves to the next finer level. Nodes that would lie on their one parent are shaken off it. */
static void refine(const Descent *descent, Layout *layout, SpreadRandom *random)
{
    const SpreadLevel *level = &descent->hierarchy->levels[--layout->level];
    g_autofree SpreadPoint *coarse = layout->position;
    double spacing = spread_mean_edge_length(level[1].graph, coarse);
    layout->position = interpolate(level, coarse);
    shake(layout->position, level->graph->n, spacing > 0 ? JITTER * spacing : 1, random);
}

/* Repulsion of long range pulls folds open, so the small coarse levels always have it. */
static double falloff_on(const Descent *descent, int level)
{
    gboolean unfolding = level > 0 && descent->hierarchy->levels[level].graph->n <= UNFOLDING_SIZE;
    return unfolding ? 1 : descent->options->falloff;
}

static SpreadSimulation *simulate(const Descent *descent, const Layout *layout)
{
    const SpreadLevel *level = &descent->hierarchy->levels[layout->level];
    SpreadSimulationOptions options = {.falloff = falloff_on(descent, layout->level),
                                       .n_steps = count_steps(descent, layout->level)};
    return spread_simulation_new(level->graph, level->volume, layout->position, &options);
}

static void relax_unseen(const Descent *descent, Layout *layout)
{
    if (descent->hierarchy->levels[layout->level].graph->n < 2)
        return;
    g_autoptr(SpreadSimulation) simulation = simulate(descent, layout);
    while (spread_simulation_step(simulation))
        continue;
    spread_simulation_read(simulation, layout->position);
    layout->rest_length = spread_simulation_rest_length(simulation);
}

/* Rises with the energy that the layout would have at its best scale. O(n²). */
static double judge(const SpreadLevel *level, const SpreadPoint *position, double falloff)
{
    const SpreadCsr *graph = level->graph;
    float exponent = (float)MIN(-0.02, 1 - falloff); /* near 0 the mean below is the geometric */
    double stretch = 0, closeness = 0, pairs = 0;
    for (int i = 0; i < graph->n; i++) {
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            double length = spread_distance(position[i], position[graph->to[k]]);
            stretch += graph->weight[k] * length * length * length;
        }
        for (int j = 0; j < i; j++) {
            float distance = (float)spread_distance(position[i], position[j]);
            closeness += level->volume[i] * level->volume[j] * powf(distance, exponent);
            pairs += level->volume[i] * level->volume[j];
        }
    }
    return cbrt(stretch) / pow(closeness / pairs, 1 / exponent);
}

static Layout start_at_random(const Descent *descent, int last_level, guint64 stream)
{
    SpreadRandom random = spread_random_new(descent->options->seed, stream);
    Layout layout = {.level = descent->hierarchy->n_levels - 1};
    int n = descent->hierarchy->levels[layout.level].graph->n;
    layout.position = g_new0(SpreadPoint, n);
    shake(layout.position, n, 1, &random);
    relax_unseen(descent, &layout);
    while (layout.level > last_level) {
        refine(descent, &layout, &random);
        relax_unseen(descent, &layout);
    }
    return layout;
}

static Layout hold_contest(const Descent *descent)
{
    const SpreadLevel *levels = descent->hierarchy->levels;
    int level = 0;
    while (levels[level].graph->n > CONTEST_SIZE)
        level++;
    double affordable = CONTEST_BUDGET * descent->part->share / levels[level].graph->n;
    int n_starts =
        (int)(descent->options->effort * MIN(affordable, MAX_STARTS * (level > 0 ? 1 : 3)));
    if (n_starts < 2 || levels[level].graph->n < 3)
        return start_at_random(descent, level, 1);

    g_autofree Layout *entries = g_new(Layout, n_starts);
    g_autofree double *energy = g_new(double, n_starts);
#pragma omp parallel for schedule(dynamic) if (levels[level].graph->n > 16)
    for (int s = 0; s < n_starts; s++) {
        entries[s] = start_at_random(descent, level, s + 1);
        energy[s] = judge(&levels[level], entries[s].position, falloff_on(descent, level));
    }
    int best = 0;
    for (int s = 1; s < n_starts; s++)
        best = energy[s] < energy[best] ? s : best;
    for (int s = 0; s < n_starts; s++)
        if (s != best)
            g_free(entries[s].position);
    return entries[best];
}

/* Each node is shown where the present level would put it. */
static void show(const Descent *descent, const Layout *layout)
{
    SpreadPart *part = descent->part;
    const SpreadLevel *levels = descent->hierarchy->levels;
    int n = part->graph->n, n_shown = levels[layout->level].graph->n;
    g_autofree SpreadPoint *position = g_memdup2(layout->position, sizeof(SpreadPoint) * n_shown);
    for (int level = layout->level - 1; level >= 0; level--) {
        g_autofree SpreadPoint *coarse = position;
        position = interpolate(&levels[level], coarse);
    }
    double radius = spread_centre_points(position, n);
    if (radius == 0)
        return;
    double scale = MAX(spread_roomy_radius(descent->size, part->nodes, n) / radius,
                       SPREAD_EDGE_LENGTH / spread_mean_edge_length(part->graph, position));
    spread_scale_points(position, n, scale, scale);
    memcpy(part->position, position, sizeof(SpreadPoint) * n);

    g_autofree char *stage =
        g_strdup_printf(ngettext("forces on %d node", "forces on %d nodes", n_shown), n_shown);
    spread_part_show(part, stage);
}

static gboolean relax(Descent *descent, Layout *layout, GError **error)
{
    g_autoptr(SpreadSimulation) simulation = simulate(descent, layout);
    int steps_per_frame = MAX(1, count_steps(descent, layout->level) / FRAMES_PER_LEVEL);
    for (int step = 1; spread_simulation_step(simulation); step++) {
        descent->work_done += cost_of_step(descent, layout->level);
        if (!spread_part_advance(descent->part, descent->work_done / descent->work_in_all, error))
            return FALSE;
        if (spread_part_is_watched(descent->part) && step % steps_per_frame == 0) {
            spread_simulation_read(simulation, layout->position);
            show(descent, layout);
        }
    }
    spread_simulation_read(simulation, layout->position);
    layout->rest_length = spread_simulation_rest_length(simulation);
    return TRUE;
}

gboolean spread_force_multilevel(SpreadPart *part, const double *mass, const SpreadPoint *size,
                                 const SpreadForceOptions *options, double *rest_length,
                                 GError **error)
{
    g_autoptr(SpreadHierarchy) hierarchy = coarsen(part->graph, mass, options);
    if (!hierarchy)
        return !g_cancellable_set_error_if_cancelled(options->cancellable, error);
    Descent descent = {part, size, options, hierarchy};

    Layout layout = hold_contest(&descent);
    spread_turn_level(layout.position, hierarchy->levels[layout.level].graph->n);
    if (spread_part_is_watched(part))
        show(&descent, &layout);

    for (int level = 0; level < layout.level; level++)
        descent.work_in_all += count_steps(&descent, level) * cost_of_step(&descent, level);
    SpreadRandom random = spread_random_new(options->seed, 0);
    gboolean ok = TRUE;
    while (ok && layout.level > 0) {
        refine(&descent, &layout, &random);
        ok = relax(&descent, &layout, error);
    }
    if (ok)
        memcpy(part->position, layout.position, sizeof(SpreadPoint) * part->graph->n);
    *rest_length = layout.rest_length;
    g_free(layout.position);
    return ok;
}
