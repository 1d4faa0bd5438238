/* Every operation of the GL device against the CPU device. */
#include "core/random.h"
#include "density/device.h"

#define WIDTH 48
#define HEIGHT 32
#define N_POINTS 3000

static const SpreadBox bounds = {-0.6, -0.3, 0.6, 0.4};

/* The CPU's and the GL one. */
static SpreadComputeDevice *devices[2];

static gboolean have_gl(void)
{
    if (!devices[1])
        g_test_skip("There is no OpenGL");
    return devices[1] != NULL;
}

static SpreadDeviceImage *random_image(SpreadComputeDevice *device, int width, int height,
                                       guint64 seed, double low, double high)
{
    SpreadRandom random = spread_random_new(seed, 0);
    g_autofree float *values = g_new(float, (gsize)width *height);
    for (int k = 0; k < width * height; k++)
        values[k] = (float)(low + (high - low) * spread_random_unit(&random));
    SpreadDeviceImage *image = spread_image_new(device, width, height);
    image->device->write(image, values);
    return image;
}

/* Frees both images, and returns the fraction of cells that differ by over `tolerance` of the
 * peak. */
static double fraction_differing(SpreadDeviceImage *pair[2], double tolerance)
{
    g_autofree float *cpu = spread_image_read(pair[0]);
    g_autofree float *gl = spread_image_read(pair[1]);
    double peak = spread_image_totals(pair[0]).peak;
    int n = pair[0]->width * pair[0]->height;
    int differing = 0;
    for (int k = 0; k < n; k++)
        differing += !(fabsf(cpu[k] - gl[k]) <= tolerance * peak);
    spread_image_free(pair[0]);
    spread_image_free(pair[1]);

    g_autoptr(GError) error = NULL;
    devices[1]->check(devices[1], &error);
    g_assert_no_error(error);
    g_assert_cmpfloat(peak, >, 0);
    return (double)differing / n;
}

static void test_kernels(void)
{
    if (!have_gl())
        return;
    for (SpreadKernel kernel = 0; kernel < SPREAD_N_KERNELS; kernel++) {
        SpreadDeviceImage *out[2];
        for (int e = 0; e < 2; e++) {
            double low = kernel == SPREAD_KERNEL_QUOTIENT ? 1 : -3;
            g_autoptr(SpreadDeviceImage) a = random_image(devices[e], WIDTH, HEIGHT, 1, 0, 3);
            g_autoptr(SpreadDeviceImage) b = random_image(devices[e], WIDTH, HEIGHT, 2, low, 3);
            g_autoptr(SpreadDeviceImage) c = random_image(devices[e], WIDTH, HEIGHT, 3, low, 3);
            out[e] = spread_image_like(a);
            spread_image_apply(out[e], kernel, a, b, c, {2.3F, 0.7F, 1});
        }
        g_test_message("kernel %d", kernel);
        g_assert_cmpfloat(fraction_differing(out, 1e-5), ==, 0);
    }
}

static void test_totals(void)
{
    for (int e = 0; e < 2 && (e == 0 || have_gl()); e++) {
        g_autoptr(SpreadDeviceImage) image = random_image(devices[e], 100, 70, 1, -3, 2);
        g_autofree float *values = spread_image_read(image);
        SpreadImageTotals exact = {0, 0};
        for (int k = 0; k < 100 * 70; k++)
            exact = (SpreadImageTotals){exact.sum + values[k], MAX(exact.peak, -values[k])};
        SpreadImageTotals totals = spread_image_totals(image);
        g_assert_cmpfloat_with_epsilon(totals.sum, exact.sum, 0.01);
        g_assert_cmpfloat(totals.peak, ==, exact.peak);
    }
}

