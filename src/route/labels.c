#include "route/labels.h"

#include <string.h>

/* The occupancy grid, in points: a cell is about a fifth of a line of text, and labels may lie this
 * far outside the drawing. */
#define OCCUPANCY_CELL 3.0
#define OCCUPANCY_BORDER 200.0
#define MAX_OCCUPANCY_CELLS 1000
/* The fractions of the font size that letters reach above and below the baseline. */
#define ASCENT 0.8
#define DESCENT 0.2
/* In points. Sizes are rounded, so text must exceed its node by this much to count as larger. */
#define OVERFLOW_TOLERANCE 2.0

static SpreadPoint *position_in_route(SpreadRoute *route, SpreadLabelKind kind)
{
    return kind == SPREAD_LABEL_EDGE            ? &route->label
           : kind == SPREAD_LABEL_EDGE_EXTERNAL ? &route->external_label
           : kind == SPREAD_LABEL_TAIL          ? &route->tail_label
                                                : &route->head_label;
}

static int shape_in_style(const SpreadEdgeStyle *style, SpreadLabelKind kind)
{
    return kind == SPREAD_LABEL_EDGE            ? style->label
           : kind == SPREAD_LABEL_EDGE_EXTERNAL ? style->external_label
                                                : style->ends[kind == SPREAD_LABEL_HEAD].label;
}

SpreadLabel spread_label_get(const SpreadDrawing *drawing, SpreadLabelKind kind, int owner)
{
    const SpreadAppearance *appearance = drawing->graph->appearance;
    SpreadLabel label = {kind, owner, .centre = SPREAD_NO_POINT};
    label.shape = spread_label_is_of_edge(&label) ? shape_in_style(&appearance->edges[owner], kind)
                                                  : appearance->nodes[owner].label;
    if (!label.shape)
        return label;
    label.size = spread_shape_table_get(appearance->shapes, label.shape)->size;
    if (spread_label_is_of_edge(&label)) {
        SpreadRoute route = spread_routes_get(drawing->routes, owner);
        label.centre = *position_in_route(&route, kind);
    } else {
        label.centre = spread_routes_node_label(drawing->routes, owner);
    }
    return label;
}

void spread_label_store(const SpreadLabel *label, SpreadRoutes *routes)
{
    if (label->kind == SPREAD_LABEL_NODE_EXTERNAL) {
        spread_routes_set_node_label(routes, label->owner, label->centre);
    } else if (spread_label_is_of_edge(label)) {
        SpreadRoute route = spread_routes_get(routes, label->owner);
        *position_in_route(&route, label->kind) = label->centre;
        spread_routes_set(routes, label->owner, &route);
    }
}

void spread_labels_unplace(const GArray *labels, const guint8 *marked, SpreadRoutes *routes)
{
    for (guint k = 0; k < labels->len; k++) {
        SpreadLabel label = g_array_index(labels, SpreadLabel, k);
        label.centre = SPREAD_NO_POINT;
        if (marked[k])
            spread_label_store(&label, routes);
    }
}

static SpreadBox text_bounds(const SpreadShapeTable *table, int number)
{
    const SpreadShape *shape = spread_shape_table_get(table, number);
    SpreadBox bounds = SPREAD_BOX_EMPTY;
    for (int k = 0; k < shape->n_primitives; k++) {
        const SpreadPrimitive *line =
            &g_array_index(table->primitives, SpreadPrimitive, shape->first_primitive + k);
        if (line->kind != SPREAD_PRIMITIVE_TEXT)
            continue;
        SpreadPoint p = g_array_index(table->points, SpreadPoint, line->first_point);
        double left = p.x - line->anchor * line->text_width;
        bounds = spread_box_union(bounds, (SpreadBox){left, p.y - DESCENT * line->font_size,
                                                      left + line->text_width,
                                                      p.y + ASCENT * line->font_size});
    }
    return bounds;
}

static SpreadLabel overflowing_text(const SpreadDrawing *drawing, int node)
{
    const SpreadAppearance *appearance = drawing->graph->appearance;
    int body = appearance->nodes[node].body;
    SpreadBox box =
        spread_box_translated(text_bounds(appearance->shapes, body), drawing->position[node]);
    SpreadPoint size = {spread_box_width(box), spread_box_height(box)};
    gboolean overflows = size.x > appearance->node_size[node].x + OVERFLOW_TOLERANCE ||
                         size.y > appearance->node_size[node].y + OVERFLOW_TOLERANCE;
    return (SpreadLabel){SPREAD_LABEL_NODE_TEXT, node, overflows ? body : 0, size,
                         spread_box_centre(box)};
}

/* Files use labels of spaces to lengthen edges. */
static gboolean is_blank(const SpreadShapeTable *table, int number)
{
    const SpreadShape *shape = spread_shape_table_get(table, number);
    for (int k = 0; k < shape->n_primitives; k++) {
        const char *text =
            g_array_index(table->primitives, SpreadPrimitive, shape->first_primitive + k).text;
        if (!text || text[strspn(text, " ")])
            return FALSE;
    }
    return TRUE;
}

static void append_if_visible(GArray *labels, const SpreadShapeTable *shapes, SpreadLabel label)
{
    if (label.size.x > 0 && label.size.y > 0 && !is_blank(shapes, label.shape))
        g_array_append_val(labels, label);
}

