/* Every operation of the GL engine against its twin on the CPU. */
#include "core/random.h"
#include "density/engine.h"

#define WIDTH 48
#define HEIGHT 32
#define N_POINTS 3000

static const SpreadBox window = {-0.6, -0.3, 0.6, 0.4};

/* The CPU's and the GL one. */
static SpreadEngine *engines[2];

static gboolean have_gl(void)
{
    if (!engines[1])
        g_test_skip("There is no OpenGL");
    return engines[1] != NULL;
}

static SpreadImage *random_image(SpreadEngine *engine, int width, int height, guint64 seed,
                                 double low, double high)
{
    SpreadRandom random = spread_random_new(seed, 0);
    g_autofree float *values = g_new(float, (gsize)width *height);
    for (int k = 0; k < width * height; k++)
        values[k] = (float)(low + (high - low) * spread_random_unit(&random));
    SpreadImage *image = spread_image_new(engine, width, height);
    spread_image_write(image, values);
    return image;
}

/* Frees the twins, and returns the share of cells that differ by over `tolerance` of the peak. */
static double share_apart(SpreadImage *twins[2], double tolerance)
{
    g_autofree float *cpu = spread_image_read(twins[0]);
    g_autofree float *gl = spread_image_read(twins[1]);
    double peak = spread_image_totals(twins[0]).peak;
    int n = twins[0]->width * twins[0]->height;
    int apart = 0;
    for (int k = 0; k < n; k++)
        apart += !(fabsf(cpu[k] - gl[k]) <= tolerance * peak);
    spread_image_free(twins[0]);
    spread_image_free(twins[1]);

    g_autoptr(GError) error = NULL;
    spread_engine_check(engines[1], &error);
    g_assert_no_error(error);
    g_assert_cmpfloat(peak, >, 0);
    return (double)apart / n;
}

static void test_kernels(void)
{
    if (!have_gl())
        return;
    for (SpreadKernel kernel = 0; kernel < SPREAD_N_KERNELS; kernel++) {
        SpreadImage *out[2];
        for (int e = 0; e < 2; e++) {
            double low = kernel == SPREAD_KERNEL_QUOTIENT ? 1 : -3;
            g_autoptr(SpreadImage) a = random_image(engines[e], WIDTH, HEIGHT, 1, 0, 3);
            g_autoptr(SpreadImage) b = random_image(engines[e], WIDTH, HEIGHT, 2, low, 3);
            g_autoptr(SpreadImage) c = random_image(engines[e], WIDTH, HEIGHT, 3, low, 3);
            out[e] = spread_image_like(a);
            spread_image_apply(out[e], kernel, (SpreadOperands){a, b, c, {2.3F, 0.7F, 1}});
        }
        g_test_message("kernel %d", kernel);
        g_assert_cmpfloat(share_apart(out, 1e-5), ==, 0);
    }
}

static void test_totals(void)
{
    for (int e = 0; e < 2 && (e == 0 || have_gl()); e++) {
        g_autoptr(SpreadImage) image = random_image(engines[e], 100, 70, 1, -3, 2);
        g_autofree float *values = spread_image_read(image);
        SpreadTotals exact = {0, 0};
        for (int k = 0; k < 100 * 70; k++)
            exact = (SpreadTotals){exact.sum + values[k], MAX(exact.peak, -values[k])};
        SpreadTotals totals = spread_image_totals(image);
        g_assert_cmpfloat_with_epsilon(totals.sum, exact.sum, 0.01);
        g_assert_cmpfloat(totals.peak, ==, exact.peak);
    }
}

static void test_poisson(void)
{
    if (!have_gl())
        return;
    for (int wall = SPREAD_WALL_ZERO; wall <= SPREAD_WALL_CLOSED; wall += 2) {
        SpreadImage *u[2];
        for (int e = 0; e < 2; e++) {
            g_autoptr(SpreadImage) f = random_image(engines[e], WIDTH, HEIGHT, 1, -1, 1);
            u[e] = spread_image_like(f);
            spread_image_solve(u[e], f, wall);
            spread_image_solve(u[e], f, wall);
        }
        g_assert_cmpfloat(share_apart(u, 1e-4), ==, 0);
    }
}

