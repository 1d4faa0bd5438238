/* The attributes and options of the layered layout, and when `auto` chooses it. */
#include "core/random.h"
#include "layout/layered/cycles.h"
#include "layout/layered/layered.h"
#include "layout/layouts.h"
#include "measure/measure.h"
#include "recipe/recipe.h"
#include "route/clutter.h"
#include "support/support.h"

#include <stdio.h>

static SpreadGraph *read_text(const char *text)
{
    g_autoptr(GError) error = NULL;
    SpreadGraph *graph = test_read_text(text, &error);
    g_assert_no_error(error);
    return graph;
}

/* `item` is repeated for k from 0 to n - 1, with k for each # and k + 1 for each +. */
static SpreadGraph *read_repeated(const char *header, const char *item, int n)
{
    g_autoptr(GString) text = g_string_new(header);
    for (int k = 0; k < n; k++) {
        for (const char *c = item; *c; c++) {
            if (*c == '#' || *c == '+')
                g_string_append_printf(text, "%d", k + (*c == '+'));
            else
                g_string_append_c(text, *c);
        }
    }
    return read_text(g_string_append_c(text, '}')->str);
}

static SpreadDrawing *draw_with(SpreadGraph *owned, SpreadLayeredOptions options)
{
    g_autoptr(SpreadGraph) graph = owned;
    g_auto(SpreadJob) job = {&spread_layered_method, graph, .seed = 1};
    SpreadDrawing *drawing = spread_layered_run(&job, &options, NULL);
    g_assert_nonnull(drawing);
    return drawing;
}

static SpreadDrawing *draw(SpreadGraph *owned)
{
    return draw_with(owned, (SpreadLayeredOptions){0});
}

static double measure(SpreadMeasure what, const SpreadDrawing *drawing)
{
    return spread_measure(what, drawing, NULL, NULL).value;
}

static void assert_near(SpreadPoint point, SpreadPoint origin, double dx, double dy)
{
    g_assert_cmpfloat(spread_distance(point, (SpreadPoint){origin.x + dx, origin.y + dy}), <, 1.5);
}

static void test_compass_points(void)
{
    static const char *const names[] = {"n", "ne", "e", "se", "s", "sw", "w", "nw"};
    static const int dx[] = {0, 36, 36, 36, 0, -36, -36, -36};
    for (int k = 0; k < 32; k++) {
        int tail = k % 8, head = (3 * k + k / 8) % 8;
        g_autofree char *text = g_strdup_printf(
            "digraph { rankdir=%s; node [shape=box width=1 height=1];"
            "a:%s -> b:%s; a:%s -> a:%s }",
            spread_rankdir_names[k / 8], names[tail], names[head], names[tail], names[head]);
        g_autoptr(SpreadDrawing) drawing = draw(read_text(text));
        for (int e = 0; e < 2; e++) {
            SpreadRoute route = spread_routes_get(drawing->routes, e);
            assert_near(route.points[0], drawing->position[0], dx[tail], dx[(tail + 2) % 8]);
            assert_near(route.head_tip, drawing->position[1 - e], dx[head], dx[(head + 2) % 8]);
        }
    }
}

/* Node 0 has three fields, each 72 points wide, whose edges are written in another order. */
static void assert_fields_in_order(const SpreadDrawing *drawing)
{
    for (int e = 0; e < 3; e++)
        assert_near(spread_routes_get(drawing->routes, e).points[0], drawing->position[0],
                    72 * ((e + 2) % 3 - 1), -36);
    g_assert_cmpfloat(drawing->position[2].x, <, drawing->position[3].x);
    g_assert_cmpfloat(drawing->position[3].x, <, drawing->position[1].x);
}

static void test_record_fields(void)
{
    g_autoptr(SpreadDrawing) drawing =
        draw(read_text("digraph { r [shape=record width=3 height=1 label=\"<a>|<b>|<c>\"];"
                       "r:c -> z; r:a -> x; r:b -> y; s -> z; t -> x }"));
    assert_fields_in_order(drawing);

    SpreadPoint crossed[] = {{0, 200}, {-100, 0}, {100, 0}, {0, 0}, {300, 200}, {-300, 200}};
    g_autoptr(SpreadDrawing) before = spread_drawing_new(drawing->graph, crossed);
    g_autoptr(SpreadDrawing) after =
        test_run(&spread_crossings_method, drawing->graph, before, NULL);
    assert_fields_in_order(after);
}

