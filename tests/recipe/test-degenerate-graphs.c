/* Every layout with every correction, on graphs that risk a division by zero: the result is finite,
 * and the same on a second run with other threads and an observer. */
#include "core/error.h"
#include "recipe/recipe.h"
#include "support/support.h"

static const struct {
    const char *name, *text;
} graphs[] = {
    {"empty", "graph {}"},
    {"one-node", "graph { a [pos=\"1,2\"] }"},
    {"two-dots", "graph { node [shape=point pos=\"0,0\"] a -- b }"},
    {"dots-at-one-point",
     "graph { node [shape=point pos=\"3,3\"] a -- b -- c -- d -- a -- c e f }"},
    {"boxes-at-one-point", "digraph { node [pos=\"3,3\"] a -> b -> c -> d -> a -> c e f }"},
    {"dots-on-one-line", "graph { node [shape=point] a [pos=\"0,0\"] b [pos=\"1,0\"] "
                         "c [pos=\"1.1,0\"] d [pos=\"90,0\"] a -- b -- c -- d }"},
    {"boxes-on-one-line", "graph { a [pos=\"0,0\"] b [pos=\"0,1\"] c [pos=\"0,9\"] a -- c -- b }"},
    {"only-loops", "digraph { node [pos=\"0,0\"] a -> a -> a b -> b c -> c }"},
    {"zero-weights",
     "graph { node [shape=point pos=\"0,0\"] edge [weight=0] a -- b -- c -- d -- b }"},
    {"all-pinned", "graph { node [pos=\"5,5!\"] a -- b -- c }"},
    {"far-apart", "graph { node [shape=point] a [pos=\"0,0\"] b [pos=\"0.0001,0\"] "
                  "c [pos=\"1e8,-1e8\"] a -- b -- c }"},
};

static void count_frame(const SpreadFrame *frame, gpointer count)
{
    g_assert_true(isfinite(spread_box_longer_side(frame->drawing->extent)));
    ++*(int *)count;
}

/* NULL where the method says that the graph does not suit it. */
static SpreadDrawing *run_twice(SpreadRecipe *recipe, const SpreadGraph *graph,
                                const SpreadDrawing *start)
{
    int n_frames = 0;
    SpreadObserver observer = {NULL, count_frame, &n_frames};
    g_autoptr(GError) error = NULL;
    recipe->threads = 1;
    g_autoptr(SpreadRecipeResult) first =
        spread_recipe_run(recipe, graph, start, NULL, NULL, &error);
    if (!first && start && g_str_equal(recipe->corrections[0]->name, "crossings")) {
        g_assert_error(error, SPREAD_ERROR, SPREAD_ERROR_UNSUITABLE);
        return NULL;
    }
    g_assert_no_error(error);
    recipe->threads = 2;
    g_autoptr(SpreadRecipeResult) second =
        spread_recipe_run(recipe, graph, start, &observer, NULL, &error);
    g_assert_no_error(error);

    for (int i = 0; i < graph->n_nodes; i++) {
        SpreadPoint p = first->after->position[i];
        g_assert_true(isfinite(p.x) && isfinite(p.y));
        g_assert_cmpfloat(spread_distance(p, second->after->position[i]), ==, 0);
    }
    return spread_drawing_ref(first->after);
}

static void run_every_recipe(const SpreadGraph *graph, gboolean with_graphviz)
{
    g_autoptr(SpreadRecipe) recipe = spread_recipe_new();
    recipe->backend = SPREAD_BACKEND_CPU;
    for (const SpreadMethod *const *layout = spread_methods(); *layout; layout++) {
        if ((*layout)->kind == SPREAD_METHOD_CORRECTION ||
            (!with_graphviz && g_str_has_prefix((*layout)->name, "graphviz")))
            continue;
        g_test_message("%s", (*layout)->name);
        recipe->layout = *layout;
        recipe->n_corrections = 0;
        g_autoptr(SpreadDrawing) start = run_twice(recipe, graph, NULL);
        for (const SpreadMethod *const *method = spread_methods(); *method; method++) {
            if ((*layout)->kind != SPREAD_METHOD_LAYOUT ||
                (*method)->kind != SPREAD_METHOD_CORRECTION)
                continue;
            g_test_message("%s+%s", (*layout)->name, (*method)->name);
            recipe->corrections[0] = *method;
            recipe->n_corrections = 1;
            g_autoptr(SpreadDrawing) corrected = run_twice(recipe, graph, start);
        }
    }
}

static void test_degenerate_graph(gconstpointer text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(SpreadGraph) graph = test_read_text(text, &error);
    g_assert_no_error(error);
    run_every_recipe(graph, TRUE);
}

/* Graphviz's own engines take minutes over this one. */
static void test_large_star(void)
{
    g_autoptr(SpreadGraph) graph = test_star(TEST_SIZE(3000));
    graph->source->position = g_new0(SpreadPoint, graph->n_nodes);
    run_every_recipe(graph, FALSE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (gsize k = 0; k < G_N_ELEMENTS(graphs); k++) {
        g_autofree char *path = g_strconcat("/degenerate-graphs/", graphs[k].name, NULL);
        g_test_add_data_func(path, graphs[k].text, test_degenerate_graph);
    }
    g_test_add_func("/degenerate-graphs/star", test_large_star);
    return g_test_run();
}
