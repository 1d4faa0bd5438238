#include "scene/curves.h"

/* The distance of a loop's control points from its node, in dot diameters. */
#define LOOP_EXTENT 2.2
/* An approach is extended by this factor, since a line too short has no arrowhead. */
#define APPROACH_LENGTH 8.0
/* The control points of a quarter ellipse, as a fraction of its radius. */
#define KAPPA 0.5523
/* An implied edge bends by this fraction of its length, so that it does not lie on the path that
 * implies it. */
#define IMPLIED_BOW 0.12
/* A closed shape is a node's outline if it spans this fraction of the node's width and height. */
#define MIN_OUTLINE_SPAN 0.7

const SpreadPoint *spread_scene_edge_curve(const SpreadScene *scene, int edge, SpreadPoint loop[4],
                                           int *n_points)
{
    SpreadRoute route = spread_routes_get(scene->frame->drawing->routes, edge);
    if (route.points) {
        *n_points = route.n_points;
        return route.points;
    }
    SpreadEdge ends = spread_scene_graph(scene)->edges[edge];
    if (ends.tail != ends.head)
        return NULL;

    SpreadPoint p = scene->positions[ends.tail];
    double extent = LOOP_EXTENT * scene->dot_diameter;
    loop[0] = loop[3] = p;
    loop[1] = (SpreadPoint){p.x + extent, p.y + 0.1 * extent};
    loop[2] = (SpreadPoint){p.x + 0.1 * extent, p.y + extent};
    *n_points = 4;
    return loop;
}

SpreadPoint spread_curve_approach(const SpreadPoint *curve, int n_points, double distance)
{
    SpreadPoint head = curve[n_points - 1], near = head;
    for (int step = 15; step >= 0 && n_points >= 4 && spread_distance(near, head) < distance;
         step--)
        near = spread_bezier_at(curve + n_points - 4, step / 16.0);
    return spread_lerp(head, near, APPROACH_LENGTH);
}

typedef struct {
    const SpreadScene *scene;
    int node;
} Box;

static gboolean box_contains(SpreadPoint p, gconstpointer data)
{
    const Box *box = data;
    SpreadPoint centre = box->scene->positions[box->node];
    return spread_appearance_node_contains(spread_scene_graph(box->scene)->appearance, box->node,
                                           (SpreadPoint){p.x - centre.x, p.y - centre.y});
}

void spread_scene_implied_path(const SpreadScene *scene, int edge, SpreadSpline *path)
{
    SpreadEdge ends = spread_scene_graph(scene)->edges[edge];
    SpreadPoint tail = scene->positions[ends.tail], head = scene->positions[ends.head];
    SpreadPoint left = spread_left_normal(spread_direction(tail, head));
    double bow = IMPLIED_BOW * spread_distance(tail, head);
    SpreadPoint reversed[] = {head, spread_point_along(spread_lerp(head, tail, 0.3), left, bow),
                              spread_point_along(spread_lerp(head, tail, 0.7), left, bow), tail};
    spread_spline_assign(path, reversed, 4);
    spread_spline_clip_start(path, box_contains, &(Box){scene, ends.head});
    spread_spline_reverse(path);
    spread_spline_clip_start(path, box_contains, &(Box){scene, ends.tail});
}

static void trace_line(SpreadPaths *curves, SpreadPoint a, SpreadPoint b)
{
    SpreadPoint curve[] = {a, spread_lerp(a, b, 1 / 3.0), spread_lerp(a, b, 2 / 3.0), b};
    spread_paths_add(curves, curve, 4, 3);
}

