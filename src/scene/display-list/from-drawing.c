/* The display list of a graph of boxes: clusters, edges, nodes and the graph label. */
#include "scene/display-list/builder.h"
#include "style/cluster-boxes.h"

static void draw_clusters(SpreadListBuilder *builder)
{
    builder->owner = SPREAD_ITEM_CLUSTER;
    for (int s = 0; s < builder->drawing->graph->n_subgraphs; s++) {
        const SpreadItemStyle *style = &builder->appearance->subgraphs[s];
        const SpreadClusterLayout *cluster = &builder->clusters[s];
        if (spread_box_is_empty(cluster->box) ||
            spread_builder_shape(builder, style->body)->n_primitives == 0)
            continue;
        builder->index = s;
        spread_builder_add_cluster(builder, style->body, cluster->box);
        if (!isnan(cluster->label.x))
            spread_builder_add_shape(builder, style->label, cluster->label);
    }
}

/* An unrouted edge may cross other nodes, so it is drawn beneath them, unless it ends inside a
 * node. */
static gboolean is_above_nodes(const SpreadListBuilder *builder, int e)
{
    const SpreadEdgeEndStyle *ends = builder->appearance->edges[e].ends;
    return spread_routes_get(builder->drawing->routes, e).points || ends[SPREAD_TAIL].port ||
           ends[SPREAD_HEAD].port || !ends[SPREAD_TAIL].clipped || !ends[SPREAD_HEAD].clipped;
}

static void draw_edges(SpreadListBuilder *builder, gboolean on_top)
{
    const SpreadGraph *graph = builder->drawing->graph;
    gboolean all_beneath =
        spread_attributes_equal(graph->attributes, 0, "outputorder", "edgesfirst");
    builder->owner = SPREAD_ITEM_EDGE;
    for (int e = 0; e < graph->n_edges; e++) {
        builder->index = e;
        if (on_top == (!all_beneath && is_above_nodes(builder, e)))
            spread_builder_add_edge(builder, e);
    }
}

static void draw_nodes(SpreadListBuilder *builder)
{
    const SpreadGraph *graph = builder->drawing->graph;
    builder->owner = SPREAD_ITEM_NODE;
    for (int i = 0; i < graph->n_nodes; i++) {
        const SpreadItemStyle *style = &builder->appearance->nodes[i];
        SpreadPoint centre = builder->drawing->position[i];
        SpreadPoint label = spread_builder_shape(builder, style->label)->size;
        builder->index = i;
        spread_builder_add_shape(builder, style->body, centre);
        spread_builder_add_shape(
            builder, style->label,
            (SpreadPoint){centre.x - (graph->appearance->node_size[i].x + label.x) / 2,
                          centre.y + (graph->appearance->node_size[i].y + label.y) / 2});
    }
}

static void draw_graph_label(SpreadListBuilder *builder)
{
    int label = builder->appearance->label;
    builder->owner = SPREAD_ITEM_GRAPH;
    builder->index = 0;
    spread_builder_add_shape(
        builder, label,
        spread_graph_label_position(builder->drawing, builder->list->bounds,
                                    spread_builder_shape(builder, label)->size));
}

SpreadDisplayList *spread_display_list_from_drawing(const SpreadDrawing *drawing)
{
    SpreadDisplayList *list = spread_display_list_new();
    list->graph = spread_graph_ref(drawing->graph);
    list->bounds = spread_drawing_bounds(drawing);
    g_autofree SpreadClusterLayout *clusters = spread_cluster_layouts(drawing);
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    g_autoptr(GArray) strand = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    SpreadListBuilder builder = {
        .list = list,
        .drawing = drawing,
        .appearance = drawing->graph->appearance,
        .clusters = clusters,
        .path = path,
        .strand = strand,
    };
    list->background = spread_builder_shape(&builder, builder.appearance->background)->colour;
    draw_clusters(&builder);
    draw_edges(&builder, FALSE);
    draw_nodes(&builder);
    draw_edges(&builder, TRUE);
    draw_graph_label(&builder);
    spread_occupancy_grid_clear(&builder.occupancy);
    return list;
}
