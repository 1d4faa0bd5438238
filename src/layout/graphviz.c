/* Graphviz's layout engines. Each runs as a child process, so it can be killed at once and its
 * crashes are contained. It receives DOT in which every item carries its index, and returns it with
 * positions. */
#include "core/child-process.h"
#include "core/error.h"
#include "io/dot/dot.h"
#include "layout/layouts.h"

#include <glib/gi18n.h>

/* Engines report no progress. The estimate shown reaches one half after this time. */
#define HALFWAY_SECONDS 5.0
/* This seed is not passed on, so the layout is Graphviz's default one. */
#define DEFAULT_SEED 1

typedef struct {
    const char *program;
    gboolean is_seeded;     /* by the attribute `start` */
    gboolean always_routes; /* its edges are curved even between dots */
    gboolean keeps_pins;
} Engine;

/* From Debian 14, every engine but dot is in a package of its own. */
static void report_missing(const Engine *engine, GError **error)
{
    if (g_str_equal(engine->program, "dot"))
        spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                    _("Graphviz’s program “%s” was not found. Install the package graphviz."),
                    engine->program);
    else
        spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                    _("Graphviz’s “%s” was not found. Install the package graphviz, and "
                      "libgvplugin-neato-layout8 where there is one."),
                    engine->program);
}

static SpreadChild *start_engine(const SpreadJob *job, const Engine *engine, GError **error)
{
    g_autofree char *path = g_find_program_in_path(engine->program);
    if (!path) {
        report_missing(engine, error);
        return NULL;
    }
    const SpreadGraph *graph = job->graph;
    g_autofree char *seed = g_strdup_printf("-Gstart=%u", (guint)(job->seed % G_MAXINT));
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, path, "-Tdot", "-q", NULL);
    if (engine->is_seeded && job->seed != DEFAULT_SEED)
        g_strv_builder_add(builder, seed);
    /* Dots need neither overlap removal nor edge routing. */
    if (!graph->appearance->node_size && !engine->always_routes)
        g_strv_builder_add_many(builder, "-Goverlap=true", "-Gsplines=none", NULL);
    g_auto(GStrv) arguments = g_strv_builder_end(builder);

    g_autoptr(GBytes) text = spread_dot_write_for_engine(graph);
    SpreadChild *child = spread_child_start((const char *const *)arguments, error);
    if (child)
        spread_child_send(child, g_bytes_get_data(text, NULL), g_bytes_get_size(text), TRUE);
    return child;
}

/* Returns FALSE if the job was cancelled. */
static gboolean wait_for_engine(SpreadChild *child, SpreadJob *job, GError **error)
{
    g_autoptr(GTimer) clock = g_timer_new();
    do {
        double seconds = g_timer_elapsed(clock, NULL);
        if (!spread_job_progress(job, seconds / (seconds + HALFWAY_SECONDS), error))
            return FALSE;
    } while (spread_child_poll(child));
    return TRUE;
}

static void report_failure(const Engine *engine, SpreadChild *child, GError **error)
{
    g_autofree char *cause = spread_child_failure(child);
    if (!cause)
        spread_fail(error, SPREAD_ERROR_FAILED,
                    _("Graphviz’s %s exited without producing a layout."), engine->program);
    else if (strstr(cause, "no layout engine support") || strstr(cause, "Layout type:"))
        report_missing(engine, error);
    else
        spread_fail(error, SPREAD_ERROR_FAILED, _("Graphviz’s %s failed: %s"), engine->program,
                    cause);
}

/* An engine may report a bad label and still lay out the graph, so only its output counts. */
static SpreadGraph *parse_output(const SpreadJob *job, const GString *output)
{
    g_autoptr(SpreadInput) input =
        output->len > 0 ? spread_input_new(job->method->name, output->str, output->len, NULL, NULL)
                        : NULL;
    g_autoptr(SpreadGraph) result = input ? spread_dot_parse(input, NULL) : NULL;
    if (!result || result->n_nodes != job->graph->n_nodes || !spread_graph_is_positioned(result))
        return NULL;
    return g_steal_pointer(&result);
}

/* The index, below `n`, that an item of the output has in the job's graph; or -1. */
static int original_index(const SpreadAttributes *table, int item, int n)
{
    double number = spread_attributes_number(table, item, SPREAD_DOT_NUMBER, -1);
    return number >= 0 && number < n ? (int)number : -1;
}

