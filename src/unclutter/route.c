/* The `route` correction: takes edges round the nodes and places labels, keeping the routes and
 * positions that are clear already. If the labels do not fit, it tries larger scales. */
#include "route/clutter.h"
#include "route/complete-routes.h"
#include "route/label-placement.h"
#include "route/transform.h"
#include "route/wide-text.h"
#include "unclutter/correction.h"
#include "unclutter/corrections.h"
#include "unclutter/summary.h"

#include <string.h>

/* Scales rise in these steps, to about four. */
#define SCALE_STEP 1.12
#define MAX_SCALE_STEPS 12
/* Every attempt routes the whole drawing, so a step is skipped for each so many edges and nodes. */
#define ITEMS_PER_SKIPPED_STEP 1500
#define MAX_SCALE_WITHOUT_GAIN 1.5
/* A larger scale makes the text smaller on the screen. Its cost is the logarithm of the scale, and
 * these are the costs if every label collides, or has an edge through it. So one collision among 20
 * labels is worth 2.7 times the scale, and an edge through one of them 16%. Chosen by eye. */
#define COLLISION_COST 20.0
#define CROSSING_COST 3.0

/* In points. Positions that went through a file are rounded. */
#define SAME_POSITION 0.5

typedef struct {
    SpreadDrawing *drawing;
    double scale, cost;
    int n_stored, n_routed; /* edges with new routes, and those of them that look different */
    int n_placed;
    gboolean has_collisions, has_separated_text;
} Attempt;

static gboolean needs_route(const SpreadObstacles *obstacles, int e)
{
    const SpreadDrawing *drawing = obstacles->drawing;
    SpreadRoute route = spread_routes_get(drawing->routes, e);
    if (!route.points)
        return !spread_drawing_hides_edge(drawing, e);
    SpreadObstacleQuery query = spread_obstacle_query_exact(
        obstacles, e, spread_routes_forbidden_obstacles(drawing->routes));
    return spread_edge_is_drawn(drawing, e) &&
           spread_obstacles_block_curve(&query, route.points, route.n_points);
}

static void unplace_colliding_labels(const SpreadObstacles *obstacles, SpreadRoutes *routes)
{
    g_autoptr(GArray) labels = spread_labels_list(obstacles->drawing, obstacles->clusters);
    g_autofree guint8 *colliding = g_new(guint8, labels->len);
    spread_find_colliding_labels(obstacles, labels, colliding);
    spread_mark_labels_under_edges(obstacles, labels, colliding);
    spread_labels_unplace(labels, colliding, routes);
}

/* Nested loops leave a label no other position, so where one hits it, they are all made again. */
static void remove_narrow_loops(SpreadDrawing *drawing, const SpreadClusterLayout *clusters)
{
    const SpreadGraph *graph = drawing->graph;
    g_autoptr(GArray) labels = spread_labels_list(drawing, clusters);
    g_autofree guint8 *is_affected = g_new0(guint8, graph->n_nodes);
    for (guint k = 0; k < labels->len; k++) {
        const SpreadLabel *label = &g_array_index(labels, SpreadLabel, k);
        if (!isnan(label->centre.x) && spread_label_meets_sibling_loop(drawing, label))
            is_affected[graph->edges[label->owner].tail] = TRUE;
    }
    for (int e = 0; e < graph->n_edges; e++) {
        if (graph->edges[e].tail == graph->edges[e].head && is_affected[graph->edges[e].tail])
            spread_routes_set(drawing->routes, e, &SPREAD_NO_ROUTE);
    }
}

/* With unshared routes. */
static SpreadDrawing *copy_at_scale(const SpreadDrawing *start, double scale)
{
    SpreadDrawing *drawing =
        scale == 1 ? spread_drawing_copy(start) : spread_drawing_scaled(start, scale);
    if (!start->routes) {
        drawing->routes = spread_routes_new(SPREAD_ROUTES_FROM_OBSTACLES, start->graph->n_edges,
                                            start->graph->n_subgraphs);
    } else if (scale == 1) {
        spread_routes_unref(drawing->routes);
        drawing->routes = spread_routes_follow_nodes(drawing, start);
    }
    return drawing;
}

