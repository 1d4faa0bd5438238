#include "density/multigrid/density-grid.h"

#include <string.h>

SpreadGridShape spread_shape_for_side(SpreadBox domain, int longer_side)
{
    double scale = longer_side / spread_box_longer_side(domain);
    return (SpreadGridShape){MAX((int)lround(spread_box_width(domain) * scale), 1),
                             MAX((int)lround(spread_box_height(domain) * scale), 1)};
}

SpreadGridShape spread_shape_for_spacing(const SpreadLayoutProblem *problem, double spacings)
{
    double min_square = sqrt((double)problem->graph->n / SPREAD_MAX_GRID_SQUARES);
    double square = MAX(spacings, min_square) * spread_problem_spacing(problem);
    double side = spread_box_longer_side(problem->domain) / square;
    return spread_shape_for_side(problem->domain,
                                 (int)lround(CLAMP(side, 1, SPREAD_MAX_GRID_SIDE)));
}

SpreadDensityGrid *spread_density_grid_new(const SpreadLayoutProblem *problem)
{
    SpreadDensityGrid *grid = g_new0(SpreadDensityGrid, 1);
    grid->problem = problem;
    grid->coords = g_new(SpreadGridCoords, problem->graph->n);
    for (int i = 0; i < problem->graph->n; i++)
        grid->max_height = MAX(grid->max_height, problem->size[i].y);
    return grid;
}

void spread_density_grid_free(SpreadDensityGrid *grid)
{
    g_free(grid->coords);
    spread_buckets_clear(&grid->rows);
    g_free(grid->density);
    g_free(grid);
}

static void sort_into_rows(SpreadDensityGrid *grid)
{
    int n = grid->problem->graph->n;
    g_autofree int *row = g_new(int, n);
#pragma omp parallel for schedule(static) if (spread_density_grid_is_large(grid))
    for (int i = 0; i < n; i++) {
        grid->coords[i] = spread_density_grid_coords(grid, grid->problem->position[i]);
        row[i] = MIN((int)grid->coords[i].y, grid->shape.height - 1);
    }
    spread_buckets_clear(&grid->rows);
    grid->rows = spread_buckets_new(row, n, grid->shape.height);
}

/* `sum` is workspace for one row, in double precision because a square may contain a million
 * nodes. */
static void measure_row(SpreadDensityGrid *grid, int y, double *sum)
{
    SpreadGridShape shape = grid->shape;
    SpreadPoint half = {0.5 / grid->square.x, 0.5 / grid->square.y};
    int radius = (int)MIN(ceil(grid->max_height * half.y), shape.height);
    int end = grid->rows.start[MIN(y + radius + 1, shape.height)];

    memset(sum, 0, sizeof *sum * shape.width);
    for (int k = grid->rows.start[MAX(y - radius, 0)]; k < end; k++) {
        SpreadGridCoords coords = grid->coords[grid->rows.items[k]];
        SpreadPoint size = grid->problem->size[grid->rows.items[k]];
        double height = MIN(coords.y + size.y * half.y, y + 1) - MAX(coords.y - size.y * half.y, y);
        if (height <= 0)
            continue;
        double left = MAX(coords.x - size.x * half.x, 0);
        double right = MIN(coords.x + size.x * half.x, shape.width);
        for (int x = (int)left; x < right; x++)
            sum[x] += height * (MIN(right, x + 1) - MAX(left, x));
    }
    for (int x = 0; x < shape.width; x++)
        grid->density[y * shape.width + x] = (float)sum[x];
}

void spread_density_grid_measure(SpreadDensityGrid *grid, SpreadGridShape shape)
{
    SpreadBox domain = grid->problem->domain;
    grid->shape = shape;
    grid->square = (SpreadPoint){spread_box_width(domain) / shape.width,
                                 spread_box_height(domain) / shape.height};
    grid->unit = sqrt(grid->square.x) * sqrt(grid->square.y);
    grid->density = g_renew(float, grid->density, (gsize)shape.width *shape.height);
    sort_into_rows(grid);

#pragma omp parallel if (spread_density_grid_is_large(grid))
    {
        g_autofree double *sum = g_new(double, shape.width);
#pragma omp for schedule(static)
        for (int y = 0; y < shape.height; y++)
            measure_row(grid, y, sum);
    }
}

double spread_density_grid_overflow(const SpreadDensityGrid *grid)
{
    double excess = 0, total = 0;
    for (int square = 0; square < grid->shape.width * grid->shape.height; square++) {
        excess += MAX(grid->density[square] - 1, 0);
        total += grid->density[square];
    }
    return total > 0 ? excess / total : 0;
}

double spread_problem_overflow(const SpreadLayoutProblem *problem)
{
    g_autoptr(SpreadDensityGrid) grid = spread_density_grid_new(problem);
    spread_density_grid_measure(grid, spread_shape_for_spacing(problem, SPREAD_OVERFLOW_SQUARE));
    return spread_density_grid_overflow(grid);
}