static SpreadRoutes *renumbered_routes(const SpreadGraph *graph, const SpreadGraph *result)
{
    SpreadRoutes *routes =
        spread_routes_new(SPREAD_ROUTES_FROM_GRAPHVIZ, graph->n_edges, graph->n_subgraphs);
    for (int k = 0; k < result->n_edges; k++) {
        int e = original_index(result->edge_attributes, k, graph->n_edges);
        SpreadRoute route = spread_routes_get(result->source->routes, k);
        if (e >= 0 && !spread_routes_get(routes, e).points)
            spread_routes_set(routes, e, &route);
    }
    for (int k = 0; k < result->n_nodes; k++) {
        int i = original_index(result->node_attributes, k, graph->n_nodes);
        SpreadPoint label = spread_routes_node_label(result->source->routes, k);
        if (i >= 0 && !isnan(label.x))
            spread_routes_set_node_label(routes, i, label);
    }
    for (int k = 0; k < result->n_subgraphs; k++) {
        int s = original_index(result->subgraphs[k].attributes, 0, graph->n_subgraphs);
        if (s >= 0 && result->subgraphs[k].is_cluster)
            routes->subgraphs[s] = result->source->routes->subgraphs[k];
    }
    routes->graph_label = result->source->routes->graph_label;
    return routes;
}

/* An engine translates its drawing to the origin, pinned nodes included. */
static SpreadPoint offset_to_pins(const SpreadGraph *graph, const SpreadPoint *position)
{
    for (int i = 0; graph->source->pinned && i < graph->n_nodes; i++) {
        if (graph->source->pinned[i])
            return (SpreadPoint){graph->source->position[i].x - position[i].x,
                                 graph->source->position[i].y - position[i].y};
    }
    return (SpreadPoint){0, 0};
}

static SpreadDrawing *drawing_from(const Engine *engine, const SpreadGraph *graph,
                                   const SpreadGraph *result)
{
    g_autofree SpreadPoint *position = g_new0(SpreadPoint, graph->n_nodes);
    for (int k = 0; k < result->n_nodes; k++) {
        int i = original_index(result->node_attributes, k, graph->n_nodes);
        if (i >= 0)
            position[i] = result->source->position[k];
    }
    SpreadPoint shift = engine->keeps_pins ? offset_to_pins(graph, position) : (SpreadPoint){0, 0};
    spread_translate(position, graph->n_nodes, shift);
    SpreadDrawing *drawing = spread_drawing_new(graph, position);
    if (result->source->routes) {
        drawing->routes = renumbered_routes(graph, result);
        spread_routes_translate(drawing->routes, shift);
    }
    return drawing;
}

static SpreadDrawing *run_engine(SpreadJob *job, GError **error)
{
    const Engine *engine = job->method->variant;
    if (job->graph->n_nodes == 0)
        return spread_drawing_new(job->graph, NULL);
    g_autoptr(SpreadChild) child = start_engine(job, engine, error);
    if (!child || !wait_for_engine(child, job, error))
        return NULL;
    g_autoptr(SpreadGraph) result = parse_output(job, spread_child_output(child));
    if (!result)
        report_failure(engine, child, error);
    return result ? drawing_from(engine, job->graph, result) : NULL;
}

#define ENGINE_METHOD(program, label, summary, ...)                                                \
    {                                                                                              \
        "graphviz-" program, label, summary, SPREAD_METHOD_LAYOUT,                                 \
            .variant = &(const Engine){program, __VA_ARGS__}, .run = run_engine                    \
    }

const SpreadMethod spread_graphviz_dot_method = ENGINE_METHOD(
    "dot", N_("Graphviz dot"), N_("Layers, with routed edges and clusters"), .always_routes = TRUE);
const SpreadMethod spread_graphviz_neato_method = ENGINE_METHOD(
    "neato", N_("Graphviz neato"), N_("Stress model of graph distances, for small graphs"),
    .is_seeded = TRUE, .keeps_pins = TRUE);
const SpreadMethod spread_graphviz_sfdp_method = ENGINE_METHOD(
    "sfdp", N_("Graphviz sfdp"), N_("Multilevel forces, for large graphs"), .is_seeded = TRUE);
const SpreadMethod spread_graphviz_fdp_method =
    ENGINE_METHOD("fdp", N_("Graphviz fdp"), N_("Forces, with clusters kept apart"),
                  .is_seeded = TRUE, .keeps_pins = TRUE);
const SpreadMethod spread_graphviz_circo_method =
    ENGINE_METHOD("circo", N_("Graphviz circo"), N_("Each biconnected component on a circle"),
                  .is_seeded = FALSE);
const SpreadMethod spread_graphviz_twopi_method =
    ENGINE_METHOD("twopi", N_("Graphviz twopi"), N_("Concentric circles around a central node"),
                  .is_seeded = FALSE);
