#include "route/reroute.h"

#include "route/clutter.h"
#include "route/complete-routes.h"
#include "route/transform.h"

/* In margins. A route that passes a node this closely may have been bent by it. */
#define NEAR_MARGINS 2.0

typedef struct {
    SpreadDrawing *moved;
    const SpreadDrawing *previous;
    const guint8 *has_moved;
    SpreadObstacles *all;            /* in `moved`; made when first needed */
    SpreadObstacles *after, *before; /* of the nodes that moved */
    SpreadBox region;                /* that contains those, and what is near them */
} Movement;

static const SpreadObstacles *all_obstacles(Movement *movement)
{
    if (!movement->all)
        movement->all = spread_obstacles_new(movement->moved, NULL);
    return movement->all;
}

static gboolean ends_at_changed_cluster(const Movement *movement, int e)
{
    for (int end = 0; end < 2; end++) {
        int s = spread_edge_style(movement->moved->graph, e)->ends[end].cluster;
        if (s < 0)
            continue;
        SpreadBox a = movement->before->clusters[s].box;
        SpreadBox b = movement->after->clusters[s].box;
        if (a.x0 != b.x0 || a.y0 != b.y0 || a.x1 != b.x1 || a.y1 != b.y1)
            return TRUE;
    }
    return FALSE;
}

static gboolean passes_near_node(const SpreadObstacles *obstacles, int e, SpreadRoute route)
{
    SpreadObstacleQuery query = spread_obstacle_query_exact(obstacles, e, SPREAD_OBSTACLE_NODE);
    query.margin = NEAR_MARGINS * obstacles->margin;
    query.exact = FALSE;
    return spread_obstacles_block_curve(&query, route.points, route.n_points);
}

/* The edge's route, or else the straight line, whose points are put in `line`. */
static SpreadRoute route_or_line(const SpreadDrawing *drawing, int e, SpreadPoint line[4])
{
    SpreadRoute route = spread_routes_get(drawing->routes, e);
    if (route.points)
        return route;
    SpreadEdge edge = drawing->graph->edges[e];
    for (int k = 0; k < 4; k++)
        line[k] = spread_lerp(drawing->position[edge.tail], drawing->position[edge.head], k / 3.0);
    return (SpreadRoute){line, 4};
}

typedef enum {
    ROUTE_VALID,
    ROUTE_BLOCKED, /* it is replaced if there is a better one */
    ROUTE_INVALID,
} RouteState;

static RouteState check_route(Movement *movement, int e)
{
    const SpreadDrawing *moved = movement->moved;
    SpreadEdge edge = moved->graph->edges[e];
    if (!spread_nodes_moved_alike(moved, movement->previous, edge.tail, edge.head) ||
        spread_drawing_hides_edge(movement->previous, e) || ends_at_changed_cluster(movement, e))
        return ROUTE_INVALID;
    SpreadPoint line[4];
    SpreadRoute route = route_or_line(moved, e, line);
    gboolean is_translated = movement->has_moved[edge.tail];
    if (!spread_edge_is_drawn(moved, e) ||
        (!is_translated &&
         !spread_boxes_intersect(spread_box_of(route.points, route.n_points), movement->region)))
        return ROUTE_VALID;

    /* Obstacle routes keep their margin from a node that comes, and straighten when it has gone. */
    if (!is_translated && moved->routes->origin == SPREAD_ROUTES_FROM_OBSTACLES &&
        (passes_near_node(movement->after, e, route) ||
         passes_near_node(movement->before, e, route)))
        return ROUTE_INVALID;

    SpreadObstacleQuery query =
        spread_obstacle_query_exact(is_translated ? all_obstacles(movement) : movement->after, e,
                                    spread_routes_forbidden_obstacles(moved->routes));
    return spread_obstacles_block_curve(&query, route.points, route.n_points) ? ROUTE_BLOCKED
                                                                              : ROUTE_VALID;
}

/* Also removes the routes that are invalid. */
static GArray *list_affected_edges(Movement *movement)
{
    SpreadDrawing *moved = movement->moved;
    GArray *edges = g_array_new(FALSE, FALSE, sizeof(int));
    for (int e = 0;
         moved->routes->origin != SPREAD_ROUTES_FROM_BUNDLING && e < moved->graph->n_edges; e++) {
        RouteState state =
            spread_drawing_hides_edge(moved, e) ? ROUTE_VALID : check_route(movement, e);
        if (state == ROUTE_INVALID)
            spread_routes_set(moved->routes, e, &SPREAD_NO_ROUTE);
        if (state != ROUTE_VALID)
            g_array_append_val(edges, e);
    }
    return edges;
}

static gboolean label_has_moved(const Movement *movement, const SpreadLabel *label)
{
    return label->kind >= SPREAD_LABEL_NODE_EXTERNAL &&
           movement->has_moved[spread_label_is_of_edge(label)
                                   ? movement->moved->graph->edges[label->owner].tail
                                   : label->owner];
}

/* Removes the positions of the labels that a node has moved onto, and of those that have moved with
 * their owners onto anything. */
static void unplace_covered_labels(Movement *movement)
{
    g_autoptr(GArray) labels = spread_labels_list(movement->moved, movement->after->clusters);
    const SpreadLabel *label = (const SpreadLabel *)labels->data;
    g_autofree guint8 *covered = g_new0(guint8, labels->len);
    gboolean any_has_moved = FALSE;
    for (guint k = 0; k < labels->len; k++)
        any_has_moved |= !isnan(label[k].centre.x) && label_has_moved(movement, &label[k]);
    if (any_has_moved)
        spread_find_colliding_labels(all_obstacles(movement), labels, covered);
    for (guint k = 0; k < labels->len; k++) {
        if (!label_has_moved(movement, &label[k]))
            covered[k] =
                !isnan(label[k].centre.x) && spread_label_meets_node(movement->after, &label[k]);
    }
    spread_labels_unplace(labels, covered, movement->moved->routes);
}

gboolean spread_reroute(SpreadDrawing *moved, const SpreadDrawing *previous,
                        GCancellable *cancellable, GError **error)
{
    const SpreadGraph *graph = moved->graph;
    SpreadRoutes *routes = spread_routes_follow_nodes(moved, previous);
    g_clear_pointer(&moved->routes, spread_routes_unref);
    moved->routes = routes;
    if (routes->origin == SPREAD_ROUTES_FROM_BUNDLING && !graph->appearance->shapes)
        return TRUE;

    g_autofree guint8 *has_moved = g_new(guint8, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++)
        has_moved[i] = spread_distance(moved->position[i], previous->position[i]) > 0;
    g_autoptr(SpreadObstacles) after = spread_obstacles_new(moved, has_moved);
    g_autoptr(SpreadObstacles) before = spread_obstacles_new(previous, has_moved);
    Movement movement = {moved,
                         previous,
                         has_moved,
                         NULL,
                         after,
                         before,
                         spread_box_padded(spread_box_union(after->bounds, before->bounds),
                                           NEAR_MARGINS * after->margin)};
    g_autoptr(GArray) edges = list_affected_edges(&movement);
    unplace_covered_labels(&movement);
    g_clear_pointer(&movement.all, spread_obstacles_free);

    SpreadJob job = {.graph = graph, .cancellable = cancellable};
    g_autofree guint8 *changes = g_new0(guint8, graph->n_edges);
    g_autoptr(GArray) placed = spread_complete_routes(moved, edges, changes, &job, error);
    return placed != NULL;
}
