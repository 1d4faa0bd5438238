#include "route/edge-path.h"

#include "route/compass.h"

/* The distance for which an edge keeps the direction in which it leaves a port. */
#define MIN_LEAD 15.0
#define MAX_LEAD 60.0
/* A loop's width grows with the square root of its extent, so that nested loops stay apart and
 * none is circular. */
#define LOOP_WIDTH 2.5
/* A cubic's midpoint is displaced by three quarters of the offset of its inner control points. */
#define BOW_TO_CONTROL (4.0 / 3)

typedef struct {
    SpreadPoint centre;
    double radius;
} Disc;

static gboolean is_zero(SpreadPoint p)
{
    return p.x == 0 && p.y == 0;
}

static gboolean in_outline(SpreadPoint p, gconstpointer data)
{
    const SpreadAnchor *anchor = data;
    SpreadPoint offset = {p.x - anchor->centre.x, p.y - anchor->centre.y};
    return spread_appearance_node_contains(anchor->appearance, anchor->node, offset);
}

static gboolean in_box(SpreadPoint p, gconstpointer data)
{
    return spread_box_contains(*(const SpreadBox *)data, p);
}

static gboolean in_disc(SpreadPoint p, gconstpointer data)
{
    const Disc *disc = data;
    return spread_distance(p, disc->centre) < disc->radius;
}

