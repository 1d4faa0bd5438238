/* The `route` correction and rerouting, judged from the display list by brute force. */
#include "core/parallel.h"
#include "route/clutter.h"
#include "route/reroute.h"
#include "scene/display-list/display-list.h"
#include "support/support.h"
#include "unclutter/correction.h"
#include "unclutter/corrections.h"

#define SAMPLES_PER_PIECE 60
#define ROW "node [shape=box]; a [pos=\"0,0\"]; m [pos=\"120,2\"]; b [pos=\"240,0\"];"

static SpreadDrawing *read_drawing(const char *statements)
{
    g_autofree char *text = g_strdup_printf("digraph { %s }", statements);
    g_autoptr(GError) error = NULL;
    g_autoptr(SpreadGraph) graph = test_read_text(text, &error);
    g_assert_no_error(error);
    SpreadDrawing *drawing = spread_drawing_new(graph, graph->source->position);
    drawing->routes = graph->source->routes ? spread_routes_ref(graph->source->routes) : NULL;
    return drawing;
}

static SpreadDrawing *route(const SpreadDrawing *start)
{
    return test_run(&spread_route_method, start->graph, start, NULL);
}

static SpreadDrawing *read_and_route(const char *statements)
{
    g_autoptr(SpreadDrawing) start = read_drawing(statements);
    return route(start);
}

/* Nodes of several shapes near the points of a lattice, joined at random. */
static SpreadDrawing *random_diagram(int side, const char *edge_attributes, guint32 seed)
{
    static const char *const shapes[] = {"box", "ellipse", "diamond", "triangle"};
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GString) text = g_string_new("node [label=\"\"];");
    for (int i = 0; i < side * side; i++)
        g_string_append_printf(text, "%d [shape=%s, pos=\"%d,%d\"];", i, shapes[i % 4],
                               110 * (i % side) + g_rand_int_range(random, 0, 38),
                               90 * (i / side) + g_rand_int_range(random, 0, 36));
    for (int i = 1; i < side * side; i++)
        g_string_append_printf(text, "%d -> %d [%s];", i, g_rand_int_range(random, 0, i),
                               edge_attributes);
    return read_drawing(text->str);
}

static SpreadDrawing *move_node(const SpreadDrawing *drawing, int node, SpreadPoint to)
{
    g_autofree SpreadPoint *position =
        g_memdup2(drawing->position, sizeof to * drawing->graph->n_nodes);
    position[node] = to;
    SpreadDrawing *moved = spread_drawing_moved(drawing, position);
    g_assert_true(spread_reroute(moved, drawing, NULL, NULL));
    return moved;
}

/* Points along the line of an edge, as it is drawn. */
static GArray *sample_edge(const SpreadDrawing *drawing, int e)
{
    g_autoptr(SpreadDisplayList) list = spread_display_list_from_edges(drawing, &e, 1);
    const SpreadPrimitive *line = spread_display_list_get(list, 0);
    const SpreadPoint *p = spread_display_list_points(list, line);
    GArray *samples = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    gboolean is_curve = line->kind == SPREAD_PRIMITIVE_CURVE;
    int n = is_curve ? SAMPLES_PER_PIECE : 10 * SAMPLES_PER_PIECE;
    for (int k = 0; k + 1 < line->n_points; k += 3) {
        for (int step = 0; step <= n; step++) {
            SpreadPoint point = is_curve ? spread_bezier_at(&p[k], (double)step / n)
                                         : spread_lerp(p[0], p[1], (double)step / n);
            g_array_append_val(samples, point);
        }
    }
    return samples;
}

static gboolean enters_box(const SpreadDrawing *drawing, int e, SpreadBox box)
{
    g_autoptr(GArray) samples = sample_edge(drawing, e);
    gboolean enters = FALSE;
    for (guint k = 0; k < samples->len; k++)
        enters |= spread_box_contains(box, g_array_index(samples, SpreadPoint, k));
    return enters;
}

