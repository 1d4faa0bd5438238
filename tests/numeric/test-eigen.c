#include "core/random.h"
#include "numeric/eigen.h"
#include "support/support.h"

static const SpreadEigenSolver solvers[] = {SPREAD_EIGEN_AUTO, SPREAD_EIGEN_SHIFT_INVERT,
                                            SPREAD_EIGEN_ITERATIVE};

/* Checks that the vectors are centred and orthonormal, and that each value is its vector's Rayleigh
 * quotient. Vectors that pass this with the smallest values possible are the eigenvectors. */
static void solve(const SpreadCsr *graph, SpreadEigenSolver solver, gboolean normalised,
                  double *values)
{
    SpreadEigenOptions options = {
        .n_vectors = 2, .normalised = normalised, .solver = solver, .seed = 1};
    g_autofree double *x = g_new(double, 2 * (gsize)graph->n);
    g_autoptr(GError) error = NULL;
    spread_eigen_solve(graph, &options, x, values, &error);
    g_assert_no_error(error);

    for (int c = 0; c < 2; c++) {
        double sum = 0, squares = 0, product = 0, energy = 0;
        for (int i = 0; i < graph->n; i++) {
            double degree = 0, here = x[2 * i + c];
            for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
                degree += graph->weight[k];
                energy += graph->weight[k] * pow(here - x[2 * graph->to[k] + c], 2) / 2;
            }
            double mass = normalised ? degree : 1;
            sum += mass * here;
            squares += mass * here * here;
            product += mass * here * x[2 * i + 1 - c];
        }
        g_assert_cmpfloat_with_epsilon(sum, 0, 1e-5);
        g_assert_cmpfloat_with_epsilon(squares, 1, 1e-6);
        g_assert_cmpfloat_with_epsilon(product, 0, 1e-6);
        g_assert_cmpfloat_with_epsilon(energy / values[c], 1, 1e-5);
    }
}

static void check_values(SpreadGraph *owned, gboolean normalised, double first, double second)
{
    g_autoptr(SpreadGraph) graph = owned;
    for (gsize s = 0; s < G_N_ELEMENTS(solvers); s++) {
        double values[2];
        solve(graph->adjacency, solvers[s], normalised, values);
        g_assert_cmpfloat_with_epsilon(values[0] / first, 1, 1e-6);
        g_assert_cmpfloat_with_epsilon(values[1] / second, 1, 1e-6);
    }
}

static double path_value(int n, int k)
{
    return 4 * pow(sin(G_PI * k / (2 * n)), 2);
}

static void test_paths(void)
{
    const int sizes[] = {3, 4, 24, 25, 201, 20000};
    for (gsize s = 0; s < G_N_ELEMENTS(sizes); s++) {
        int n = sizes[s];
        check_values(test_path(n), FALSE, path_value(n, 1), path_value(n, 2));
        check_values(test_path(n), TRUE, path_value(n - 1, 1) / 2, path_value(n - 1, 2) / 2);
    }
}

/* A square mesh's eigenvalues are sums of two of a path's, so pairs of them straddle the blocks. */
static void test_many_values(void)
{
    static const int waves[SPREAD_MAX_EIGENVECTORS][2] = {{0, 1}, {1, 0}, {1, 1}, {0, 2},
                                                          {2, 0}, {1, 2}, {2, 1}, {2, 2},
                                                          {0, 3}, {3, 0}, {1, 3}, {3, 1}};
    g_autoptr(SpreadGraph) graph = test_mesh(30, 30);
    g_autofree double *x = g_new(double, (gsize)SPREAD_MAX_EIGENVECTORS * graph->n_nodes);
    for (gsize s = 0; s < G_N_ELEMENTS(solvers); s++) {
        SpreadEigenOptions options = {SPREAD_MAX_EIGENVECTORS, .solver = solvers[s], .seed = 1};
        double values[SPREAD_MAX_EIGENVECTORS];
        g_assert_true(spread_eigen_solve(graph->adjacency, &options, x, values, NULL));
        for (int c = 0; c < SPREAD_MAX_EIGENVECTORS; c++)
            g_assert_cmpfloat_with_epsilon(
                values[c] / (path_value(30, waves[c][0]) + path_value(30, waves[c][1])), 1, 1e-6);
    }
}

static void test_meshes(void)
{
    check_values(test_mesh(90, 60), FALSE, path_value(90, 1), path_value(60, 1));
    check_values(test_mesh(40, 40), FALSE, path_value(40, 1), path_value(40, 1));
}

static void test_repeated_values(void)
{
    check_values(test_star(5000), FALSE, 1, 1);
    check_values(test_star(5000), TRUE, 1, 1);
    check_values(test_random_graph(30, 20000, 1), FALSE, 30, 30); /* which is complete */
}

static void test_solvers_agree(void)
{
    for (int seed = 1; seed <= 6; seed++) {
        SpreadRandom random = spread_random_new(seed, 0);
        int n = 150 * seed, n_edges = n + n / seed;
        g_autofree SpreadEdge *edges = g_new(SpreadEdge, n_edges);
        g_autofree double *weights = g_new(double, n_edges);
        for (int e = 0; e < n_edges; e++) {
            int tail = 1 + e % (n - 1);
            edges[e] = (SpreadEdge){tail, spread_random_below(&random, tail)};
            weights[e] = exp(seed * spread_random_signed(&random));
        }
        g_autoptr(SpreadCsr) graph = spread_csr_from_edges(n, edges, weights, n_edges);
        double exact[2], iterative[2], power[2];
        solve(graph, SPREAD_EIGEN_SHIFT_INVERT, TRUE, exact);
        solve(graph, SPREAD_EIGEN_ITERATIVE, TRUE, iterative);
        for (int c = 0; c < 2; c++)
            g_assert_cmpfloat_with_epsilon(iterative[c] / exact[c], 1, 1e-5);
        if (seed > 2)
            continue;
        solve(graph, SPREAD_EIGEN_POWER, TRUE, power);
        for (int c = 0; c < 2; c++)
            g_assert_cmpfloat_with_epsilon(power[c] / exact[c], 1, 1e-2);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/eigen/paths", test_paths);
    g_test_add_func("/eigen/many-values", test_many_values);
    g_test_add_func("/eigen/meshes", test_meshes);
    g_test_add_func("/eigen/repeated-values", test_repeated_values);
    g_test_add_func("/eigen/solvers-agree", test_solvers_agree);
    return g_test_run();
}