/* Of the field's sides that are on the node's border, the one nearest to `target`, or zero. */
static SpreadPoint best_side(SpreadBox field, SpreadBox node, SpreadPoint target)
{
    static const SpreadPoint sides[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    SpreadPoint best = {0, 0};
    double min_distance = INFINITY;
    for (gsize k = 0; k < G_N_ELEMENTS(sides); k++) {
        SpreadPoint point = spread_compass_point(field, sides[k]);
        double distance = spread_distance(spread_point_along(point, sides[k], MAX_LEAD), target);
        if (spread_field_is_on_border(field, node, sides[k]) && distance < min_distance) {
            min_distance = distance;
            best = sides[k];
        }
    }
    return best;
}

static SpreadAnchor anchor_of(SpreadEdgePath *path, const SpreadEdgeEndStyle *end, int node,
                              int other)
{
    const SpreadDrawing *drawing = path->drawing;
    const SpreadAppearance *appearance = drawing->graph->appearance;
    SpreadPoint centre = drawing->position[node];
    SpreadAnchor anchor = {appearance,       node,        centre, centre, {0, 0},
                           SPREAD_BOX_EMPTY, end->clipped};
    if (!appearance->edges)
        return anchor;
    SpreadBox box = spread_box_around(centre, appearance->node_size[node]);
    SpreadBox field = spread_shape_table_get(appearance->shapes, end->port)->field;
    SpreadPoint compass = end->compass;

    if (!spread_box_is_empty(field)) {
        field = spread_box_translated(field, centre);
        if (is_zero(compass) && end->clipped)
            compass = best_side(field, box,
                                node == other ? spread_compass_point(box, (SpreadPoint){2, 0})
                                              : drawing->position[other]);
        anchor.point = spread_compass_point(field, compass);
        anchor.box = field;
    } else if (!is_zero(compass)) {
        SpreadPoint corner = spread_compass_point(box, compass);
        SpreadPoint beyond = spread_lerp(centre, corner, 2);
        spread_spline_assign(path->spline, (SpreadPoint[]){centre, centre, beyond, beyond}, 4);
        spread_spline_clip_start(path->spline, in_outline, &anchor);
        anchor.point = spread_spline_points(path->spline)[0];
    }
    if (!is_zero(compass)) {
        anchor.direction = spread_direction((SpreadPoint){0, 0}, compass);
        anchor.clipped = FALSE;
    }
    if (end->cluster >= 0) {
        SpreadBox cluster = path->clusters[end->cluster].box;
        if (spread_box_contains(cluster, centre) &&
            !spread_box_contains(cluster, drawing->position[other])) {
            anchor.box = cluster;
            anchor.clipped = TRUE;
        }
    }
    return anchor;
}

void spread_edge_path_begin(SpreadEdgePath *path, int edge)
{
    SpreadEdge ends = path->drawing->graph->edges[edge];
    path->edge = edge;
    path->style = spread_edge_style(path->drawing->graph, edge);
    path->anchors[SPREAD_TAIL] =
        anchor_of(path, &path->style->ends[SPREAD_TAIL], ends.tail, ends.head);
    path->anchors[SPREAD_HEAD] =
        anchor_of(path, &path->style->ends[SPREAD_HEAD], ends.head, ends.tail);
}

void spread_edge_path_set_span(SpreadEdgePath *path, double bow)
{
    const SpreadAnchor *anchors = path->anchors;
    SpreadPoint tail = anchors[SPREAD_TAIL].point;
    SpreadPoint head = anchors[SPREAD_HEAD].point;
    SpreadPoint left = spread_left_normal(spread_direction(tail, head));
    double lead = CLAMP(spread_distance(tail, head) / 3, MIN_LEAD, MAX_LEAD);
    SpreadPoint points[] = {tail, spread_lerp(tail, head, 1.0 / 3),
                            spread_lerp(tail, head, 2.0 / 3), head};
    for (int end = 0; end < 2; end++) {
        if (!is_zero(anchors[end].direction))
            points[1 + end] = spread_point_along(anchors[end].point, anchors[end].direction, lead);
        points[1 + end] = spread_point_along(points[1 + end], left, bow * BOW_TO_CONTROL);
    }
    spread_spline_assign(path->spline, points, G_N_ELEMENTS(points));
}

void spread_edge_path_set_loop(SpreadEdgePath *path, SpreadPoint side)
{
    const SpreadAnchor *anchors = path->anchors;
    double extent = path->style->bow;
    const SpreadAnchor *tail = &anchors[SPREAD_TAIL];
    const SpreadAnchor *head = &anchors[SPREAD_HEAD];
    SpreadPoint size = spread_drawing_node_size(path->drawing, tail->node);
    SpreadPoint sum = {tail->direction.x + head->direction.x,
                       tail->direction.y + head->direction.y};
    SpreadPoint out = !is_zero(sum)            ? spread_direction((SpreadPoint){0, 0}, sum)
                      : tail->direction.x != 0 ? (SpreadPoint){0, 1}
                      : tail->direction.y != 0 ? (SpreadPoint){1, 0}
                                               : side;
    SpreadPoint left = spread_left_normal(out);
    SpreadPoint middle = spread_lerp(tail->point, head->point, 0.5);
    double depth = (fabs(out.x) * size.x + fabs(out.y) * size.y) / 2 + extent -
                   (middle.x - tail->centre.x) * out.x - (middle.y - tail->centre.y) * out.y;
    SpreadPoint apex = spread_point_along(middle, out, depth);
    double separation =
        (tail->point.x - head->point.x) * left.x + (tail->point.y - head->point.y) * left.y;
    double half_width = MAX(fabs(separation) / 2, LOOP_WIDTH * sqrt(extent));

    SpreadPoint points[7] = {[0] = tail->point, [3] = apex, [6] = head->point};
    for (int end = 0; end < 2; end++) {
        const SpreadAnchor *anchor = &anchors[end];
        SpreadPoint lateral = (end == SPREAD_TAIL) == (separation >= 0)
                                  ? left
                                  : spread_left_normal(spread_left_normal(left));
        double sideways =
            MAX(0, anchor->direction.x * lateral.x + anchor->direction.y * lateral.y) * extent;
        SpreadPoint lead =
            is_zero(anchor->direction)
                ? spread_point_along(anchor->point, out, depth - extent)
                : spread_point_along(anchor->point, anchor->direction, extent / 2 + sideways);
        points[1 + 4 * end] =
            spread_point_along(lead, lateral, 1.5 * (half_width - fabs(separation) / 2));
        points[2 + 2 * end] = spread_point_along(apex, lateral, half_width + 2 * sideways);
    }
    spread_spline_assign(path->spline, points, G_N_ELEMENTS(points));
}

static void clip_ends(SpreadEdgePath *path)
{
    for (int end = 0; end < 2; end++) {
        const SpreadAnchor *anchor = &path->anchors[end];
        if (anchor->clipped && spread_box_is_empty(anchor->box))
            spread_spline_clip_start(path->spline, in_outline, anchor);
        else if (anchor->clipped)
            spread_spline_clip_start(path->spline, in_box, &anchor->box);
        spread_spline_reverse(path->spline);
    }
}

/* Fits the start of the path to its arrowhead, and returns the end point of the edge. */
static SpreadPoint fit_start(SpreadSpline *path, SpreadPoint tip, double arrow_length)
{
    SpreadPoint start = spread_spline_points(path)[0];
    if (isnan(tip.x)) {
        if (arrow_length > 0)
            spread_spline_clip_start(path, in_disc, &(Disc){start, arrow_length});
        return start;
    }
    /* A layout may have left more space than this arrowhead needs. */
    if (spread_distance(tip, start) > 1.2 * arrow_length + 1) {
        SpreadPoint base = spread_point_along(tip, spread_direction(tip, start), arrow_length);
        g_array_prepend_vals(path, ((SpreadPoint[]){base, base, start}), 3);
    }
    return tip;
}

static void fit_arrowheads(SpreadEdgePath *path, SpreadPoint tail_tip, SpreadPoint head_tip)
{
    const SpreadShapeTable *shapes = path->drawing->graph->appearance->shapes;
    for (int end = 0; end < 2; end++) {
        int arrow = path->style->ends[end].arrow;
        path->tips[end] = fit_start(path->spline, end == SPREAD_TAIL ? tail_tip : head_tip,
                                    arrow ? spread_shape_table_get(shapes, arrow)->size.x : 0);
        spread_spline_reverse(path->spline);
    }
}

void spread_edge_path_finish(SpreadEdgePath *path)
{
    clip_ends(path);
    fit_arrowheads(path, SPREAD_NO_POINT, SPREAD_NO_POINT);
}

void spread_edge_path_find(SpreadEdgePath *path, int edge)
{
    const SpreadDrawing *drawing = path->drawing;
    SpreadRoute route = spread_routes_get(drawing->routes, edge);
    if (route.points && drawing->routes->origin != SPREAD_ROUTES_FROM_BUNDLING) {
        path->edge = edge;
        path->style = spread_edge_style(drawing->graph, edge);
        spread_spline_assign(path->spline, route.points, route.n_points);
        fit_arrowheads(path, route.tail_tip, route.head_tip);
        return;
    }
    spread_edge_path_begin(path, edge);
    if (route.points) {
        spread_spline_assign(path->spline, route.points, route.n_points);
        for (int end = 0; end < 2; end++) {
            spread_spline_points(path->spline)[0] = path->anchors[end].point;
            spread_spline_reverse(path->spline);
        }
    } else if (drawing->graph->edges[edge].tail == drawing->graph->edges[edge].head) {
        spread_edge_path_set_loop(path, (SpreadPoint){1, 0});
    } else {
        spread_edge_path_set_span(path, path->style->bow);
    }
    spread_edge_path_finish(path);
}

SpreadPoint spread_edge_path_end_direction(const SpreadEdgePath *path, SpreadEdgeEnd end)
{
    double t = end == SPREAD_HEAD ? spread_spline_n_pieces(path->spline) : 0;
    SpreadPoint last = spread_spline_at(path->spline, t);
    if (spread_distance(last, path->tips[end]) > 0.1)
        return spread_direction(last, path->tips[end]);
    SpreadPoint direction = spread_spline_tangent(path->spline, t);
    return end == SPREAD_HEAD ? direction : (SpreadPoint){-direction.x, -direction.y};
}

const SpreadEdgeStyle *spread_edge_style(const SpreadGraph *graph, int edge)
{
    static const SpreadEdgeStyle plain = {.ends = {{.cluster = -1}, {.cluster = -1}},
                                          .n_strands = 1};
    return graph->appearance->edges ? &graph->appearance->edges[edge] : &plain;
}

SpreadEdgePath spread_edge_path_new(const SpreadDrawing *drawing,
                                    const SpreadClusterLayout *clusters)
{
    return (SpreadEdgePath){drawing, clusters,
                            .spline = g_array_new(FALSE, FALSE, sizeof(SpreadPoint))};
}

void spread_edge_path_clear(SpreadEdgePath *path)
{
    g_clear_pointer(&path->spline, g_array_unref);
}