GArray *spread_labels_list(const SpreadDrawing *drawing, const SpreadClusterLayout *clusters)
{
    const SpreadGraph *graph = drawing->graph;
    const SpreadAppearance *appearance = graph->appearance;
    GArray *labels = g_array_new(FALSE, FALSE, sizeof(SpreadLabel));
    if (!appearance->shapes)
        return labels;
    for (int s = 0; s < graph->n_subgraphs; s++) {
        if (!isnan(clusters[s].label.x))
            append_if_visible(labels, appearance->shapes,
                              (SpreadLabel){SPREAD_LABEL_CLUSTER, s, appearance->subgraphs[s].label,
                                            spread_appearance_cluster_label_size(appearance, s),
                                            clusters[s].label});
    }
    for (int i = 0; i < graph->n_nodes; i++) {
        append_if_visible(labels, appearance->shapes, overflowing_text(drawing, i));
        append_if_visible(labels, appearance->shapes,
                          spread_label_get(drawing, SPREAD_LABEL_NODE_EXTERNAL, i));
    }
    for (int e = 0; e < graph->n_edges; e++) {
        if (!spread_edge_is_drawn(drawing, e))
            continue;
        for (SpreadLabelKind kind = SPREAD_LABEL_EDGE; kind <= SPREAD_LABEL_HEAD; kind++)
            append_if_visible(labels, appearance->shapes, spread_label_get(drawing, kind, e));
    }
    return labels;
}

SpreadPoint spread_node_label_default_position(const SpreadLabel *label,
                                               const SpreadDrawing *drawing)
{
    SpreadPoint centre = drawing->position[label->owner];
    SpreadPoint size = spread_drawing_node_size(drawing, label->owner);
    return (SpreadPoint){centre.x - (size.x + label->size.x) / 2,
                         centre.y + (size.y + label->size.y) / 2};
}

static SpreadPoint end_label_position(const SpreadEdgePath *path, SpreadEdgeEnd end)
{
    SpreadPoint direction = spread_edge_path_end_direction(path, end);
    double angle = atan2(-direction.y, -direction.x) + path->style->label_angle;
    return spread_point_along(path->tips[end], (SpreadPoint){cos(angle), sin(angle)},
                              path->style->label_distance);
}

/* A position beside the path, at a fraction of its length: on the convex side if `side` is 1, or
 * on the other if it is -1. */
static SpreadPoint position_beside(const SpreadEdgePath *path, SpreadPoint size, double fraction,
                                   double side)
{
    SpreadEdge edge = path->drawing->graph->edges[path->edge];
    gboolean is_loop = edge.tail == edge.head;
    double t = is_loop ? spread_spline_n_pieces(path->spline) * fraction
                       : spread_spline_parameter_at_fraction(path->spline, fraction);
    SpreadPoint point = spread_spline_at(path->spline, t);
    SpreadPoint out = is_loop ? spread_direction(path->drawing->position[edge.tail], point)
                              : spread_left_normal(spread_spline_tangent(path->spline, t));
    double clearance = (fabs(out.x) * size.x + fabs(out.y) * size.y + path->style->pen_width) / 2;
    return spread_point_along(
        point, out, (path->style->bow < 0 ? -side : side) * (clearance + SPREAD_OWNER_GAP));
}

static SpreadOccupancyGrid occupancy_of_nodes(const SpreadDrawing *drawing)
{
    SpreadBox bounds = spread_box_padded(spread_drawing_bounds(drawing), OCCUPANCY_BORDER);
    SpreadOccupancyGrid grid =
        spread_occupancy_grid_new(bounds, OCCUPANCY_CELL, MAX_OCCUPANCY_CELLS);
    const SpreadPoint *sizes = drawing->graph->appearance->node_size;
    for (int i = 0; i < drawing->graph->n_nodes; i++)
        spread_occupancy_grid_add(&grid, spread_box_around(drawing->position[i], sizes[i]));
    return grid;
}

/* Takes the position that overlaps nodes and earlier labels least, preferring the middle. */
SpreadPoint spread_edge_label_default_position(const SpreadLabel *label, const SpreadEdgePath *path,
                                               SpreadOccupancyGrid *occupancy)
{
    static const double fractions[] = {0.5, 0.38, 0.62, 0.25, 0.75, 0.12, 0.88};
    if (label->kind >= SPREAD_LABEL_TAIL)
        return end_label_position(path,
                                  label->kind == SPREAD_LABEL_HEAD ? SPREAD_HEAD : SPREAD_TAIL);
    if (!occupancy->occupied)
        *occupancy = occupancy_of_nodes(path->drawing);
    SpreadPoint best = {0, 0};
    int min_covered = G_MAXINT;
    for (gsize k = 0; k < 2 * G_N_ELEMENTS(fractions) && min_covered > 0; k++) {
        SpreadPoint position = position_beside(path, label->size, fractions[k / 2], k % 2 ? -1 : 1);
        int covered =
            spread_occupancy_grid_count(occupancy, spread_box_around(position, label->size));
        if (covered < min_covered) {
            min_covered = covered;
            best = position;
        }
    }
    spread_occupancy_grid_add(occupancy, spread_box_around(best, label->size));
    return best;
}
