/* Invariants of layered drawings, on random graphs that use all features at once. */
#include "core/random.h"
#include "layout/layered/layered.h"
#include "layout/layered/ordering/sweeps.h"
#include "layout/layered/routing/routing.h"
#include "layout/layouts.h"
#include "measure/measure.h"
#include "support/support.h"

#define SAMPLES_PER_CURVE 24
#define TOLERANCE 0.2

static void append_nodes(GString *text, SpreadRandom *random, int n, gboolean with_clusters)
{
    int depth = 0;
    for (int v = 0; v < n; v++) {
        if (with_clusters && depth < 3 && spread_random_below(random, 4) == 0) {
            g_string_append_printf(text, "subgraph cluster%d { label=\"%.*s\";\n", v,
                                   spread_random_below(random, 24), "a rather long cluster name");
            depth++;
        }
        g_string_append_printf(text, "%d [width=%d height=0.%d];\n", v,
                               1 + spread_random_below(random, 2), 3 + v % 7);
        if (v % 6 == 5)
            g_string_append_printf(text, "%d [xlabel=\"external label\"];\n", v);
        for (; depth > 0 && (v == n - 1 || spread_random_below(random, 3) == 0); depth--)
            g_string_append(text, "}\n");
    }
}

static SpreadGraph *random_graph(int seed, gboolean with_everything)
{
    static const char *const extras[] = {"label=yes",
                                         "label=\"two\\nlines\"",
                                         "minlen=2",
                                         "minlen=0",
                                         "constraint=false",
                                         "weight=0",
                                         "dir=both",
                                         "weight=5",
                                         "tailport=e",
                                         "headport=w",
                                         "tailport=n headport=s",
                                         "tailport=sw headport=n"};
    static const char *const styles[] = {"",
                                         "splines=ortho;",
                                         "concentrate=true;",
                                         "splines=polyline;",
                                         "ordering=out;",
                                         "splines=ortho; concentrate=true;",
                                         ""};
    SpreadRandom random = spread_random_new(seed, 0);
    int n = 4 + spread_random_below(&random, 20);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "digraph { rankdir=%s; node [shape=box];\n",
                    spread_rankdir_names[seed % 4]);
    if (with_everything)
        g_string_append(text, styles[seed % G_N_ELEMENTS(styles)]);
    append_nodes(text, &random, n, with_everything && seed % 3 > 0);
    for (int e = 0; e < 3 * n / 2; e++) {
        int tail = spread_random_below(&random, n);
        int head = spread_random_below(&random, n);
        int extra = spread_random_below(&random, 2 * G_N_ELEMENTS(extras));
        gboolean has_extra = extra < (with_everything ? (int)G_N_ELEMENTS(extras) : 3);
        g_string_append_printf(text, "%d -> %d [%s];\n", tail, head,
                               has_extra ? extras[extra] : "");
    }
    if (with_everything && seed % 3 == 0)
        g_string_append(text, "{rank=same; 0; 1; 3} 0 -> 1 -> 3; 0 -> 3 [label=flat];");
    g_string_append(text, "}");
    g_autoptr(GError) error = NULL;
    SpreadGraph *graph = test_read_text(text->str, &error);
    g_assert_no_error(error);
    return graph;
}

static SpreadBox node_box(const SpreadDrawing *drawing, int v)
{
    return spread_box_around(drawing->position[v], spread_drawing_node_size(drawing, v));
}

static gboolean overlap(SpreadBox a, SpreadBox b)
{
    return spread_boxes_intersect(spread_box_padded(a, -TOLERANCE), b);
}

static void assert_on_outline(const SpreadDrawing *drawing, int v, SpreadPoint tip, SpreadPoint end)
{
    SpreadPoint point = isnan(tip.x) ? end : tip;
    g_assert_true(spread_box_contains(spread_box_padded(node_box(drawing, v), 1), point));
    g_assert_false(spread_box_contains(spread_box_padded(node_box(drawing, v), -1), point));
}

