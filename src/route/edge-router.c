#include "route/edge-router.h"

#include "route/splines-attribute.h"

/* A curve may come this fraction of its polyline's margin near to an obstacle. The difference is
 * the space for rounding corners. */
#define CURVE_CLEARANCE 0.55
/* Each pair of nodes gets its own margin, from this fraction to that plus the range, so that edges
 * which pass the same corner do not coincide. */
#define MIN_MARGIN_FACTOR 0.8
#define MARGIN_FACTOR_RANGE 0.45
/* In margins: how far an edge keeps the direction of its port, if there is space. */
#define LEAD 3.5
#define MIN_LEAD 0.5
/* A path this many times as long as the direct one, plus these margins, is good enough. A longer
 * one is replaced by a path with a smaller margin if that is shorter by the same factor. */
#define GOOD_STRETCH 1.2
#define GOOD_EXCESS 4.0
/* In margins: the length that any edge may add to its stretch, to get round a large node. */
#define MAX_EXCESS 40.0
/* A loop avoids the side of its node that is within the angle with this cosine of an edge. */
#define LOOP_CONE_COSINE 0.7
/* In edges. Loops are long and narrow, so their labels fit between them only at the left or right.
 */
#define UPRIGHT_LOOP_COST 4

typedef struct {
    double margin_factor;
    SpreadObstacleKind kinds;
    double max_stretch;
} Attempt;

/* In order of preference. Only nodes must be avoided at any cost. */
static const Attempt ideal = {1, SPREAD_OBSTACLE_ANY, 2};
static const Attempt compromises[] = {
    {0.4, SPREAD_OBSTACLE_ANY, 2},
    {1, SPREAD_OBSTACLE_NODE, 2},
    {0.4, SPREAD_OBSTACLE_NODE, 3},
};
static const Attempt last_resort = {0.05, SPREAD_OBSTACLE_NODE, 4};

SpreadEdgeRouter spread_edge_router_new(const SpreadObstacles *obstacles, int max_segments)
{
    SpreadSplines splines = spread_splines_of(obstacles->drawing->graph);
    return (SpreadEdgeRouter){
        obstacles, spread_edge_path_new(obstacles->drawing, obstacles->clusters),
        spread_path_search_new(obstacles, max_segments),
        g_array_new(FALSE, FALSE, sizeof(SpreadPoint)),
        splines != SPREAD_SPLINES_CURVED && splines != SPREAD_SPLINES_UNSUPPORTED};
}

void spread_edge_router_clear(SpreadEdgeRouter *router)
{
    spread_edge_path_clear(&router->path);
    g_clear_pointer(&router->search, spread_path_search_free);
    g_clear_pointer(&router->polyline, g_array_unref);
}

/* The query for the curve itself, from anchor to anchor. */
static SpreadObstacleQuery curve_query(const SpreadEdgeRouter *router, SpreadObstacleKind kinds,
                                       double margin)
{
    const SpreadAnchor *anchors = router->path.anchors;
    return (SpreadObstacleQuery){
        router->obstacles,
        kinds,
        CURVE_CLEARANCE * margin,
        router->path.edge,
        {anchors[0].node, anchors[1].node},
        {anchors[0].point, anchors[1].point},
        {spread_anchor_has_direction(&anchors[0]), spread_anchor_has_direction(&anchors[1])}};
}

static gboolean is_blocked(const SpreadEdgeRouter *router, SpreadObstacleKind kinds)
{
    SpreadObstacleQuery query =
        curve_query(router, kinds, MIN_MARGIN_FACTOR * router->obstacles->margin);
    const SpreadSpline *spline = router->path.spline;
    return spread_obstacles_block_curve(&query, spread_spline_points(spline), (int)spline->len);
}

/* Where the search starts: at the anchor, or straight out from a port and beyond its node. */
static SpreadPoint search_end(const SpreadEdgeRouter *router, SpreadEdgeEnd end)
{
    const SpreadAnchor *anchor = &router->path.anchors[end];
    if (!spread_anchor_has_direction(anchor))
        return anchor->point;
    SpreadPoint size = spread_drawing_node_size(router->obstacles->drawing, anchor->node);
    SpreadPoint out = anchor->direction;
    double to_side =
        out.x == 0 ? INFINITY
                   : (anchor->centre.x + copysign(size.x / 2, out.x) - anchor->point.x) / out.x;
    double to_top =
        out.y == 0 ? INFINITY
                   : (anchor->centre.y + copysign(size.y / 2, out.y) - anchor->point.y) / out.y;
    SpreadPoint border = spread_point_along(anchor->point, out, MAX(MIN(to_side, to_top), 0));

    double margin = router->obstacles->margin;
    SpreadObstacleQuery query = curve_query(router, SPREAD_OBSTACLE_NODE, margin);
    query.avoids_own_node[end] = FALSE;
    double lead = LEAD * margin;
    while (lead > MIN_LEAD * margin &&
           spread_obstacles_first_hit(&query, border, spread_point_along(border, out, lead)) >= 0)
        lead *= 0.7;
    return spread_point_along(border, out, lead);
}

static double margin_factor(SpreadEdge edge)
{
    guint32 hash = (guint32)MIN(edge.tail, edge.head) * 0x9e3779b1U +
                   (guint32)MAX(edge.tail, edge.head) * 0x85ebca6bU;
    return MIN_MARGIN_FACTOR + MARGIN_FACTOR_RANGE * hash / G_MAXUINT32;
}

/* If it finds a path no longer than `max_length` between `ends`, sets `polyline` to that and
 * `clearance` to the query for its curve. Returns its length, or INFINITY. */