static void score_labels(Attempt *attempt, const SpreadObstacles *obstacles, const GArray *placed)
{
    g_autoptr(GArray) labels = spread_labels_list(obstacles->drawing, obstacles->clusters);
    g_autofree guint8 *colliding = g_new(guint8, labels->len);
    g_autofree guint8 *crossed = g_new(guint8, placed->len);
    int n_colliding = spread_find_colliding_labels(obstacles, labels, colliding);
    double cost = COLLISION_COST * n_colliding;
    spread_find_crossed_labels(obstacles, placed, crossed);
    for (guint k = 0; k < placed->len; k++)
        cost += CROSSING_COST * (crossed[k] + g_array_index(placed, SpreadLabel, k).is_ambiguous);
    attempt->cost = log(attempt->scale) + cost / MAX(labels->len, 1);
    attempt->has_collisions = n_colliding > 0;
}

/* Its drawing is NULL if the job is cancelled. */
static Attempt route_at_scale(SpreadJob *job, double scale, GError **error)
{
    int n_edges = job->start->graph->n_edges;
    g_autoptr(SpreadDrawing) drawing = copy_at_scale(job->start, scale);
    g_autoptr(SpreadObstacles) obstacles = spread_obstacles_new(drawing, NULL);
    if (drawing->routes->origin != SPREAD_ROUTES_FROM_OBSTACLES)
        remove_narrow_loops(drawing, obstacles->clusters);
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(int));
    for (int e = 0; e < n_edges; e++) {
        if (needs_route(obstacles, e))
            g_array_append_val(edges, e);
    }
    unplace_colliding_labels(obstacles, drawing->routes);

    g_autofree guint8 *changes = g_new0(guint8, n_edges);
    g_autoptr(GArray) placed = spread_complete_routes(drawing, edges, changes, job, error);
    if (!placed)
        return (Attempt){NULL};

    Attempt attempt = {.scale = scale};
    score_labels(&attempt, obstacles, placed);
    for (int e = 0; e < n_edges; e++) {
        attempt.n_stored += changes[e] != SPREAD_ROUTE_KEPT;
        attempt.n_routed += changes[e] == SPREAD_ROUTE_CHANGED;
    }
    for (guint k = 0; k < placed->len; k++) {
        const SpreadLabel *label = &g_array_index(placed, SpreadLabel, k);
        SpreadPoint old = spread_label_get(job->start, label->kind, label->owner).centre;
        attempt.n_placed += isnan(old.x) || spread_distance(old, label->centre) > SAME_POSITION;
    }
    attempt.drawing = g_steal_pointer(&drawing);
    return attempt;
}

static void emit_frame(SpreadJob *job, const Attempt *attempt)
{
    if (!spread_job_wants_frames(job))
        return;
    SpreadDrawing *drawing = spread_drawing_copy(attempt->drawing);
    spread_job_emit_frame(
        job, attempt->scale == 1
                 ? spread_frame_new(drawing, _("routing edges and placing labels"))
                 : spread_frame_new(drawing, _("making room for labels, × %.2f"), attempt->scale));
}

static gboolean may_move_nodes(const SpreadDrawing *drawing)
{
    return drawing->graph->appearance->shapes && !drawing->order &&
           !(drawing->pinned && memchr(drawing->pinned, TRUE, drawing->graph->n_nodes));
}

/* Collisions may end only at a much larger scale, so while there are any, only the cost of the
 * scale itself ends the search. */
static gboolean is_worth_trying(int step, const Attempt *best)
{
    double scale = pow(SCALE_STEP, step);
    return step <= MAX_SCALE_STEPS && log(scale) < best->cost &&
           (best->has_collisions || scale < MAX_SCALE_WITHOUT_GAIN * best->scale);
}

/* The attempt of least cost. Each takes half of the progress that is left. */
static Attempt find_best_attempt(SpreadJob *job, const SpreadDrawing *start, GError **error)
{
    gboolean may_scale = may_move_nodes(start);
    int stride = MIN(1 + (start->graph->n_nodes + start->graph->n_edges) / ITEMS_PER_SKIPPED_STEP,
                     MAX_SCALE_STEPS / 3);
    Attempt best = {.cost = INFINITY};
    for (int k = 0; k == 0 || (may_scale && is_worth_trying(k * stride, &best)); k++) {
        SpreadJob step = spread_job_step(job, job->method, start, 1 - ldexp(1, -k),
                                         may_scale ? 1 - ldexp(1, -k - 1) : 1);
        Attempt attempt = route_at_scale(&step, pow(SCALE_STEP, k * stride), error);
        if (k > 0 && attempt.drawing && attempt.cost >= best.cost) {
            spread_drawing_unref(attempt.drawing);
            continue;
        }
        g_clear_pointer(&best.drawing, spread_drawing_unref);
        best = attempt;
        if (!best.drawing)
            break;
        emit_frame(job, &best);
    }
    return best;
}

