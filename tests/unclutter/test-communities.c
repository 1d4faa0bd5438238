#include "core/parallel.h"
#include "core/random.h"
#include "geometry/kd-tree.h"
#include "layout/layouts.h"
#include "measure/measure.h"
#include "support/support.h"
#include "unclutter/communities.h"
#include "unclutter/corrections.h"

enum {
    GROUP_SIZE = 60,
    DEGREE = 6
};

/* Node i is in group i / GROUP_SIZE. It has DEGREE edges, of which the last goes anywhere in its
 * component, which has `per_component` groups. */
static SpreadGraph *planted(int n_groups, int per_component)
{
    int n = n_groups * GROUP_SIZE;
    SpreadRandom random = spread_random_new(1, 0);
    SpreadEdge *edges = g_new(SpreadEdge, DEGREE * n);
    for (int e = 0; e < DEGREE * n; e++) {
        int i = e / DEGREE, range = GROUP_SIZE * (e % DEGREE == DEGREE - 1 ? per_component : 1);
        edges[e] = (SpreadEdge){i, i - i % range + spread_random_below(&random, range)};
    }
    return spread_graph_new(n, edges, NULL, DEGREE * n, FALSE);
}

static SpreadDrawing *force(const SpreadGraph *graph)
{
    return test_run(&spread_force_method, graph, NULL, NULL);
}

static SpreadDrawing *separate(const SpreadDrawing *start)
{
    return test_run(&spread_communities_method, start->graph, start, NULL);
}

/* The fraction of each node's ten nearest that are in its planted group. */
static double purity(const SpreadDrawing *drawing)
{
    int n = drawing->graph->n_nodes, n_same = 0, nearest[10];
    g_autoptr(SpreadKdTree) tree = spread_kd_tree_new(drawing->position, n);
    for (int i = 0; i < n; i++) {
        spread_kd_tree_nearest(tree, drawing->position[i], i, INFINITY, 10, nearest);
        for (int k = 0; k < 10; k++)
            n_same += nearest[k] / GROUP_SIZE == i / GROUP_SIZE;
    }
    return n_same / (10.0 * n);
}

/* The least distance between two communities, in uniform spacings. */
static double narrowest_gap(const SpreadDrawing *drawing)
{
    int n = drawing->graph->n_nodes;
    double gap = INFINITY;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < i; j++)
            if (drawing->communities->group[i] != drawing->communities->group[j])
                gap = MIN(gap, spread_distance(drawing->position[i], drawing->position[j]));
    return gap * sqrt(n) / spread_box_longer_side(drawing->extent);
}

static void test_groups_draw_apart(void)
{
    for (int per_component = 16; per_component >= 4; per_component /= 4) {
        g_autoptr(SpreadGraph) graph = planted(16, per_component);
        g_autoptr(SpreadDrawing) start = force(graph);
        g_autoptr(SpreadDrawing) apart = separate(start);
        g_assert_cmpint(apart->communities->n_groups, ==, 16);
        g_assert_cmpfloat(purity(apart), >, 0.99);
        g_assert_cmpfloat(spread_crowding(apart->position, graph->n_nodes), ==, 0);
        g_assert_cmpfloat(narrowest_gap(apart), >, 1);

        g_autoptr(SpreadDrawing) opened = test_run(&spread_transport_method, graph, apart, NULL);
        g_assert_cmpfloat(narrowest_gap(opened), >, 1);
    }
}

static void test_coincident_start(void)
{
    g_autoptr(SpreadGraph) graph = planted(8, 8);
    g_autoptr(SpreadDrawing) start = test_random_drawing(graph, 0, 1);
    g_autoptr(SpreadDrawing) apart = separate(start);
    g_assert_cmpfloat(purity(apart), >, 0.99);
}

static void test_pins(void)
{
    g_autoptr(SpreadGraph) graph = planted(16, 8);
    g_autoptr(SpreadDrawing) start = force(graph);
    start->pinned = g_new0(guint8, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i += 5 * GROUP_SIZE)
        start->pinned[i] = TRUE;
    g_autoptr(SpreadDrawing) apart = separate(start);
    g_assert_cmpfloat(purity(apart), >, 0.98);
    for (int i = 0; i < graph->n_nodes; i += 5 * GROUP_SIZE) {
        g_assert_cmpfloat(spread_distance(apart->position[i], start->position[i]), ==, 0);
        SpreadBox group = spread_box_of(apart->position + i + 1, GROUP_SIZE - 1);
        g_assert_cmpfloat(spread_distance(apart->position[i], spread_box_centre(group)), <,
                          spread_box_longer_side(group));
    }
}

