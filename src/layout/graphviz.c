/* Graphviz's layout engines. Each runs as a child process, so it can be killed at once and its
 * crashes are contained. It receives DOT in which every item carries its index, and returns it with
 * positions. */
#include "core/error.h"
#include "io/dot/dot.h"
#include "layout/layouts.h"

#include <glib/gi18n.h>

#define POLL_MILLISECONDS 100
/* Engines report no progress. The estimate shown reaches one half after this time. */
#define HALFWAY_SECONDS 5.0
#define MAX_MESSAGE_BYTES 300
/* This seed is not passed on, so the layout is Graphviz's default one. */
#define DEFAULT_SEED 1

typedef struct {
    const char *program;
    gboolean is_seeded;     /* by the attribute `start` */
    gboolean always_routes; /* its edges are curved even between dots */
    gboolean keeps_pins;
} Engine;

typedef struct {
    gboolean done;
    GBytes *output, *errors;
} Communication;

/* The graph is passed in a temporary file, unlinked once the child has opened it. With a pipe, a
 * child that exited early would kill this process by SIGPIPE, or its error message would be
 * lost. */
static GSubprocess *spawn_with_graph(const char *const *arguments, const SpreadGraph *graph,
                                     GError **error)
{
    g_autoptr(GFileIOStream) stream = NULL;
    g_autoptr(GFile) file = g_file_new_tmp("graphspread-XXXXXX.gv", &stream, error);
    if (!file)
        return NULL;
    g_autoptr(GBytes) text = spread_dot_write_for_engine(graph);
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_subprocess_launcher_set_stdin_file_path(launcher, g_file_peek_path(file));
    GSubprocess *child = NULL;
    if (g_output_stream_write_all(g_io_stream_get_output_stream(G_IO_STREAM(stream)),
                                  g_bytes_get_data(text, NULL), g_bytes_get_size(text), NULL, NULL,
                                  error))
        child = g_subprocess_launcher_spawnv(launcher, arguments, error);
    g_file_delete(file, NULL, NULL);
    return child;
}

static GSubprocess *start_engine(const SpreadJob *job, const Engine *engine, GError **error)
{
    g_autofree char *path = g_find_program_in_path(engine->program);
    if (!path) {
        spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                    _("Graphviz’s program “%s” was not found. Install the package graphviz."),
                    engine->program);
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

    return spawn_with_graph((const char *const *)arguments, graph, error);
}

static void on_communicated(GObject *child, GAsyncResult *res, gpointer data)
{
    Communication *io = data;
    g_subprocess_communicate_finish(G_SUBPROCESS(child), res, &io->output, &io->errors, NULL);
    io->done = TRUE;
}

static gboolean keep_polling(gpointer data)
{
    return G_SOURCE_CONTINUE;
}

/* Returns FALSE if the job was cancelled. Either way the child has ended. */
static gboolean communicate(GSubprocess *child, SpreadJob *job, Communication *io, GError **error)
{
    g_autoptr(GMainContext) context = g_main_context_new();
    g_main_context_push_thread_default(context);
    g_autoptr(GSource) timer = g_timeout_source_new(POLL_MILLISECONDS);
    g_source_set_callback(timer, keep_polling, NULL, NULL);
    g_source_attach(timer, context);

    g_autoptr(GTimer) clock = g_timer_new();
    g_autoptr(GCancellable) stop = g_cancellable_new();
    gboolean ok = TRUE;
    g_subprocess_communicate_async(child, NULL, stop, on_communicated, io);
    while (!io->done) {
        double seconds = g_timer_elapsed(clock, NULL);
        if (ok && !spread_job_progress(job, seconds / (seconds + HALFWAY_SECONDS), error)) {
            ok = FALSE;
            g_cancellable_cancel(stop);
        }
        g_main_context_iteration(context, TRUE);
    }
    g_subprocess_force_exit(child);
    g_subprocess_wait(child, NULL, NULL);
    g_source_destroy(timer);
    while (g_main_context_iteration(context, FALSE))
        continue;
    g_main_context_pop_thread_default(context);
    return ok;
}

static void report_failure(const Engine *engine, const Communication *io, GError **error)
{
    gsize length = 0;
    const char *bytes = io->errors ? g_bytes_get_data(io->errors, &length) : "";
    g_autofree char *text = g_utf8_make_valid(length ? bytes : "", MIN(length, MAX_MESSAGE_BYTES));
    text[strcspn(text, "\n")] = '\0';
    if (*text)
        spread_fail(error, SPREAD_ERROR_FAILED, _("Graphviz’s %s failed: %s"), engine->program,
                    text);
    else
        spread_fail(error, SPREAD_ERROR_FAILED,
                    _("Graphviz’s %s exited without producing a layout."), engine->program);
}

/* An engine may report a bad label and still lay out the graph, so only its output counts. */
static SpreadGraph *parse_output(const SpreadJob *job, const Communication *io)
{
    gsize length = 0;
    gconstpointer bytes = io->output ? g_bytes_get_data(io->output, &length) : NULL;
    g_autoptr(SpreadInput) input =
        length > 0 ? spread_input_new(job->method->name, bytes, length, NULL, NULL) : NULL;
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
    g_autoptr(GSubprocess) child = start_engine(job, engine, error);
    if (!child)
        return NULL;

    Communication io = {0};
    gboolean ok = communicate(child, job, &io, error);
    g_autoptr(SpreadGraph) result = ok ? parse_output(job, &io) : NULL;
    if (ok && !result)
        report_failure(engine, &io, error);
    g_clear_pointer(&io.output, g_bytes_unref);
    g_clear_pointer(&io.errors, g_bytes_unref);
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
