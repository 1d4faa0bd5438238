/* The corrections `simplify` and `auto`, and saving what they make. */
#include "core/error.h"
#include "core/random.h"
#include "io/dot/dot.h"
#include "measure/measure.h"
#include "measure/text-size.h"
#include "recipe/recipe.h"
#include "style/resolve.h"
#include "support/support.h"
#include "unclutter/implied-edges.h"

#define CLEAR "The drawing is already clear."

/* The rest are the names and texts of parameters. */
#define RUN(text, graph, start, ...) run(text, graph, start, (const char *[]){__VA_ARGS__})

static SpreadRecipeResult *run(const char *text, const SpreadGraph *graph,
                               const SpreadDrawing *start, const char *const *values)
{
    g_autoptr(SpreadRecipe) recipe = spread_recipe_new();
    g_autoptr(GError) error = NULL;
    recipe->backend = SPREAD_BACKEND_CPU;
    g_assert_true(spread_recipe_parse(recipe, text, NULL));
    for (; *values; values += 2)
        spread_recipe_set(recipe, values[0], values[1]);
    SpreadRecipeResult *result = spread_recipe_run(recipe, graph, start, NULL, NULL, &error);
    g_assert_no_error(error);
    return result;
}

static gboolean ran(const SpreadRecipeResult *result, const char *name)
{
    return g_ptr_array_find(result->corrections,
                            spread_method_find(SPREAD_METHOD_CORRECTION, name, NULL), NULL);
}

static double crossings_of(const SpreadDrawing *drawing)
{
    return spread_measure(SPREAD_MEASURE_CROSSINGS, drawing, NULL, NULL).value;
}

static int count_hidden(const SpreadDrawing *drawing)
{
    int count = 0;
    for (int e = 0; e < drawing->graph->n_edges; e++)
        count += spread_drawing_hides_edge(drawing, e);
    return count;
}

/* Every node has an edge to every later one, so all but a path of n - 1 edges are implied. */
static SpreadGraph *total_order(int n, const char *defaults)
{
    g_autoptr(GString) text = g_string_new("digraph {");
    g_string_append(text, defaults);
    for (int u = 0; u < n; u++) {
        for (int v = u + 1; v < n; v++)
            g_string_append_printf(text, " n%d -> n%d;", u, v);
    }
    return test_read_text(g_string_append_c(text, '}')->str, NULL);
}

static SpreadGraph *saved_and_opened(const SpreadDrawing *drawing)
{
    g_autoptr(GBytes) bytes = spread_dot_write(drawing, NULL);
    g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    return test_read_text(text, NULL);
}

static void test_which_edges_are_implied(void)
{
    const struct {
        const char *text;
        SpreadHideMode mode;
        const char *expected;
    } cases[] = {
        {"digraph { a -> b -> c; a -> c }", SPREAD_HIDE_PLAIN, "001"},
        {"digraph { a -> b -> c; a -> c }", SPREAD_HIDE_NONE, "000"},
        {"graph { a -- b -- c; a -- c }", SPREAD_HIDE_ALL, "000"},
        {"digraph { a -> b -> c; a -> c [label=x] }", SPREAD_HIDE_PLAIN, "000"},
        {"digraph { a -> b -> c; a -> c [label=x] }", SPREAD_HIDE_ALL, "001"},
        {"digraph { a -> b -> c; a:e -> c }", SPREAD_HIDE_PLAIN, "000"},
        {"digraph { a -> b -> c [label=x]; a -> c }", SPREAD_HIDE_PLAIN, "001"},
        {"digraph { a -> b; a -> b; b -> c; a -> c; a -> c }", SPREAD_HIDE_PLAIN, "00011"},
        {"digraph { a -> b [style=invis]; b -> c; a -> c }", SPREAD_HIDE_ALL, "000"},
        {"digraph { a -> b -> c; a -> c [style=invis] }", SPREAD_HIDE_ALL, "000"},
        {"digraph { a -> b [dir=back]; b -> c; a -> c }", SPREAD_HIDE_ALL, "000"},
        {"digraph { edge [dir=back]; a -> b -> c; a -> c }", SPREAD_HIDE_PLAIN, "001"},
        {"digraph { a -> a -> b -> c -> a -> c }", SPREAD_HIDE_ALL, "00000"},
    };
    for (gsize k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(SpreadGraph) graph = test_read_text(cases[k].text, NULL);
        guint8 implied[8] = {0};
        spread_find_implied_edges(graph, cases[k].mode, implied, NULL);
        for (int e = 0; e < graph->n_edges; e++)
            implied[e] += '0';
        g_assert_cmpstr((char *)implied, ==, cases[k].expected);
    }
}