static SpreadBox node_box(const SpreadDrawing *drawing, int node)
{
    return spread_box_around(drawing->position[node], spread_drawing_node_size(drawing, node));
}

/* The edges that enter another node, with the nodes scaled by `scale`. */
static int count_through(const SpreadDrawing *drawing, double scale)
{
    const SpreadGraph *graph = drawing->graph;
    int n = 0;
    for (int e = 0; e < graph->n_edges; e++) {
        g_autoptr(GArray) samples = sample_edge(drawing, e);
        gboolean enters = FALSE;
        for (int i = 0; i < graph->n_nodes; i++) {
            for (guint k = 0;
                 k < samples->len && i != graph->edges[e].tail && i != graph->edges[e].head; k++) {
                SpreadPoint p = g_array_index(samples, SpreadPoint, k);
                SpreadPoint offset = {(p.x - drawing->position[i].x) / scale,
                                      (p.y - drawing->position[i].y) / scale};
                enters |= fabs(offset.x) < 100 &&
                          spread_appearance_node_contains(graph->appearance, i, offset);
            }
        }
        n += enters;
    }
    return n;
}

/* The pairs of a line of text and another, or a box that is not its node, that overlap. */
static int count_text_overlaps(const SpreadDrawing *drawing)
{
    g_autoptr(SpreadDisplayList) list = spread_display_list_from_drawing(drawing);
    int n = 0;
    for (guint j = 0; j < list->primitives->len; j++) {
        const SpreadPrimitive *text = spread_display_list_get(list, j);
        SpreadBox box = spread_box_padded(text->bounds, -3);
        for (guint k = 0; text->text && k < list->primitives->len; k++) {
            const SpreadPrimitive *other = spread_display_list_get(list, k);
            gboolean is_own = text->owner == other->owner && text->index == other->index;
            gboolean is_box = other->owner == SPREAD_ITEM_NODE && other->closed &&
                              other->n_points == 4 &&
                              spread_display_list_points(list, other)[0].y ==
                                  spread_display_list_points(list, other)[1].y;
            n += k != j && (other->text || (is_box && !is_own)) &&
                 spread_boxes_overlap(box, other->bounds);
        }
    }
    return n;
}

static gboolean has_same_route(const SpreadDrawing *a, const SpreadDrawing *b, int e,
                               SpreadPoint offset)
{
    SpreadRoute first = spread_routes_get(a->routes, e);
    SpreadRoute second = spread_routes_get(b->routes, e);
    gboolean same = first.n_points == second.n_points;
    for (int k = 0; same && k < first.n_points; k++)
        same = spread_distance(spread_point_along(first.points[k], offset, 1), second.points[k]) <
               1e-6;
    return same;
}

static void assert_smooth(SpreadRoute route)
{
    for (int k = 3; k + 1 < route.n_points; k += 3) {
        const SpreadPoint *p = &route.points[k];
        g_assert_cmpfloat(spread_distance(spread_direction(p[-1], *p), spread_direction(*p, p[1])),
                          <, 1e-3);
    }
}

static void test_random_diagrams(void)
{
    for (guint32 seed = 1; seed <= 3; seed++) {
        g_autoptr(SpreadDrawing) start = random_diagram(7, "", seed);
        int counted = spread_count_clutter(start, NULL).n_edges_through;
        g_assert_cmpint(counted, >, 10);
        g_assert_cmpint(counted, >=, count_through(start, 0.8));
        g_assert_cmpint(counted, <=, count_through(start, 1.02));

        omp_set_num_threads(1);
        g_autoptr(SpreadDrawing) routed = route(start);
        g_assert_cmpint(count_through(routed, 1), ==, 0);
        g_autoptr(SpreadDrawing) again = route(routed);
        g_assert_true(again->routes == routed->routes);
        for (int e = 0; e < start->graph->n_edges; e++)
            assert_smooth(spread_routes_get(routed->routes, e));
    }
}

