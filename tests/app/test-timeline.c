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

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/timeline/thins-evenly-within-budget", test_thins_evenly_within_budget);
    g_test_add_func("/timeline/thinning-keeps-the-shown-frame",
                    test_thinning_keeps_the_shown_frame);
    return g_test_run();
}