static void test_tangle_of_dots(void)
{
    g_autoptr(SpreadGraph) graph = total_order(10, "node [shape=point];");
    g_assert_true(spread_style_resolve(graph, SPREAD_STYLE_DOTS, NULL, NULL));
    g_autoptr(SpreadRecipeResult) result =
        RUN("layered+auto", graph, NULL, "search", "switch", NULL);
    g_assert_cmpint(count_hidden(result->after), ==, 36);
    g_assert_null(strstr(result->summaries->pdata[0], "text"));
}

static void test_tangle(void)
{
    g_autoptr(SpreadGraph) graph = total_order(10, "");
    g_autoptr(SpreadRecipeResult) first =
        RUN("layered+auto", graph, NULL, "search", "switch", NULL);
    g_assert_true(ran(first, "simplify"));
    g_assert_cmpint(count_hidden(first->after), ==, 36);
    g_assert_cmpfloat(crossings_of(first->after), ==, 0);
    g_assert_true(g_str_has_prefix(first->summaries->pdata[0], "36 implied edges hidden; cross"));
    for (int e = 0; e < graph->n_edges; e++)
        g_assert_cmpint(spread_routes_get(first->after->routes, e).points == NULL, ==,
                        first->after->implied[e]);

    g_autoptr(SpreadRecipeResult) second = RUN("auto+auto", graph, first->after, NULL);
    g_assert_true(second->unchanged);
    g_assert_cmpstr(second->notices->pdata[0], ==, CLEAR);
    g_assert_cmpmem(second->after->implied, graph->n_edges, first->after->implied, graph->n_edges);

    g_autoptr(SpreadRecipeResult) off =
        RUN("auto+auto", graph, first->before, "auto-simplify", "false", "auto-crossings", "false",
            "auto-route", "false", NULL);
    g_assert_true(off->unchanged);
    g_assert_nonnull(strstr(off->notices->pdata[0], "crossings remain"));
    g_assert_nonnull(strstr(off->notices->pdata[0], "switched off"));
}

static void test_labelled_edges_stay(void)
{
    g_autoptr(SpreadGraph) graph = total_order(8, "edge [label=event];");
    g_autoptr(SpreadRecipeResult) plain =
        RUN("layered+auto", graph, NULL, "search", "switch", NULL);
    g_assert_null(plain->after->implied);
    g_autoptr(SpreadRecipeResult) all =
        RUN("auto+simplify", graph, plain->before, "hide", "all", NULL);
    g_assert_cmpint(count_hidden(all->after), ==, 21);
}

static void test_why_nothing_is_hidden(void)
{
    const char *const cases[][3] = {
        {"digraph { a -> b -> c }", "plain", "There is no implied edge"},
        {"digraph { a -> b -> c; a -> c [label=x] }", "plain", "Every implied edge has a label"},
        {"digraph { a -> b -> c; a -> c }", "none", "No layout fits"},
    };
    for (gsize k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(SpreadGraph) graph = test_read_text(cases[k][0], NULL);
        g_autoptr(SpreadRecipeResult) result =
            RUN("layered+simplify", graph, NULL, "hide", cases[k][1], NULL);
        g_assert_true(result->unchanged);
        g_assert_true(g_str_has_prefix(result->notices->pdata[0], cases[k][2]));
    }
}

static void test_small_diagram_is_left_alone(void)
{
    g_autoptr(SpreadGraph) graph = total_order(4, "");
    g_autoptr(SpreadRecipeResult) result = RUN("layered+auto", graph, NULL, NULL);
    g_assert_true(result->unchanged);
    g_assert_cmpuint(result->corrections->len, ==, 0);
    g_assert_cmpstr(result->notices->pdata[0], ==, CLEAR);
}

static void test_wide_tree_is_fitted(void)
{
    g_autoptr(GString) text = g_string_new("digraph {");
    for (int v = 1; v < 60; v++)
        g_string_append_printf(text, " long_module_name_%d -> long_module_name_%d;", (v - 1) / 8,
                               v);
    g_autoptr(SpreadGraph) graph = test_read_text(g_string_append_c(text, '}')->str, NULL);
    g_autoptr(SpreadRecipeResult) result = RUN("layered+auto", graph, NULL, NULL);
    g_assert_null(result->after->implied);
    g_assert_cmpfloat(spread_fitted_text_size(result->after, 16.0 / 9), >,
                      2 * spread_fitted_text_size(result->before, 16.0 / 9));
    g_assert_cmpfloat(spread_measure(SPREAD_MEASURE_OVERLAPS, result->after, NULL, NULL).value, ==,
                      0);
}

