/* Overlap removal for boxes: no overlap remains, whatever the initial layout. */
#include "core/random.h"
#include "measure/measure.h"
#include "overlap/box-set.h"
#include "support/support.h"
#include "unclutter/corrections.h"

static SpreadGraph *boxes_new(int n, int n_edges, guint64 seed)
{
    SpreadGraph *graph = test_random_graph(n, n_edges, seed);
    SpreadRandom random = spread_random_new(seed, 1);
    graph->appearance->node_size = g_new(SpreadPoint, n);
    for (int i = 0; i < n; i++) {
        graph->appearance->node_size[i].x = 20 + spread_random_below(&random, i % 30 ? 150 : 600);
        graph->appearance->node_size[i].y = 20 + spread_random_below(&random, i % 20 ? 20 : 300);
    }
    return graph;
}

static SpreadBox box_of(const SpreadDrawing *drawing, int i)
{
    return spread_box_around(drawing->position[i], drawing->graph->appearance->node_size[i]);
}

static double gap_between(SpreadBox a, SpreadBox b)
{
    return MAX(MAX(a.x0 - b.x1, b.x0 - a.x1), MAX(a.y0 - b.y1, b.y0 - a.y1));
}

static double min_gap(const SpreadDrawing *drawing)
{
    double min = INFINITY;
    for (int i = 0; i < drawing->graph->n_nodes; i++) {
        for (int j = 0; j < i; j++)
            min = MIN(min, gap_between(box_of(drawing, i), box_of(drawing, j)));
    }
    return min;
}

static void test_margin_is_kept(gconstpointer method)
{
    const double sides[] = {0, 1, 300, 1500};
    for (int seed = 0; seed < 8; seed++) {
        g_autoptr(SpreadGraph) graph = boxes_new(2 + 15 * seed, 15 * seed, seed);
        g_autoptr(SpreadDrawing) start = test_random_drawing(graph, sides[seed % 4], seed);
        g_autoptr(SpreadDrawing) once = test_run(method, graph, start, "margin", "7", NULL);
        g_autoptr(SpreadDrawing) twice = test_run(method, graph, once, "margin", "7", NULL);
        gsize bytes = sizeof(SpreadPoint) * graph->n_nodes;
        g_assert_cmpfloat(min_gap(once), >=, 7 - 1e-6);
        g_assert_cmpmem(once->position, bytes, twice->position, bytes);
    }
}

static void test_domain_grows_no_more_than_needed(gconstpointer method)
{
    g_autoptr(SpreadGraph) graph = boxes_new(200, 0, 1);
    g_autoptr(SpreadDrawing) start = test_random_drawing(graph, 100, 1);
    g_autoptr(SpreadDrawing) separated = test_run(method, graph, start, "margin", "0", NULL);
    g_assert_cmpfloat(spread_measure(SPREAD_MEASURE_FILL, separated, NULL, NULL).value, >, 0.4);
    g_assert_cmpfloat(spread_measure(SPREAD_MEASURE_ORDER_KEPT, separated, start, NULL).value, >,
                      0.8);
}

static void test_one_long_row(gconstpointer method)
{
    g_autoptr(SpreadGraph) graph = boxes_new(TEST_SIZE(600), 0, 3);
    g_autofree SpreadPoint *row = g_new(SpreadPoint, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++)
        row[i] = (SpreadPoint){30.0 * i, 0};
    g_autoptr(SpreadDrawing) start = spread_drawing_new(graph, row);
    g_autoptr(SpreadDrawing) separated = test_run(method, graph, start, NULL);
    g_assert_cmpfloat(min_gap(separated), >, 0);
}

static void test_pins_stay(gconstpointer method)
{
    g_autoptr(SpreadGraph) graph = boxes_new(60, 60, 2);
    g_autoptr(SpreadDrawing) start = test_random_drawing(graph, 200, 2);
    start->pinned = g_new0(guint8, graph->n_nodes);
    start->pinned[5] = TRUE;
    g_autoptr(SpreadDrawing) separated = test_run(method, graph, start, NULL);
    g_assert_cmpfloat(spread_distance(separated->position[5], start->position[5]), ==, 0);
    g_assert_cmpfloat(min_gap(separated), >, 0);
}