static void test_threads(void)
{
    g_autoptr(SpreadDrawing) start = random_diagram(12, "", 1);
    omp_set_num_threads(1);
    g_autoptr(SpreadDrawing) serial = route(start);
    omp_set_num_threads(3);
    g_autoptr(SpreadDrawing) parallel = route(start);
    for (int e = 0; e < start->graph->n_edges; e++)
        g_assert_true(has_same_route(serial, parallel, e, (SpreadPoint){0, 0}));
}

static void test_ports(void)
{
    g_autoptr(SpreadDrawing) drawing = read_and_route(ROW "a:w -> b:e");
    SpreadRoute edge = spread_routes_get(drawing->routes, 0);
    g_assert_cmpfloat(spread_distance(edge.points[0], (SpreadPoint){-27, 0}), <, 0.5);
    g_assert_cmpfloat(spread_distance(edge.head_tip, (SpreadPoint){267, 0}), <, 0.5);
    g_assert_cmpfloat(spread_direction(edge.points[0], edge.points[1]).x, <, -0.99);
    g_assert_true(isnan(edge.tail_tip.x));
    for (int i = 0; i < 3; i++)
        g_assert_false(enters_box(drawing, 0, spread_box_padded(node_box(drawing, i), -0.5)));
}

static void test_clusters(void)
{
    g_autoptr(SpreadDrawing) drawing =
        read_and_route("compound=true; node [shape=box]; a [pos=\"0,0\"]; subgraph cluster_way { m "
                       "[pos=\"120,60\"]; n [pos=\"120,-60\"] }"
                       "subgraph cluster_end { b [pos=\"300,0\"] } a -> b [lhead=cluster_end]");
    g_assert_false(enters_box(drawing, 0, (SpreadBox){85, -86, 155, 86}));
    SpreadPoint tip = spread_routes_get(drawing->routes, 0).head_tip;
    g_assert_true(spread_box_contains(spread_box_padded(node_box(drawing, 3), 8.5), tip));
    g_assert_false(spread_box_contains(spread_box_padded(node_box(drawing, 3), 7.5), tip));
}

static void test_parallel_edges_and_loops(void)
{
    g_autoptr(SpreadDrawing) drawing =
        read_and_route(ROW "a -> b; b -> a; a -> b; n [pos=\"305,0\"]; b -> b; b -> b");
    g_assert_cmpint(count_through(drawing, 1), ==, 0);
    for (int e = 0; e < 5; e++) {
        g_autoptr(GArray) samples = sample_edge(drawing, e);
        SpreadBox middle = spread_box_around(g_array_index(samples, SpreadPoint, samples->len / 2),
                                             (SpreadPoint){8, 8});
        for (int f = 0; f < 5; f++)
            g_assert_cmpint(enters_box(drawing, f, middle), ==, f == e);
    }
}

static gboolean has_curved_piece(SpreadRoute route)
{
    g_autoptr(GArray) piece = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    gboolean is_curved = FALSE;
    for (int k = 0; k + 3 < route.n_points; k += 3) {
        spread_spline_assign(piece, &route.points[k], 4);
        is_curved |= !spread_spline_is_straight(piece);
    }
    return is_curved;
}

static void test_splines_attribute(void)
{
    static const char *const values[] = {"true", "polyline", "line", "false", "ortho"};
    for (gsize k = 0; k < G_N_ELEMENTS(values); k++) {
        g_autofree char *text = g_strdup_printf("splines=%s; " ROW "a -> b; b -> a", values[k]);
        g_autoptr(SpreadDrawing) drawing = read_and_route(text);
        g_assert_cmpint(count_through(drawing, 1), ==, 0);
        for (int e = 0; e < 2; e++)
            g_assert_cmpint(has_curved_piece(spread_routes_get(drawing->routes, e)), ==, k == 0);
    }
}

