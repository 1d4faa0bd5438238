/* The linearised system against finite differences, and its V-cycle against an exact solution. */
#include "core/random.h"
#include "density/multigrid/linearise.h"
#include "numeric/cholesky.h"
#include "support/support.h"

#define RADIUS SPREAD_STENCIL_RADIUS

typedef struct {
    SpreadGraph *graph;
    SpreadPoint *size;
    SpreadLayoutProblem problem;
    SpreadDensityGrid *grid;
    SpreadConstraintSystem *system;
    double sigma;
} Fixture;

/* A mesh of one node a square, squeezed towards a corner and shaken by up to one spacing. */
static Fixture *fixture_new(int width, int height, gboolean equalities)
{
    Fixture *fixture = g_new0(Fixture, 1);
    int n = width * height;
    SpreadBox domain = {-30, 10, -30 + 7.0 * width, 10 + 9.0 * height};
    SpreadPoint *position = g_new(SpreadPoint, n);
    fixture->graph = test_mesh(width, height);
    fixture->size = spread_square_sizes(n, NULL, 0.9 * 63 * n);
    fixture->problem =
        (SpreadLayoutProblem){fixture->graph->adjacency, domain, position, fixture->size};

    SpreadRandom random = spread_random_new(1, 0);
    for (int i = 0; i < n; i++) {
        int column = i % width, row = i / width;
        double x = (column + 0.5 + spread_random_signed(&random)) / width;
        double y = (row + 0.5 + spread_random_signed(&random)) / height;
        SpreadPoint wanted = {domain.x0 + spread_box_width(domain) * x * (0.85 + 0.15 * x),
                              domain.y0 + spread_box_height(domain) * y * (0.85 + 0.15 * y)};
        position[i] = spread_problem_clamp(&fixture->problem, i, wanted);
    }
    fixture->grid = spread_density_grid_new(&fixture->problem);
    spread_density_grid_measure(fixture->grid, (SpreadGridShape){width, height});
    fixture->system = spread_system_new(width, height, equalities);
    fixture->sigma = spread_system_linearise(fixture->system, fixture->grid, 1);
    return fixture;
}

static void fixture_free(Fixture *fixture)
{
    spread_system_free(fixture->system);
    spread_density_grid_free(fixture->grid);
    spread_graph_unref(fixture->graph);
    g_free(fixture->problem.position);
    g_free(fixture->size);
    g_free(fixture);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Fixture, fixture_free)

/* Vectors of the exact solver hold both axes of each point in turn. */
static int n_unknowns(const SpreadConstraintSystem *system)
{
    return 2 * system->stride * (system->height + 1);
}

static gboolean is_free(const SpreadConstraintSystem *system, int unknown)
{
    int x = unknown / 2 % system->stride, y = unknown / 2 / system->stride;
    return x <= system->width && !spread_system_is_fixed(system, unknown % 2, x, y);
}

typedef struct {
    GArray *column, *value;
} Entries;

static void add_entry(Entries *entries, const SpreadConstraintSystem *system, int column,
                      double value)
{
    if (value != 0 && is_free(system, column)) {
        g_array_append_val(entries->column, column);
        g_array_append_val(entries->value, value);
    }
}

/* Appends a row of H + AᵀA/ε over the active squares, and returns that row of Aᵀb/ε − l. */
static double add_row(Entries *entries, const SpreadConstraintSystem *system, const guint8 *active,
                      int row)
{
    int point = row / 2, axis = row % 2;
    for (int k = 0; k < SPREAD_STENCIL_SIDE * SPREAD_STENCIL_SIDE; k++) {
        int dx = k % SPREAD_STENCIL_SIDE - RADIUS, dy = k / SPREAD_STENCIL_SIDE - RADIUS;
        add_entry(entries, system, 2 * (point + dy * system->stride + dx) + axis,
                  system->stencil[point].at[RADIUS + dy][RADIUS + dx]);
    }
    double load = -system->force[axis][point];
    for (int corner = 0; corner < 4; corner++) {
        int square = point - spread_system_corner(system, 0, corner);
        if (square < 0 || !active[square])
            continue;
        double weight = (double)system->flux[square].at[axis][corner] / system->softness[square];
        load += weight * system->slack[square];
        for (int k = 0; k < 8; k++)
            add_entry(entries, system, 2 * spread_system_corner(system, square, k % 4) + k / 4,
                      weight * system->flux[square].at[k / 4][k % 4]);
    }
    return load;
}

