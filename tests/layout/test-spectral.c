#include "layout/layouts.h"
#include "measure/measure.h"
#include "support/support.h"

static double edge_length(const SpreadMethod *method, const SpreadGraph *graph, const char *solver)
{
    g_autoptr(SpreadDrawing) drawing = test_run(method, graph, NULL, "solver", solver, NULL);
    return spread_measure(SPREAD_MEASURE_EDGE_LENGTH, drawing, NULL, NULL).value;
}

/* A mesh's lowest eigenvectors are half a cosine wave along each side. */
static void test_mesh_is_cosines(void)
{
    enum {
        WIDTH = 30,
        HEIGHT = 20
    };
    g_autoptr(SpreadGraph) graph = test_mesh(WIDTH, HEIGHT);
    g_autoptr(SpreadDrawing) drawing =
        test_run(&spread_spectral_laplacian_method, graph, NULL, NULL);
    SpreadPoint corner = drawing->position[0];
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            SpreadPoint p = drawing->position[y * WIDTH + x];
            g_assert_cmpfloat_with_epsilon(
                p.x / corner.x, cos(G_PI * (x + 0.5) / WIDTH) / cos(G_PI_2 / WIDTH), 1e-4);
            g_assert_cmpfloat_with_epsilon(
                p.y / corner.y, cos(G_PI * (y + 0.5) / HEIGHT) / cos(G_PI_2 / HEIGHT), 1e-4);
        }
    }
}

/* A path's k-th eigenvector is k half waves. The short path is solved densely. */
static void test_chosen_eigenvectors(void)
{
    for (int n = 13; n < 400; n = 2 * n - 1) {
        g_autoptr(SpreadGraph) graph = test_path(n);
        g_autoptr(SpreadDrawing) drawing =
            test_run(&spread_spectral_laplacian_method, graph, NULL, "x-eigenvector", "12",
                     "y-eigenvector", "5", NULL);
        SpreadPoint centre = spread_centroid(drawing->position, n), end = drawing->position[0];
        for (int i = 0; i < n; i++) {
            SpreadPoint p = drawing->position[i];
            g_assert_cmpfloat_with_epsilon((p.x - centre.x) / (end.x - centre.x),
                                           cos(12 * G_PI * (i + 0.5) / n) / cos(12 * G_PI_2 / n),
                                           1e-3);
            g_assert_cmpfloat_with_epsilon((p.y - centre.y) / (end.y - centre.y),
                                           cos(5 * G_PI * (i + 0.5) / n) / cos(5 * G_PI_2 / n),
                                           1e-3);
        }
    }
}

static void test_too_few_eigenvectors(void)
{
    for (int n = 1; n <= 7; n++) {
        g_autoptr(SpreadGraph) graph = test_path(n);
        g_autoptr(SpreadDrawing) lowest = test_run(&spread_spectral_method, graph, NULL, NULL);
        g_autoptr(SpreadDrawing) chosen =
            test_run(&spread_spectral_method, graph, NULL, "y-eigenvector", "7", NULL);
        gsize bytes = sizeof(SpreadPoint) * n;
        g_assert_cmpmem(chosen->position, bytes, lowest->position, bytes);
    }
}

static void test_power_agrees(void)
{
    g_autoptr(SpreadGraph) graph = test_mesh(50, 35);
    g_assert_cmpfloat_with_epsilon(edge_length(&spread_spectral_power_method, graph, "auto") /
                                       edge_length(&spread_spectral_method, graph, "auto"),
                                   1, 1e-3);
}

/* From Arabyarmohammadi, "Algorithms for VLSI spectral graph drawing". */
static void check_published(const char *file, double laplacian, double normalised)
{
    g_autoptr(SpreadGraph) graph = test_read_corpus(file);
    if (!graph)
        return;
    const char *solvers[] = {"shift-invert", "iterative"};
    for (int s = 0; s < 2; s++) {
        g_assert_cmpfloat_with_epsilon(
            edge_length(&spread_spectral_laplacian_method, graph, solvers[s]) / laplacian, 1,
            0.002);
        g_assert_cmpfloat_with_epsilon(
            edge_length(&spread_spectral_method, graph, solvers[s]) / normalised, 1, 0.002);
    }
    g_assert_cmpfloat_with_epsilon(
        edge_length(&spread_spectral_power_method, graph, "auto") / normalised, 1, 0.01);
}

static void test_published(void)
{
    check_published("mtx/grid1.mtx", 101.8, 101.5);
    check_published("mtx/3elt.mtx", 560.1, 559.2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/spectral/mesh-is-cosines", test_mesh_is_cosines);
    g_test_add_func("/spectral/chosen-eigenvectors", test_chosen_eigenvectors);
    g_test_add_func("/spectral/too-few-eigenvectors", test_too_few_eigenvectors);
    g_test_add_func("/spectral/power-agrees", test_power_agrees);
    g_test_add_func("/spectral/published", test_published);
    return g_test_run();
}
