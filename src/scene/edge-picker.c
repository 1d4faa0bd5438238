/* Finds the edge at a pixel. Each edge's bounding box is rounded outwards to a coarse grid and kept
 * in four bytes, so a query scans little memory and traces only the edges whose box it meets. */
#include "scene/curves.h"

#define GRID_STEPS 255
/* The distance to a curve is exact to within this many pixels. */
#define PRECISION 0.1
/* An edge this near, in pixels, is under the pointer, and ends the search. */
#define NEAR_ENOUGH 0.3
#define MAX_SUBDIVISIONS 32

typedef struct SpreadCoarseBox {
    guint8 x0, y0, x1, y1;
} CoarseBox;

static guint8 coarse(double x, double low, double high)
{
    double step = GRID_STEPS * (x - low) / (high - low);
    return step > 0 ? (guint8)MIN(step, GRID_STEPS) : 0;
}

static CoarseBox coarse_box(SpreadBox box, SpreadBox all)
{
    return (CoarseBox){coarse(box.x0, all.x0, all.x1), coarse(box.y0, all.y0, all.y1),
                       coarse(box.x1, all.x0, all.x1), coarse(box.y1, all.y0, all.y1)};
}

static gboolean is_between_dots(const SpreadScene *scene)
{
    return scene->options.view == SPREAD_VIEW_GRAPH && !scene->display_list;
}

static const SpreadPoint *trace_alone(const SpreadScene *scene, int edge, SpreadPaths *curves)
{
    g_array_set_size(curves->points, 0);
    g_array_set_size(curves->ends, 0);
    spread_scene_append_edge_curves(scene, edge, curves);
    return (const SpreadPoint *)curves->points->data;
}

/* Edges between dots can number millions, so they are measured without being copied. */
static SpreadBox bounds_of(const SpreadScene *scene, int edge, SpreadPaths *scratch)
{
    if (!is_between_dots(scene)) {
        const SpreadPoint *points = trace_alone(scene, edge, scratch);
        return spread_box_of(points, (int)scratch->points->len);
    }
    SpreadEdge ends = spread_scene_graph(scene)->edges[edge];
    SpreadBox box = spread_box_with_point(spread_box_of(&scene->positions[ends.tail], 1),
                                          scene->positions[ends.head]);
    SpreadPoint loop[4];
    int n_points;
    const SpreadPoint *curve = spread_scene_edge_curve(scene, edge, loop, &n_points);
    return curve ? spread_box_union(box, spread_box_of(curve, n_points)) : box;
}

/* Not part of building a scene, so that the frames of an animation do not pay for it. */
void spread_scene_index_edges(const SpreadScene *scene)
{
    CoarseBox **cached = &((SpreadScene *)scene)->edge_boxes;
    if (scene->options.view != SPREAD_VIEW_MATRIX && g_once_init_enter(cached)) {
        g_auto(SpreadPaths) scratch = spread_paths_new();
        int n = spread_scene_graph(scene)->n_edges;
        CoarseBox *boxes = g_new(CoarseBox, MAX(n, 1));
        for (int e = 0; e < n; e++)
            boxes[e] = coarse_box(bounds_of(scene, e, &scratch), scene->bounds);
        g_once_init_leave(cached, boxes);
    }
}

static double distance_to_segment(SpreadPoint p, SpreadPoint a, SpreadPoint b)
{
    SpreadPoint d = {b.x - a.x, b.y - a.y};
    double t = ((p.x - a.x) * d.x + (p.y - a.y) * d.y) / (d.x * d.x + d.y * d.y);
    return spread_distance(p, spread_lerp(a, b, t > 0 ? MIN(t, 1) : 0));
}

/* The distance from `p` to a Bézier, or `limit` if that is less. */
static double distance_to_curve(SpreadPoint p, const SpreadPoint curve[4], double limit,
                                double precision, int depth)
{
    if (!spread_box_contains(spread_box_padded(spread_box_of(curve, 4), limit), p))
        return limit;
    double deviation = MAX(distance_to_segment(curve[1], curve[0], curve[3]),
                           distance_to_segment(curve[2], curve[0], curve[3]));
    if (deviation <= precision || depth == MAX_SUBDIVISIONS)
        return MIN(distance_to_segment(p, curve[0], curve[3]), limit);

    SpreadPoint halves[7];
    spread_bezier_split(curve, 0.5, halves);
    limit = distance_to_curve(p, halves, limit, precision, depth + 1);
    return distance_to_curve(p, halves + 3, limit, precision, depth + 1);
}

int spread_scene_pick_edge(const SpreadScene *scene, const SpreadViewport *view, SpreadPoint pixel,
                           double tolerance)
{
    SpreadMatrixEntry entry;
    if (scene->options.view == SPREAD_VIEW_MATRIX)
        return spread_scene_pick_entry(scene, view, pixel, &entry) ? entry.edge : -1;

    g_auto(SpreadPaths) curves = spread_paths_new();
    spread_scene_index_edges(scene);
    const CoarseBox *boxes = scene->edge_boxes;
    SpreadPoint p = spread_viewport_to_drawing(view, pixel);
    double nearest = tolerance / view->scale;
    CoarseBox query = coarse_box(spread_box_padded(spread_box_of(&p, 1), nearest), scene->bounds);
    int found = -1;
    for (int e = 0, n = spread_scene_graph(scene)->n_edges; e < n; e++) {
        if ((boxes[e].x0 > query.x1) | (boxes[e].x1 < query.x0) | (boxes[e].y0 > query.y1) |
                (boxes[e].y1 < query.y0) ||
            spread_scene_hides_edge(scene, e))
            continue;
        const SpreadPoint *points = trace_alone(scene, e, &curves);
        for (guint k = 0; k < curves.ends->len; k++) {
            const SpreadPoint *piece = points + g_array_index(curves.ends, SpreadEdge, k).tail;
            double distance = distance_to_curve(p, piece, nearest, PRECISION / view->scale, 0);
            found = distance < nearest ? e : found;
            nearest = distance;
        }
        if (found >= 0 && nearest * view->scale < NEAR_ENOUGH)
            break;
    }
    return found;
}