/* Overlap removal would destroy layers and their routes, so such a drawing is only scaled. */
static Attempt route_with_room(SpreadJob *job, GError **error)
{
    const SpreadDrawing *start = job->start;
    if (!may_move_nodes(start) ||
        (start->routes && start->routes->origin != SPREAD_ROUTES_FROM_OBSTACLES) ||
        !spread_wide_text_collides(start))
        return find_best_attempt(job, start, error);
    SpreadJob step = spread_job_step(job, job->method, start, 0, 0);
    g_autoptr(SpreadDrawing) separated = spread_separate_wide_text(start, &step, error);
    Attempt best = separated ? find_best_attempt(job, separated, error) : (Attempt){NULL};
    best.has_separated_text = TRUE;
    return best;
}

static char *describe_changes(const Attempt *attempt, SpreadClutter before, SpreadClutter after)
{
    g_autoptr(GString) text = g_string_new(NULL);
    int n_cleared = before.n_edges_through - after.n_edges_through;
    int n_routed = attempt->n_routed;
    int n_placed = attempt->n_placed;
    if (n_cleared > 0)
        spread_summary_add(
            text,
            ngettext("%'d edge routed round nodes", "%'d edges routed round nodes", n_cleared),
            n_cleared);
    else if (n_routed > 0)
        spread_summary_add(text, ngettext("%'d edge routed", "%'d edges routed", n_routed),
                           n_routed);
    if (n_placed > 0)
        spread_summary_add(text, ngettext("%'d label placed", "%'d labels placed", n_placed),
                           n_placed);
    if (attempt->has_separated_text)
        spread_summary_add(text, _("nodes moved apart to make room for their text"));
    if (attempt->scale > 1)
        spread_summary_add(text, _("nodes spread by %.0f%% to make room for labels"),
                           100 * (attempt->scale - 1));
    return spread_summary_finish(text);
}

/* NULL if nothing remains. */
static char *describe_remainder(SpreadClutter clutter)
{
    g_autoptr(GPtrArray) sentences = g_ptr_array_new_null_terminated(2, g_free, TRUE);
    if (clutter.n_edges_through > 0)
        g_ptr_array_add(sentences, g_strdup_printf(ngettext("%'d edge still passes through a node.",
                                                            "%'d edges still pass through nodes.",
                                                            clutter.n_edges_through),
                                                   clutter.n_edges_through));
    if (clutter.n_labels_colliding > 0)
        g_ptr_array_add(
            sentences,
            g_strdup_printf(
                ngettext("%'d label has no room, and overlaps a node, an edge or another label.",
                         "%'d labels have no room, and overlap nodes, edges or other labels.",
                         clutter.n_labels_colliding),
                clutter.n_labels_colliding));
    return sentences->len > 0 ? g_strjoinv(" ", (char **)sentences->pdata) : NULL;
}

static SpreadDrawing *run_route(SpreadJob *job, GError **error)
{
    Attempt best = route_with_room(job, error);
    g_autoptr(SpreadDrawing) drawing = best.drawing;
    if (!drawing)
        return NULL;
    SpreadClutter before = spread_count_clutter(job->start, job->cancellable);
    SpreadClutter after = spread_count_clutter(drawing, job->cancellable);
    if (!spread_job_progress(job, 1, error))
        return NULL;

    g_autofree char *remainder = describe_remainder(after);
    if (best.n_routed > 0 || best.n_placed > 0 || best.scale > 1 || best.has_separated_text) {
        job->summary = describe_changes(&best, before, after);
        job->notice = g_steal_pointer(&remainder);
        return g_steal_pointer(&drawing);
    }
    const char *notice =
        remainder ? remainder : _("No edge passes through a node, and no label overlaps.");
    if (best.n_stored == 0)
        return spread_correction_skip(job, notice);
    job->notice = g_strdup(notice);
    return g_steal_pointer(&drawing);
}

const SpreadMethod spread_route_method = {
    .name = "route",
    .label = N_("Route edges"),
    .summary = N_("Bends edges round nodes and clusters, and moves labels clear"),
    .kind = SPREAD_METHOD_CORRECTION,
    .run = run_route,
};
