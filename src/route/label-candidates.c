#include "route/label-candidates.h"

/* A label touches its owner with the middle of a side where the direction to it is along an axis,
 * and with a corner once the sine of the angle to that axis is the inverse of this. */
#define CORNER_SHARPNESS 3.0
/* The costs that order the candidates. */
#define DIRECTION_COST 0.02
#define OFF_CENTRE_COST 0.8
#define CONCAVE_SIDE_COST 0.15
#define END_DISTANCE_COST 0.01

static const struct {
    double gap, cost;
} gaps[] = {{SPREAD_OWNER_GAP, 0}, {8, 1}, {SPREAD_MAX_OWNER_GAP, 3}};

/* Adds the positions in the direction `out` from a point of the owner, whose tangent there the box
 * does not cross. */
static void add_beside(GArray *candidates, SpreadPoint size, SpreadPoint point, SpreadPoint out,
                       double cost)
{
    SpreadPoint offset = {CLAMP(CORNER_SHARPNESS * out.x, -1, 1) * size.x / 2,
                          CLAMP(CORNER_SHARPNESS * out.y, -1, 1) * size.y / 2};
    double overhang =
        (fabs(out.x) * size.x + fabs(out.y) * size.y) / 2 - offset.x * out.x - offset.y * out.y;
    SpreadPoint touching = {point.x + offset.x, point.y + offset.y};
    for (gsize k = 0; k < G_N_ELEMENTS(gaps); k++) {
        SpreadLabelCandidate candidate = {spread_point_along(touching, out, overhang + gaps[k].gap),
                                          point, cost + gaps[k].cost};
        g_array_append_val(candidates, candidate);
    }
}

/* The point of the outline that is farthest in the direction `out`; or, along an axis, the middle
 * of that side of the bounding box. */
static SpreadPoint extreme_point(const SpreadDrawing *drawing, int node, SpreadPoint out)
{
    const SpreadOutlines *outlines = &drawing->graph->appearance->outlines;
    SpreadPoint size = spread_drawing_node_size(drawing, node);
    SpreadPoint unit =
        spread_direction((SpreadPoint){0, 0}, (SpreadPoint){out.x * size.x, out.y * size.y});
    SpreadPoint extreme = {unit.x * size.x / 2, unit.y * size.y / 2};
    for (int k = outlines->start[node]; k < outlines->start[node + 1] && fabs(out.x * out.y) > 1e-9;
         k++) {
        SpreadPoint corner = outlines->corners[k];
        if (k == outlines->start[node] ||
            (corner.x - extreme.x) * out.x + (corner.y - extreme.y) * out.y > 0)
            extreme = corner;
    }
    spread_translate(&extreme, 1, drawing->position[node]);
    return extreme;
}

static void add_round_node(GArray *candidates, const SpreadLabel *label,
                           const SpreadDrawing *drawing)
{
    /* Above and to the left comes first, as in Graphviz. */
    static const double degrees[] = {135, 45, 0,   180, 90, 270, 315, 225,
                                     100, 80, 260, 280, 10, 170, 350, 190};
    for (gsize k = 0; k < G_N_ELEMENTS(degrees); k++) {
        SpreadPoint out = {cos(degrees[k] / 180 * G_PI), sin(degrees[k] / 180 * G_PI)};
        add_beside(candidates, label->size, extreme_point(drawing, label->owner, out), out,
                   DIRECTION_COST * (double)k);
    }
}

/* On both sides of the path, at a fraction of its length. */
static void add_along_path(GArray *candidates, const SpreadLabel *label, const SpreadEdgePath *path,
                           double fraction, double cost)
{
    double t = spread_spline_parameter_at_fraction(path->spline, fraction);
    SpreadPoint point = spread_spline_at(path->spline, t);
    SpreadPoint left = spread_left_normal(spread_spline_tangent(path->spline, t));
    SpreadPoint chord = spread_lerp(path->tips[SPREAD_TAIL], path->tips[SPREAD_HEAD], fraction);
    gboolean left_is_convex = (point.x - chord.x) * left.x + (point.y - chord.y) * left.y > -0.5;
    for (int side = 0; side < 2; side++) {
        SpreadPoint out = side == 0 ? left : (SpreadPoint){-left.x, -left.y};
        add_beside(candidates, label->size,
                   spread_point_along(point, out, path->style->pen_width / 2), out,
                   cost + ((side == 0) == left_is_convex ? 0 : CONCAVE_SIDE_COST));
    }
}

static void add_near_end(GArray *candidates, const SpreadLabel *label, const SpreadEdgePath *path)
{
    static const double distances[] = {0, 5, 10, 18, 28, 40};
    SpreadLabelCandidate given = {spread_edge_label_default_position(label, path, NULL),
                                  path->tips[label->kind == SPREAD_LABEL_HEAD], 0};
    g_array_append_val(candidates, given);
    double length = MAX(spread_spline_length(path->spline), 1);
    for (gsize k = 0; k < G_N_ELEMENTS(distances) && distances[k] < length / 2; k++) {
        double fraction = distances[k] / length;
        add_along_path(candidates, label, path,
                       label->kind == SPREAD_LABEL_HEAD ? 1 - fraction : fraction,
                       END_DISTANCE_COST * (1 + distances[k]));
    }
}

static int by_cost(gconstpointer first, gconstpointer second)
{
    const SpreadLabelCandidate *a = first, *b = second;
    return (a->cost > b->cost) - (a->cost < b->cost);
}

void spread_label_list_candidates(const SpreadLabel *label, SpreadEdgePath *path,
                                  GArray *candidates)
{
    static const double fractions[] = {0.5,  0.42, 0.58, 0.34, 0.66, 0.26,
                                       0.74, 0.18, 0.82, 0.1,  0.9};
    g_array_set_size(candidates, 0);
    if (spread_label_is_of_edge(label))
        spread_edge_path_find(path, label->owner);
    if (label->kind == SPREAD_LABEL_NODE_EXTERNAL) {
        add_round_node(candidates, label, path->drawing);
    } else if (label->kind >= SPREAD_LABEL_TAIL) {
        add_near_end(candidates, label, path);
    } else {
        for (gsize k = 0; k < G_N_ELEMENTS(fractions); k++)
            add_along_path(candidates, label, path, fractions[k],
                           OFF_CENTRE_COST * fabs(fractions[k] - 0.5));
    }
    g_array_sort(candidates, by_cost);
}
