#include "scene/ink/ink.h"

#include "io/dot/clusters.h"
#include "scene/ink/pen.h"

static void draw_clusters(SpreadPen *pen)
{
    pen->owner = SPREAD_OWNER_CLUSTER;
    for (int s = 0; s < pen->drawing->graph->n_subgraphs; s++) {
        const SpreadItemLook *look = &pen->artwork->subgraphs[s];
        const SpreadClusterPlace *place = &pen->clusters[s];
        if (spread_box_is_empty(place->box) || spread_pen_sketch(pen, look->body)->n_marks == 0)
            continue;
        pen->index = s;
        spread_pen_place_frame(pen, look->body, place->box);
        if (!isnan(place->label.x))
            spread_pen_place(pen, look->label, place->label);
    }
}

/* An edge that is not routed may run across other nodes, and goes beneath them, unless it ends
 * inside its own. */
static gboolean lies_on_top(const SpreadPen *pen, int e)
{
    const SpreadEndLook *ends = pen->artwork->edges[e].ends;
    return (pen->drawing->routes && pen->drawing->routes->edges[e].points) ||
           ends[SPREAD_TAIL].port || ends[SPREAD_HEAD].port || !ends[SPREAD_TAIL].clipped ||
           !ends[SPREAD_HEAD].clipped;
}

static void draw_edges(SpreadPen *pen, gboolean on_top)
{
    const SpreadGraph *graph = pen->drawing->graph;
    gboolean all_beneath = spread_dot_is(graph->attributes, 0, "outputorder", "edgesfirst");
    pen->owner = SPREAD_OWNER_EDGE;
    for (int e = 0; e < graph->n_edges; e++) {
        pen->index = e;
        if (on_top == (!all_beneath && lies_on_top(pen, e)))
            spread_pen_draw_edge(pen, e);
    }
}

static void draw_nodes(SpreadPen *pen)
{
    const SpreadGraph *graph = pen->drawing->graph;
    pen->owner = SPREAD_OWNER_NODE;
    for (int i = 0; i < graph->n_nodes; i++) {
        const SpreadItemLook *look = &pen->artwork->nodes[i];
        SpreadPoint centre = pen->drawing->position[i];
        SpreadPoint label = spread_pen_sketch(pen, look->label)->size;
        pen->index = i;
        spread_pen_place(pen, look->body, centre);
        spread_pen_place(pen, look->label,
                         (SpreadPoint){centre.x - (graph->size[i].x + label.x) / 2,
                                       centre.y + (graph->size[i].y + label.y) / 2});
    }
}

static void draw_graph_label(SpreadPen *pen)
{
    int label = pen->artwork->label;
    pen->owner = SPREAD_OWNER_GRAPH;
    pen->index = 0;
    spread_pen_place(pen, label,
                     spread_dot_graph_label_place(pen->drawing, pen->ink->bounds,
                                                  spread_pen_sketch(pen, label)->size));
}

/* For a graph that has sizes from elsewhere than Graphviz. */
static void draw_bare(SpreadPen *pen)
{
    const SpreadGraph *graph = pen->drawing->graph;
    const SpreadPoint *position = pen->drawing->position;
    SpreadMark mark = {.shape = SPREAD_MARK_POLYLINE, .stroke = 0x000000ff, .pen_width = 1};
    pen->owner = SPREAD_OWNER_EDGE;
    for (pen->index = 0; pen->index < graph->n_edges; pen->index++) {
        SpreadEdge edge = graph->edges[pen->index];
        spread_pen_mark(pen, mark, (SpreadPoint[]){position[edge.tail], position[edge.head]}, 2);
    }
    mark.closed = TRUE;
    mark.fill = 0xffffffff;
    pen->owner = SPREAD_OWNER_NODE;
    for (pen->index = 0; pen->index < graph->n_nodes; pen->index++) {
        SpreadBox b = spread_box_around(position[pen->index], graph->size[pen->index]);
        SpreadPoint corners[] = {{b.x0, b.y0}, {b.x1, b.y0}, {b.x1, b.y1}, {b.x0, b.y1}};
        spread_pen_mark(pen, mark, corners, G_N_ELEMENTS(corners));
    }
}

SpreadInk *spread_ink_new(const SpreadDrawing *drawing)
{
    SpreadInk *ink = g_new(SpreadInk, 1);
    *ink = (SpreadInk){
        .marks = g_array_new(FALSE, FALSE, sizeof(SpreadMark)),
        .points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint)),
        .graph = spread_graph_ref(drawing->graph),
        .bounds = spread_drawing_bounds(drawing),
    };
    g_autofree SpreadClusterPlace *clusters = spread_dot_cluster_places(drawing);
    g_autoptr(GArray) course = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    g_autoptr(GArray) strand = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    SpreadPen pen = {
        .ink = ink,
        .drawing = drawing,
        .artwork = spread_dot_native(drawing->graph)->artwork,
        .clusters = clusters,
        .course = course,
        .strand = strand,
    };
    if (!pen.artwork) {
        draw_bare(&pen);
        return ink;
    }
    ink->background = spread_pen_sketch(&pen, pen.artwork->background)->colour;
    draw_clusters(&pen);
    draw_edges(&pen, FALSE);
    draw_nodes(&pen);
    draw_edges(&pen, TRUE);
    draw_graph_label(&pen);
    return ink;
}

void spread_ink_free(SpreadInk *ink)
{
    if (!ink)
        return;
    g_array_unref(ink->marks);
    g_array_unref(ink->points);
    spread_graph_unref(ink->graph);
    g_free(ink);
}
