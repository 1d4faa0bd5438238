#include "style/cluster-boxes.h"

/* In points, as in dot. */
#define CLUSTER_MARGIN 8.0
#define LABEL_PADDING_X 8.0
#define LABEL_PADDING_Y 4.0
#define MAX_MARGIN 1000.0

static char first_letter(const SpreadAttributes *attributes, const char *name, char default_value)
{
    const char *value = spread_attributes_text(attributes, 0, name);
    return value ? *value : default_value;
}

/* Inside the top or bottom of `box`. */
static SpreadPoint label_position(SpreadBox box, SpreadPoint size,
                                  const SpreadAttributes *attributes, gboolean on_top)
{
    double inset_x = size.x / 2 + LABEL_PADDING_X;
    double inset_y = size.y / 2 + LABEL_PADDING_Y;
    char side = first_letter(attributes, "labeljust", 'c');
    double x = side == 'l'   ? box.x0 + inset_x
               : side == 'r' ? box.x1 - inset_x
                             : spread_box_centre(box).x;
    return (SpreadPoint){x, on_top ? box.y1 - inset_y : box.y0 + inset_y};
}

static SpreadBox extend_for_label(SpreadBox box, SpreadPoint size, gboolean on_top)
{
    if (size.y <= 0)
        return box;
    double widening = MAX(0, size.x + 2 * LABEL_PADDING_X - spread_box_width(box)) / 2;
    double height = size.y + 2 * LABEL_PADDING_Y;
    return (SpreadBox){box.x0 - widening, box.y0 - (on_top ? 0 : height), box.x1 + widening,
                       box.y1 + (on_top ? height : 0)};
}

static gboolean label_is_on_top(const SpreadSubgraph *cluster)
{
    return first_letter(cluster->attributes, "labelloc", 't') != 'b';
}

SpreadBox spread_cluster_box(const SpreadGraph *graph, int s, SpreadBox content)
{
    const SpreadSubgraph *cluster = &graph->subgraphs[s];
    double margin = spread_attributes_number(cluster->attributes, 0, "margin", CLUSTER_MARGIN);
    return extend_for_label(spread_box_padded(content, CLAMP(margin, 0, MAX_MARGIN)),
                            spread_appearance_cluster_label_size(graph->appearance, s),
                            label_is_on_top(cluster));
}

static SpreadClusterLayout lay_out_cluster(const SpreadDrawing *drawing, int s, SpreadBox nested)
{
    const SpreadSubgraph *cluster = &drawing->graph->subgraphs[s];
    SpreadClusterLayout layout = {SPREAD_BOX_EMPTY, SPREAD_NO_POINT};
    if (drawing->routes)
        layout = drawing->routes->subgraphs[s];

    if (spread_box_is_empty(layout.box)) {
        SpreadBox box = nested;
        for (int k = 0; k < cluster->n_nodes; k++) {
            int i = cluster->nodes[k];
            box = spread_box_union(
                box, spread_box_around(drawing->position[i], spread_drawing_node_size(drawing, i)));
        }
        layout.box = spread_cluster_box(drawing->graph, s, box);
        layout.label = SPREAD_NO_POINT;
    }
    SpreadPoint label_size = spread_appearance_cluster_label_size(drawing->graph->appearance, s);
    if (label_size.y <= 0)
        layout.label = SPREAD_NO_POINT;
    else if (isnan(layout.label.x))
        layout.label =
            label_position(layout.box, label_size, cluster->attributes, label_is_on_top(cluster));
    return layout;
}

SpreadClusterLayout *spread_cluster_layouts(const SpreadDrawing *drawing)
{
    const SpreadGraph *graph = drawing->graph;
    SpreadClusterLayout *layouts = g_new(SpreadClusterLayout, graph->n_subgraphs);
    g_autofree SpreadBox *nested = g_new(SpreadBox, graph->n_subgraphs);
    for (int s = 0; s < graph->n_subgraphs; s++)
        nested[s] = SPREAD_BOX_EMPTY;

    for (int s = graph->n_subgraphs - 1; s >= 0; s--) {
        const SpreadSubgraph *subgraph = &graph->subgraphs[s];
        layouts[s] = subgraph->is_cluster && subgraph->n_nodes > 0
                         ? lay_out_cluster(drawing, s, nested[s])
                         : (SpreadClusterLayout){SPREAD_BOX_EMPTY, SPREAD_NO_POINT};
        if (subgraph->parent >= 0)
            nested[subgraph->parent] = spread_box_union(
                nested[subgraph->parent], spread_box_union(nested[s], layouts[s].box));
    }
    return layouts;
}

SpreadPoint spread_graph_label_position(const SpreadDrawing *drawing, SpreadBox bounds,
                                        SpreadPoint size)
{
    if (drawing->routes && !isnan(drawing->routes->graph_label.x))
        return drawing->routes->graph_label;
    const SpreadAttributes *attributes = drawing->graph->attributes;
    gboolean on_top = first_letter(attributes, "labelloc", 'b') == 't';
    return label_position(extend_for_label(bounds, size, on_top), size, attributes, on_top);
}
