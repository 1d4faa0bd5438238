/* The method `force`. Each component gets a multilevel spring-electrical layout, which is then
 * adapted to the file's sizes, lengths, pins and clusters. Components are packed side by side. */
#include "layout/force/force.h"

#include "layout/force/stages.h"
#include "layout/layouts.h"
#include "layout/normalise.h"

#include <glib/gi18n.h>

static gboolean lay_out_unconstrained(const SpreadForceModel *model, SpreadComponent *comp,
                                      const double *mass, double *rest_length, GError **error)
{
    int n = comp->graph->n;
    if (n <= 2) {
        comp->position[0] = (SpreadPoint){0, 0};
        comp->position[n - 1].x = *rest_length = 1;
    } else if (!spread_force_multilevel(model, comp, mass, rest_length, error)) {
        return FALSE;
    }
    spread_normalise_rotation(comp->position, n);
    spread_scale_points(comp->position, n, spread_force_stretch(model, comp), 1);
    double scale = spread_force_scale(model, comp);
    spread_scale_points(comp->position, n, scale, scale);
    *rest_length *= scale;
    return TRUE;
}

static gboolean lay_out_component(SpreadComponent *comp, gpointer data, GError **error)
{
    SpreadForceModel *model = data;
    int n = comp->graph->n, n_fixed = 0, n_free = 0;
    g_autofree double *mass = g_new(double, n);
    for (int i = 0; i < n; i++) {
        int node = comp->nodes[i];
        mass[i] = spread_force_model_mass(model, node);
        if (spread_force_model_is_fixed(model, node)) {
            comp->position[i] = model->fixed_at[node];
            n_fixed++;
        } else if (!spread_force_model_is_cluster(model, node)) {
            n_free++;
        }
    }

    double rest_length;
    if (n_free > n_fixed) {
        if (!lay_out_unconstrained(model, comp, mass, &rest_length, error))
            return FALSE;
        if (n_fixed > 0 && !spread_force_fit_to_fixed(model, comp, mass, rest_length, error))
            return FALSE;
    } else if (n_free > 0 && !spread_force_insert_free(model, comp, mass, error)) {
        return FALSE;
    }
    comp->fixed = n_fixed > 0;
    spread_force_fit_lengths(model, comp);
    return spread_force_nest(model, comp, error);
}

static SpreadDrawing *lay_out(SpreadJob *job, const SpreadPoint *fixed_at, double falloff,
                              double effort, GError **error)
{
    SpreadForceModel model = {job->graph, .falloff = falloff, .effort = effort,
                              .fixed_at = fixed_at};
    spread_force_model_init(&model);
    SpreadComponentLayout layout = {model.springs, model.size, lay_out_component, &model};
    SpreadDrawing *drawing = spread_lay_out_components(job, &layout, error);
    spread_force_model_clear(&model);
    return drawing;
}

SpreadDrawing *spread_force_with_fixed(SpreadJob *job, const SpreadPoint *fixed_at, GError **error)
{
    return lay_out(job, fixed_at, SPREAD_DEFAULT_FALLOFF, 1, error);
}

static SpreadPoint *find_pins(const SpreadGraph *graph)
{
    if (!graph->source->pinned || !graph->source->position)
        return NULL;
    SpreadPoint *fixed_at = g_new(SpreadPoint, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++)
        fixed_at[i] = graph->source->pinned[i] ? graph->source->position[i] : SPREAD_NO_POINT;
    return fixed_at;
}

static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    static const double efforts[] = {
        [SPREAD_EFFORT_QUICK] = 1, [SPREAD_EFFORT_EXTENDED] = 3, [SPREAD_EFFORT_SUPER] = 10};
    g_autofree SpreadPoint *fixed_at = find_pins(job->graph);
    return lay_out(job, fixed_at, spread_job_number(job, "falloff"),
                   efforts[(int)spread_job_number(job, "effort")], error);
}

static const SpreadParameter parameters[] = {
    {"falloff", N_("Falloff"),
     N_("How fast repulsion decays with distance: low values expand the centre, high values "
        "make edge lengths more uniform"),
     SPREAD_PARAMETER_REAL, G_STRINGIFY(SPREAD_DEFAULT_FALLOFF), 1, 3},
    {"effort", N_("Effort"), N_("How long to work for a better result"), SPREAD_PARAMETER_CHOICE,
     "quick", .choices = spread_effort_choices},
    {NULL},
};

const SpreadMethod spread_force_method = {
    .name = "force",
    .label = N_("Force-directed"),
    .summary = N_("Edges attract and nodes repel; suits most graphs, of any size"),
    .kind = SPREAD_METHOD_LAYOUT,
    .parameters = parameters,
    .run = run,
};
