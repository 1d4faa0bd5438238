/* The layout within each group: multilevel forces, in which the group's own communities hold
 * together, and then a radial map onto the disc. */
#include "analysis/leiden.h"
#include "layout/force/group-stages.h"
#include "layout/force/stages.h"
#include "layout/normalise.h"

/* Of an edge between subgroups. Less keeps more neighbourhoods in networks of co-authors and of
 * trust, but makes a group look like several. */
#define SUBGROUP_WEIGHT 0.35F

/* A larger graph gets fewer steps, as it does from `force`. */
#define FULL_EFFORT_NODES 20000.0
#define EFFORT_EXPONENT 0.4

/* How far a node moves to the radius at which the disc would be evenly filled. */
#define EVENNESS 0.7
#define N_RINGS 64

typedef struct {
    SpreadForceModel model;
    SpreadPoint *position;
} Interiors;

/* A copy of the graph with weaker edges between its communities. NULL if cancelled. */
static SpreadCsr *weaken_between_subgroups(const SpreadComponent *comp)
{
    const SpreadCsr *graph = comp->graph;
    SpreadLeidenOptions options = {.resolution = 1, .seed = comp->job->seed, .n_iterations = 1};
    g_autoptr(SpreadPartition) subgroups = spread_leiden(graph, &options, comp->job->cancellable);
    if (!subgroups)
        return NULL;
    SpreadCsr *springs = spread_csr_new(graph->n, graph->start[graph->n]);

    for (int i = 0; i < graph->n; i++) {
        springs->start[i + 1] = graph->start[i + 1];
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            gboolean same = subgroups->group[i] == subgroups->group[graph->to[k]];
            springs->to[k] = graph->to[k];
            springs->weight[k] = graph->weight[k] * (same ? 1 : SUBGROUP_WEIGHT);
        }
    }
    return springs;
}

static gboolean apply_forces(const SpreadForceModel *model, SpreadComponent comp,
                             const double *mass, GError **error)
{
    g_autoptr(SpreadCsr) springs = weaken_between_subgroups(&comp);
    if (!springs)
        return !g_cancellable_set_error_if_cancelled(comp.job->cancellable, error);
    comp.graph = springs;
    double rest_length;
    return spread_force_multilevel(model, &comp, mass, &rest_length, error);
}

/* Equalises the histogram of the distances from the centroid, in part: a dense core opens, and
 * outliers come in. */
static void map_onto_disc(SpreadPoint *position, const double *mass, int n)
{
    spread_centre_points(position, n);
    double outermost = 0, within[N_RINGS + 2] = {0}; /* the mass inside each ring */
    for (int i = 0; i < n; i++)
        outermost = MAX(outermost, hypot(position[i].x, position[i].y));
    if (outermost == 0)
        return;
    for (int i = 0; i < n; i++)
        within[1 + (int)(N_RINGS * hypot(position[i].x, position[i].y) / outermost)] += mass[i];
    for (int ring = 0; ring <= N_RINGS; ring++)
        within[ring + 1] += within[ring];

    for (int i = 0; i < n; i++) {
        double radius = hypot(position[i].x, position[i].y) / outermost;
        int ring = (int)(N_RINGS * radius);
        double inside =
            within[ring] + (N_RINGS * radius - ring) * (within[ring + 1] - within[ring]);
        double even = sqrt(inside / within[N_RINGS + 1]);
        double scale = (1 - EVENNESS + (radius > 0 ? EVENNESS * even / radius : 0)) / outermost;
        spread_scale_points(&position[i], 1, scale, scale);
    }
}

static gboolean lay_out_group(SpreadComponent *comp, gpointer data, GError **error)
{
    Interiors *interiors = data;
    int n = comp->graph->n;
    g_autofree double *mass = g_new(double, n);
    for (int i = 0; i < n; i++)
        mass[i] = spread_force_model_mass(&interiors->model, comp->nodes[i]);
    if (n == 2)
        comp->position[1].x = 1;
    if (n > 2 && !apply_forces(&interiors->model, *comp, mass, error))
        return FALSE;
    map_onto_disc(comp->position, mass, n);
    for (int i = 0; i < n; i++)
        interiors->position[comp->nodes[i]] = comp->position[i];
    comp->fixed = TRUE; /* there is nothing to pack */
    return TRUE;
}

gboolean spread_force_fill_discs(SpreadJob *job, const SpreadCsr *within, SpreadPoint *position,
                                 GError **error)
{
    double effort = MIN(1, pow(FULL_EFFORT_NODES / within->n, EFFORT_EXPONENT));
    Interiors interiors = {{job->graph, within, SPREAD_DEFAULT_FALLOFF, effort}, position};
    SpreadComponentLayout layout = {within, NULL, lay_out_group, &interiors};
    g_autoptr(SpreadDrawing) drawing = spread_lay_out_components(job, &layout, error);
    return drawing != NULL;
}