static void test_elongated_diagram_is_turned(void)
{
    g_autoptr(GString) text = g_string_new("digraph { node [width=2.2];");
    for (int v = 1; v <= 14; v++)
        g_string_append_printf(text, " 0 -> %d;", v);
    g_autoptr(SpreadGraph) graph = test_read_text(g_string_append_c(text, '}')->str, NULL);
    g_autoptr(SpreadRecipeResult) result = RUN("layered+auto", graph, NULL, NULL);
    g_assert_cmpfloat(spread_fitted_text_size(result->before, 16.0 / 9), >, 9);
    g_assert_cmpfloat(spread_fitted_text_size(result->after, 16.0 / 9), >, 14);
    g_assert_cmpuint(result->notices->len, ==, 0);
}

static void test_what_remains_is_said(void)
{
    g_autoptr(SpreadGraph) graph = test_read_text(
        "graph { a [pos=\"0,0\"] b [pos=\"5,5\"] c [pos=\"20000,0\"] a -- b -- c }", NULL);
    g_autoptr(SpreadRecipeResult) result = RUN("keep+auto", graph, NULL, NULL);
    g_assert_false(result->unchanged);
    g_assert_cmpuint(result->notices->len, ==, 1);
    g_assert_true(g_str_has_prefix(result->notices->pdata[0], "Still hard to read: the text"));
}

static void test_text_size(void)
{
    g_autoptr(SpreadGraph) graph = test_read_text(
        "graph { node [fontsize=10 width=1 height=1] a [pos=\"0,0\"] b [pos=\"3768,0\"] }", NULL);
    g_autoptr(SpreadDrawing) drawing = spread_drawing_new(graph, graph->source->position);
    g_assert_cmpfloat_with_epsilon(spread_fitted_text_size(drawing, 16.0 / 9), 5, 1e-6);
}

static void test_file_positions_are_kept(void)
{
    g_autoptr(SpreadGraph) graph = total_order(10, "");
    g_autoptr(SpreadRecipeResult) layered = RUN("layered", graph, NULL, "search", "switch", NULL);
    g_autoptr(SpreadGraph) opened = saved_and_opened(layered->after);
    g_autoptr(SpreadRecipeResult) result = RUN("keep+auto", opened, NULL, NULL);
    g_assert_cmpint(count_hidden(result->after), ==, 36);
    gsize size = sizeof(SpreadPoint) * graph->n_nodes;
    g_assert_cmpmem(result->after->position, size, opened->source->position, size);
}

/* Groups of 60 nodes, with a quarter of the edges between groups. */
static SpreadGraph *planted_partition(int n_groups)
{
    int n = 60 * n_groups;
    int m = 6 * n;
    SpreadRandom random = spread_random_new(1, 0);
    SpreadEdge *edges = g_new(SpreadEdge, m);
    for (int e = 0; e < m; e++) {
        int u = spread_random_below(&random, n);
        edges[e] = (SpreadEdge){u, e % 4 ? u / 60 * 60 + spread_random_below(&random, 60)
                                         : spread_random_below(&random, n)};
    }
    return spread_graph_new(n, edges, NULL, m, FALSE);
}

static void test_network(void)
{
    g_autoptr(SpreadGraph) graph = planted_partition(20);
    g_autoptr(SpreadRecipeResult) first = RUN("force+auto", graph, NULL, NULL);
    g_assert_true(ran(first, "communities") && ran(first, "bundle"));
    g_autoptr(SpreadRecipeResult) second = RUN("auto+auto", graph, first->after, NULL);
    g_assert_true(second->unchanged);

    g_autoptr(SpreadGraph) opened = saved_and_opened(first->after);
    g_autoptr(SpreadRecipeResult) kept = RUN("keep", opened, NULL, NULL);
    gsize size = sizeof(int) * graph->n_nodes;
    g_assert_cmpmem(kept->after->communities->group, size, first->after->communities->group, size);
    g_assert_cmpint(kept->after->routes->origin, ==, SPREAD_ROUTES_FROM_BUNDLING);
    g_assert_cmpfloat_with_epsilon(kept->after->dot_diameter, first->after->dot_diameter, 1e-3);

    g_autoptr(SpreadGraph) positioned = saved_and_opened(first->before);
    g_autoptr(SpreadRecipeResult) gentle = RUN("keep+auto", positioned, NULL, NULL);
    g_assert_false(ran(gentle, "communities"));
    g_autoptr(SpreadGraph) mesh = test_mesh(20, 20);
    g_autoptr(SpreadRecipeResult) on_mesh = RUN("force+auto", mesh, NULL, NULL);
    g_assert_false(ran(on_mesh, "communities"));
}