static void trace_primitive(SpreadPaths *curves, const SpreadPrimitive *primitive,
                            const SpreadPoint *p)
{
    static const SpreadPoint circle[] = {
        {1, 0},       {1, KAPPA},   {KAPPA, 1}, {0, 1},      {-KAPPA, 1}, {-1, KAPPA}, {-1, 0},
        {-1, -KAPPA}, {-KAPPA, -1}, {0, -1},    {KAPPA, -1}, {1, -KAPPA}, {1, 0}};
    if (primitive->kind == SPREAD_PRIMITIVE_CURVE) {
        spread_paths_add(curves, p, primitive->n_points, 3);
    } else if (primitive->kind == SPREAD_PRIMITIVE_POLYLINE) {
        for (int k = 0; k < primitive->n_points - !primitive->closed; k++)
            trace_line(curves, p[k], p[(k + 1) % primitive->n_points]);
    } else if (primitive->kind == SPREAD_PRIMITIVE_ELLIPSE) {
        SpreadPoint ellipse[G_N_ELEMENTS(circle)];
        for (gsize k = 0; k < G_N_ELEMENTS(circle); k++)
            ellipse[k] =
                (SpreadPoint){p[0].x + p[1].x * circle[k].x, p[0].y + p[1].y * circle[k].y};
        spread_paths_add(curves, ellipse, G_N_ELEMENTS(ellipse), 3);
    }
}

static void trace_box_edge(const SpreadScene *scene, int edge, SpreadPaths *curves)
{
    if (spread_drawing_hides_edge(scene->frame->drawing, edge)) {
        g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
        spread_scene_implied_path(scene, edge, path);
        spread_paths_add(curves, spread_spline_points(path), (int)path->len, 3);
        return;
    }
    SpreadPrimitiveRange range = scene->edge_primitives[edge];
    for (int i = range.first; i < range.end; i++) {
        const SpreadPrimitive *primitive = spread_display_list_get(scene->display_list, i);
        trace_primitive(curves, primitive,
                        spread_display_list_points(scene->display_list, primitive));
    }
}

static void trace_dot_edge(const SpreadScene *scene, int edge, SpreadPaths *curves)
{
    SpreadEdge ends = spread_scene_graph(scene)->edges[edge];
    SpreadPoint tail = scene->positions[ends.tail], head = scene->positions[ends.head];
    SpreadPoint loop[4];
    int n_points;
    const SpreadPoint *curve = spread_scene_edge_curve(scene, edge, loop, &n_points);
    if (!curve) {
        trace_line(curves, tail, head);
        return;
    }
    spread_paths_add(curves, curve, n_points, 3);
    g_array_index(curves->points, SpreadPoint, curves->points->len - n_points) = tail;
    g_array_index(curves->points, SpreadPoint, curves->points->len - 1) = head;
}

void spread_scene_append_edge_curves(const SpreadScene *scene, int edge, SpreadPaths *curves)
{
    if (scene->display_list) {
        trace_box_edge(scene, edge, curves);
    } else if (scene->options.view == SPREAD_VIEW_ARCS) {
        SpreadLayer arcs = {SPREAD_LAYER_ARCS, .points = scene->positions,
                            .ends = spread_scene_graph(scene)->edges};
        SpreadPoint arc[4];
        spread_paths_add(curves, arc, spread_layer_path(&arcs, edge, 0, arc), 3);
    } else {
        trace_dot_edge(scene, edge, curves);
    }
}

void spread_scene_append_box_curves(const SpreadScene *scene, int node, SpreadPaths *curves)
{
    SpreadPoint size = spread_scene_graph(scene)->appearance->node_size[node];
    SpreadPrimitiveRange range = scene->node_primitives[node];
    for (int i = range.first; i < range.end; i++) {
        const SpreadPrimitive *primitive = spread_display_list_get(scene->display_list, i);
        if (spread_primitive_is_closed(primitive) &&
            spread_box_height(primitive->bounds) > MIN_OUTLINE_SPAN * size.y &&
            spread_box_width(primitive->bounds) > MIN_OUTLINE_SPAN * size.x) {
            trace_primitive(curves, primitive,
                            spread_display_list_points(scene->display_list, primitive));
            return;
        }
    }
    SpreadPoint corners[4];
    SpreadPrimitive rectangle =
        spread_box_primitive(spread_box_around(scene->positions[node], size), 0, 0, 0, corners);
    trace_primitive(curves, &rectangle, corners);
}