static void solve_with_active_set(const SpreadConstraintSystem *system, const guint8 *active,
                                  double *u)
{
    int n = n_unknowns(system);
    g_autoptr(GArray) column = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) value = g_array_new(FALSE, FALSE, sizeof(double));
    g_autofree int *start = g_new0(int, n + 1);
    for (int row = 0; row < n; row++) {
        double one = 1;
        u[row] = is_free(system, row) ? add_row(&(Entries){column, value}, system, active, row) : 0;
        if (!is_free(system, row)) {
            g_array_append_val(column, row);
            g_array_append_val(value, one);
        }
        start[row + 1] = (int)column->len;
    }
    SpreadSymmetricMatrix matrix = {n, start, (int *)column->data, (double *)value->data};
    g_autoptr(SpreadCholesky) cholesky = spread_cholesky_new(&matrix, NULL, NULL);
    g_assert_true(spread_cholesky_factorise(cholesky, NULL));
    g_assert_true(spread_cholesky_solve(cholesky, u, 1, NULL));
}

/* Newton's method on ½uᵀHu + lᵀu + |max(0, Au − b)|²/2ε, for a system that is still at zero. It
 * has the exact minimum once a solution breaks just the constraints that it took as active.
 * `guess`, if given, is a partly solved copy, and only saves iterations. */
static double *exact_solution(const SpreadConstraintSystem *system,
                              const SpreadConstraintSystem *guess)
{
    double *u = g_new0(double, n_unknowns(system));
    for (int k = 0; guess && k < n_unknowns(system); k++)
        u[k] = guess->shift[k % 2][k / 2];
    g_autofree guint8 *active = g_new0(guint8, n_unknowns(system) / 2);
    for (int iteration = 0;; iteration++) {
        g_assert_cmpint(iteration, <, 50);
        int changes = 0;
        for (int k = 0; k < system->width * system->height; k++) {
            int square = k / system->width * system->stride + k % system->width;
            double inflow = 0;
            for (int c = 0; c < 8; c++)
                inflow += system->flux[square].at[c / 4][c % 4] *
                          u[2 * spread_system_corner(system, square, c % 4) + c / 4];
            gboolean binds = system->equalities || inflow > system->slack[square];
            changes += binds != active[square];
            active[square] = binds;
        }
        if (iteration > 0 && changes == 0)
            return u;
        solve_with_active_set(system, active, u);
    }
}

static double h_norm(const SpreadConstraintSystem *system, const double *u)
{
    double sum = 0;
    for (int row = 0; row < n_unknowns(system); row++) {
        for (int k = 0; k < SPREAD_STENCIL_SIDE * SPREAD_STENCIL_SIDE; k++) {
            int dx = k % SPREAD_STENCIL_SIDE - RADIUS, dy = k / SPREAD_STENCIL_SIDE - RADIUS;
            double entry = system->stencil[row / 2].at[RADIUS + dy][RADIUS + dx];
            if (entry != 0)
                sum += u[row] * entry * u[row + 2 * (dy * system->stride + dx)];
        }
    }
    return sqrt(sum);
}

static double relative_error(const SpreadConstraintSystem *system, const double *exact)
{
    g_autofree double *error = g_new0(double, n_unknowns(system));
    for (int k = 0; k < n_unknowns(system); k++)
        error[k] = system->shift[k % 2][k / 2] - exact[k];
    return h_norm(system, error) / h_norm(system, exact);
}

static double error_after_cycles(int width, int height, gboolean equalities, int cycles, int sweeps)
{
    g_autoptr(Fixture) fixture = fixture_new(width, height, equalities);
    g_autofree double *exact = exact_solution(fixture->system, NULL);
    for (int cycle = 0; cycle < cycles; cycle++)
        spread_system_cycle(fixture->system, sweeps);
    double error = relative_error(fixture->system, exact);
    g_test_message("%d by %d, %d V(%d,%d) cycles: error %.2g", width, height, cycles, sweeps,
                   sweeps, error);
    return error;
}

static void test_converges(void)
{
    g_assert_cmpfloat(error_after_cycles(32, 32, FALSE, 10, 2), <, 1e-4);
    g_assert_cmpfloat(error_after_cycles(32, 32, FALSE, 10, 1), <, 1e-4);
}

