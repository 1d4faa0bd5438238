/* Strong components and reductions of random directed graphs, against their transitive closures. */
#include "analysis/equivalent-subgraph.h"
#include "analysis/feedback-arcs.h"
#include "core/random.h"
#include "support/support.h"

#define MAX_NODES 90
#define MAX_EDGES (4 * MAX_NODES)
#define N_GRAPHS 60

typedef struct {
    guint8 reaches[MAX_NODES][MAX_NODES];
} Closure;

typedef struct {
    SpreadGraph *graph;
    SpreadEdgeRole role[MAX_EDGES];
} Case;

/* Most edges lead to a later node. Every third graph is acyclic, and every other has all roles. */
static Case random_case(int seed)
{
    SpreadRandom random = spread_random_new(seed, 0);
    int n = 1 + spread_random_below(&random, MAX_NODES);
    int m = spread_random_below(&random, 4 * n);
    Case result = {0};
    SpreadEdge *edges = g_new(SpreadEdge, m);
    for (int e = 0; e < m; e++) {
        int a = spread_random_below(&random, n);
        int b = spread_random_below(&random, n);
        gboolean backwards = spread_random_below(&random, 20) < seed % 3;
        edges[e] = (a < b) == backwards ? (SpreadEdge){b, a} : (SpreadEdge){a, b};
        int draw = seed % 2 ? spread_random_below(&random, 10) : 9;
        result.role[e] = draw == 0   ? SPREAD_EDGE_IGNORED
                         : draw == 1 ? SPREAD_EDGE_REQUIRED
                                     : SPREAD_EDGE_REMOVABLE;
    }
    result.graph = spread_graph_new(n, edges, NULL, m, TRUE);
    return result;
}

/* By Warshall's algorithm. `implied` may be NULL. */
static Closure closure_of(const Case *input, const guint8 *implied)
{
    int n = input->graph->n_nodes;
    Closure closure = {0};
    for (int v = 0; v < n; v++)
        closure.reaches[v][v] = TRUE;
    for (int e = 0; e < input->graph->n_edges; e++)
        closure.reaches[input->graph->edges[e].tail][input->graph->edges[e].head] |=
            input->role[e] != SPREAD_EDGE_IGNORED && !(implied && implied[e]);
    for (int via = 0; via < n; via++) {
        for (int u = 0; u < n; u++) {
            for (int v = 0; closure.reaches[u][via] && v < n; v++)
                closure.reaches[u][v] |= closure.reaches[via][v];
        }
    }
    return closure;
}

static void test_strong_components(void)
{
    for (int seed = 0; seed < N_GRAPHS; seed++) {
        Case input = random_case(seed);
        g_autoptr(SpreadGraph) graph = input.graph;
        Closure closure = closure_of(&input, NULL);
        int component[MAX_NODES];
        spread_strong_components_by_role(graph, input.role, component);
        for (int u = 0; u < graph->n_nodes; u++) {
            for (int v = 0; v < graph->n_nodes; v++) {
                g_assert_cmpint(component[u] == component[v], ==,
                                closure.reaches[u][v] && closure.reaches[v][u]);
                g_assert_true(!closure.reaches[u][v] || component[v] <= component[u]);
            }
        }
    }
}

static void check_equivalent(const Case *input, const guint8 *implied, int n_implied)
{
    Closure before = closure_of(input, NULL);
    Closure after = closure_of(input, implied);
    g_assert_cmpmem(&before, sizeof before, &after, sizeof after);
    for (int e = 0; e < input->graph->n_edges; e++) {
        g_assert_true(!implied[e] || input->role[e] == SPREAD_EDGE_REMOVABLE);
        n_implied -= implied[e];
    }
    g_assert_cmpint(n_implied, ==, 0);
}