static void test_table_rows_leave_on_the_near_side(void)
{
    g_autoptr(SpreadDrawing) drawing =
        draw(read_text("digraph { ordering=out; r [shape=record label=\"{a|<b>b|<c>c|d}\"];"
                       "r:b -> left; r -> middle; r:c -> right }"));
    double half_width = spread_drawing_node_size(drawing, 0).x / 2;
    for (int e = 0; e <= 2; e += 2)
        g_assert_cmpfloat_with_epsilon(spread_routes_get(drawing->routes, e).points[0].x,
                                       drawing->position[0].x + (e - 1) * half_width, 1);
}

static void test_ordering(void)
{
    static const char *const texts[] = {
        "digraph { ordering=out; a; b; c; r -> b; r -> a; r -> c; s -> {b c} }",
        "digraph { a; b; c; r [ordering=in]; b -> r; a -> r; c -> r; {b c} -> s }",
    };
    for (gsize k = 0; k < G_N_ELEMENTS(texts); k++) {
        g_autoptr(SpreadDrawing) drawing = draw(read_text(texts[k]));
        g_assert_cmpfloat(drawing->position[1].x, <, drawing->position[0].x);
        g_assert_cmpfloat(drawing->position[0].x, <, drawing->position[2].x);
    }
}

static void test_cluster_ends(void)
{
    g_autoptr(SpreadDrawing) drawing =
        draw(read_text("digraph { compound=true; subgraph cluster0 { a } subgraph cluster1 { b }"
                       "a -> b [ltail=cluster0 lhead=cluster1] }"));
    SpreadRoute route = spread_routes_get(drawing->routes, 0);
    g_assert_cmpfloat_with_epsilon(route.points[0].y, drawing->routes->subgraphs[0].box.y0, 0.1);
    g_assert_cmpfloat_with_epsilon(route.head_tip.y, drawing->routes->subgraphs[1].box.y1, 0.1);
    g_assert_cmpfloat(route.points[0].y - route.head_tip.y, >, 20);
}

static void test_edge_xlabel(void)
{
    g_autoptr(SpreadDrawing) drawing = draw(read_text("digraph { a -> b [label=x xlabel=y] }"));
    SpreadRoute route = spread_routes_get(drawing->routes, 0);
    g_assert_cmpfloat(route.label.y - route.external_label.y, >=, 14);
    g_assert_cmpfloat(route.label.y, <, route.points[0].y - 7);
    g_assert_cmpfloat(route.external_label.y, >, route.head_tip.y + 7);
}

static void test_straight_lines(void)
{
    g_autoptr(SpreadDrawing) drawing =
        draw(read_repeated("digraph { splines=line;", "# -> +; 0 -> x#; x# -> 6;", 6));
    for (int e = 0; e < drawing->graph->n_edges; e++)
        g_assert_cmpint(spread_routes_get(drawing->routes, e).n_points, ==, 4);
}

static void test_concentrate(void)
{
    const char *item = "# -> +; # -> 12;";
    g_autoptr(SpreadDrawing) apart = draw(read_repeated("digraph {", item, 12));
    g_autoptr(SpreadDrawing) merged = draw(read_repeated("digraph { concentrate=true;", item, 12));
    for (int e = 3; e < 20; e += 2) {
        SpreadPoint tip = spread_routes_get(merged->routes, e).head_tip;
        assert_near(tip, spread_routes_get(merged->routes, 1).head_tip, 0, 0);
        tip = spread_routes_get(apart->routes, e).head_tip;
        g_assert_cmpfloat(spread_distance(tip, spread_routes_get(apart->routes, 1).head_tip), >,
                          0.1);
    }
}

static double fitted_scale(const SpreadDrawing *drawing)
{
    SpreadBox bounds = spread_drawing_bounds(drawing);
    return MIN(1920 / spread_box_width(bounds), 1080 / spread_box_height(bounds));
}

static void test_components_are_packed(void)
{
    static const char *const headers[] = {"digraph {", "digraph { rankdir=LR;"};
    for (gsize k = 0; k < G_N_ELEMENTS(headers); k++) {
        g_autoptr(SpreadDrawing) drawing = draw(read_repeated(headers[k], "a# -> b#; c#;", 60));
        SpreadBox bounds = spread_drawing_bounds(drawing);
        g_assert_cmpfloat_with_epsilon(spread_box_width(bounds) / spread_box_height(bounds), 1.8,
                                       0.6);
        g_assert_cmpfloat(measure(SPREAD_MEASURE_OVERLAPS, drawing), ==, 0);
    }
    g_autoptr(SpreadDrawing) few = draw(read_repeated("digraph {", "a# -> b#;", 8));
    g_assert_cmpfloat(few->position[0].y, ==, few->position[14].y);
}