static void test_only_wrong_routes_change(void)
{
    g_autoptr(SpreadDrawing) start = read_drawing(
        ROW "a -> b [pos=\"0,18 0,200 240,200 240,18\"]; b -> a [pos=\"213,0 160,0 80,0 27,0\"]");
    g_autoptr(SpreadDrawing) drawing = route(start);
    g_assert_true(has_same_route(start, drawing, 0, (SpreadPoint){0, 0}));
    g_assert_cmpint(count_through(start, 1), ==, 1);
    g_assert_cmpint(count_through(drawing, 1), ==, 0);
}

static void test_hidden_edges(void)
{
    g_autoptr(SpreadDrawing) start = read_drawing(ROW "a -> b; a -> m");
    start->implied = g_memdup2((guint8[]){TRUE, FALSE}, 2);
    g_assert_cmpint(spread_count_clutter(start, NULL).n_edges_through, ==, 0);
    g_autoptr(SpreadDrawing) drawing = route(start);
    g_assert_null(spread_routes_get(drawing->routes, 0).points);
    g_autoptr(SpreadDisplayList) list = spread_display_list_from_drawing(drawing);
    for (guint k = 0; k < list->primitives->len; k++) {
        const SpreadPrimitive *primitive = spread_display_list_get(list, k);
        g_assert_false(primitive->owner == SPREAD_ITEM_EDGE && primitive->index == 0);
    }
    g_assert_true(enters_box(drawing, 0, node_box(drawing, 1)));
}

static void test_overlapping_nodes(void)
{
    g_autoptr(SpreadDrawing) drawing =
        read_and_route(ROW "c [pos=\"0,0\"]; d [pos=\"125,25\"]; e [pos=\"115,-25\"]; a -> b; a -> "
                           "c; c:n -> a:n; m -> d");
    g_assert_cmpint(spread_count_clutter(drawing, NULL).n_edges_through, ==, 0);
    g_assert_false(enters_box(drawing, 0, (SpreadBox){98, -43, 142, 43}));
}

static void test_dots(void)
{
    g_autoptr(SpreadGraph) graph = test_random_graph(200, 300, 1);
    g_autoptr(SpreadDrawing) start = test_random_drawing(graph, 1, 1);
    g_autoptr(SpreadDrawing) drawing = route(start);
    g_assert_cmpint(spread_count_clutter(start, NULL).n_edges_through, >, 100);
    g_assert_cmpint(spread_count_clutter(drawing, NULL).n_edges_through, <=, 3);
}

static void test_labels(void)
{
    static const char *const cases[] = {
        "node [shape=point]; a [xlabel=\"the first long label\", pos=\"0,0\"]; b [xlabel=\"the "
        "second one\", pos=\"50,4\"]; a -> b",
        "node [shape=box]; a [pos=\"0,0\"]; b [pos=\"70,0\"]; edge [label=\"a long event\", "
        "headlabel=head, taillabel=tail]; a -> b; a -> b; b -> a; b -> a",
        "node [shape=box, fixedsize=true, width=0.3]; much_too_wide [pos=\"0,0\"]; also_too_wide "
        "[pos=\"40,3\"]",
    };
    /* Where four parallel edges converge, an end label of an inner one must lie under an edge. */
    static const int max_under_edges[] = {0, 2, 0};
    for (gsize k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(SpreadDrawing) start = read_drawing(cases[k]);
        g_assert_cmpint(count_text_overlaps(start), >, 0);
        g_assert_cmpint(spread_count_clutter(start, NULL).n_labels_colliding, >, 0);
        g_autoptr(SpreadDrawing) drawing = route(start);
        g_assert_cmpint(count_text_overlaps(drawing), ==, 0);
        g_assert_cmpint(spread_count_clutter(drawing, NULL).n_labels_colliding, <=,
                        max_under_edges[k]);
    }
}