static void test_boxes(void)
{
    g_autoptr(SpreadGraph) graph = planted(4, 4);
    SpreadPoint *size = graph->appearance->node_size = g_new(SpreadPoint, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++)
        size[i] = (SpreadPoint){40 + 20 * (i % 5), 30};
    g_autoptr(SpreadDrawing) start = test_random_drawing(graph, 500, 1);
    g_autoptr(SpreadDrawing) apart = separate(start);
    g_assert_cmpfloat(purity(apart), >, 0.95);
    g_assert_cmpfloat(spread_measure(SPREAD_MEASURE_OVERLAPS, apart, NULL, NULL).value, ==, 0);
}

static void test_given_communities_are_kept(void)
{
    g_autoptr(SpreadGraph) graph = planted(4, 4);
    g_autoptr(SpreadDrawing) start = force(graph);
    g_autofree int *half = g_new(int, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++)
        half[i] = i / (2 * GROUP_SIZE);
    start->communities = spread_partition_new(half, graph->n_nodes);
    g_autoptr(SpreadDrawing) kept = separate(start);
    g_assert_true(kept->communities == start->communities);
    g_autoptr(SpreadDrawing) found =
        test_run(&spread_communities_method, graph, start, "resolution", "1", NULL);
    g_assert_cmpint(found->communities->n_groups, ==, 4);
}

static void count_frame(const SpreadFrame *frame, gpointer data)
{
    g_assert_nonnull(frame->drawing->communities);
    ++*(int *)data;
}

static void test_threads_and_frames_change_nothing(void)
{
    g_autoptr(SpreadGraph) graph = planted(12, 12);
    g_autoptr(SpreadDrawing) start = force(graph);
    omp_set_num_threads(3);
    g_autoptr(SpreadDrawing) plain = separate(start);
    omp_set_num_threads(1);
    int n_frames = 0;
    g_auto(SpreadJob) job = {&spread_communities_method,
                             graph,
                             start,
                             .seed = 1,
                             .backend = SPREAD_BACKEND_CPU,
                             .observer = {.frame = count_frame, .data = &n_frames}};
    g_autoptr(SpreadDrawing) observed = job.method->run(&job, NULL);
    gsize size = sizeof(SpreadPoint) * graph->n_nodes;
    g_assert_cmpmem(observed->position, size, plain->position, size);
    g_assert_cmpint(n_frames, >=, 20);
    g_assert_cmpstr(job.summary, ==, "12 communities drawn apart");
}

/* Takes ownership of the graph. */
static gboolean force_hides_communities(SpreadGraph *owned)
{
    g_autoptr(SpreadGraph) graph = owned;
    g_autoptr(SpreadDrawing) drawing = force(graph);
    g_autoptr(SpreadPartition) hidden = spread_hidden_communities(drawing, 1, NULL);
    return hidden != NULL;
}

/* Any drawing of it in the plane mixes its parts, which have a high modularity. */
static SpreadGraph *cubic_mesh(int side)
{
    int n = side * side * side, n_edges = 0;
    SpreadEdge *edges = g_new(SpreadEdge, 3 * n);
    for (int i = 0; i < n; i++)
        for (int stride = 1; stride < n; stride *= side)
            if (i / stride % side > 0)
                edges[n_edges++] = (SpreadEdge){i, i - stride};
    return spread_graph_new(n, edges, NULL, n_edges, FALSE);
}

static void test_only_real_communities_are_hidden(void)
{
    g_assert_true(force_hides_communities(planted(24, 24)));
    g_assert_false(force_hides_communities(planted(8, 1)));
    g_assert_false(force_hides_communities(test_mesh(30, 30)));
    g_assert_false(force_hides_communities(cubic_mesh(11)));
    g_assert_false(force_hides_communities(test_star(300)));
    g_assert_false(force_hides_communities(test_random_graph(1000, 1500, 1)));
    g_assert_false(force_hides_communities(test_random_graph(1000, 5000, 1)));

    g_autoptr(SpreadGraph) graph = planted(24, 24);
    g_autoptr(SpreadDrawing) start = force(graph);
    g_autoptr(SpreadDrawing) apart = separate(start);
    g_assert_null(spread_hidden_communities(apart, 1, NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/communities/groups-draw-apart", test_groups_draw_apart);
    g_test_add_func("/communities/coincident-start", test_coincident_start);
    g_test_add_func("/communities/pins", test_pins);
    g_test_add_func("/communities/boxes", test_boxes);
    g_test_add_func("/communities/given-communities-are-kept", test_given_communities_are_kept);
    g_test_add_func("/communities/threads-and-frames-change-nothing",
                    test_threads_and_frames_change_nothing);
    g_test_add_func("/communities/only-real-communities-are-hidden",
                    test_only_real_communities_are_hidden);
    return g_test_run();
}