static void check_route(const SpreadDrawing *drawing, int e)
{
    const SpreadGraph *graph = drawing->graph;
    SpreadRoute route = spread_routes_get(drawing->routes, e);
    SpreadEdge edge = graph->edges[e];
    g_assert_cmpint(route.n_points % 3, ==, 1);
    g_assert_cmpint(route.n_points, >=, 4);
    g_assert_false(isnan(route.head_tip.x));
    assert_on_outline(drawing, edge.tail, route.tail_tip, route.points[0]);
    assert_on_outline(drawing, edge.head, route.head_tip, route.points[route.n_points - 1]);

    for (int k = 0; k + 3 < route.n_points; k += 3) {
        for (int step = 0; step <= SAMPLES_PER_CURVE; step++) {
            SpreadPoint p = spread_bezier_at(&route.points[k], (double)step / SAMPLES_PER_CURVE);
            g_assert_true(isfinite(p.x) && isfinite(p.y));
            for (int v = 0; v < graph->n_nodes; v++)
                g_assert_true(v == edge.tail || v == edge.head ||
                              !spread_box_contains(node_box(drawing, v), p));
        }
    }
}

static void check_label(const SpreadDrawing *drawing, int e)
{
    const SpreadGraph *graph = drawing->graph;
    if (!graph->appearance->edge_label_size || graph->appearance->edge_label_size[e].y <= 0)
        return;
    SpreadBox box = spread_box_around(spread_routes_get(drawing->routes, e).label,
                                      graph->appearance->edge_label_size[e]);
    g_assert_true(isfinite(box.x0) && isfinite(box.y0));
    for (int v = 0; v < graph->n_nodes; v++)
        g_assert_false(overlap(box, node_box(drawing, v)));
    for (int f = 0; f < e; f++) {
        SpreadPoint other = spread_routes_get(drawing->routes, f).label;
        g_assert_true(
            isnan(other.x) ||
            !overlap(box, spread_box_around(other, graph->appearance->edge_label_size[f])));
    }
}

static void check_xlabel(const SpreadDrawing *drawing, int v)
{
    const SpreadAppearance *appearance = drawing->graph->appearance;
    if (!appearance->nodes[v].label)
        return;
    SpreadBox box = spread_box_around(
        spread_routes_node_label(drawing->routes, v),
        spread_shape_table_get(appearance->shapes, appearance->nodes[v].label)->size);
    g_assert_true(isfinite(box.x0) && isfinite(box.y0));
    for (int w = 0; w < drawing->graph->n_nodes; w++)
        g_assert_false(overlap(box, node_box(drawing, w)));
}

static void check_right_angles(const SpreadDrawing *drawing, int e)
{
    SpreadRoute route = spread_routes_get(drawing->routes, e);
    SpreadEdge edge = drawing->graph->edges[e];
    for (int k = 1; edge.tail != edge.head && k < route.n_points; k++)
        g_assert_cmpfloat(MIN(fabs(route.points[k].x - route.points[k - 1].x),
                              fabs(route.points[k].y - route.points[k - 1].y)),
                          <, TOLERANCE);
}

static gboolean encloses(SpreadBox outer, SpreadBox inner)
{
    return outer.x0 < inner.x0 && outer.y0 < inner.y0 && outer.x1 > inner.x1 && outer.y1 > inner.y1;
}

static void check_cluster(const SpreadDrawing *drawing, int s)
{
    const SpreadGraph *graph = drawing->graph;
    const SpreadSubgraph *cluster = &graph->subgraphs[s];
    SpreadBox box = drawing->routes->subgraphs[s].box;
    g_assert_cmpfloat(spread_box_width(box), >=,
                      spread_appearance_cluster_label_size(drawing->graph->appearance, s).x);
    int n_inside = 0;
    for (int v = 0; v < graph->n_nodes; v++)
        n_inside += overlap(box, node_box(drawing, v));
    g_assert_cmpint(n_inside, ==, cluster->n_nodes);
    for (int k = 0; k < cluster->n_nodes; k++)
        g_assert_true(encloses(box, node_box(drawing, cluster->nodes[k])));
    for (int t = 0; t < s; t++) {
        SpreadBox other = drawing->routes->subgraphs[t].box;
        if (t == cluster->parent)
            g_assert_true(encloses(other, box));
        else if (graph->subgraphs[t].parent == cluster->parent)
            g_assert_false(overlap(other, box));
    }
}

static void check_drawing(const SpreadDrawing *drawing)
{
    const SpreadGraph *graph = drawing->graph;
    g_assert_cmpfloat(spread_measure(SPREAD_MEASURE_OVERLAPS, drawing, NULL, NULL).value, ==, 0);
    for (int e = 0; e < graph->n_edges; e++) {
        check_route(drawing, e);
        check_label(drawing, e);
        if (spread_splines_of(graph) == SPREAD_SPLINES_ORTHO)
            check_right_angles(drawing, e);
    }
    for (int v = 0; v < graph->n_nodes; v++)
        check_xlabel(drawing, v);
    for (int s = 0; s < graph->n_subgraphs; s++) {
        if (graph->subgraphs[s].is_cluster)
            check_cluster(drawing, s);
    }
}

