#include "cli/execute.h"

#include "cli/outputs.h"
#include "core/error.h"
#include "core/parallel.h"
#include "core/subgraph-view.h"
#include "io/interpretation.h"
#include "io/overwrite.h"
#include "io/read.h"
#include "scene/display-list/images.h"

#include <glib/gi18n.h>
#include <stdio.h>

static double seconds_since(gint64 start_time)
{
    return (double)(g_get_monotonic_time() - start_time) / G_USEC_PER_SEC;
}

static void print_notices(const GPtrArray *notices)
{
    for (guint k = 0; k < notices->len; k++)
        fprintf(stderr, "%s\n", (const char *)notices->pdata[k]);
}

/* Before the layout, so that a misspelt column fails early. */
static gboolean compute_columns(const SpreadGraph *graph, const SpreadCliOptions *options,
                                GError **error)
{
    const SpreadMapping mappings[] = {options->style.colour, options->style.size};
    for (gsize k = 0; k < G_N_ELEMENTS(mappings); k++) {
        if (mappings[k].kind == SPREAD_BY_ATTRIBUTE &&
            !spread_column_get(graph, mappings[k].attribute, NULL, error))
            return FALSE;
    }
    for (char **name = options->columns; name && *name; name++) {
        if (!spread_column_get(graph, *name, NULL, error))
            return FALSE;
    }
    return TRUE;
}

static void warn_about_sampling(const SpreadGraph *graph)
{
    const SpreadColumn *column = spread_column_peek(spread_graph_root(graph), "betweenness");
    if (column && column->sampled)
        fprintf(stderr, "%s\n", _("Betweenness is estimated from a sample, as the graph is large"));
}

/* Where nothing was in doubt, the line is not put before an error message or JSON that a script
 * may parse. */
static void print_interpretation(const SpreadGraph *graph, const SpreadCliOptions *options)
{
    const SpreadInterpretation *interpretation = spread_graph_interpretation(graph);
    if (interpretation->summary && !interpretation->is_announced && !options->stats_on_stderr)
        fprintf(stderr, "%s: %s\n",
                g_str_equal(options->path, "-") ? _("standard input") : options->path,
                interpretation->summary);
}

static gboolean check_inputs_are_kept(const SpreadGraph *graph, const SpreadCliOptions *options,
                                      GError **error)
{
    for (int k = 0; k < options->n_outputs; k++) {
        if (!spread_overwrite_check(options->outputs[k], options->formats[k], graph, options->path,
                                    options->read_options.nodes_path, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_graph(SpreadExecution *execution, GError **error)
{
    const SpreadCliOptions *options = execution->options;
    gint64 start_time = g_get_monotonic_time();
    g_autoptr(SpreadGraph) whole =
        spread_read_path(options->path, &options->read_options, NULL, error);
    execution->read_seconds = seconds_since(start_time);
    if (!whole)
        return FALSE;
    print_notices(whole->source->notices);
    if (options->style.allow_images) {
        g_autoptr(GPtrArray) notices = spread_images_prepare(whole, NULL);
        print_notices(notices);
    }

    start_time = g_get_monotonic_time();
    execution->graph = spread_query_apply(options->query, whole, NULL, error);
    execution->query_seconds = seconds_since(start_time);
    return execution->graph && check_inputs_are_kept(execution->graph, options, error) &&
           compute_columns(execution->graph, options, error);
}

/* `auto` passes the values on to its steps, so those count as well as the recipe's own methods. */
static gboolean has_parameter(const SpreadCliResult *result, const char *name)
{
    gboolean found = spread_method_parameter(result->run->layout, name) != NULL;
    for (int k = 0; k < result->recipe->n_corrections; k++)
        found |= spread_method_parameter(result->recipe->corrections[k], name) != NULL;
    for (guint k = 0; k < result->run->corrections->len; k++)
        found |= spread_method_parameter(result->run->corrections->pdata[k], name) != NULL;
    return found;
}

/* An unused flag is most likely meant for a method that was not named. */
static void warn_about_unused_flags(const SpreadExecution *execution)
{
    GHashTableIter iter;
    gpointer name;
    g_hash_table_iter_init(&iter, execution->results[0].recipe->values);
    while (g_hash_table_iter_next(&iter, &name, NULL)) {
        gboolean used = FALSE;
        for (int k = 0; k < execution->n_results; k++)
            used |= has_parameter(&execution->results[k], name);
        if (!used)
            fprintf(stderr, _("--%s had no effect: the methods that ran have no such parameter\n"),
                    (const char *)name);
    }
}

/* A comparison lays the graph out once for all the recipes that share a layout. */
static const SpreadRecipeResult *earlier_layout(const SpreadExecution *execution,
                                                const SpreadRecipe *recipe)
{
    for (int k = 0; k < execution->n_results; k++) {
        if (execution->results[k].recipe->layout == recipe->layout)
            return execution->results[k].run;
    }
    return NULL;
}

static gboolean run_recipe(SpreadExecution *execution, const SpreadRecipe *recipe, GError **error)
{
    const SpreadRecipeResult *earlier = earlier_layout(execution, recipe);
    SpreadCliResult *result = &execution->results[execution->n_results++];
    result->recipe = recipe;
    if (!spread_cli_run_recipe(execution->options, execution->graph, earlier, result, error))
        return FALSE;
    print_notices(result->run->notices);
    print_notices(result->run->summaries);
    return TRUE;
}

static gboolean run_and_write(SpreadExecution *execution, GError **error)
{
    const SpreadCliOptions *options = execution->options;
    execution->results = g_new0(SpreadCliResult, options->recipes->len);
    for (guint k = 0; k < options->recipes->len; k++) {
        if (!run_recipe(execution, options->recipes->pdata[k], error))
            return FALSE;
    }
    warn_about_unused_flags(execution);

    gint64 start_time = g_get_monotonic_time();
    gboolean written = spread_write_outputs(options, execution->results, error);
    execution->write_seconds = seconds_since(start_time);
    return written;
}

gboolean spread_execute(SpreadExecution *execution, const SpreadCliOptions *options, GError **error)
{
    execution->options = options;
    for (int k = 0; k < options->n_outputs; k++) {
        if (!spread_output_check(options->outputs[k], error))
            return FALSE;
    }
    const SpreadRecipe *first = options->recipes->len > 0 ? options->recipes->pdata[0] : NULL;
    if (first && first->threads > 0)
        omp_set_num_threads(first->threads);

    if (!read_graph(execution, error) || (first && !run_and_write(execution, error)))
        return FALSE;
    print_interpretation(execution->graph, options);
    warn_about_sampling(execution->graph);
    return TRUE;
}

void spread_execution_clear(SpreadExecution *execution)
{
    for (int k = 0; k < execution->n_results; k++) {
        spread_recipe_result_free(execution->results[k].run);
        g_clear_pointer(&execution->results[k].frame, spread_frame_unref);
    }
    g_free(execution->results);
    g_clear_pointer(&execution->graph, spread_graph_unref);
}
