/* Styles for graphs that were never DOT. */
#include "core/subgraph-view.h"
#include "io/matrix/matrix.h"
#include "style/resolve.h"
#include "support/support.h"

static void resolve(SpreadGraph *graph, SpreadStyleMode mode)
{
    g_autoptr(GError) error = NULL;
    g_assert_true(spread_style_resolve(graph, mode, NULL, &error));
    g_assert_no_error(error);
}

/* The first line of text in a shape. */
static const char *text_of(const SpreadGraph *graph, int number)
{
    const SpreadShapeTable *table = graph->appearance->shapes;
    const SpreadShape *shape = spread_shape_table_get(table, number);
    for (int k = 0; k < shape->n_primitives; k++) {
        const char *text =
            g_array_index(table->primitives, SpreadPrimitive, shape->first_primitive + k).text;
        if (text)
            return text;
    }
    return NULL;
}

static const char *node_text(const SpreadGraph *graph, int node)
{
    return text_of(graph, graph->appearance->nodes[node].body);
}

static void test_edge_list(void)
{
    g_autoptr(SpreadGraph) graph = test_read_text(
        "source\ttarget\tlabel\tcolor\nx\\N\tR&amp;D\tuses\tred\nR&amp;D\ta much longer name\t\t\n",
        NULL);
    resolve(graph, SPREAD_STYLE_AUTO);
    g_assert_cmpstr(node_text(graph, 0), ==, "x\\N");
    g_assert_cmpstr(node_text(graph, 1), ==, "R&amp;D");
    g_assert_cmpfloat(graph->appearance->node_size[2].x, >, graph->appearance->node_size[0].x);
    g_assert_cmpstr(text_of(graph, graph->appearance->edges[0].label), ==, "uses");
    g_assert_cmpint(graph->appearance->edges[0].ends[SPREAD_HEAD].arrow, ==, 0);

    resolve(graph, SPREAD_STYLE_DOTS);
    g_assert_false(spread_graph_has_boxes(graph));
    g_assert_cmphex(graph->appearance->edge_colour[0], ==, 0xff0000ff);
}

static void test_collapsed_view(void)
{
    g_autoptr(SpreadGraph) graph = test_path(4);
    graph->directed = TRUE;
    graph->node_attributes = spread_attributes_new(4);
    spread_attributes_set(graph->node_attributes, 3, "label", "<b>unclosed", SPREAD_VALUE_HTML);
    g_autoptr(SpreadGraph) view =
        spread_graph_collapse(graph, (int[]){-1, 0, 0, -1}, 1, (const char *[]){"a&lt;b"});
    resolve(view, SPREAD_STYLE_BOXES);
    g_assert_cmpstr(node_text(view, 0), ==, "1");
    g_assert_cmpstr(node_text(view, 1), ==, "a&lt;b");
    g_assert_cmpint(view->n_edges, ==, 2);
    for (int e = 0; e < view->n_edges; e++) {
        int arrow = view->appearance->edges[e].ends[SPREAD_HEAD].arrow;
        g_assert_cmpint(spread_shape_table_get(view->appearance->shapes, arrow)->n_primitives, >,
                        0);
    }
    g_assert_cmpuint(view->source->notices->len, ==, 1);
    g_assert_nonnull(strstr(view->source->notices->pdata[0], "1 label is malformed"));
    g_assert_false(spread_graph_has_boxes(graph));
}

static void test_view_of_a_matrix(void)
{
    g_autoptr(SpreadGraph) graph = test_read_text(
        "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 5\n2 3 7\n", NULL);
    g_autoptr(SpreadGraph) view = spread_graph_filter(graph, (guint8[]){0, 1, 1}, NULL);
    resolve(view, SPREAD_STYLE_BOXES);
    g_assert_cmpstr(node_text(view, 0), ==, "2");
    g_autoptr(GBytes) written = spread_matrix_write_permuted(view, (int[]){0, 1}, NULL);
    const char *pattern = "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n";
    g_assert_cmpmem(g_bytes_get_data(written, NULL), g_bytes_get_size(written), pattern,
                    strlen(pattern));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/style/edge-list", test_edge_list);
    g_test_add_func("/style/collapsed-view", test_collapsed_view);
    g_test_add_func("/style/view-of-a-matrix", test_view_of_a_matrix);
    return g_test_run();
}
