/* The path of an edge: its route, or else the shortest curve between the node outlines that its
 * ports and parallel edges allow. */
#include "scene/display-list/builder.h"

/* In points. A table cell is slightly inside its node, but counts as being on the border. */
#define NEAR_BORDER 8.0
/* The distance for which an edge keeps the direction in which it leaves a port. */
#define MIN_LEAD 15.0
#define MAX_LEAD 60.0
/* A loop's width grows with the square root of its extent, so that nested loops stay apart and
 * none is circular. */
#define LOOP_WIDTH 2.5
/* A cubic's midpoint is displaced by three quarters of the offset of its inner control points. */
#define BOW_TO_CONTROL (4.0 / 3)

typedef struct {
    const SpreadAppearance *appearance;
    int node;
    SpreadPoint centre;
    SpreadPoint point;     /* that the edge aims at */
    SpreadPoint direction; /* in which it must leave, or zero */
    SpreadBox box;         /* if not empty, the edge stops at this and not at the outline */
    gboolean clipped;
} Anchor;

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
    const Anchor *anchor = data;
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

static SpreadPoint on_box(SpreadBox box, SpreadPoint compass)
{
    SpreadPoint centre = spread_box_centre(box);
    return (SpreadPoint){centre.x + compass.x * spread_box_width(box) / 2,
                         centre.y + compass.y * spread_box_height(box) / 2};
}

/* Of the field's sides that are on the node's border, the one nearest to `target`, or zero. */
static SpreadPoint best_side(SpreadBox field, SpreadBox node, SpreadPoint target)
{
    static const SpreadPoint sides[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    SpreadPoint best = {0, 0};
    double min_distance = INFINITY;
    for (gsize k = 0; k < G_N_ELEMENTS(sides); k++) {
        SpreadPoint point = on_box(field, sides[k]);
        SpreadPoint border = on_box(node, sides[k]);
        double inset = (border.x - point.x) * sides[k].x + (border.y - point.y) * sides[k].y;
        double distance = spread_distance(spread_point_along(point, sides[k], MAX_LEAD), target);
        if (inset <= NEAR_BORDER && distance < min_distance) {
            min_distance = distance;
            best = sides[k];
        }
    }
    return best;
}

static Anchor anchor_of(const SpreadListBuilder *builder, const SpreadEdgeEndStyle *end, int node,
                        int other)
{
    const SpreadDrawing *drawing = builder->drawing;
    SpreadPoint centre = drawing->position[node];
    Anchor anchor = {builder->appearance, node,        centre, centre, {0, 0},
                     SPREAD_BOX_EMPTY,    end->clipped};
    SpreadBox box = spread_box_around(centre, builder->appearance->node_size[node]);
    SpreadBox field = spread_builder_shape(builder, end->port)->field;
    SpreadPoint compass = end->compass;

    if (!spread_box_is_empty(field)) {
        field = spread_box_translated(field, centre);
        if (is_zero(compass) && end->clipped)
            compass = best_side(field, box,
                                node == other ? on_box(box, (SpreadPoint){2, 0})
                                              : drawing->position[other]);
        anchor.point = on_box(field, compass);
        anchor.box = field;
    } else if (!is_zero(compass)) {
        SpreadPoint corner = on_box(box, compass);
        SpreadPoint beyond = spread_lerp(centre, corner, 2);
        spread_spline_assign(builder->strand, (SpreadPoint[]){centre, centre, beyond, beyond}, 4);
        spread_spline_clip_start(builder->strand, in_outline, &anchor);
        anchor.point = spread_spline_points(builder->strand)[0];
    }
    if (!is_zero(compass)) {
        anchor.direction = spread_direction((SpreadPoint){0, 0}, compass);
        anchor.clipped = FALSE;
    }
    if (end->cluster >= 0) {
        SpreadBox cluster = builder->clusters[end->cluster].box;
        if (spread_box_contains(cluster, centre) &&
            !spread_box_contains(cluster, drawing->position[other])) {
            anchor.box = cluster;
            anchor.clipped = TRUE;
        }
    }
    return anchor;
}

static void build_span(SpreadSpline *path, const Anchor anchors[2], double bow)
{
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
    spread_spline_assign(path, points, G_N_ELEMENTS(points));
}

/* A loop extends on the side of its ports, by default the right. */
static void build_loop(SpreadSpline *path, const Anchor anchors[2], double extent)
{
    const Anchor *tail = &anchors[SPREAD_TAIL];
    const Anchor *head = &anchors[SPREAD_HEAD];
    SpreadPoint size = tail->appearance->node_size[tail->node];
    SpreadPoint sum = {tail->direction.x + head->direction.x,
                       tail->direction.y + head->direction.y};
    SpreadPoint out = is_zero(sum) && tail->direction.x != 0
                          ? (SpreadPoint){0, 1}
                          : spread_direction((SpreadPoint){0, 0}, sum);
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
        const Anchor *anchor = &anchors[end];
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
    spread_spline_assign(path, points, G_N_ELEMENTS(points));
}

static void build_unrouted(SpreadListBuilder *builder, int e)
{
    const SpreadEdgeStyle *style = &builder->appearance->edges[e];
    SpreadEdge edge = builder->drawing->graph->edges[e];
    Anchor anchors[2];
    anchors[SPREAD_TAIL] = anchor_of(builder, &style->ends[SPREAD_TAIL], edge.tail, edge.head);
    anchors[SPREAD_HEAD] = anchor_of(builder, &style->ends[SPREAD_HEAD], edge.head, edge.tail);
    if (edge.tail == edge.head)
        build_loop(builder->path, anchors, style->bow);
    else
        build_span(builder->path, anchors, style->bow);

    for (int end = 0; end < 2; end++) {
        const Anchor *anchor = &anchors[end];
        if (anchor->clipped && spread_box_is_empty(anchor->box))
            spread_spline_clip_start(builder->path, in_outline, anchor);
        else if (anchor->clipped)
            spread_spline_clip_start(builder->path, in_box, &anchor->box);
        spread_spline_reverse(builder->path);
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

void spread_builder_find_edge_path(SpreadListBuilder *builder, int e, SpreadPoint tips[2])
{
    SpreadRoute route = spread_routes_get(builder->drawing->routes, e);
    if (route.points)
        spread_spline_assign(builder->path, route.points, route.n_points);
    else
        build_unrouted(builder, e);

    tips[SPREAD_TAIL] = route.tail_tip;
    tips[SPREAD_HEAD] = route.head_tip;
    for (int end = 0; end < 2; end++) {
        const SpreadShape *arrow =
            spread_builder_shape(builder, builder->appearance->edges[e].ends[end].arrow);
        tips[end] = fit_start(builder->path, tips[end], arrow->size.x);
        spread_spline_reverse(builder->path);
    }
}
