#include "measure/measure.h"
#include "overlap/dots.h"
#include "support/support.h"

#define SIDE 100.0

/* Parts the dots of `start` in a frame, and checks that they stay in it and are not crowded. */
static SpreadPoint *parted(const SpreadDrawing *start, SpreadBox frame)
{
    int n = start->graph->n_nodes;
    SpreadJob job = {.seed = 1};
    SpreadCorrectionContext room = {start, n, frame,
                                    g_memdup2(start->position, n * sizeof(SpreadPoint)),
                                    .pinned = start->pinned};
    g_assert_true(spread_part_dots(&room, &job, NULL));
    for (int i = 0; i < n; i++)
        g_assert_true(spread_box_contains(frame, room.position[i]));
    return room.position;
}

static double least_distance(const SpreadPoint *position, int n)
{
    double least = INFINITY;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < i; j++)
            least = fmin(least, spread_distance(position[i], position[j]));
    }
    return least;
}

static void test_random(void)
{
    const int n = 2000;
    g_autoptr(SpreadGraph) graph = test_path(n);
    g_autoptr(SpreadDrawing) start = test_random_drawing(graph, SIDE, 1);
    g_autofree SpreadPoint *position = parted(start, start->extent);
    double spacing = SIDE / sqrt(n);
    g_assert_cmpfloat(least_distance(position, n), >, spacing / 4);

    int still = 0;
    for (int i = 0; i < n; i++) {
        g_assert_cmpfloat(spread_distance(position[i], start->position[i]), <, spacing / 2);
        still += spread_distance(position[i], start->position[i]) == 0;
    }
    g_assert_cmpint(still, >, n / 2);
}

/* In the middle, on a wall and in a corner; free, and round one that is pinned. */
static void test_heaps(void)
{
    static const SpreadPoint places[] = {{SIDE / 2, SIDE / 2}, {0, SIDE / 2}, {SIDE, SIDE}};
    static const int counts[] = {2, 7, 45, 1500};
    for (gsize k = 0; k < G_N_ELEMENTS(places) * G_N_ELEMENTS(counts) * 2; k++) {
        int n = counts[k % G_N_ELEMENTS(counts)];
        SpreadPoint place = places[k % G_N_ELEMENTS(places)];
        g_autoptr(SpreadGraph) graph = test_path(n);
        g_autoptr(SpreadDrawing) start = test_random_drawing(graph, SIDE, 1);
        for (int i = 0; i < n; i++)
            start->position[i] = place;
        start->pinned = g_new0(guint8, MAX(n, 1));
        start->pinned[0] = k >= G_N_ELEMENTS(places) * G_N_ELEMENTS(counts);

        g_autofree SpreadPoint *position = parted(start, (SpreadBox){0, 0, SIDE, SIDE});
        g_test_message("%d dots at %g, %g", n, place.x, place.y);
        g_assert_cmpfloat(least_distance(position, n), >, SIDE / sqrt(n) / 4);
        g_assert_true(!start->pinned[0] || spread_distance(position[0], place) == 0);
    }
}

/* The smaller the heap's share of the dots, the later the flow notices it. */
static void test_heap_in_a_crowd(void)
{
    const int n = 20000;
    g_autoptr(SpreadGraph) graph = test_path(n);
    for (int heaped = 60; heaped < n; heaped *= 6) {
        g_autoptr(SpreadDrawing) start = test_random_drawing(graph, SIDE, 1);
        for (int i = 0; i < heaped; i++)
            start->position[i] = spread_box_centre(start->extent);
        g_autofree SpreadPoint *position = parted(start, start->extent);
        g_assert_cmpfloat(spread_crowding(position, n), <=, 0.001);
    }
}

static void test_sliver(void)
{
    g_autoptr(SpreadGraph) graph = test_path(50);
    g_autoptr(SpreadDrawing) start = test_random_drawing(graph, SIDE, 1);
    for (int i = 0; i < 50; i++)
        start->position[i].y = 0;
    g_autofree SpreadPoint *position = parted(start, (SpreadBox){-SIDE, 0, SIDE, 1e-18});
    g_assert_cmpfloat(least_distance(position, 50), >, least_distance(start->position, 50));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/part-dots/random", test_random);
    g_test_add_func("/part-dots/heaps", test_heaps);
    g_test_add_func("/part-dots/heap-in-a-crowd", test_heap_in_a_crowd);
    g_test_add_func("/part-dots/sliver", test_sliver);
    return g_test_run();
}