static void test_nothing_collides(void)
{
    for (int seed = 0; seed < 150; seed++) {
        g_test_message("seed %d", seed);
        g_autoptr(SpreadGraph) graph = random_graph(seed, TRUE);
        g_autoptr(SpreadDrawing) rough =
            test_run(&spread_layered_method, graph, NULL, "search", "windows", NULL);
        check_drawing(rough);
        if (seed % 5 == 0) {
            g_autoptr(SpreadDrawing) better =
                test_run(&spread_crossings_method, graph, rough, NULL);
            check_drawing(better);
        }
    }
}

static void test_nothing_collides_when_fitted(void)
{
    for (int seed = 0; seed < 40; seed++) {
        g_test_message("seed %d", seed);
        g_autoptr(SpreadGraph) graph = random_graph(seed, TRUE);
        g_autoptr(SpreadDrawing) earlier = test_random_drawing(graph, 500, seed);
        g_autoptr(GHashTable) values = g_hash_table_new(g_str_hash, g_str_equal);
        g_hash_table_insert(values, "search", "switch");
        g_auto(SpreadJob) job = {&spread_layered_method, graph, .values = values};
        SpreadLayeredOptions options = {.aspect_ratio = seed % 2 ? 20 : 0.05,
                                        .share_trunks = TRUE,
                                        .compact = TRUE,
                                        .earlier_position = earlier->position};
        g_autoptr(SpreadDrawing) drawing = spread_layered_run(&job, &options, NULL);
        check_drawing(drawing);
    }
}

static void test_least_squares_keeps_clusters_apart(void)
{
    for (int seed = 0; seed < 100; seed += 7) {
        g_autoptr(SpreadGraph) graph = random_graph(seed, TRUE);
        g_autoptr(SpreadLayeredInput) input =
            spread_layered_input_new(graph, spread_rankdir_of(graph));
        g_autofree int *rank = spread_rank_nodes(input, NULL, NULL);
        g_autoptr(SpreadLayering) layering = spread_layering_new(input, rank, NULL);
        g_autoptr(SpreadLayerOrder) order = spread_initial_order(layering, NULL);
        g_autoptr(SpreadLayeredCoordinates) coords = spread_coords_new(order, NULL, NULL);
        g_assert_true(spread_assign_x_least_squares(coords, FALSE, NULL, NULL));
        spread_assign_y(coords);
        g_autoptr(SpreadDrawing) drawing = spread_layered_drawing_new(coords);
        check_drawing(drawing);
    }
}

/* Also for an unimproved order, and with either method of x-coordinate assignment. */
static void test_routes_add_no_crossings(void)
{
    for (int seed = 0; seed < 150; seed++) {
        g_test_message("seed %d", seed);
        g_autoptr(SpreadGraph) graph = random_graph(seed, FALSE);
        g_autoptr(SpreadLayeredInput) input = spread_layered_input_new(graph, seed % 4);
        g_autofree int *rank = spread_rank_nodes(input, NULL, NULL);
        g_autoptr(SpreadLayering) layering = spread_layering_new(input, rank, NULL);
        g_autoptr(SpreadLayerOrder) order = spread_initial_order(layering, NULL);
        g_autoptr(SpreadLayeredCoordinates) coords = spread_coords_new(order, NULL, NULL);
        if (seed % 3 == 0) {
            g_assert_true(spread_assign_x_least_squares(coords, FALSE, NULL, NULL));
            spread_assign_y(coords);
        }
        g_autoptr(SpreadDrawing) drawing = spread_layered_drawing_new(coords);
        check_drawing(drawing);
        g_assert_cmpfloat(spread_measure(SPREAD_MEASURE_CROSSINGS, drawing, NULL, NULL).value, <=,
                          (double)order->crossings);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/layered/nothing-collides", test_nothing_collides);
    g_test_add_func("/layered/nothing-collides-when-fitted", test_nothing_collides_when_fitted);
    g_test_add_func("/layered/least-squares-keeps-clusters-apart",
                    test_least_squares_keeps_clusters_apart);
    g_test_add_func("/layered/routes-add-no-crossings", test_routes_add_no_crossings);
    return g_test_run();
}
