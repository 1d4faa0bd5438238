/* The choice behind `--layout=auto`. */
#include "layout/layouts.h"
#include "recipe/recipe.h"

/* Past this a layered drawing is too wide to read, whoever makes it. */
#define MAX_LAYERED_NODES 1000
#define MAX_LAYERED_EDGES 2500

const SpreadMethod *spread_auto_layout(const SpreadGraph *graph)
{
    if (graph->n_nodes > 0 && spread_graph_is_positioned(graph))
        return &spread_keep_method;
    gboolean has_flow = graph->directed && (graph->source->format == SPREAD_SOURCE_DOT ||
                                            graph->source->format == SPREAD_SOURCE_CIRCUIT);
    if (!has_flow || graph->n_nodes > MAX_LAYERED_NODES || graph->n_edges > MAX_LAYERED_EDGES)
        return &spread_force_method;
    g_autofree char *dot = g_find_program_in_path("dot");
    return !dot || spread_layered_supports(graph) ? &spread_layered_method
                                                  : &spread_graphviz_dot_method;
}