static void test_loop_through_label(void)
{
    g_autoptr(SpreadDrawing) start =
        read_drawing("a [pos=\"0,0\"]; a -> a [label=\"a wide label\", lp=\"0,55\", pos=\"-9,17 "
                     "-20,50 20,50 9,17\"];"
                     "a -> a [pos=\"-14,15 -40,120 40,120 14,15\"]");
    g_assert_cmpint(spread_count_clutter(start, NULL).n_labels_colliding, ==, 1);
    g_autoptr(SpreadDrawing) drawing = route(start);
    SpreadLabel label = spread_label_get(drawing, SPREAD_LABEL_EDGE, 0);
    for (int e = 0; e < 2; e++)
        g_assert_false(enters_box(drawing, e, spread_box_padded(spread_label_box(&label), -1)));
}

static void test_edge_through_label(void)
{
    g_autoptr(SpreadDrawing) start =
        read_drawing("node [shape=point]; a [pos=\"0,0\", xlabel=label]; b [pos=\"-15,80\"]; c "
                     "[pos=\"-15,-80\"]; b -> c");
    g_assert_cmpint(spread_count_clutter(start, NULL).n_labels_colliding, ==, 1);
    g_autoptr(SpreadDrawing) drawing = route(start);
    SpreadLabel label = spread_label_get(drawing, SPREAD_LABEL_NODE_EXTERNAL, 0);
    g_assert_false(enters_box(drawing, 0, spread_label_box(&label)));
    g_assert_true(
        spread_box_contains(spread_box_padded(spread_label_box(&label), 5), drawing->position[0]));
}

/* An index with cells of the nodes' size would need billions of them. */
static void test_far_beyond_the_nodes(void)
{
    g_autofree char *letters = g_strnfill(12000, 'w');
    const char *const cases[][2] = {
        {"x", "10,0 1e7,1e7 1e7,-1e7 90,0"},
        {"x", "e,1e7,1e7 27,0 40,0 50,0 63,0"},
        {letters, "27,0 40,0 50,0 63,0"},
    };
    for (gsize k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autofree char *text = g_strdup_printf(
            "a [pos=\"0,0\"]; b [pos=\"100,0\"]; a -> b [fontsize=150, xlabel=%s, pos=\"%s\"]",
            cases[k][0], cases[k][1]);
        g_autoptr(SpreadDrawing) drawing = read_and_route(text);
        g_assert_true(isfinite(spread_routes_get(drawing->routes, 0).external_label.x));
    }
}

static void test_pinned_nodes_stay(void)
{
    g_autoptr(SpreadDrawing) start =
        read_drawing("node [shape=box, fixedsize=true, width=0.3]; much_too_wide [pos=\"0,0!\"]; "
                     "also_too_wide [pos=\"40,3\"]");
    g_auto(SpreadJob) job = {&spread_route_method, start->graph, start};
    g_autoptr(SpreadDrawing) drawing = spread_correction_run(&job, NULL);
    g_assert_cmpmem(drawing->position, 2 * sizeof(SpreadPoint), start->position,
                    2 * sizeof(SpreadPoint));
    g_assert_true(g_str_has_prefix(job.notice, "2 labels have no room"));
}

