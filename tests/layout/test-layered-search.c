/* The stages of the layered layout that claim an optimum, against brute force. */
#include "layout/layered/network-simplex.h"
#include "layout/layered/ordering/sifting.h"
#include "layout/layered/ordering/sweeps.h"
#include "layout/layered/ordering/window.h"
#include "support/support.h"

typedef struct {
    SpreadGraph *graph;
    SpreadLayeredInput *input;
    SpreadLayering *layering;
    SpreadLayerOrder *order;
    SpreadRandom random;
} Sample;

/* With records of three fields, and a random field at each end of an edge. */
static SpreadGraph *with_ports(SpreadGraph *owned, SpreadRandom *random)
{
    g_autoptr(SpreadGraph) plain = owned;
    g_autoptr(GString) text = g_string_new("digraph { node [shape=record label=\"<0>|<1>|<2>\"];");
    for (int v = 0; v < plain->n_nodes; v++)
        g_string_append_printf(text, "%d;", v);
    for (int e = 0; e < plain->n_edges; e++) {
        int port = spread_random_below(random, 9);
        g_string_append_printf(text, "%d:%d -> %d:%d;", plain->edges[e].tail, port / 3,
                               plain->edges[e].head, port % 3);
    }
    return test_read_text(g_string_append(text, "}")->str, NULL);
}

/* Node v is in layer v / width. A comb of edges makes one component, and the rest are random.
 * Every fifth seed gives ports. */
static Sample make_sample(int n_layers, int width, int n_extra, guint64 seed)
{
    Sample sample = {.random = spread_random_new(seed, 0)};
    int n = n_layers * width;
    g_autofree int *rank = g_new(int, n);
    SpreadEdge *edges = g_new(SpreadEdge, n + width + n_extra);
    int m = 0;
    for (int v = 0; v < n; v++) {
        rank[v] = v / width;
        if (v > 0)
            edges[m++] = (SpreadEdge){v, v < width ? width : v - width};
    }
    for (int k = 0; k < n_extra; k++) {
        int v = spread_random_below(&sample.random, n - width);
        edges[m++] =
            (SpreadEdge){v, (rank[v] + 1) * width + spread_random_below(&sample.random, width)};
    }
    sample.graph = spread_graph_new(n, edges, NULL, m, TRUE);
    if (seed % 5 == 1)
        sample.graph = with_ports(sample.graph, &sample.random);
    sample.input = spread_layered_input_new(sample.graph, SPREAD_RANKDIR_TB);
    sample.layering = spread_layering_new(sample.input, rank, NULL);

    g_autofree double *key = g_new(double, n);
    for (int v = 0; v < n; v++)
        key[v] = spread_random_unit(&sample.random);
    sample.order = spread_layer_order_new(sample.layering, key);
    return sample;
}

static void sample_clear(Sample *sample)
{
    spread_layer_order_free(sample->order);
    spread_layering_free(sample->layering);
    spread_layered_input_free(sample->input);
    spread_graph_unref(sample->graph);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sample, sample_clear)

static double x_of_end(const SpreadLayerOrder *order, int s, SpreadSide end)
{
    const SpreadLayering *layering = order->layering;
    int v = spread_segment_end(layering, s, end);
    int e = layering->segment_edge[s];
    gboolean is_head = layering->input->graph->edges[e].head == v;
    return 1000 * order->slot[v] + (layering->ports ? layering->ports[e][is_head].point.x : 0);
}

/* No order changes the crossings between the same two nodes, so they are not counted. */
static gint64 count_pair_by_pair(const SpreadLayerOrder *order)
{
    const SpreadLayering *layering = order->layering;
    gint64 count = 0;
    for (int s = 0; s < layering->n_segments; s++) {
        for (int t = 0; t < layering->n_segments; t++) {
            SpreadEdge a = layering->segments[s];
            SpreadEdge b = layering->segments[t];
            count += layering->vertices[a.tail].layer == layering->vertices[b.tail].layer &&
                     (a.tail != b.tail || a.head != b.head) &&
                     x_of_end(order, s, SPREAD_ABOVE) < x_of_end(order, t, SPREAD_ABOVE) &&
                     x_of_end(order, s, SPREAD_BELOW) > x_of_end(order, t, SPREAD_BELOW);
        }
    }
    return count;
}

static void exchange(SpreadLayerOrder *order, int a, int b)
{
    int v = order->vertex[a];
    order->slot[order->vertex[a] = order->vertex[b]] = a;
    order->slot[order->vertex[b] = v] = b;
}

