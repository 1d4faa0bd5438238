#include "core/random.h"
#include "numeric/poisson.h"

#include <math.h>

static double laplacian(const SpreadScalarGrid *u, int x, int y)
{
    const float *row = spread_scalar_grid_row(u, y);
    return (double)row[x - 1] + row[x + 1] + row[x - u->stride] + row[x + u->stride] - 4.0 * row[x];
}

/* With Neumann boundaries a solution is only fixed up to a constant. */
static double error_of(const SpreadScalarGrid *u, const SpreadScalarGrid *exact,
                       SpreadBoundaryCondition boundary)
{
    double sum = 0;
    double squares = 0;
    int n = u->width * u->height;
    for (int y = 0; y < u->height; y++) {
        for (int x = 0; x < u->width; x++) {
            double error = spread_scalar_grid_row(u, y)[x] - spread_scalar_grid_row(exact, y)[x];
            sum += error;
            squares += error * error;
        }
    }
    return sqrt(squares / n - (boundary == SPREAD_BOUNDARY_NEUMANN ? sum * sum / n / n : 0));
}

/* The solution is a long wave plus noise, so the error has both low and high frequencies. */
static void check_convergence(int width, int height, SpreadBoundaryCondition boundary)
{
    g_autoptr(SpreadScalarGrid) exact = spread_scalar_grid_new(width, height);
    g_autoptr(SpreadScalarGrid) f = spread_scalar_grid_new(width, height);
    g_autoptr(SpreadScalarGrid) u = spread_scalar_grid_new(width, height);
    g_autoptr(SpreadPoisson) poisson = spread_poisson_new(width, height);
    SpreadRandom random = spread_random_new(1, 0);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            spread_scalar_grid_row(exact, y)[x] = (float)(sin(3.0 * x / width + 2.0 * y / height) +
                                                          spread_random_signed(&random) / 4);
        }
    }
    spread_scalar_grid_reflect(exact, boundary);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++)
            spread_scalar_grid_row(f, y)[x] = (float)laplacian(exact, x, y);
    }

    double before = error_of(u, exact, boundary);
    for (int cycle = 0; cycle < 4; cycle++)
        spread_poisson_cycle(poisson, u, f, boundary);
    double rate = pow(error_of(u, exact, boundary) / before, 0.25);
    g_test_message("%d by %d, boundary %d: %.3f a cycle", width, height, boundary, rate);
    g_assert_cmpfloat(rate, <, 0.25);
}

static void test_convergence(void)
{
    static const int sizes[][2] = {{16, 16}, {96, 96}, {256, 256}, {128, 16}, {80, 128}, {7, 5}};
    for (gsize k = 0; k < G_N_ELEMENTS(sizes); k++) {
        check_convergence(sizes[k][0], sizes[k][1], SPREAD_BOUNDARY_NEUMANN);
        check_convergence(sizes[k][0], sizes[k][1], SPREAD_BOUNDARY_DIRICHLET);
    }
}

/* ∇² sin(kx) sin(ky) = -2k² sin(kx) sin(ky), and the same for cosines. */
static void check_closed_form(double (*wave)(double), SpreadBoundaryCondition boundary)
{
    const int side = 64;
    double k = G_PI / side;
    g_autoptr(SpreadScalarGrid) exact = spread_scalar_grid_new(side, side);
    g_autoptr(SpreadScalarGrid) f = spread_scalar_grid_new(side, side);
    g_autoptr(SpreadScalarGrid) u = spread_scalar_grid_new(side, side);
    g_autoptr(SpreadPoisson) poisson = spread_poisson_new(side, side);
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            double value = wave(k * (x + 0.5)) * wave(k * (y + 0.5));
            spread_scalar_grid_row(exact, y)[x] = (float)value;
            spread_scalar_grid_row(f, y)[x] = (float)(-2 * k * k * value);
        }
    }
    for (int cycle = 0; cycle < 6; cycle++)
        spread_poisson_cycle(poisson, u, f, boundary);
    g_assert_cmpfloat(error_of(u, exact, boundary), <, 2e-4);
}

static void test_closed_form(void)
{
    check_closed_form(sin, SPREAD_BOUNDARY_DIRICHLET);
    check_closed_form(cos, SPREAD_BOUNDARY_NEUMANN);
}

static void test_sizes(void)
{
    static const double aspects[] = {1, 0.7, 3, 1e-9, 1e9};
    for (int longer = 8; longer <= 1024; longer++) {
        for (gsize k = 0; k < G_N_ELEMENTS(aspects); k++) {
            int width;
            int height;
            spread_poisson_size(longer, aspects[k], &width, &height);
            g_assert_cmpint(MAX(width, height), >=, longer);
            g_assert_cmpint(2 * MAX(width, height), <, 3 * longer);
            g_assert_cmpint(width > height, ==, aspects[k] > 1);
            while (spread_poisson_coarsens(width, height)) {
                width /= 2;
                height /= 2;
            }
            g_assert_cmpint(MAX(width, height), <=, 8);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/poisson/convergence", test_convergence);
    g_test_add_func("/poisson/closed-form", test_closed_form);
    g_test_add_func("/poisson/sizes", test_sizes);
    return g_test_run();
}