static void test_poisson(void)
{
    if (!have_gl())
        return;
    for (int wall = SPREAD_BOUNDARY_DIRICHLET; wall <= SPREAD_BOUNDARY_NEUMANN; wall += 2) {
        SpreadDeviceImage *u[2];
        for (int e = 0; e < 2; e++) {
            g_autoptr(SpreadDeviceImage) f = random_image(devices[e], WIDTH, HEIGHT, 1, -1, 1);
            u[e] = spread_image_like(f);
            spread_image_solve(u[e], f, wall);
            spread_image_solve(u[e], f, wall);
        }
        g_assert_cmpfloat(fraction_differing(u, 1e-4), ==, 0);
    }
}

/* Rounding may decide differently between two rays that score nearly the same. */
static void test_rays(void)
{
    if (!have_gl())
        return;
    for (int n_angles = 4; n_angles <= 64; n_angles += 20) {
        SpreadDeviceImage *x[2];
        SpreadDeviceImage *y[2];
        for (int e = 0; e < 2; e++) {
            g_autoptr(SpreadDeviceImage) density = random_image(devices[e], WIDTH, WIDTH, 1, 0, 1);
            x[e] = spread_image_like(density);
            y[e] = spread_image_like(density);
            spread_image_best_rays(x[e], y[e], density, n_angles);
        }
        g_assert_cmpfloat(fraction_differing(x, 1e-3), <, 0.01);
        g_assert_cmpfloat(fraction_differing(y, 1e-3), <, 0.01);
    }
}

/* Some of the points are outside the window. Returns the point buffer's mass in `mass`. */
static SpreadPointBuffer *random_points(SpreadComputeDevice *device, gboolean boxes, double *mass)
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
    return spread_points_new(device, points, boxes ? sizes : NULL, N_POINTS);
}

static void test_splat(void)
{
    if (!have_gl())
        return;
    for (int boxes = FALSE; boxes <= TRUE; boxes++) {
        SpreadDeviceImage *out[2];
        for (int e = 0; e < 2; e++) {
            double mass;
            g_autoptr(SpreadPointBuffer) buffer = random_points(devices[e], boxes, &mass);
            out[e] = random_image(devices[e], WIDTH, HEIGHT, 1, 0, 1);
            buffer->ops->splat(out[e], buffer, bounds, 0.5);
            g_assert_cmpfloat_with_epsilon(spread_image_totals(out[e]).sum / mass, 0.5, 1e-5);
        }
        g_assert_cmpfloat(fraction_differing(out, 1e-4), ==, 0);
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
        g_autoptr(SpreadPointBuffer) buffer = random_points(devices[e], FALSE, &mass);
        g_autoptr(SpreadDeviceImage) x = random_image(devices[e], WIDTH, HEIGHT, 1, 2, 6);
        g_autoptr(SpreadDeviceImage) y = random_image(devices[e], WIDTH, HEIGHT, 2, -4, 4);
        buffer->ops->read(buffer, before);
        buffer->ops->move(buffer, bounds, x, y, 0.5F);
        buffer->ops->read(buffer, after[e]);

        SpreadBox extent = buffer->ops->extent(buffer);
        SpreadBox exact = spread_box_of(after[e], N_POINTS);
        g_assert_cmpmem(&extent, sizeof extent, &exact, sizeof exact);
    }
    for (int i = 0; i < N_POINTS; i++) {
        g_assert_cmpfloat(spread_distance(after[0][i], after[1][i]), <, 1e-5);
        if (spread_box_contains(bounds, before[i])) {
            g_assert_cmpfloat(after[0][i].x, >, before[i].x);
            g_assert_true(spread_box_contains(bounds, after[0][i]));
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_setenv("MESA_GL_VERSION_OVERRIDE", "3.3", FALSE);
    g_autoptr(SpreadComputeDevice) cpu = devices[0] = spread_cpu_device_new();
    g_autoptr(SpreadComputeDevice) gl = devices[1] = spread_gl_device_new(NULL);
    g_test_add_func("/devices/kernels", test_kernels);
    g_test_add_func("/devices/totals", test_totals);
    g_test_add_func("/devices/poisson", test_poisson);
    g_test_add_func("/devices/rays", test_rays);
    g_test_add_func("/devices/splat", test_splat);
    g_test_add_func("/devices/move", test_move);
    return g_test_run();
}