static void test_cancelled(void)
{
    g_autoptr(SpreadDrawing) start = read_drawing(ROW "a -> b [label=x]");
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancellable);
    g_auto(SpreadJob) job = {&spread_route_method, start->graph, start, .cancellable = cancellable};
    g_assert_null(spread_correction_run(&job, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

/* A node is dragged to the gaps of the lattice. */
static void test_drag(void)
{
    g_autoptr(SpreadDrawing) start = random_diagram(6, "label=x", 4);
    g_autoptr(SpreadDrawing) drawing = route(start);
    for (int step = 0; step < 4; step++) {
        g_autoptr(SpreadDrawing) previous = g_steal_pointer(&drawing);
        drawing = move_node(
            previous, 3,
            spread_lerp(previous->position[7 + 6 * step], previous->position[14 + 6 * step], 0.5));
        g_assert_cmpint(count_through(drawing, 0.9), ==, 0);
        g_assert_cmpint(count_text_overlaps(drawing), ==, 0);
        int n_kept = 0;
        for (int e = 0; e < drawing->graph->n_edges; e++) {
            g_assert_nonnull(spread_routes_get(drawing->routes, e).points);
            n_kept += has_same_route(previous, drawing, e, (SpreadPoint){0, 0});
        }
        g_assert_cmpint(n_kept, >, drawing->graph->n_edges / 2);
    }
}

static void test_edge_bends_and_straightens(void)
{
    g_autoptr(SpreadDrawing) bent = read_and_route(ROW "a -> b");
    g_autoptr(SpreadDrawing) straight = move_node(bent, 1, (SpreadPoint){120, 300});
    g_assert_true(enters_box(straight, 0, (SpreadBox){115, -0.1, 125, 0.1}));
    g_autoptr(SpreadDrawing) back = move_node(straight, 1, bent->position[1]);
    g_assert_true(has_same_route(bent, back, 0, (SpreadPoint){0, 0}));
}

static void test_translation(void)
{
    g_autoptr(SpreadDrawing) start =
        read_drawing(ROW "a -> b [label=x, lp=\"120,170\", pos=\"0,18 0,200 240,200 240,18\"]");
    g_autoptr(SpreadDrawing) moved =
        spread_drawing_moved(start, (SpreadPoint[]){{5, 7}, {120, 2}, {245, 7}});
    g_assert_true(spread_reroute(moved, start, NULL, NULL));
    g_assert_true(has_same_route(start, moved, 0, (SpreadPoint){5, 7}));
    g_assert_cmpfloat(spread_routes_get(moved->routes, 0).label.y, ==, 177);
}

static void test_bundles_are_deformed(void)
{
    g_autoptr(SpreadDrawing) start = read_drawing(ROW "a -> b [pos=\"0,0 80,0 160,0 240,0\"]");
    start->routes->origin = SPREAD_ROUTES_FROM_BUNDLING;
    g_autoptr(SpreadDrawing) moved = move_node(start, 2, (SpreadPoint){240, 9});
    SpreadRoute edge = spread_routes_get(moved->routes, 0);
    g_assert_cmpint(edge.n_points, ==, 4);
    for (int k = 0; k < 4; k++)
        g_assert_cmpfloat(spread_distance(edge.points[k], (SpreadPoint){80 * k, 3 * k}), <, 1e-9);
    g_assert_false(enters_box(moved, 0, spread_box_padded(node_box(moved, 0), -1)));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/route/random-diagrams", test_random_diagrams);
    g_test_add_func("/route/threads", test_threads);
    g_test_add_func("/route/ports", test_ports);
    g_test_add_func("/route/clusters", test_clusters);
    g_test_add_func("/route/parallel-edges-and-loops", test_parallel_edges_and_loops);
    g_test_add_func("/route/splines-attribute", test_splines_attribute);
    g_test_add_func("/route/only-wrong-routes-change", test_only_wrong_routes_change);
    g_test_add_func("/route/hidden-edges", test_hidden_edges);
    g_test_add_func("/route/overlapping-nodes", test_overlapping_nodes);
    g_test_add_func("/route/dots", test_dots);
    g_test_add_func("/route/labels", test_labels);
    g_test_add_func("/route/loop-through-label", test_loop_through_label);
    g_test_add_func("/route/edge-through-label", test_edge_through_label);
    g_test_add_func("/route/far-beyond-the-nodes", test_far_beyond_the_nodes);
    g_test_add_func("/route/pinned-nodes-stay", test_pinned_nodes_stay);
    g_test_add_func("/route/cancelled", test_cancelled);
    g_test_add_func("/reroute/drag", test_drag);
    g_test_add_func("/reroute/edge-bends-and-straightens", test_edge_bends_and_straightens);
    g_test_add_func("/reroute/translation", test_translation);
    g_test_add_func("/reroute/bundles-are-deformed", test_bundles_are_deformed);
    return g_test_run();
}
