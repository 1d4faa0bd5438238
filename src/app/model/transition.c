#include "app/model/transition.h"

#include "core/subgraph-view.h"
#include "layout/align.h"
#include "layout/keep.h"

SpreadDrawing *spread_transfer_positions(const SpreadDrawing *from, const SpreadGraph *graph)
{
    const SpreadGraph *root = spread_graph_root(graph);
    g_autofree SpreadPoint *position = g_new0(SpreadPoint, graph->n_nodes);
    g_autofree int *count = g_new0(int, graph->n_nodes);
    gboolean any = FALSE;
    for (int i = 0; i < root->n_nodes; i++) {
        int node = spread_graph_map_node(root, i, graph);
        int old = node >= 0 ? spread_graph_map_node(root, i, from->graph) : -1;
        if (old < 0)
            continue;
        position[node] = spread_lerp(position[node], from->position[old], 1.0 / ++count[node]);
        any = TRUE;
    }
    for (int i = 0; i < graph->n_nodes; i++) {
        if (count[i] == 0)
            position[i] = SPREAD_NO_POINT;
    }
    return any ? spread_keep_complete(graph, position) : NULL;
}

SpreadDrawing *spread_transition_start(const SpreadDrawing *from, const SpreadDrawing *to)
{
    const SpreadGraph *root = spread_graph_root(to->graph);
    g_autofree SpreadPoint *position =
        g_memdup2(to->position, sizeof(SpreadPoint) * to->graph->n_nodes);
    for (int i = 0; i < root->n_nodes; i++) {
        int old = spread_graph_map_node(root, i, from->graph);
        int node = old >= 0 ? spread_graph_map_node(root, i, to->graph) : -1;
        if (node >= 0)
            position[node] = from->position[old];
    }
    SpreadDrawing *start = spread_drawing_moved(to, position);
    start->dot_diameter = to->dot_diameter;
    return start;
}

SpreadDrawing *spread_align_across(const SpreadDrawing *drawing, const SpreadDrawing *reference)
{
    g_autoptr(SpreadDrawing) target = reference->graph == drawing->graph
                                          ? spread_drawing_ref(reference)
                                          : spread_transfer_positions(reference, drawing->graph);
    return target ? spread_align(drawing, target) : spread_drawing_ref(drawing);
}

SpreadPoint spread_corresponding_point(const SpreadDrawing *from, SpreadPoint point,
                                       const SpreadDrawing *to)
{
    SpreadPoint nearest = SPREAD_NO_POINT;
    double min_distance = INFINITY;
    for (int i = 0; i < from->graph->n_nodes; i++) {
        double distance = spread_distance(from->position[i], point);
        int node = distance < min_distance ? spread_graph_map_node(from->graph, i, to->graph) : -1;
        if (node >= 0) {
            min_distance = distance;
            nearest = to->position[node];
        }
    }
    return nearest;
}
