#include "measure/measure.h"
#include "overlap/overlap.h"
#include "support/support.h"

#define SIDE 100.0

/* Separates the dots of `start`, and checks that they stay in the domain. */
static SpreadPoint *separated(const SpreadDrawing *start, SpreadBox domain)
{
    int n = start->graph->n_nodes;
    SpreadJob job = {.seed = 1};
    SpreadCorrectionContext context = {start, n, domain,
                                       g_memdup2(start->position, n * sizeof(SpreadPoint)),
                                       .pinned = start->pinned};
    g_assert_true(spread_remove_dot_overlaps(&context, &job, NULL));
    for (int i = 0; i < n; i++)
        g_assert_true(spread_box_contains(domain, context.position[i]));
    return context.position;
}

static double min_distance(const SpreadPoint *position, int n)
{
    double min = INFINITY;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < i; j++)
            min = fmin(min, spread_distance(position[i], position[j]));
    }
    return min;
}

static void test_random(void)
{
    const int n = 2000;
    g_autoptr(SpreadGraph) graph = test_path(n);
    g_autoptr(SpreadDrawing) start = test_random_drawing(graph, SIDE, 1);
    g_autofree SpreadPoint *position = separated(start, start->extent);
    double spacing = SIDE / sqrt(n);
    g_assert_cmpfloat(min_distance(position, n), >, spacing / 4);

    int still = 0;
    for (int i = 0; i < n; i++) {
        g_assert_cmpfloat(spread_distance(position[i], start->position[i]), <, spacing / 2);
        still += spread_distance(position[i], start->position[i]) == 0;
    }
    g_assert_cmpint(still, >, n / 2);
}

/* In the middle, on the boundary and in a corner; all free, and with one pinned. */
static void test_coincident(void)
{
    static const SpreadPoint sites[] = {{SIDE / 2, SIDE / 2}, {0, SIDE / 2}, {SIDE, SIDE}};
    static const int counts[] = {2, 7, 45, 1500};
    for (gsize k = 0; k < G_N_ELEMENTS(sites) * G_N_ELEMENTS(counts) * 2; k++) {
        int n = counts[k % G_N_ELEMENTS(counts)];
        SpreadPoint site = sites[k % G_N_ELEMENTS(sites)];
        g_autoptr(SpreadGraph) graph = test_path(n);
        g_autoptr(SpreadDrawing) start = test_random_drawing(graph, SIDE, 1);
        for (int i = 0; i < n; i++)
            start->position[i] = site;
        start->pinned = g_new0(guint8, MAX(n, 1));
        start->pinned[0] = k >= G_N_ELEMENTS(sites) * G_N_ELEMENTS(counts);

        g_autofree SpreadPoint *position = separated(start, (SpreadBox){0, 0, SIDE, SIDE});
        g_test_message("%d dots at %g, %g", n, site.x, site.y);
        g_assert_cmpfloat(min_distance(position, n), >, SIDE / sqrt(n) / 4);
        g_assert_true(!start->pinned[0] || spread_distance(position[0], site) == 0);
    }
}

/* The smaller a clump's fraction of the dots, the later it triggers the flow. */
static void test_coincident_among_many(void)
{
    const int n = 20000;
    g_autoptr(SpreadGraph) graph = test_path(n);
    for (int coincident = 60; coincident < n; coincident *= 6) {
        g_autoptr(SpreadDrawing) start = test_random_drawing(graph, SIDE, 1);
        for (int i = 0; i < coincident; i++)
            start->position[i] = spread_box_centre(start->extent);
        g_autofree SpreadPoint *position = separated(start, start->extent);
        g_assert_cmpfloat(spread_crowding(position, n), <=, 0.001);
    }
}

static void test_sliver(void)
{
    g_autoptr(SpreadGraph) graph = test_path(50);
    g_autoptr(SpreadDrawing) start = test_random_drawing(graph, SIDE, 1);
    for (int i = 0; i < 50; i++)
        start->position[i].y = 0;
    g_autofree SpreadPoint *position = separated(start, (SpreadBox){-SIDE, 0, SIDE, 1e-18});
    g_assert_cmpfloat(min_distance(position, 50), >, min_distance(start->position, 50));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/dots/random", test_random);
    g_test_add_func("/dots/coincident", test_coincident);
    g_test_add_func("/dots/coincident-among-many", test_coincident_among_many);
    g_test_add_func("/dots/sliver", test_sliver);
    return g_test_run();
}
