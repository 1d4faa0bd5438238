/* Typed columns, routes and subgraph views. */
#include "core/random.h"
#include "core/subgraph-view.h"
#include "support/support.h"

#define N 20
#define M 60

static void test_column_types(void)
{
    g_autoptr(SpreadAttributes) table = spread_attributes_new(3);
    spread_attributes_set(table, 0, "a", "9007199254740993", SPREAD_VALUE_INTEGER);
    g_assert_cmpint(spread_attributes_column_type(table, "a"), ==, SPREAD_VALUE_INTEGER);
    spread_attributes_set(table, 1, "a", "2.5", SPREAD_VALUE_REAL);
    g_assert_cmpint(spread_attributes_column_type(table, "a"), ==, SPREAD_VALUE_REAL);
    spread_attributes_set(table, 2, "a", "true", SPREAD_VALUE_BOOLEAN);
    g_assert_cmpint(spread_attributes_column_type(table, "a"), ==, SPREAD_VALUE_TEXT);

    g_autoptr(SpreadAttributes) selected = spread_attributes_select(table, (int[]){2, -1, 0}, 3);
    g_assert_true(spread_attributes_flag(selected, 0, "a", FALSE));
    g_assert_null(spread_attributes_get(selected, 1, "a"));
    g_assert_cmpstr(spread_attributes_get(selected, 2, "a"), ==, "9007199254740993");
    g_assert_cmpint(spread_attributes_type(selected, 2, "a"), ==, SPREAD_VALUE_INTEGER);
}

static void test_routes(void)
{
    g_autoptr(SpreadRoutes) routes = spread_routes_new(SPREAD_ROUTES_FROM_LAYERS, 3, 0);
    SpreadRoute route = SPREAD_NO_ROUTE;
    route.points = (SpreadPoint[]){{0, 0}, {1, 0}, {2, 0}, {3, 0}};
    route.n_points = 4;
    spread_routes_set(routes, 2, &route);
    route = spread_routes_get(routes, 2);
    route.label = (SpreadPoint){5, 6};
    spread_routes_set(routes, 2, &route);
    spread_routes_translate(routes, (SpreadPoint){10, 20});

    g_assert_cmpfloat(spread_routes_get(routes, 2).points[3].x, ==, 13);
    g_assert_cmpfloat(spread_routes_get(routes, 2).label.y, ==, 26);
    g_assert_null(spread_routes_get(routes, 0).points);
    g_assert_true(isnan(spread_routes_get(routes, 0).label.x));
}

static SpreadGraph *random_view(const SpreadGraph *graph, SpreadRandom *random)
{
    guint8 keep_node[N];
    guint8 keep_edge[M];
    for (int i = 0; i < N; i++)
        keep_node[i] = spread_random_below(random, 4) > 0;
    for (int e = 0; e < M; e++)
        keep_edge[e] = spread_random_below(random, 4) > 0;
    return spread_graph_filter(graph, keep_node, keep_edge);
}

static int find_node(const SpreadGraph *graph, const char *name)
{
    for (int i = 0; i < graph->n_nodes; i++) {
        if (g_str_equal(spread_graph_node_name(graph, i, &(SpreadNameBuffer){0}), name))
            return i;
    }
    return -1;
}

/* Between cousins, the maps agree with the nodes' names. */
static void test_maps_between_views(void)
{
    for (guint64 seed = 0; seed < 20; seed++) {
        SpreadRandom random = spread_random_new(seed, 0);
        g_autoptr(SpreadGraph) graph = test_random_graph(N, M, seed);
        g_autoptr(SpreadGraph) child = random_view(graph, &random);
        g_autoptr(SpreadGraph) from = random_view(child, &random);
        g_autoptr(SpreadGraph) to = random_view(graph, &random);
        g_assert_true(spread_graph_root(from) == graph);
        for (int i = 0; i < from->n_nodes; i++)
            g_assert_cmpint(spread_graph_map_node(from, i, to), ==,
                            find_node(to, from->node_names[i]));
        for (int e = 0; e < from->n_edges; e++) {
            SpreadEdge edge = graph->edges[spread_graph_map_edge(from, e, graph)];
            g_assert_cmpint(spread_graph_map_node(graph, edge.tail, from), ==, from->edges[e].tail);
            g_assert_cmpint(spread_graph_map_node(graph, edge.head, from), ==, from->edges[e].head);
        }
    }
}

static const char clustered[] = "digraph { subgraph cluster_x { label=X; a; b }"
                                "subgraph cluster_y { label=Yy; c [shape=diamond, width=3]; d }"
                                "a -> b; a -> c; b -> c; c -> a; c -> d [label=l]; d -> X }";

static void test_filter_keeps_appearance(void)
{
    g_autoptr(SpreadGraph) graph = test_read_text(clustered, NULL);
    g_autoptr(SpreadGraph) view = spread_graph_filter(graph, (guint8[]){0, 0, 1, 1, 0}, NULL);
    g_assert_cmpint(view->n_edges, ==, 1);
    g_assert_cmpstr(spread_attributes_get(view->edge_attributes, 0, "label"), ==, "l");
    g_assert_cmpfloat(view->appearance->edge_label_size[0].x, >, 0);
    g_assert_cmpfloat(view->appearance->node_size[0].x, ==, 216);
    g_assert_false(spread_appearance_node_contains(view->appearance, 0, (SpreadPoint){70, 12}));
    g_assert_cmpint(view->n_subgraphs, ==, 1);
    g_assert_cmpstr(view->subgraphs[0].name, ==, "cluster_y");
    g_assert_cmpfloat(spread_appearance_cluster_label_size(view->appearance, 0).x, ==,
                      spread_appearance_cluster_label_size(graph->appearance, 1).x);
}

static void test_collapse(void)
{
    g_autoptr(SpreadGraph) graph = test_read_text(clustered, NULL);
    g_autoptr(SpreadGraph) view =
        spread_graph_collapse(graph, (int[]){0, 0, -1, -1, -1}, 1, (const char *[]){"X"});
    const SpreadEdge edges[] = {{0, 1}, {1, 0}, {1, 2}, {2, 3}};
    g_assert_cmpmem(view->edges, sizeof(SpreadEdge) * view->n_edges, edges, sizeof edges);
    g_assert_cmpstr(view->node_names[0], ==, "X (2)");
    g_assert_cmpstr(spread_attributes_get(view->node_attributes, 0, "count"), ==, "2");
    g_assert_cmpstr(spread_attributes_get(view->edge_attributes, 0, "count"), ==, "2");
    g_assert_cmpstr(spread_attributes_get(view->edge_attributes, 1, "count"), ==, "1");
    g_assert_cmpint(view->n_subgraphs, ==, 1);
    g_assert_cmpint(spread_graph_map_node(graph, 1, view), ==, 0);
    g_assert_cmpint(spread_graph_map_node(view, 0, graph), ==, -1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/attributes/column-types", test_column_types);
    g_test_add_func("/routes/set-and-translate", test_routes);
    g_test_add_func("/view/maps", test_maps_between_views);
    g_test_add_func("/view/filter-keeps-appearance", test_filter_keeps_appearance);
    g_test_add_func("/view/collapse", test_collapse);
    return g_test_run();
}