/* The fewest crossings of any order of the rest of row d, from its item i on, and of later rows. */
static gint64 try_all_orders(SpreadLayerOrder *order, const SpreadLayerWindow *window, int d, int i)
{
    if (d == window->n_rows)
        return spread_count_crossings(order, NULL);
    if (i == window->width[d])
        return try_all_orders(order, window, d + 1, 0);
    gint64 min_cost = G_MAXINT64;
    for (int j = i; j < window->width[d]; j++) {
        exchange(order, window->first_slot[d] + i, window->first_slot[d] + j);
        gint64 count = try_all_orders(order, window, d, i + 1);
        min_cost = MIN(min_cost, count);
        exchange(order, window->first_slot[d] + i, window->first_slot[d] + j);
    }
    return min_cost;
}

static void check_window(int seed, int n_rows, int min_width, int max_width)
{
    enum {
        N_LAYERS = 5,
        WIDTH = 6
    };
    g_auto(Sample) sample = make_sample(N_LAYERS, WIDTH, 2 + seed % 30, seed);
    SpreadRowPermutations perms = spread_row_permutations(max_width);
    SpreadLayerWindow window = {n_rows};
    int top = spread_random_below(&sample.random, N_LAYERS - n_rows + 1);
    for (int d = 0; d < n_rows; d++) {
        int width = min_width + spread_random_below(&sample.random, max_width - min_width + 1);
        window.width[d] = width;
        window.first_slot[d] =
            (top + d) * WIDTH + spread_random_below(&sample.random, WIDTH - width + 1);
    }
    gint64 before = count_pair_by_pair(sample.order);
    gint64 min_cost = try_all_orders(sample.order, &window, 0, 0);
    g_assert_cmpint(sample.order->crossings, ==, before);

    g_assert_cmpint(spread_solve_window(sample.order, &window, &perms), ==, min_cost < before);
    g_assert_cmpint(sample.order->crossings, ==, min_cost);
    g_assert_cmpint(count_pair_by_pair(sample.order), ==, min_cost);
    g_assert_cmpint(min_cost, <=, before);
    g_assert_false(spread_solve_window(sample.order, &window, &perms));
}

static void test_window_equals_brute_force(void)
{
    int seed = 0;
    for (; seed < 100; seed++)
        check_window(seed, 2, 4, 4);
    for (; seed < 300; seed++)
        check_window(seed, 1 + seed % 4, 1, 3);
    for (; seed < 310; seed++)
        check_window(seed, 3, 4, 4);
    for (; seed < 320; seed++)
        check_window(seed, 2, 3, 5);
    check_window(seed, 5, 2, 3);
    check_window(seed, 4, 4, 4);
}

static gint64 try_all_positions(SpreadLayerOrder *order, const int *path, int n)
{
    if (n == 0)
        return spread_count_crossings(order, NULL);
    const SpreadLayerVertex *vertex = &order->layering->vertices[path[0]];
    int old_slot = order->slot[path[0]];
    gint64 min_cost = G_MAXINT64;
    for (int slot = vertex->first_slot; slot < vertex->end_slot; slot++) {
        spread_shift_vertex(order, path[0], slot);
        gint64 count = try_all_positions(order, path + 1, n - 1);
        min_cost = MIN(min_cost, count);
    }
    spread_shift_vertex(order, path[0], old_slot);
    return min_cost;
}

/* The denser samples have parallel edges, and fans large enough to be sorted. */
static void test_path_equals_brute_force(void)
{
    enum {
        WIDTH = 5
    };
    for (int seed = 0; seed < 120; seed++) {
        g_auto(Sample) sample = make_sample(5, WIDTH, seed % 10 ? seed % 40 : 200, seed);
        g_autoptr(SpreadSifter) sifter = spread_sifter_new(sample.layering, sample.random);
        int n = 1 + seed % 4;
        int path[4];
        for (int t = 0; t < n; t++)
            path[t] = (seed / 4 % 2 + t) * WIDTH + seed % WIDTH;

        gint64 min_cost = try_all_positions(sample.order, path, n);
        spread_sift_path(sifter, sample.order, path, n);
        g_assert_cmpint(sample.order->crossings, ==, min_cost);
        g_assert_cmpint(count_pair_by_pair(sample.order), ==, min_cost);
    }
}