/* Rounding may decide differently between two rays that score nearly the same. */
static void test_rays(void)
{
    if (!have_gl())
        return;
    for (int n_angles = 4; n_angles <= 64; n_angles += 20) {
        SpreadImage *x[2];
        SpreadImage *y[2];
        for (int e = 0; e < 2; e++) {
            g_autoptr(SpreadImage) density = random_image(engines[e], WIDTH, WIDTH, 1, 0, 1);
            x[e] = spread_image_like(density);
            y[e] = spread_image_like(density);
            spread_image_aim(x[e], y[e], density, n_angles);
        }
        g_assert_cmpfloat(share_apart(x, 1e-3), <, 0.01);
        g_assert_cmpfloat(share_apart(y, 1e-3), <, 0.01);
    }
}

/* Some of the points are outside the window. Returns the swarm's mass in `mass`. */
static SpreadSwarm *random_swarm(SpreadEngine *engine, gboolean boxes, double *mass)
{
    SpreadRandom random = spread_random_new(1, 0);
    SpreadPoint points[N_POINTS];
    SpreadPoint sizes[N_POINTS];
    *mass = 0;
    for (int i = 0; i < N_POINTS; i++) {
        points[i].x = 0.62 * spread_random_signed(&random);
        points[i].y = 0.35 * spread_random_signed(&random);
        sizes[i].x = 0.2 * spread_random_unit(&random);
        sizes[i].y = 0.05 * spread_random_unit(&random);
        *mass += boxes ? sizes[i].x * sizes[i].y : 1;
    }
    return spread_swarm_new(engine, points, boxes ? sizes : NULL, N_POINTS);
}

static void test_splat(void)
{
    if (!have_gl())
        return;
    for (int boxes = FALSE; boxes <= TRUE; boxes++) {
        SpreadImage *out[2];
        for (int e = 0; e < 2; e++) {
            double mass;
            g_autoptr(SpreadSwarm) swarm = random_swarm(engines[e], boxes, &mass);
            out[e] = random_image(engines[e], WIDTH, HEIGHT, 1, 0, 1);
            spread_swarm_splat(out[e], swarm, window, 0.5);
            g_assert_cmpfloat_with_epsilon(spread_image_totals(out[e]).sum / mass, 0.5, 1e-5);
        }
        g_assert_cmpfloat(share_apart(out, 1e-4), ==, 0);
    }
}

static void test_move(void)
{
    if (!have_gl())
        return;
    SpreadPoint before[N_POINTS];
    SpreadPoint after[2][N_POINTS];
    for (int e = 0; e < 2; e++) {
        double mass;
        g_autoptr(SpreadSwarm) swarm = random_swarm(engines[e], FALSE, &mass);
        g_autoptr(SpreadImage) x = random_image(engines[e], WIDTH, HEIGHT, 1, 2, 6);
        g_autoptr(SpreadImage) y = random_image(engines[e], WIDTH, HEIGHT, 2, -4, 4);
        spread_swarm_locate(swarm, before);
        spread_swarm_move(swarm, window, x, y, 0.5F);
        spread_swarm_locate(swarm, after[e]);

        SpreadBox extent = spread_swarm_extent(swarm);
        SpreadBox exact = spread_box_of(after[e], N_POINTS);
        g_assert_cmpmem(&extent, sizeof extent, &exact, sizeof exact);
    }
    for (int i = 0; i < N_POINTS; i++) {
        g_assert_cmpfloat(spread_distance(after[0][i], after[1][i]), <, 1e-5);
        if (spread_box_contains(window, before[i])) {
            g_assert_cmpfloat(after[0][i].x, >, before[i].x);
            g_assert_true(spread_box_contains(window, after[0][i]));
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_setenv("MESA_GL_VERSION_OVERRIDE", "3.3", FALSE);
    g_autoptr(SpreadEngine) cpu = engines[0] = spread_cpu_engine_new();
    g_autoptr(SpreadEngine) gl = engines[1] = spread_gl_engine_new(NULL);
    g_test_add_func("/engines/kernels", test_kernels);
    g_test_add_func("/engines/totals", test_totals);
    g_test_add_func("/engines/poisson", test_poisson);
    g_test_add_func("/engines/rays", test_rays);
    g_test_add_func("/engines/splat", test_splat);
    g_test_add_func("/engines/move", test_move);
    return g_test_run();
}