static void test_wide_ranks_are_staggered(void)
{
    const char *item = "root -> \"a long name #\";";
    g_autoptr(SpreadDrawing) plain = draw(read_repeated("digraph {", item, 80));
    for (int share = 0; share < 2; share++) {
        g_autoptr(SpreadDrawing) fitted =
            draw_with(read_repeated("digraph {", item, 80),
                      (SpreadLayeredOptions){.aspect_ratio = 16.0 / 9, .share_trunks = share});
        g_assert_cmpfloat(fitted_scale(fitted), >, 4 * fitted_scale(plain));
        g_assert_cmpfloat(measure(SPREAD_MEASURE_OVERLAPS, fitted), ==, 0);
    }
}

static void test_earlier_order_is_kept(void)
{
    SpreadPoint earlier[] = {{50, 9}, {90, 5}, {10, 5}, {50, 5}, {95, 0}, {NAN, NAN}, {5, 0}};
    g_autoptr(SpreadDrawing) drawing =
        draw_with(read_text("digraph { r -> {a b c}; a -> d; c -> new; b -> e }"),
                  (SpreadLayeredOptions){.earlier_position = earlier});
    const SpreadPoint *p = drawing->position;
    g_assert_true(p[2].x < p[3].x && p[3].x < p[1].x);
    g_assert_true(p[6].x < p[5].x && p[5].x < p[4].x);
}

static void test_empty_ranks_take_no_layers(void)
{
    g_autoptr(SpreadDrawing) drawing =
        draw(read_repeated("digraph { edge [minlen=1000];", "# -> +; 0 -> 60;", 60));
    g_assert_cmpfloat(drawing->position[0].y - drawing->position[1].y, >, 500);
    g_autoptr(SpreadDrawing) short_one = draw(read_text("digraph { a -> b [minlen=3] }"));
    g_assert_cmpfloat(short_one->position[0].y - short_one->position[1].y, ==, 4 * 36);
}

/* In a random digraph a depth-first search finds a path through most of the nodes. */
static void test_tangled_cycles_stay_shallow(void)
{
    enum {
        N = 200
    };
    SpreadRandom random = spread_random_new(1, 0);
    SpreadEdge edges[3 * N];
    for (int e = 0; e < 3 * N; e++)
        edges[e] = (SpreadEdge){e % N, spread_random_below(&random, N)};
    g_autofree int *number = spread_acyclic_order(N, edges, 3 * N);
    g_autofree int *rank = spread_estimate_ranks(N, edges, 3 * N, number);
    for (int v = 0; v < N; v++)
        g_assert_cmpint(rank[v], <, N / 3);
}

static void assert_choice(SpreadGraph *owned, const SpreadMethod *expected)
{
    g_autoptr(SpreadGraph) graph = owned;
    g_assert_cmpstr(spread_auto_layout(graph)->name, ==, expected->name);
}

static SpreadGraph *as_edge_list(SpreadGraph *graph)
{
    graph->source->format = SPREAD_SOURCE_EDGE_LIST;
    return graph;
}

static void test_auto_chooses_by_work_and_flow(void)
{
    assert_choice(read_repeated("digraph {", "# -> +;", 1100), &spread_layered_method);
    assert_choice(read_repeated("digraph {", "# -> +; # -> 600;", 600), &spread_force_method);
    assert_choice(read_text("digraph { root=a; a -> b }"), &spread_force_method);
    assert_choice(read_text("graph { a -- b }"), &spread_force_method);
    assert_choice(read_text("graph { rankdir=LR; a -- b }"), &spread_layered_method);
    assert_choice(read_text("graph { {rank=same; a; b} a -- c }"), &spread_layered_method);
    assert_choice(as_edge_list(read_repeated("digraph {", "# -> {+ x#};", 20)),
                  &spread_layered_method);
    assert_choice(as_edge_list(read_repeated("digraph {", "# -> + -> 0;", 20)),
                  &spread_force_method);
}