static void test_equalities(void)
{
    g_assert_cmpfloat(error_after_cycles(32, 32, TRUE, 10, 2), <, 1e-4);
}

static void test_any_size(void)
{
    static const int sizes[][2] = {{5, 5}, {37, 21}, {9, 43}, {30, 3}, {19, 1}};
    for (guint k = 0; k < G_N_ELEMENTS(sizes); k++)
        g_assert_cmpfloat(error_after_cycles(sizes[k][0], sizes[k][1], FALSE, 10, 2), <, 1e-4);
}

static void test_one_window_is_exact(void)
{
    g_assert_cmpfloat(error_after_cycles(4, 4, FALSE, 1, 1), <, 1e-4);
    g_assert_cmpfloat(error_after_cycles(3, 2, FALSE, 1, 1), <, 1e-4);
    g_assert_cmpfloat(error_after_cycles(4, 3, TRUE, 1, 1), <, 1e-4);
}

/* So large a grid is swept in blocks, and keeps no factors. */
static void test_large_grid(void)
{
    g_autoptr(Fixture) fixture = fixture_new(289, 255, FALSE);
    SpreadConstraintSystem *system = fixture->system;
    for (int cycle = 0; cycle < 8; cycle++)
        spread_system_cycle(system, 2);
    for (int unknown = 0; unknown < n_unknowns(system); unknown++) {
        if (!is_free(system, unknown))
            continue;
        float gradient[2];
        spread_system_gradient(system, unknown / 2, 1, (float *[]){&gradient[0], &gradient[1]}, 1);
        g_assert_cmpfloat(fabsf(gradient[unknown % 2]), <, 1e-3);
    }
    for (int k = 0; k < system->width * system->height; k++) {
        int square = k / system->width * system->stride + k % system->width;
        float min = fminf(system->multiplier[square], spread_system_residual(system, square));
        g_assert_cmpfloat(fabsf(min), <, 1e-3);
    }
}

/* Relaxation gets half as many sweeps again, which is more than the coarse grids cost. */
static void test_cycles_beat_relaxation(gconstpointer data)
{
    int side = GPOINTER_TO_INT(data);
    g_autoptr(Fixture) cycled = fixture_new(side, side, FALSE);
    g_autoptr(Fixture) relaxed = fixture_new(side, side, FALSE);
    for (int cycle = 0; cycle < 5; cycle++)
        spread_system_cycle(cycled->system, 2);
    g_autofree double *exact = exact_solution(relaxed->system, cycled->system);
    for (int sweep = 0; sweep < 30; sweep++)
        spread_system_relax(relaxed->system);
    double with = relative_error(cycled->system, exact);
    double without = relative_error(relaxed->system, exact);
    g_test_message("error %.2g after 5 V(2,2) cycles, %.2g after 30 sweeps", with, without);
    g_assert_cmpfloat(with, <, without / 4);
}

/* Each edge's energy is quadratic up to the spacing, and linear beyond. With `frozen` it is
 * quadratic throughout, with the weight that gives it the same slope before the shifts. */
static double energy_after_shifts(const Fixture *fixture, gboolean frozen)
{
    const SpreadPoint *position = fixture->problem.position;
    double unit = fixture->grid->unit, spacing = spread_problem_spacing(&fixture->problem) / unit;
    double energy = 0;
    for (int e = 0; e < fixture->graph->n_edges; e++) {
        SpreadPoint a = position[fixture->graph->edges[e].tail];
        SpreadPoint b = position[fixture->graph->edges[e].head];
        double was = spread_distance(a, b) / unit;
        double now = spread_distance(spread_system_displace(fixture->system, fixture->grid, a),
                                     spread_system_displace(fixture->system, fixture->grid, b)) /
                     unit;
        if (frozen)
            energy += now * now / 2 / MAX(1, was / spacing);
        else
            energy += now <= spacing ? now * now / 2 : spacing * (now - spacing / 2);
    }
    return energy / fixture->sigma;
}

static double slope_by_differences(Fixture *fixture, int axis, int point, gboolean frozen)
{
    const float step = 1.0F / 256;
    float *shift = &fixture->system->shift[axis][point], was = *shift;
    *shift = was + step;
    double above = energy_after_shifts(fixture, frozen);
    *shift = was - step;
    double below = energy_after_shifts(fixture, frozen);
    *shift = was;
    return (above - below) / (2 * step);
}