static void test_hidden_edges_are_saved(void)
{
    g_autoptr(SpreadGraph) graph = total_order(5, "");
    g_autoptr(SpreadRecipeResult) result = RUN("layered+simplify+transport", graph, NULL, NULL);
    g_autoptr(SpreadGraph) opened = saved_and_opened(result->after);
    g_assert_cmpmem(opened->source->implied, opened->n_edges, result->after->implied, 10);

    g_autoptr(SpreadRecipeResult) afresh = RUN("force", opened, NULL, NULL);
    g_autoptr(SpreadGraph) all_shown = saved_and_opened(afresh->after);
    g_assert_null(all_shown->source->implied);
}

static void test_own_attributes_are_saved(void)
{
    g_autoptr(SpreadGraph) graph =
        test_read_text("digraph { a [community=x xlabel=note]; a -> b [implied=true] }", NULL);
    g_autoptr(SpreadDrawing) drawing = test_random_drawing(graph, 500, 1);
    drawing->communities = spread_partition_new((int[]){0, 0}, 2);
    drawing->routes = spread_routes_new(SPREAD_ROUTES_FROM_OBSTACLES, 1, 0);
    spread_routes_set_node_label(drawing->routes, 0, (SpreadPoint){7, 8});
    g_autoptr(SpreadGraph) opened = saved_and_opened(drawing);
    g_assert_null(opened->source->implied);
    g_assert_cmpstr(spread_attributes_get(opened->edge_attributes, 0, "implied"), ==, "true");
    g_assert_cmpstr(spread_attributes_get(opened->node_attributes, 0, "community"), ==, "x");
    g_assert_cmpint(opened->source->communities->n_groups, ==, 1);
    g_assert_cmpfloat(spread_routes_node_label(opened->source->routes, 0).y, ==, 8);
}

static void check_frame(const SpreadFrame *frame, gpointer last)
{
    g_assert_null(frame->drawing->graph->parent_map);
    g_clear_pointer((SpreadFrame **)last, spread_frame_unref);
    *(SpreadFrame **)last = spread_frame_ref(frame);
}

static void test_frames_end_at_the_result(void)
{
    g_autoptr(SpreadGraph) graph = total_order(10, "");
    g_autoptr(SpreadRecipe) recipe = spread_recipe_new();
    spread_recipe_parse(recipe, "force+auto", NULL);
    g_autoptr(SpreadFrame) last = NULL;
    g_autoptr(SpreadRecipeResult) result = spread_recipe_run(
        recipe, graph, NULL, &(SpreadObserver){NULL, check_frame, &last}, NULL, NULL);
    gsize size = sizeof(SpreadPoint) * graph->n_nodes;
    g_assert_cmpmem(last->drawing->position, size, result->after->position, size);
    g_assert_cmpint(count_hidden(last->drawing), ==, 36);
}

static void test_values_of_steps_are_checked(void)
{
    g_autoptr(SpreadGraph) graph = planted_partition(20);
    g_autoptr(SpreadRecipe) recipe = spread_recipe_new();
    spread_recipe_parse(recipe, "force+auto", NULL);
    spread_recipe_set(recipe, "resolution", "much");
    g_autoptr(GError) error = NULL;
    g_assert_null(spread_recipe_run(recipe, graph, NULL, NULL, NULL, &error));
    g_assert_error(error, SPREAD_ERROR, SPREAD_ERROR_USAGE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/simplify/which-edges", test_which_edges_are_implied);
    g_test_add_func("/simplify/labelled-edges", test_labelled_edges_stay);
    g_test_add_func("/simplify/why-nothing-is-hidden", test_why_nothing_is_hidden);
    g_test_add_func("/simplify/text-size", test_text_size);
    g_test_add_func("/auto/tangle", test_tangle);
    g_test_add_func("/auto/tangle-of-dots", test_tangle_of_dots);
    g_test_add_func("/auto/small-diagram", test_small_diagram_is_left_alone);
    g_test_add_func("/auto/wide-tree", test_wide_tree_is_fitted);
    g_test_add_func("/auto/elongated-diagram", test_elongated_diagram_is_turned);
    g_test_add_func("/auto/what-remains", test_what_remains_is_said);
    g_test_add_func("/auto/file-positions", test_file_positions_are_kept);
    g_test_add_func("/auto/network", test_network);
    g_test_add_func("/auto/frames", test_frames_end_at_the_result);
    g_test_add_func("/auto/values", test_values_of_steps_are_checked);
    g_test_add_func("/saving/hidden-edges", test_hidden_edges_are_saved);
    g_test_add_func("/saving/own-attributes", test_own_attributes_are_saved);
    return g_test_run();
}