static void test_incremental_count(void)
{
    static const int shapes[][3] = {{4, 80, 200}, {2, 4, 400}, {80, 4, 100}};
    for (gsize k = 0; k < G_N_ELEMENTS(shapes); k++) {
        g_auto(Sample) sample = make_sample(shapes[k][0], shapes[k][1], shapes[k][2], k);
        g_autoptr(SpreadSifter) sifter = spread_sifter_new(sample.layering, sample.random);
        gint64 first = sample.order->crossings;
        spread_greedy_switch(sample.order, 3);
        g_assert_cmpint(sample.order->crossings, ==, count_pair_by_pair(sample.order));
        g_assert_cmpint(sample.order->crossings, <, first);

        gint64 switched = sample.order->crossings;
        spread_sift(sifter, sample.order, 2000);
        g_assert_cmpint(sample.order->crossings, <=, switched);
        spread_sifter_set_temperature(sifter, 20);
        spread_sift(sifter, sample.order, 2000);
        g_assert_cmpint(sample.order->crossings, ==, count_pair_by_pair(sample.order));
    }
}

/* With one layer fixed, every rule finds the order of a matching. */
static void test_sweeps_untangle_a_ladder(void)
{
    for (SpreadSweepRule rule = 0; rule <= SPREAD_SWEEP_SPLIT; rule++) {
        g_auto(Sample) sample = make_sample(6, 30, 0, 0);
        g_autoptr(SpreadLayerSorter) sorter = spread_sorter_new(sample.layering);
        g_assert_cmpint(sample.order->crossings, >, 500);
        spread_sweep(sample.order, sorter, SPREAD_ABOVE, rule);
        /* Only the comb between the first two layers may still cross. */
        for (int v = 60; v < 180; v++)
            g_assert_cmpint(sample.order->slot[v], ==, sample.order->slot[v - 30] + 30);
    }
}

enum {
    N_VARIABLES = 5,
    N_TERMS = 9,
    N_VALUES = 9
};

typedef struct {
    int low, high, amount, weight; /* a weight of 0 makes it a constraint */
} Term;

static gint64 cost_of(const Term *terms, const gint64 *x)
{
    gint64 cost = 0;
    for (const Term *term = terms; term < terms + N_TERMS; term++) {
        gint64 excess = x[term->high] - x[term->low] - term->amount;
        if (term->weight == 0 && excess < 0)
            return G_MAXINT64;
        cost += term->weight * MAX(excess, 0);
    }
    return cost;
}

static gint64 try_all_values(const Term *terms, gint64 *x, int n_set)
{
    if (n_set == N_VARIABLES)
        return cost_of(terms, x);
    gint64 min_cost = G_MAXINT64;
    for (x[n_set] = 0; x[n_set] < N_VALUES; x[n_set]++) {
        gint64 cost = try_all_values(terms, x, n_set + 1);
        min_cost = MIN(min_cost, cost);
    }
    return min_cost;
}

static void test_simplex_equals_brute_force(void)
{
    for (int seed = 0; seed < 100; seed++) {
        SpreadRandom random = spread_random_new(seed, 0);
        g_autoptr(SpreadNetworkSimplex) simplex = spread_simplex_new(N_VARIABLES);
        Term terms[N_TERMS];
        for (int k = 0; k < N_TERMS; k++) {
            int u = spread_random_below(&random, N_VARIABLES);
            int v = (u + 1 + spread_random_below(&random, N_VARIABLES - 1)) % N_VARIABLES;
            int amount = spread_random_below(&random, 3);
            terms[k] = k < 4 ? (Term){MIN(u, v), MAX(u, v), amount}
                             : (Term){u, v, amount / 2, 1 + spread_random_below(&random, 4)};
            if (k < 4)
                spread_simplex_constrain(simplex, terms[k].low, terms[k].high, amount);
            else
                spread_simplex_add_cost(simplex, u, v, terms[k].amount, terms[k].weight);
        }
        gint64 x[N_VARIABLES];
        const gint64 *solution = spread_simplex_solve(simplex, INFINITY, NULL);
        g_assert_cmpint(cost_of(terms, solution), ==, try_all_values(terms, x, 0));
        for (int v = 0; v < N_VARIABLES; v++)
            g_assert_cmpint(solution[v], >=, 0);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/layered/window-equals-brute-force", test_window_equals_brute_force);
    g_test_add_func("/layered/path-equals-brute-force", test_path_equals_brute_force);
    g_test_add_func("/layered/sweeps-untangle-a-ladder", test_sweeps_untangle_a_ladder);
    g_test_add_func("/layered/incremental-count", test_incremental_count);
    g_test_add_func("/layered/simplex-equals-brute-force", test_simplex_equals_brute_force);
    return g_test_run();
}