static double try_attempt(SpreadEdgeRouter *router, const Attempt *attempt,
                          const SpreadPoint ends[2], double max_length,
                          SpreadObstacleQuery *clearance)
{
    double unit = router->obstacles->margin;
    double margin = attempt->margin_factor * unit *
                    margin_factor(router->obstacles->drawing->graph->edges[router->path.edge]);
    SpreadObstacleQuery curve = curve_query(router, attempt->kinds, margin);
    SpreadObstacleQuery query = curve;
    query.margin = margin;
    query.ends[0] = ends[0];
    query.ends[1] = ends[1];
    double limit = attempt->max_stretch * spread_distance(ends[0], ends[1]) + MAX_EXCESS * unit;
    double length =
        spread_path_search_run(router->search, &query, MIN(limit, max_length), router->polyline);
    if (isfinite(length))
        *clearance = curve;
    return length;
}

/* Sets `polyline` to the path between the leads, and `clearance` to the query for its curve. */
static gboolean find_polyline(SpreadEdgeRouter *router, SpreadObstacleQuery *clearance)
{
    SpreadPoint ends[] = {search_end(router, SPREAD_TAIL), search_end(router, SPREAD_HEAD)};
    double length = try_attempt(router, &ideal, ends, INFINITY, clearance);
    if (isfinite(length)) {
        if (length > GOOD_STRETCH * spread_distance(ends[0], ends[1]) +
                         GOOD_EXCESS * router->obstacles->margin)
            try_attempt(router, &compromises[0], ends, length / GOOD_STRETCH, clearance);
        return TRUE;
    }
    /* Searches that fail cost the most, so first see whether there is any way at all. */
    if (!isfinite(try_attempt(router, &last_resort, ends, INFINITY, clearance)))
        return FALSE;
    for (gsize k = 0; k < G_N_ELEMENTS(compromises) && !isfinite(length); k++)
        length = try_attempt(router, &compromises[k], ends, INFINITY, clearance);
    return TRUE;
}

static gboolean route_round_obstacles(SpreadEdgeRouter *router, SpreadLane lane)
{
    SpreadEdgePath *path = &router->path;
    SpreadSmoothing smoothing = {.lane = lane, .keeps_corners = router->keeps_corners};
    if (!find_polyline(router, &smoothing.query))
        return FALSE;
    for (int end = 0; end < 2; end++) {
        smoothing.has_lead[end] = spread_anchor_has_direction(&path->anchors[end]);
        if (smoothing.has_lead[end])
            g_array_insert_val(router->polyline, end == 0 ? 0 : router->polyline->len,
                               path->anchors[end].point);
    }
    spread_smooth_polyline(&smoothing, router->polyline, path->spline);
    return TRUE;
}

static void reverse_path(SpreadEdgePath *path)
{
    SpreadAnchor first = path->anchors[0];
    path->anchors[0] = path->anchors[1];
    path->anchors[1] = first;
    spread_spline_reverse(path->spline);
}

/* Always works from the lower node to the higher, so that opposite edges get the same polyline. */
static gboolean route_span(SpreadEdgeRouter *router, SpreadLane lane)
{
    SpreadEdgePath *path = &router->path;
    spread_edge_path_set_span(path, lane.bow);
    if (path->style->n_strands == 0 || !is_blocked(router, SPREAD_OBSTACLE_ANY))
        return FALSE;
    if (path->anchors[SPREAD_TAIL].node < path->anchors[SPREAD_HEAD].node)
        return route_round_obstacles(router, lane);
    reverse_path(path);
    gboolean found = route_round_obstacles(router, (SpreadLane){-lane.bow, lane.max_bow});
    reverse_path(path);
    return found;
}

static int count_neighbours_towards(const SpreadDrawing *drawing, int node, SpreadPoint side)
{
    const SpreadCsr *adjacency = drawing->graph->adjacency;
    int n = 0;
    for (gint64 k = adjacency->start[node]; k < adjacency->start[node + 1]; k++) {
        SpreadPoint out =
            spread_direction(drawing->position[node], drawing->position[adjacency->to[k]]);
        n += out.x * side.x + out.y * side.y > LOOP_CONE_COSINE;
    }
    return n;
}

/* Takes the side of the node with the fewest edges, of those where the loop is clear. */
static gboolean route_loop(SpreadEdgeRouter *router)
{
    static const SpreadPoint sides[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    const SpreadDrawing *drawing = router->obstacles->drawing;
    SpreadEdgePath *path = &router->path;
    gsize best = 0;
    double min_cost = INFINITY;
    for (gsize k = 0; k < G_N_ELEMENTS(sides) && min_cost > 0; k++) {
        spread_edge_path_set_loop(path, sides[k]);
        double cost =
            count_neighbours_towards(drawing, path->anchors[0].node, sides[k]) +
            (path->style->label && sides[k].x == 0 ? UPRIGHT_LOOP_COST : 0) +
            (is_blocked(router, SPREAD_OBSTACLE_NODE) ? drawing->graph->n_nodes + UPRIGHT_LOOP_COST
                                                      : 0);
        if (cost < min_cost) {
            min_cost = cost;
            best = k;
        }
    }
    spread_edge_path_set_loop(path, sides[best]);
    return best != 0;
}

gboolean spread_edge_router_run(SpreadEdgeRouter *router, int edge, SpreadLane lane)
{
    SpreadEdgePath *path = &router->path;
    spread_edge_path_begin(path, edge);
    gboolean bends = path->anchors[SPREAD_TAIL].node == path->anchors[SPREAD_HEAD].node
                         ? route_loop(router)
                         : route_span(router, lane);
    spread_edge_path_finish(path);
    return bends;
}