/* Without the edge and its twins, its head must be out of reach. */
static void check_needed(const Case *input, const guint8 *implied, SpreadEdge edge)
{
    guint8 fewer[MAX_EDGES];
    for (int e = 0; e < input->graph->n_edges; e++) {
        SpreadEdge other = input->graph->edges[e];
        gboolean twin = other.tail == edge.tail && other.head == edge.head;
        g_assert_false(twin && implied[e]);
        fewer[e] = implied[e] || twin;
    }
    g_assert_false(closure_of(input, fewer).reaches[edge.tail][edge.head]);
}

static void test_reduction(void)
{
    for (int seed = 0; seed < N_GRAPHS; seed++) {
        Case input = random_case(seed);
        g_autoptr(SpreadGraph) graph = input.graph;
        guint8 implied[MAX_EDGES];
        int n_implied = spread_transitive_reduction(graph, input.role, implied, NULL);
        check_equivalent(&input, implied, n_implied);
        Closure closure = closure_of(&input, NULL);
        for (int e = 0; e < graph->n_edges; e++) {
            SpreadEdge edge = graph->edges[e];
            if (closure.reaches[edge.head][edge.tail])
                g_assert_false(implied[e]);
            else if (!implied[e] && input.role[e] == SPREAD_EDGE_REMOVABLE)
                check_needed(&input, implied, edge);
        }
    }
}

static void test_equivalent_subgraph(void)
{
    int n_sparser = 0;
    for (int seed = 0; seed < 4 * N_GRAPHS; seed++) {
        Case input = random_case(seed);
        g_autoptr(SpreadGraph) graph = input.graph;
        guint8 implied[MAX_EDGES];
        int n_implied = spread_equivalent_subgraph(graph, input.role, implied, NULL);
        check_equivalent(&input, implied, n_implied);
        n_sparser += n_implied > spread_transitive_reduction(graph, input.role, implied, NULL);
    }
    g_assert_cmpint(n_sparser, >, 0);
}

static SpreadGraph *complete_digraph(int n, gboolean both_ways)
{
    SpreadEdge *edges = g_new(SpreadEdge, (gsize)n * n);
    int m = 0;
    for (int u = 0; u < n; u++) {
        for (int v = 0; v < n; v++) {
            if (u < v || (u > v && both_ways) || (u == n - 1 && v == 0))
                edges[m++] = (SpreadEdge){u, v};
        }
    }
    return spread_graph_new(n, edges, NULL, m, TRUE);
}

/* A total order with one edge from last to first becomes a ring, unless it is small. */
static void test_which_components_are_reduced(void)
{
    const struct {
        int n;
        gboolean both_ways;
        int n_kept;
    } cases[] = {{12, FALSE, 12}, {6, FALSE, 16}, {12, TRUE, 132}};
    SpreadEdgeRole role[MAX_EDGES] = {SPREAD_EDGE_REMOVABLE};
    guint8 implied[MAX_EDGES];
    for (gsize k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(SpreadGraph) graph = complete_digraph(cases[k].n, cases[k].both_ways);
        g_assert_cmpint(graph->n_edges - spread_equivalent_subgraph(graph, role, implied, NULL), ==,
                        cases[k].n_kept);
    }
}

static void test_order_of_acyclic_graph(void)
{
    guint8 counted[MAX_EDGES];
    memset(counted, TRUE, sizeof counted);
    for (int seed = 0; seed < N_GRAPHS; seed += 3) {
        g_autoptr(SpreadGraph) graph = random_case(seed).graph;
        g_autofree int *place = spread_feedback_arc_order(graph, counted);
        for (int e = 0; e < graph->n_edges; e++)
            g_assert_cmpint(place[graph->edges[e].tail], <=, place[graph->edges[e].head]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/reduction/strong-components", test_strong_components);
    g_test_add_func("/reduction/transitive", test_reduction);
    g_test_add_func("/reduction/equivalent-subgraph", test_equivalent_subgraph);
    g_test_add_func("/reduction/which-components", test_which_components_are_reduced);
    g_test_add_func("/reduction/feedback-arc-order", test_order_of_acyclic_graph);
    return g_test_run();
}
