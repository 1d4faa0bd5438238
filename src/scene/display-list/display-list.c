#include "scene/display-list/display-list.h"

#include "scene/display-list/builder.h"
#include "style/cluster-boxes.h"

static void draw_clusters(SpreadInker *inker)
{
    inker->owner = SPREAD_OWNER_CLUSTER;
    for (int s = 0; s < inker->drawing->graph->n_subgraphs; s++) {
        const SpreadItemStyle *look = &inker->appearance->subgraphs[s];
        const SpreadClusterLayout *place = &inker->clusters[s];
        if (spread_box_is_empty(place->box) ||
            spread_inker_sketch(inker, look->body)->n_primitives == 0)
            continue;
        inker->index = s;
        spread_inker_place_frame(inker, look->body, place->box);
        if (!isnan(place->label.x))
            spread_inker_place(inker, look->label, place->label);
    }
}

/* An edge that is not routed may run across other nodes, and goes beneath them, unless it ends
 * inside its own. */
static gboolean lies_on_top(const SpreadInker *inker, int e)
{
    const SpreadEdgeEndStyle *ends = inker->appearance->edges[e].ends;
    return spread_routes_get(inker->drawing->routes, e).points || ends[SPREAD_TAIL].port ||
           ends[SPREAD_HEAD].port || !ends[SPREAD_TAIL].clipped || !ends[SPREAD_HEAD].clipped;
}

static void draw_edges(SpreadInker *inker, gboolean on_top)
{
    const SpreadGraph *graph = inker->drawing->graph;
    gboolean all_beneath =
        spread_attributes_equal(graph->attributes, 0, "outputorder", "edgesfirst");
    inker->owner = SPREAD_OWNER_EDGE;
    for (int e = 0; e < graph->n_edges; e++) {
        inker->index = e;
        if (on_top == (!all_beneath && lies_on_top(inker, e)))
            spread_inker_draw_edge(inker, e);
    }
}

static void draw_nodes(SpreadInker *inker)
{
    const SpreadGraph *graph = inker->drawing->graph;
    inker->owner = SPREAD_OWNER_NODE;
    for (int i = 0; i < graph->n_nodes; i++) {
        const SpreadItemStyle *look = &inker->appearance->nodes[i];
        SpreadPoint centre = inker->drawing->position[i];
        SpreadPoint label = spread_inker_sketch(inker, look->label)->size;
        inker->index = i;
        spread_inker_place(inker, look->body, centre);
        spread_inker_place(
            inker, look->label,
            (SpreadPoint){centre.x - (graph->appearance->node_size[i].x + label.x) / 2,
                          centre.y + (graph->appearance->node_size[i].y + label.y) / 2});
    }
}

static void draw_graph_label(SpreadInker *inker)
{
    int label = inker->appearance->label;
    inker->owner = SPREAD_OWNER_GRAPH;
    inker->index = 0;
    spread_inker_place(inker, label,
                       spread_dot_graph_label_place(inker->drawing, inker->ink->bounds,
                                                    spread_inker_sketch(inker, label)->size));
}

/* For a graph that has sizes from elsewhere than Graphviz. */
static void draw_bare(SpreadInker *inker)
{
    const SpreadGraph *graph = inker->drawing->graph;
    const SpreadPoint *position = inker->drawing->position;
    SpreadPrimitive mark = {
        .shape = SPREAD_PRIMITIVE_POLYLINE, .stroke = 0x000000ff, .pen_width = 1};
    inker->owner = SPREAD_OWNER_EDGE;
    for (inker->index = 0; inker->index < graph->n_edges; inker->index++) {
        SpreadEdge edge = graph->edges[inker->index];
        spread_inker_mark(inker, mark, (SpreadPoint[]){position[edge.tail], position[edge.head]},
                          2);
    }
    mark.closed = TRUE;
    mark.fill = 0xffffffff;
    inker->owner = SPREAD_OWNER_NODE;
    for (inker->index = 0; inker->index < graph->n_nodes; inker->index++) {
        SpreadBox b =
            spread_box_around(position[inker->index], graph->appearance->node_size[inker->index]);
        SpreadPoint corners[] = {{b.x0, b.y0}, {b.x1, b.y0}, {b.x1, b.y1}, {b.x0, b.y1}};
        spread_inker_mark(inker, mark, corners, G_N_ELEMENTS(corners));
    }
}

SpreadDisplayList *spread_display_list_new(const SpreadDrawing *drawing)
{
    SpreadDisplayList *ink = g_new(SpreadDisplayList, 1);
    *ink = (SpreadDisplayList){
        .marks = g_array_new(FALSE, FALSE, sizeof(SpreadPrimitive)),
        .points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint)),
        .graph = spread_graph_ref(drawing->graph),
        .bounds = spread_drawing_bounds(drawing),
    };
    g_autofree SpreadClusterLayout *clusters = spread_dot_cluster_places(drawing);
    g_autoptr(GArray) course = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    g_autoptr(GArray) strand = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    SpreadInker inker = {
        .ink = ink,
        .drawing = drawing,
        .artwork = drawing->graph->appearance->shapes,
        .appearance = drawing->graph->appearance,
        .clusters = clusters,
        .course = course,
        .strand = strand,
    };
    if (!inker.artwork) {
        draw_bare(&inker);
        return ink;
    }
    ink->background = spread_inker_sketch(&inker, inker.appearance->background)->colour;
    draw_clusters(&inker);
    draw_edges(&inker, FALSE);
    draw_nodes(&inker);
    draw_edges(&inker, TRUE);
    draw_graph_label(&inker);
    g_clear_pointer(&inker.ground, spread_ground_free);
    return ink;
}

void spread_display_list_free(SpreadDisplayList *ink)
{
    if (!ink)
        return;
    g_array_unref(ink->marks);
    g_array_unref(ink->points);
    spread_graph_unref(ink->graph);
    g_free(ink);
}