static void test_clusters_contain_only_members(gconstpointer method)
{
    g_autoptr(SpreadGraph) graph =
        test_read_text("graph { subgraph cluster_a { a b c subgraph cluster_b { d e f } }"
                       "subgraph cluster_c { g h i j } k l m n }",
                       NULL);
    for (int seed = 0; seed < 5; seed++) {
        g_autoptr(SpreadDrawing) start = test_random_drawing(graph, 150, seed);
        g_autoptr(SpreadDrawing) separated = test_run(method, graph, start, NULL);
        g_assert_cmpint(graph->n_subgraphs, ==, 3);
        for (const SpreadSubgraph *c = graph->subgraphs; c < graph->subgraphs + 3; c++) {
            SpreadBox box = SPREAD_BOX_EMPTY;
            int met = 0;
            for (int k = 0; k < c->n_nodes; k++)
                box = spread_box_union(box, box_of(separated, c->nodes[k]));
            for (int i = 0; i < graph->n_nodes; i++)
                met += spread_boxes_intersect(box, box_of(separated, i));
            g_assert_cmpint(met, ==, c->n_nodes);
        }
    }
}

/* Integer coordinates make many sides coincide. Some boxes are huge, and some far away. */
static void test_pairs_against_brute_force(void)
{
    for (int n = 0; n < 600; n = 2 * n + 1) {
        g_auto(SpreadBoxSet) set = spread_box_set_new(n);
        SpreadRandom random = spread_random_new(1, n);
        for (int i = 0; i < n; i++) {
            set.centre[i] = (SpreadPoint){spread_random_below(&random, 90) - (i % 9 ? 45 : 1e12),
                                          spread_random_below(&random, 90) - 45};
            set.size[i] = (SpreadPoint){1 + i % 7, i % 50 == 49 ? 400 : 1 + i % 5};
        }
        guint n_overlaps = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++)
                n_overlaps +=
                    spread_boxes_overlap(spread_box_set_box(&set, i), spread_box_set_box(&set, j));
        }
        const GArray *pairs = spread_box_set_overlaps(&set, 1, G_MAXUINT);
        g_assert_cmpuint(pairs->len, ==, n_overlaps);
        for (guint k = 0; k < pairs->len; k++) {
            SpreadEdge pair = g_array_index(pairs, SpreadEdge, k);
            g_assert_true(spread_boxes_overlap(spread_box_set_box(&set, pair.tail),
                                               spread_box_set_box(&set, pair.head)));
        }
    }
}

/* Two piles and an outlier, all far apart: each pile opens where it is, and keeps its order. */
static void test_distant_piles(gconstpointer method)
{
    g_autoptr(SpreadGraph) graph = test_graph(2001, NULL, 0);
    int n = graph->n_nodes;
    g_autoptr(SpreadDrawing) pile = test_random_drawing(graph, 100, 1);
    g_autofree SpreadPoint *position = g_memdup2(pile->position, sizeof *position * n);
    graph->appearance->node_size = g_new(SpreadPoint, n);
    for (int i = 0; i < n; i++) {
        graph->appearance->node_size[i] = (SpreadPoint){54, 36};
        position[i].x += i == 0 ? -1e8 : i % 2 * 1e6;
    }
    g_autoptr(SpreadDrawing) start = spread_drawing_new(graph, position);
    g_autoptr(SpreadDrawing) separated = test_run(method, graph, start, "margin", "0", NULL);
    g_assert_cmpfloat(min_gap(separated), >=, 0);
    for (int i = 0; i < n; i++)
        g_assert_cmpfloat(spread_distance(separated->position[i], position[i]), <, 1500);
    g_assert_cmpfloat(spread_measure(SPREAD_MEASURE_NEIGHBOURS_KEPT, separated, start, NULL).value,
                      >, 0.65);
}

int main(int argc, char **argv)
{
    const SpreadMethod *methods[] = {&spread_overlap_method, &spread_transport_method,
                                     &spread_multigrid_method};
    const struct {
        const char *name;
        GTestDataFunc test;
    } tests[] = {
        {"margin", test_margin_is_kept},
        {"domain", test_domain_grows_no_more_than_needed},
        {"row", test_one_long_row},
        {"pins", test_pins_stay},
        {"clusters", test_clusters_contain_only_members},
    };
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/boxes/pairs", test_pairs_against_brute_force);
    g_test_add_data_func("/boxes/overlap/piles", &spread_overlap_method, test_distant_piles);
    g_test_add_data_func("/boxes/transport/piles", &spread_transport_method, test_distant_piles);
    for (gsize m = 0; m < G_N_ELEMENTS(methods); m++) {
        for (gsize t = 0; t < G_N_ELEMENTS(tests); t++) {
            g_autofree char *path =
                g_strdup_printf("/boxes/%s/%s", methods[m]->name, tests[t].name);
            g_test_add_data_func(path, methods[m], tests[t].test);
        }
    }
    return g_test_run();
}
