#include "cli/report.h"

#include "analysis/components.h"
#include "cli/json.h"
#include "io/interpretation.h"
#include "measure/measure.h"
#include "order/costs.h"

char *spread_report_info(const SpreadGraph *graph)
{
    const SpreadInterpretation *interpretation = spread_graph_interpretation(graph);
    int max_degree = 0;
    int n_loops = 0;
    int n_clusters = 0;
    for (int i = 0; i < graph->n_nodes; i++)
        max_degree = MAX(max_degree, spread_csr_degree(graph->adjacency, i));
    for (int e = 0; e < graph->n_edges; e++)
        n_loops += graph->edges[e].tail == graph->edges[e].head;
    for (int s = 0; s < graph->n_subgraphs; s++)
        n_clusters += graph->subgraphs[s].is_cluster != FALSE;

    SpreadJson json = spread_json_begin();
    spread_json_number(&json, "nodes", graph->n_nodes);
    spread_json_number(&json, "edges", graph->n_edges);
    spread_json_number(&json, "components", spread_connected_components(graph->adjacency, NULL));
    spread_json_flag(&json, "directed", graph->directed);
    spread_json_text(&json, "format", interpretation->format);
    if (interpretation->summary)
        spread_json_text(&json, "read_as", interpretation->summary);
    spread_json_number(&json, "loops", n_loops);
    spread_json_number(&json, "max_degree", max_degree);
    spread_json_number(&json, "clusters", n_clusters);
    spread_json_flag(&json, "positioned", graph->n_nodes > 0 && spread_graph_is_positioned(graph));
    spread_json_number(&json, "graphs_in_file", graph->source->n_graphs);
    if (graph->n_rows > 0) {
        spread_json_number(&json, "rows", graph->n_rows);
        spread_json_number(&json, "columns", graph->n_nodes - graph->n_rows);
    }
    if (graph->nets.n > 0)
        spread_json_number(&json, "nets", graph->nets.n);
    return spread_json_finish(&json);
}

static void score_all(const SpreadDrawing *drawing, const SpreadDrawing *before,
                      SpreadScore *scores)
{
    for (int m = 0; m < SPREAD_N_MEASURES; m++)
        scores[m] = spread_measure(m, drawing, before, NULL);
}

static void add_scores(SpreadJson *json, const char *key, const SpreadScore *scores)
{
    spread_json_open_object(json, key);
    for (int m = 0; m < SPREAD_N_MEASURES; m++) {
        if (!isnan(scores[m].value))
            spread_json_number(json, spread_measure_info(m)->key, scores[m].value);
    }
    spread_json_open_array(json, "estimates");
    for (int m = 0; m < SPREAD_N_MEASURES; m++) {
        if (scores[m].estimate)
            spread_json_text(json, NULL, spread_measure_info(m)->key);
    }
    spread_json_close(json);
    spread_json_close(json);
}

static void add_measures(SpreadJson *json, const SpreadRecipeResult *run)
{
    SpreadScore before[SPREAD_N_MEASURES];
    SpreadScore after[SPREAD_N_MEASURES];
    gboolean corrected = run->after != run->before;
    score_all(run->before, NULL, before);
    if (corrected)
        score_all(run->after, run->before, after);
    add_scores(json, "before", before);
    add_scores(json, "after", corrected ? after : before);
    if (corrected)
        spread_json_number(json, "q_ratio",
                           after[SPREAD_MEASURE_Q].value / before[SPREAD_MEASURE_Q].value);
}

static void add_costs(SpreadJson *json, const char *key, const SpreadGraph *graph, const int *order)
{
    spread_json_open_object(json, key);
    for (int c = 0; c < SPREAD_N_COSTS; c++)
        spread_json_number(json, spread_cost_info(c)->key,
                           spread_order_cost(c, graph->adjacency, order));
    spread_json_close(json);
}

static void add_figures(SpreadJson *json, const double *figures)
{
    static const char *const keys[SPREAD_N_STATISTICS] = {"energy", "overflow", "crossings",
                                                          "cost"};
    spread_json_open_object(json, "figures");
    for (int f = 0; f < SPREAD_N_STATISTICS; f++) {
        if (!isnan(figures[f]))
            spread_json_number(json, keys[f], figures[f]);
    }
    spread_json_close(json);
}

static char *correction_names(const GPtrArray *corrections)
{
    GString *names = g_string_new(corrections->len > 0 ? "" : "none");
    for (guint k = 0; k < corrections->len; k++) {
        const SpreadMethod *method = corrections->pdata[k];
        g_string_append_printf(names, "%s%s", k > 0 ? "," : "", method->name);
    }
    return g_string_free(names, FALSE);
}

/* Leaves the object "seconds" open. */
static void add_result(SpreadJson *json, const SpreadCliResult *result)
{
    const SpreadRecipeResult *run = result->run;
    g_autofree char *corrections = correction_names(run->corrections);
    gboolean is_ordering = run->layout->kind == SPREAD_METHOD_ORDERING;
    spread_json_text(json, is_ordering ? "objective" : "layout", run->layout->name);
    if (!is_ordering)
        spread_json_text(json, "unclutter", corrections);
    spread_json_text(json, "backend", run->renderer ? "gl" : "cpu");
    spread_json_text(json, "renderer", run->renderer);
    if (is_ordering) {
        add_costs(json, "before", run->after->graph, NULL);
        add_costs(json, "after", run->after->graph, run->after->order);
        spread_json_number(json, "2sum_lower_bound",
                           spread_2sum_lower_bound(run->after->graph->adjacency, NULL));
    } else {
        add_measures(json, run);
    }
    add_figures(json, run->statistics);
    spread_json_open_object(json, "seconds");
    spread_json_number(json, is_ordering ? "order" : "layout", run->layout_seconds);
    if (!is_ordering)
        spread_json_number(json, "unclutter", run->correction_seconds);
}

char *spread_report_stats(const SpreadExecution *execution)
{
    SpreadJson json = spread_json_begin();
    spread_json_number(&json, "nodes", execution->graph->n_nodes);
    spread_json_number(&json, "edges", execution->graph->n_edges);
    if (execution->options->command == SPREAD_COMMAND_COMPARE) {
        spread_json_open_array(&json, "recipes");
        for (int k = 0; k < execution->n_results; k++) {
            spread_json_open_object(&json, NULL);
            add_result(&json, &execution->results[k]);
            spread_json_close(&json);
            spread_json_close(&json);
        }
        spread_json_close(&json);
        spread_json_open_object(&json, "seconds");
    } else {
        add_result(&json, &execution->results[0]);
    }
    spread_json_number(&json, "read", execution->read_seconds);
    if (spread_query_n_steps(execution->options->query) > 0)
        spread_json_number(&json, "query", execution->query_seconds);
    spread_json_number(&json, "write", execution->write_seconds);
    return spread_json_finish(&json);
}
