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
        if (!spread_drawing_hides_edge(builder->drawing, e) &&
            on_top == (!all_beneath && is_above_nodes(builder, e)))
            spread_builder_add_edge(builder, e);
    }
}

static void draw_nodes(SpreadListBuilder *builder)
{
    const SpreadGraph *graph = builder->drawing->graph;
    builder->owner = SPREAD_ITEM_NODE;
    for (int i = 0; i < graph->n_nodes; i++) {
        builder->index = i;
        spread_builder_add_shape(builder, builder->appearance->nodes[i].body,
                                 builder->drawing->position[i]);
        SpreadLabel label = spread_label_get(builder->drawing, SPREAD_LABEL_NODE_EXTERNAL, i);
        if (isnan(label.centre.x))
            label.centre = spread_node_label_default_position(&label, builder->drawing);
        spread_builder_add_shape(builder, label.shape, label.centre);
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

static SpreadListBuilder builder_new(const SpreadDrawing *drawing,
                                     const SpreadClusterLayout *clusters)
{
    SpreadDisplayList *list = spread_display_list_new();
    list->graph = spread_graph_ref(drawing->graph);
    list->bounds = SPREAD_BOX_EMPTY;
    return (SpreadListBuilder){
        .list = list,
        .drawing = drawing,
        .appearance = drawing->graph->appearance,
        .clusters = clusters,
        .path = spread_edge_path_new(drawing, clusters),
        .strand = g_array_new(FALSE, FALSE, sizeof(SpreadPoint)),
    };
}

static SpreadDisplayList *builder_finish(SpreadListBuilder *builder)
{
    spread_edge_path_clear(&builder->path);
    g_array_unref(builder->strand);
    spread_occupancy_grid_clear(&builder->occupancy);
    return builder->list;
}

SpreadDisplayList *spread_display_list_from_drawing(const SpreadDrawing *drawing)
{
    g_autofree SpreadClusterLayout *clusters = spread_cluster_layouts(drawing);
    SpreadListBuilder builder = builder_new(drawing, clusters);
    builder.list->bounds = spread_drawing_bounds(drawing);
    builder.list->background =
        spread_builder_shape(&builder, builder.appearance->background)->colour;
    draw_clusters(&builder);
    draw_edges(&builder, FALSE);
    draw_nodes(&builder);
    draw_edges(&builder, TRUE);
    draw_graph_label(&builder);
    return builder_finish(&builder);
}

SpreadDisplayList *spread_display_list_from_edges(const SpreadDrawing *drawing, const int *edges,
                                                  int n_edges)
{
    g_autofree SpreadClusterLayout *clusters = spread_cluster_layouts(drawing);
    SpreadListBuilder builder = builder_new(drawing, clusters);
    builder.owner = SPREAD_ITEM_EDGE;
    for (int k = 0; k < n_edges; k++) {
        builder.index = edges[k];
        spread_builder_add_edge(&builder, edges[k]);
    }
    return builder_finish(&builder);
}
