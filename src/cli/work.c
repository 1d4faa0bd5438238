#include "cli/work.h"

#include "cli/results.h"
#include "cli/watch.h"
#include "core/error.h"
#include "core/parallel.h"
#include "io/read.h"

#include <glib/gi18n.h>
#include <stdio.h>

static double seconds_since(gint64 began)
{
    return (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
}

static void print_notices(const GPtrArray *notices)
{
    for (guint k = 0; k < notices->len; k++)
        fprintf(stderr, "%s\n", (const char *)notices->pdata[k]);
}

static gboolean check_mapping(const SpreadGraph *graph, SpreadMapping mapping, GError **error)
{
    if (mapping.kind != SPREAD_BY_ATTRIBUTE ||
        spread_attributes_has_column(graph->node_attributes, mapping.attribute))
        return TRUE;
    return spread_fail(error, SPREAD_ERROR_UNSUITABLE, _("No node has the attribute “%s”"),
                       mapping.attribute);
}

/* A flag that does nothing is most likely meant for a method that was not named. */
static void point_out_idle_flags(const SpreadWork *work)
{
    GHashTableIter each;
    gpointer name;
    g_hash_table_iter_init(&each, work->results[0].recipe->values);
    while (g_hash_table_iter_next(&each, &name, NULL)) {
        gboolean used = FALSE;
        for (const SpreadResult *r = work->results; r < work->results + work->n_results; r++) {
            used |= spread_method_parameter(r->outcome->layout, name) != NULL;
            for (int k = 0; k < r->recipe->n_corrections; k++)
                used |= spread_method_parameter(r->recipe->corrections[k], name) != NULL;
        }
        if (!used)
            fprintf(stderr, _("--%s had no effect: the methods that ran have no such parameter\n"),
                    (const char *)name);
    }
}

/* A comparison lays the graph out once for all the recipes that share a layout. */
static const SpreadRecipeResult *earlier_layout(const SpreadWork *work, const SpreadRecipe *recipe)
{
    for (int k = 0; k < work->n_results; k++) {
        if (work->results[k].recipe->layout == recipe->layout)
            return work->results[k].outcome;
    }
    return NULL;
}

static gboolean run_recipe(SpreadWork *work, const SpreadRecipe *recipe, GError **error)
{
    const SpreadRecipeResult *earlier = earlier_layout(work, recipe);
    SpreadResult *result = &work->results[work->n_results++];
    result->recipe = recipe;
    if (!spread_watch_recipe(work->request, work->graph, earlier, result, error))
        return FALSE;
    print_notices(result->outcome->notices);
    return TRUE;
}

gboolean spread_work_do(SpreadWork *work, const SpreadRequest *request, GError **error)
{
    work->request = request;
    for (int k = 0; k < request->n_outputs; k++) {
        if (!spread_output_check(request->outputs[k], error))
            return FALSE;
    }
    const SpreadRecipe *first = request->recipes->len > 0 ? request->recipes->pdata[0] : NULL;
    if (first && first->threads > 0)
        omp_set_num_threads(first->threads);

    gint64 began = g_get_monotonic_time();
    work->graph = spread_read_path(request->path, &request->reading, NULL, error);
    work->read_seconds = seconds_since(began);
    if (!work->graph)
        return FALSE;
    print_notices(work->graph->source->notices);
    if (!first)
        return TRUE;
    if (!check_mapping(work->graph, request->style.colour, error) ||
        !check_mapping(work->graph, request->style.size, error))
        return FALSE;

    work->results = g_new0(SpreadResult, request->recipes->len);
    for (guint k = 0; k < request->recipes->len; k++) {
        if (!run_recipe(work, request->recipes->pdata[k], error))
            return FALSE;
    }
    point_out_idle_flags(work);

    began = g_get_monotonic_time();
    gboolean written = spread_results_write(work, error);
    work->write_seconds = seconds_since(began);
    return written;
}

void spread_work_clear(SpreadWork *work)
{
    for (int k = 0; k < work->n_results; k++) {
        spread_recipe_result_free(work->results[k].outcome);
        g_clear_pointer(&work->results[k].frame, spread_frame_unref);
    }
    g_free(work->results);
    g_clear_pointer(&work->graph, spread_graph_unref);
}
