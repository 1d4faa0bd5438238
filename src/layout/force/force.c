/* The method `force`. Each component is laid out by the multilevel spring-electrical model, then
 * made to honour the file: sizes, lengths, pins and clusters. Components are packed side by side.
 */
#include "layout/force/force.h"

#include "layout/force/anchors.h"
#include "layout/force/nesting.h"
#include "layout/force/scale.h"
#include "layout/layouts.h"
#include "layout/normalise.h"

#include <glib/gi18n.h>

/* Hu's default is 1, which squeezes the rim of a drawing. On meshes, power grids and trees 2 gives
 * a fifth less stress and fewer crossings; beyond it, dense graphs jam. */
#define DEFAULT_FALLOFF 2

typedef struct {
    SpreadForceModel model;
    SpreadForceOptions options;
} Force;

static gboolean lay_out_freely(const Force *force, SpreadPart *part, const double *mass,
                               double *rest_length, GError **error)
{
    const SpreadForceModel *model = &force->model;
    int n = part->graph->n;
    if (n <= 2) {
        part->position[0] = (SpreadPoint){0, 0};
        part->position[n - 1].x = *rest_length = 1;
    } else if (!spread_force_multilevel(part, mass,
                                        model->graph->appearance->node_size ? model->size : NULL,
                                        &force->options, rest_length, error)) {
        return FALSE;
    }
    spread_turn_level(part->position, n);
    spread_scale_points(part->position, n, spread_force_stretch(model, part), 1);
    double scale = spread_force_scale(model, part);
    spread_scale_points(part->position, n, scale, scale);
    *rest_length *= scale;
    return TRUE;
}

static gboolean lay_out_part(SpreadPart *part, gpointer data, GError **error)
{
    Force *force = data;
    SpreadForceModel *model = &force->model;
    int n = part->graph->n, n_fixed = 0, n_free = 0;
    g_autofree double *mass = g_new(double, n);
    for (int i = 0; i < n; i++) {
        int node = part->nodes[i];
        mass[i] = spread_force_model_mass(model, node);
        if (spread_force_model_is_fixed(model, node)) {
            part->position[i] = model->given[node];
            n_fixed++;
        } else if (!spread_force_model_is_hub(model, node)) {
            n_free++;
        }
    }

    double rest_length;
    if (n_free > n_fixed) {
        if (!lay_out_freely(force, part, mass, &rest_length, error))
            return FALSE;
        if (n_fixed > 0 &&
            !spread_force_anchor(model, part, mass, force->options.falloff, rest_length, error))
            return FALSE;
    } else if (n_free > 0 && !spread_force_grow(model, part, mass, force->options.seed, error)) {
        return FALSE;
    }
    part->stays = n_fixed > 0;
    spread_force_fit_lengths(model, part);
    return spread_force_nest(model, part, error);
}

static SpreadDrawing *lay_out(SpreadJob *job, const SpreadPoint *given, double falloff,
                              double effort, GError **error)
{
    Force force = {.options = {falloff, effort, job->seed, job->cancellable}};
    spread_force_model_init(&force.model, job->graph, given);
    SpreadPartwise partwise = {force.model.springs, force.model.size, lay_out_part, &force};
    SpreadDrawing *drawing = spread_lay_out_parts(job, &partwise, error);
    spread_force_model_clear(&force.model);
    return drawing;
}

SpreadDrawing *spread_force_around(SpreadJob *job, const SpreadPoint *given, GError **error)
{
    return lay_out(job, given, DEFAULT_FALLOFF, 1, error);
}

static SpreadPoint *find_pins(const SpreadGraph *graph)
{
    if (!graph->source->pinned || !graph->source->position)
        return NULL;
    SpreadPoint *given = g_new(SpreadPoint, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++)
        given[i] = graph->source->pinned[i] ? graph->source->position[i] : SPREAD_NO_POINT;
    return given;
}

static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    static const double efforts[] = {
        [SPREAD_EFFORT_QUICK] = 1, [SPREAD_EFFORT_EXTENDED] = 3, [SPREAD_EFFORT_SUPER] = 10};
    g_autofree SpreadPoint *given = find_pins(job->graph);
    return lay_out(job, given, spread_job_number(job, "falloff"),
                   efforts[(int)spread_job_number(job, "effort")], error);
}

static const SpreadParameter parameters[] = {
    {"falloff", N_("Falloff"),
     N_("How fast repulsion fades with distance: low values open the middle, high values even "
        "out the edges"),
     SPREAD_PARAMETER_REAL, G_STRINGIFY(DEFAULT_FALLOFF), 1, 3},
    {"effort", N_("Effort"), N_("How long to work for a better result"), SPREAD_PARAMETER_CHOICE,
     "quick", .choices = spread_effort_choices},
    {NULL},
};

const SpreadMethod spread_force_method = {
    .name = "force",
    .label = N_("Force-directed"),
    .summary = N_("Edges pull and nodes push apart; suits most graphs, of any size"),
    .kind = SPREAD_METHOD_LAYOUT,
    .parameters = parameters,
    .run = run,
};