static void test_auto_and_graphviz(void)
{
    g_autofree char *dot = g_find_program_in_path("dot");
    if (!dot) {
        g_test_skip("needs Graphviz's programs");
        return;
    }
    assert_choice(read_text("digraph { layout=circo; a -> b }"), &spread_graphviz_circo_method);
    assert_choice(read_repeated("graph { layout=neato;", "# -- +;", 1100), &spread_stress_method);

    g_autoptr(SpreadGraph) graph = read_text("digraph { a -> b [samehead=x] }");
    g_autoptr(SpreadRecipe) recipe = spread_recipe_new();
    g_autoptr(SpreadRecipeResult) result = spread_recipe_run(recipe, graph, NULL, NULL, NULL, NULL);
    g_assert_true(result->layout == &spread_graphviz_dot_method);
    g_assert_nonnull(strstr(result->notices->pdata[0], "samehead"));
}

static void test_auto_survives_a_failing_engine(void)
{
    g_autoptr(SpreadGraph) graph = read_text("digraph { layout=circo; a -> b }");
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
    g_autofree char *program = g_build_filename(folder, "circo", NULL);
    g_assert_true(g_file_set_contents_full(program, "#!/bin/sh\nexit 1\n", -1, 0, 0700, NULL));
    g_autofree char *path = g_strdup(g_getenv("PATH"));
    g_setenv("PATH", folder, TRUE);
    g_autoptr(SpreadRecipe) recipe = spread_recipe_new();
    g_autoptr(SpreadRecipeResult) result = spread_recipe_run(recipe, graph, NULL, NULL, NULL, NULL);
    recipe->layout = &spread_graphviz_circo_method;
    g_assert_null(spread_recipe_run(recipe, graph, NULL, NULL, NULL, NULL));
    g_setenv("PATH", path, TRUE);
    g_assert_cmpint(remove(program) + remove(folder), ==, 0);

    g_assert_true(result->layout == &spread_layered_method);
    g_assert_nonnull(strstr(result->notices->pdata[0], "circo"));
}

static void test_nested_loops_clear_labels(void)
{
    static const char *const headers[] = {"digraph { rankdir=LR;",
                                          "digraph { rankdir=LR; splines=ortho;",
                                          "digraph { rankdir=RL; node [shape=point];", "digraph {"};
    static const char *const loops[] = {"a -> a [label=\"a rather long label #\"];",
                                        "a -> a [label=\"one\\ntwo\\nthree\\n#\"];",
                                        "a -> a [label=#];"};
    for (gsize h = 0; h < G_N_ELEMENTS(headers); h++) {
        for (gsize k = 0; k < G_N_ELEMENTS(loops); k++) {
            g_autoptr(SpreadDrawing) drawing = draw(read_repeated(headers[h], loops[k], 3));
            g_test_message("%s %s", headers[h], loops[k]);
            g_assert_cmpint(spread_count_clutter(drawing, NULL).n_labels_colliding, ==, 0);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/layered/compass-points", test_compass_points);
    g_test_add_func("/layered/record-fields", test_record_fields);
    g_test_add_func("/layered/table-rows-leave-on-the-near-side",
                    test_table_rows_leave_on_the_near_side);
    g_test_add_func("/layered/ordering", test_ordering);
    g_test_add_func("/layered/cluster-ends", test_cluster_ends);
    g_test_add_func("/layered/edge-xlabel", test_edge_xlabel);
    g_test_add_func("/layered/straight-lines", test_straight_lines);
    g_test_add_func("/layered/nested-loops-clear-labels", test_nested_loops_clear_labels);
    g_test_add_func("/layered/concentrate", test_concentrate);
    g_test_add_func("/layered/components-are-packed", test_components_are_packed);
    g_test_add_func("/layered/wide-ranks-are-staggered", test_wide_ranks_are_staggered);
    g_test_add_func("/layered/earlier-order-is-kept", test_earlier_order_is_kept);
    g_test_add_func("/layered/empty-ranks-take-no-layers", test_empty_ranks_take_no_layers);
    g_test_add_func("/layered/tangled-cycles-stay-shallow", test_tangled_cycles_stay_shallow);
    g_test_add_func("/layered/auto-chooses-by-work-and-flow", test_auto_chooses_by_work_and_flow);
    g_test_add_func("/layered/auto-and-graphviz", test_auto_and_graphviz);
    g_test_add_func("/layered/auto-survives-a-failing-engine", test_auto_survives_a_failing_engine);
    return g_test_run();
}
