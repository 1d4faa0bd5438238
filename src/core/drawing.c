#include "core/drawing.h"

/* A dot's diameter as a fraction of the uniform spacing. Nodes count as crowded within a quarter of
 * that spacing, so dots of this size touch only where the drawing is crowded. */
#define DOT_FRACTION 0.2
/* Fewer nodes than this do not get larger dots. */
#define MIN_NODES_FOR_SIZE 64
/* For a drawing with no extent: the size of Graphviz's point shape. */
#define DEFAULT_DOT_DIAMETER 3.6

static gpointer copy_per_node(const SpreadGraph *graph, gconstpointer items, gsize item_size)
{
    return g_memdup2(items, item_size * graph->n_nodes);
}

SpreadDrawing *spread_drawing_new(const SpreadGraph *graph, const SpreadPoint *position)
{
    SpreadDrawing *drawing = g_atomic_rc_box_new0(SpreadDrawing);
    drawing->graph = spread_graph_ref(graph);
    drawing->position = copy_per_node(graph, position, sizeof(SpreadPoint));
    drawing->pinned = copy_per_node(graph, graph->source->pinned, sizeof(guint8));
    drawing->extent = spread_box_of(position, graph->n_nodes);

    double side = spread_box_longer_side(drawing->extent);
    drawing->dot_diameter =
        side > 0 ? DOT_FRACTION * side / sqrt(MAX(graph->n_nodes, MIN_NODES_FOR_SIZE))
                 : DEFAULT_DOT_DIAMETER;
    return drawing;
}

SpreadDrawing *spread_drawing_moved(const SpreadDrawing *drawing, const SpreadPoint *position)
{
    SpreadDrawing *moved = spread_drawing_new(drawing->graph, position);
    g_free(moved->pinned);
    moved->pinned = copy_per_node(drawing->graph, drawing->pinned, sizeof(guint8));
    moved->implied = g_memdup2(drawing->implied, drawing->graph->n_edges);
    moved->communities = drawing->communities ? spread_partition_ref(drawing->communities) : NULL;
    return moved;
}

SpreadDrawing *spread_drawing_copy(const SpreadDrawing *drawing)
{
    SpreadDrawing *copy = spread_drawing_moved(drawing, drawing->position);
    copy->dot_diameter = drawing->dot_diameter;
    copy->routes = drawing->routes ? spread_routes_ref(drawing->routes) : NULL;
    copy->order = copy_per_node(drawing->graph, drawing->order, sizeof(int));
    copy->recipe = g_strdup(drawing->recipe);
    return copy;
}

SpreadDrawing *spread_drawing_ref(const SpreadDrawing *drawing)
{
    return g_atomic_rc_box_acquire((SpreadDrawing *)drawing);
}

static void clear_drawing(gpointer data)
{
    SpreadDrawing *drawing = data;
    spread_graph_unref(drawing->graph);
    g_clear_pointer(&drawing->routes, spread_routes_unref);
    g_free(drawing->position);
    g_free(drawing->pinned);
    g_free(drawing->implied);
    g_clear_pointer(&drawing->communities, spread_partition_unref);
    g_free(drawing->order);
    g_free(drawing->recipe);
}

void spread_drawing_unref(SpreadDrawing *drawing)
{
    g_atomic_rc_box_release_full(drawing, clear_drawing);
}

SpreadBox spread_drawing_bounds(const SpreadDrawing *drawing)
{
    const SpreadGraph *graph = drawing->graph;
    if (!graph->appearance->node_size)
        return spread_box_padded(drawing->extent, drawing->dot_diameter / 2);

    SpreadBox bounds = drawing->extent;
    for (int i = 0; i < graph->n_nodes; i++)
        bounds = spread_box_union(
            bounds, spread_box_around(drawing->position[i], graph->appearance->node_size[i]));
    return bounds;
}