static void test_gradient(void)
{
    g_autoptr(Fixture) fixture = fixture_new(11, 8, FALSE);
    SpreadConstraintSystem *system = fixture->system;
    for (int unknown = 0; unknown < n_unknowns(system); unknown++) {
        if (is_free(system, unknown))
            g_assert_cmpfloat_with_epsilon(
                system->force[unknown % 2][unknown / 2],
                slope_by_differences(fixture, unknown % 2, unknown / 2, FALSE), 2e-3);
    }
}

/* On a grid of three squares a side every edge is within the stencil's reach, so away from u = 0
 * the gradient is still exact, once the damping and the smoothing are allowed for. */
static void test_gradient_after_shifts(void)
{
    g_autoptr(Fixture) fixture = fixture_new(11, 8, FALSE);
    spread_system_free(fixture->system);
    SpreadConstraintSystem *system = fixture->system = spread_system_new(3, 3, FALSE);
    spread_density_grid_measure(fixture->grid, (SpreadGridShape){3, 3});
    fixture->sigma = spread_system_linearise(system, fixture->grid, 1);
    SpreadRandom random = spread_random_new(2, 0);
    for (int k = 0; k < 32; k++)
        system->shift[k % 2][k / 8 * system->stride + k / 2 % 4] =
            (float)spread_random_signed(&random);

    for (int k = 0; k < 8; k++) {
        int axis = k % 2, point = spread_system_corner(system, system->stride + 1, k / 2);
        const float *u = system->shift[axis] + point;
        double extra =
            0.03 * u[0] + 0.1 * (4 * u[0] - u[-1] - u[1] - u[-system->stride] - u[system->stride]);
        float gradient[2];
        spread_system_gradient(system, point, 1, (float *[]){&gradient[0], &gradient[1]}, 1);
        g_assert_cmpfloat_with_epsilon(
            gradient[axis], slope_by_differences(fixture, axis, point, TRUE) + extra, 1e-3);
    }
}

static void test_density_is_exact(void)
{
    g_autoptr(Fixture) fixture = fixture_new(9, 7, FALSE);
    SpreadLayoutProblem *problem = &fixture->problem;
    SpreadRandom random = spread_random_new(3, 0);
    for (int i = 0; i < problem->graph->n; i++) {
        fixture->size[i].x = 40 * spread_random_unit(&random);
        fixture->size[i].y = 40 * spread_random_unit(&random);
    }
    g_autoptr(SpreadDensityGrid) grid = spread_density_grid_new(problem);
    spread_density_grid_measure(grid, (SpreadGridShape){13, 6});
    for (int square = 0; square < 13 * 6; square++) {
        int column = square % 13, row = square / 13;
        double x = problem->domain.x0 + column * grid->square.x;
        double y = problem->domain.y0 + row * grid->square.y, area = 0;
        for (int i = 0; i < problem->graph->n; i++) {
            SpreadBox box = spread_box_around(problem->position[i], problem->size[i]);
            area += fmax(0, fmin(box.x1, x + grid->square.x) - fmax(box.x0, x)) *
                    fmax(0, fmin(box.y1, y + grid->square.y) - fmax(box.y0, y));
        }
        g_assert_cmpfloat_with_epsilon(grid->density[square],
                                       area / (grid->square.x * grid->square.y), 1e-4);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/multigrid/density-is-exact", test_density_is_exact);
    g_test_add_func("/multigrid/gradient", test_gradient);
    g_test_add_func("/multigrid/gradient-after-shifts", test_gradient_after_shifts);
    g_test_add_func("/multigrid/one-window-is-exact", test_one_window_is_exact);
    g_test_add_func("/multigrid/converges", test_converges);
    g_test_add_func("/multigrid/equalities", test_equalities);
    g_test_add_func("/multigrid/any-size", test_any_size);
    g_test_add_func("/multigrid/large-grid", test_large_grid);
    g_test_add_data_func("/multigrid/cycles-beat-relaxation/64", GINT_TO_POINTER(64),
                         test_cycles_beat_relaxation);
#ifndef __SANITIZE_ADDRESS__
    g_test_add_data_func("/multigrid/cycles-beat-relaxation/128", GINT_TO_POINTER(128),
                         test_cycles_beat_relaxation);
#endif
    return g_test_run();
}
