#include "core/error.h"
#include "layout/keep.h"
#include "layout/layouts.h"
#include "support/support.h"

#define ROUTED "a [pos=\"0,0\"]; b [pos=\"100.5,0\"]; a -- b [pos=\"27,0 40,20 60,20 73,0\"];"

static SpreadDrawing *keep(const char *text, char **notice, GError **error)
{
    g_autoptr(SpreadGraph) graph = test_read_text(text, NULL);
    SpreadJob job = {.method = &spread_keep_method, .graph = graph};
    SpreadDrawing *drawing = spread_keep_method.run(&job, error);
    *notice = job.notice;
    return drawing;
}

static void test_all_given(void)
{
    g_autofree char *notice = NULL;
    g_autoptr(SpreadDrawing) drawing = keep("graph {" ROUTED "}", &notice, NULL);
    g_assert_null(notice);
    g_assert_cmpfloat(drawing->position[1].x, ==, 100.5);
    g_assert_cmpint(spread_routes_get(drawing->routes, 0).n_points, ==, 4);
}

static void test_none_given(void)
{
    g_autofree char *notice = NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(SpreadDrawing) empty = keep("graph {}", &notice, NULL);
    g_assert_nonnull(empty);
    g_assert_null(keep("graph { a -- b }", &notice, &error));
    g_assert_error(error, SPREAD_ERROR, SPREAD_ERROR_UNSUITABLE);
}

static void test_some_given(void)
{
    g_autofree char *notice = NULL;
    g_autoptr(SpreadDrawing) drawing = keep("graph {" ROUTED "b -- c; d }", &notice, NULL);
    g_assert_true(g_str_has_prefix(notice, "2 nodes"));
    g_assert_cmpfloat(drawing->position[1].x, ==, 100.5);
    g_assert_null(drawing->routes);
    g_assert_cmpfloat_with_epsilon(spread_distance(drawing->position[1], drawing->position[2]), 100,
                                   50);
    for (int i = 0; i < 3; i++)
        g_assert_cmpfloat(spread_distance(drawing->position[i], drawing->position[3]), >, 36);
}

static void test_holes_in_a_mesh(void)
{
    enum {
        SIDE = 40,
        N = SIDE * SIDE
    };
    g_autoptr(SpreadGraph) graph = test_mesh(SIDE, SIDE);
    SpreadPoint truth[N], given[N];
    for (int y = 0, i = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++, i++) {
            truth[i] = (SpreadPoint){1e6 + 10.1 * x, 10.1 * y};
            given[i] = x % 8 / 2 == 1 && y % 8 / 2 == 2 ? SPREAD_NO_POINT : truth[i];
        }
    }
    g_autoptr(SpreadDrawing) drawing = spread_keep_complete(graph, given);
    for (int i = 0; i < N; i++)
        g_assert_cmpfloat(spread_distance(drawing->position[i], truth[i]), <=,
                          isnan(given[i].x) ? 1 : 0);
}

static void test_degenerate_positions(void)
{
    enum {
        N = 330
    };
    g_autoptr(SpreadGraph) graph = test_random_graph(N, 600, 1);
    const double spans[] = {0, 1e-30, 1, 1e15};
    for (gsize s = 0; s < G_N_ELEMENTS(spans); s++) {
        for (int n_given = 0; n_given < N; n_given = 15 * n_given + 1) {
            SpreadPoint given[N];
            for (int i = 0; i < N; i++)
                given[i] = i < n_given ? (SpreadPoint){spans[s] * i, 7} : SPREAD_NO_POINT;
            g_autoptr(SpreadDrawing) drawing = spread_keep_complete(graph, given);
            for (int i = 0; i < N; i++)
                g_assert_true(i < n_given
                                  ? spread_distance(drawing->position[i], given[i]) == 0
                                  : isfinite(drawing->position[i].x + drawing->position[i].y));
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/keep/all-given", test_all_given);
    g_test_add_func("/keep/none-given", test_none_given);
    g_test_add_func("/keep/some-given", test_some_given);
    g_test_add_func("/keep/holes-in-a-mesh", test_holes_in_a_mesh);
    g_test_add_func("/keep/degenerate-positions", test_degenerate_positions);
    return g_test_run();
}
