/* The window's timeline, which needs no display. */

/* NOLINTBEGIN(bugprone-suspicious-include): tests link the library, and these are not in it. */
#include "app/model/interpolate.c"
#include "app/model/timeline.c"
/* NOLINTEND(bugprone-suspicious-include) */

#define N_NODES 100

/* Every node of frame k is at (k, 0). */
static void append_frames(SpreadTimeline *timeline, int first, int end)
{
    g_autoptr(SpreadGraph) graph = spread_graph_new(N_NODES, NULL, NULL, 0, FALSE);
    for (int k = first; k < end; k++) {
        SpreadPoint position[N_NODES];
        for (int i = 0; i < N_NODES; i++)
            position[i] = (SpreadPoint){k, 0};
        g_autoptr(SpreadFrame) frame =
            spread_frame_new(spread_drawing_new(graph, position), "%d", k);
        spread_timeline_append(timeline, frame);
    }
}

static double shown_x(const SpreadTimeline *timeline)
{
    g_autoptr(SpreadFrame) frame = spread_timeline_frame(timeline);
    return frame->drawing->position[0].x;
}

static void test_thins_evenly_within_budget(void)
{
    const gsize budget = 21 * N_NODES * sizeof(SpreadPoint);
    g_autoptr(SpreadTimeline) timeline = spread_timeline_new(budget);
    append_frames(timeline, 0, 1000);

    int last = spread_timeline_last(timeline);
    gsize bytes = 0;
    for (int k = 0; k <= last; k++)
        bytes += spread_frame_bytes(spread_timeline_entry(timeline, k)->frame);
    g_assert_cmpuint(bytes, <=, budget);
    g_assert_cmpint(last, >=, 15);
    g_assert_cmpint(spread_timeline_entry(timeline, 0)->number, ==, 0);
    g_assert_cmpint(spread_timeline_entry(timeline, last)->number, ==, 999);
    for (int k = 0; k < last; k++)
        g_assert_cmpint(spread_timeline_entry(timeline, k + 1)->number -
                            spread_timeline_entry(timeline, k)->number,
                        <=, 2 * 1000 / last);
}

static void test_thinning_keeps_the_shown_frame(void)
{
    g_autoptr(SpreadTimeline) timeline = spread_timeline_new(12 * N_NODES * sizeof(SpreadPoint));
    append_frames(timeline, 0, 8);
    spread_timeline_seek(timeline, 5.25);
    g_assert_cmpfloat(shown_x(timeline), ==, 5.25);
    append_frames(timeline, 8, 200);
    g_assert_cmpfloat(shown_x(timeline), ==, 5.25);

    spread_timeline_seek(timeline, INFINITY);
    g_assert_cmpfloat(shown_x(timeline), ==, 199);
}

static void test_an_edge_bends_gradually_into_its_route(void)
{
    SpreadEdge *edge = g_new(SpreadEdge, 1);
    *edge = (SpreadEdge){0, 1};
    g_autoptr(SpreadGraph) graph = spread_graph_new(2, edge, NULL, 1, FALSE);
    const SpreadPoint position[] = {{0, 0}, {6, 0}};
    const SpreadPoint arch[] = {{0, 0}, {1, 4}, {2, 8}, {3, 8}, {4, 8}, {5, 4}, {6, 0}};
    SpreadDrawing *routed = spread_drawing_new(graph, position);
    SpreadRoute route = SPREAD_NO_ROUTE;
    route.points = arch;
    route.n_points = G_N_ELEMENTS(arch);
    routed->routes = spread_routes_new(SPREAD_ROUTES_FROM_BUNDLING, 1, 0);
    spread_routes_set(routed->routes, 0, &route);

    g_autoptr(SpreadFrame) from = spread_frame_new(spread_drawing_new(graph, position), "from");
    g_autoptr(SpreadFrame) to = spread_frame_new(routed, "to");
    g_autoptr(SpreadFrame) frame = spread_frame_interpolate(from, to, 0.25);
    route = spread_routes_get(frame->drawing->routes, 0);
    g_assert_cmpint(route.n_points, ==, G_N_ELEMENTS(arch));
    for (int k = 0; k < route.n_points; k++) {
        g_assert_cmpfloat_with_epsilon(route.points[k].x, arch[k].x, 1e-12);
        g_assert_cmpfloat_with_epsilon(route.points[k].y, arch[k].y / 4, 1e-12);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/timeline/thins-evenly-within-budget", test_thins_evenly_within_budget);
    g_test_add_func("/timeline/thinning-keeps-the-shown-frame",
                    test_thinning_keeps_the_shown_frame);
    g_test_add_func("/timeline/an-edge-bends-gradually-into-its-route",
                    test_an_edge_bends_gradually_into_its_route);
    return g_test_run();
}
