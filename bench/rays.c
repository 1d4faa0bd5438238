/* The time to find the best of 64 rays from every cell of the paper's 257 × 257 image, by sweeps
 * and by marching along each ray, both on one thread.
 *
 * Usage: rays */
#include "density/rays.h"

#include "core/parallel.h"
#include "startup/malloc-tuning.h"

#include <stdio.h>

#define SIDE 257
#define N_ANGLES 64
#define SWEEP_RUNS 20

/* Three clusters of different widths. */
static SpreadScalarGrid *make_density(void)
{
    static const double clusters[][3] = {{80, 90, 22}, {170, 150, 14}, {110, 190, 6}};
    SpreadScalarGrid *density = spread_scalar_grid_new(SIDE, SIDE);
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            for (gsize k = 0; k < G_N_ELEMENTS(clusters); k++) {
                double r = hypot(x - clusters[k][0], y - clusters[k][1]) / clusters[k][2];
                spread_scalar_grid_row(density, y)[x] += r < 6 ? (float)exp(-r * r / 2) : 0;
            }
        }
    }
    return density;
}

static double time_sweeps(const SpreadScalarGrid *density)
{
    g_autoptr(SpreadScalarGrid) x = spread_scalar_grid_new(SIDE, SIDE);
    g_autoptr(SpreadScalarGrid) y = spread_scalar_grid_new(SIDE, SIDE);
    g_autoptr(GTimer) timer = g_timer_new();
    for (int run = 0; run < SWEEP_RUNS; run++)
        spread_rays_find_best(x, y, density, N_ANGLES);
    return g_timer_elapsed(timer, NULL) / SWEEP_RUNS;
}

/* Also finds how far the sweeps' scores are from the marched ones, as a fraction of their sum. */
static double time_marching(const SpreadScalarGrid *density, double *difference)
{
    g_autoptr(SpreadScalarGrid) swept = spread_scalar_grid_new(SIDE, SIDE);
    double seconds = 0;
    double total = 0;
    double deviation_sum = 0;
    for (int ray = 0; ray < N_ANGLES; ray++) {
        spread_rays_score(swept, density, ray, N_ANGLES);
        g_autoptr(GTimer) timer = g_timer_new();
        for (int y = 0; y < SIDE; y++) {
            for (int x = 0; x < SIDE; x++) {
                float score = spread_rays_march(density, x, y, spread_ray_angle(ray, N_ANGLES));
                total += score;
                deviation_sum += fabsf(score - spread_scalar_grid_row(swept, y)[x]);
            }
        }
        seconds += g_timer_elapsed(timer, NULL);
    }
    *difference = deviation_sum / total;
    return seconds;
}

int main(void)
{
    spread_malloc_tune();
    omp_set_num_threads(1);
    g_autoptr(SpreadScalarGrid) density = make_density();
    double difference;
    double sweeping = time_sweeps(density);
    double marching = time_marching(density, &difference);
    printf("sweeps: %.2f ms\n", 1000 * sweeping);
    printf("marching: %.0f ms\n", 1000 * marching);
    printf("difference: %.3f%%\n", 100 * difference);
    printf("ratio: %.0f\n", marching / sweeping);
    return 0;
}
