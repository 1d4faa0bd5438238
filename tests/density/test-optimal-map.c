/* The optimal transport map against closed forms, and ray scores against ray marching. */
#include "density/optimal-map.h"
#include "density/rays.h"

#define SIDE 64
#define CELLS (SIDE * SIDE)
#define BACKGROUND 0.5F

static double bump(double x, double y, double at_x, double at_y, double width)
{
    return exp(-((x - at_x) * (x - at_x) + (y - at_y) * (y - at_y)) / (2 * width * width));
}

static SpreadScalarGrid *two_clusters(void)
{
    SpreadScalarGrid *density = spread_scalar_grid_new(SIDE, SIDE);
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++)
            spread_scalar_grid_row(density, y)[x] =
                (float)(bump(x, y, 22, 26, 6) + bump(x, y, 42, 38, 5));
    }
    return density;
}

static void test_ray_scores(void)
{
    const int n_angles = 24;
    g_autoptr(SpreadScalarGrid) density = two_clusters();
    g_autoptr(SpreadScalarGrid) scores = spread_scalar_grid_new(SIDE, SIDE);
    for (int ray = 0; ray < n_angles; ray++) {
        double total = 0;
        double deviation_sum = 0;
        spread_rays_score(scores, density, ray, n_angles);
        for (int k = 0; k < CELLS; k++) {
            float marched =
                spread_rays_march(density, k % SIDE, k / SIDE, spread_ray_angle(ray, n_angles));
            total += marched;
            deviation_sum += fabsf(marched - spread_scalar_grid_row(scores, k / SIDE)[k % SIDE]);
        }
        g_assert_cmpfloat(deviation_sum / total, <, 0.01);
    }
}

static void test_best_rays(void)
{
    const int n_angles = 32;
    g_autoptr(SpreadScalarGrid) density = two_clusters();
    g_autoptr(SpreadScalarGrid) along_x = spread_scalar_grid_new(SIDE, SIDE);
    g_autoptr(SpreadScalarGrid) along_y = spread_scalar_grid_new(SIDE, SIDE);
    spread_rays_find_best(along_x, along_y, density, n_angles);
    for (int y = 16; y < 48; y++) {
        for (int x = 16; x < 48; x++) {
            float min = INFINITY;
            for (int ray = 0; ray < n_angles; ray++)
                min = fminf(min, spread_rays_march(density, x, y, 2 * G_PI * ray / n_angles));
            float angle = atan2f(spread_scalar_grid_row(along_y, y)[x],
                                 spread_scalar_grid_row(along_x, y)[x]);
            if (min > 2 * SPREAD_RAYS_EMPTY)
                g_assert_cmpfloat(spread_rays_march(density, x, y, angle), <, 1.01 * min + 0.005);
        }
    }
    g_assert_cmpfloat(hypotf(along_x->cells[SIDE - 1], along_y->cells[SIDE - 1]), ==, 0);
}

typedef double Function(double x, double y);

static SpreadPoint centre_of(int cell)
{
    int row = cell / SIDE;
    return (SpreadPoint){cell % SIDE + 0.5, row + 0.5};
}

static SpreadDeviceImage *image_of(SpreadComputeDevice *device, Function *function)
{
    float values[CELLS];
    for (int k = 0; k < CELLS; k++)
        values[k] = (float)function(centre_of(k).x, centre_of(k).y);
    SpreadDeviceImage *image = spread_image_new(device, SIDE, SIDE);
    image->device->write(image, values);
    return image;
}

/* The gradient of a convex function, and so the optimal map between any densities that it joins. */
#define WAVE (G_PI / SIDE)
#define AMPLITUDE 2.5

static double optimum_x(double x, double y)
{
    return AMPLITUDE * sin(WAVE * x) * cos(2 * WAVE * y);
}

static double optimum_y(double x, double y)
{
    return 2 * AMPLITUDE * cos(WAVE * x) * sin(2 * WAVE * y);
}

static double hill(double x, double y)
{
    return 1 + 3 * bump(x, y, 28, 36, 10);
}

static double hill_pulled_back(double x, double y)
{
    double along = AMPLITUDE * WAVE * cos(WAVE * x) * cos(2 * WAVE * y);
    double across = -2 * AMPLITUDE * WAVE * sin(WAVE * x) * sin(2 * WAVE * y);
    double jacobian = (1 + along) * (1 + 4 * along) - across * across;
    return jacobian * hill(x + optimum_x(x, y), y + optimum_y(x, y));
}

/* As a fraction of the optimum's own displacement. */
static double distance_from_optimum(const SpreadTransportMap *map)
{
    g_autofree float *x = spread_image_read(map->x);
    g_autofree float *y = spread_image_read(map->y);
    double deviation_sum = 0;
    double length = 0;
    for (int k = 0; k < CELLS; k++) {
        SpreadPoint p = centre_of(k);
        deviation_sum += hypot(x[k] - optimum_x(p.x, p.y), y[k] - optimum_y(p.x, p.y));
        length += hypot(optimum_x(p.x, p.y), optimum_y(p.x, p.y));
    }
    return deviation_sum / length;
}

/* Asserts a positive Jacobian, and returns the fraction of the mass that equation 10 misplaces. */
static double mass_error(const SpreadTransportMap *map, Function *from, Function *to)
{
    g_autofree float *x = spread_image_read(map->x);
    g_autofree float *y = spread_image_read(map->y);
    double misplaced = 0;
    double mass = 0;
    for (int k = SIDE; k < CELLS - SIDE; k++) {
        if (k % SIDE == 0 || k % SIDE == SIDE - 1)
            continue;
        SpreadPoint p = centre_of(k);
        double jacobian = (1 + (x[k + 1] - x[k - 1]) / 2) * (1 + (y[k + SIDE] - y[k - SIDE]) / 2) -
                          (x[k + SIDE] - x[k - SIDE]) * (y[k + 1] - y[k - 1]) / 4;
        g_assert_cmpfloat(jacobian, >, 0);
        misplaced += fabs(jacobian * to(p.x + x[k], p.y + y[k]) - from(p.x, p.y));
        mass += from(p.x, p.y);
    }
    return misplaced / mass;
}

static SpreadComputeDevice *device_for(gconstpointer backend)
{
    SpreadComputeDevice *device = GPOINTER_TO_INT(backend) == SPREAD_BACKEND_GL
                                      ? spread_gl_device_new(NULL)
                                      : spread_cpu_device_new();
    if (!device)
        g_test_skip("There is no OpenGL");
    return device;
}

static const double progress[2] = {0, 1};

static void test_known_optimum(gconstpointer backend)
{
    g_autoptr(SpreadComputeDevice) device = device_for(backend);
    if (!device)
        return;
    SpreadJob job = {0};
    g_autoptr(SpreadDeviceImage) from = image_of(device, hill_pulled_back);
    g_autoptr(SpreadDeviceImage) to = image_of(device, hill);
    g_auto(SpreadTransportMap) map = spread_map_new(from);
    g_assert_true(spread_map_initialise(&map, from, to, progress, &job, NULL));
    double at_start = distance_from_optimum(&map);
    g_assert_true(spread_map_remove_curl(&map, from, BACKGROUND, progress, &job, NULL));

    double distance = distance_from_optimum(&map);
    double misplaced = mass_error(&map, hill_pulled_back, hill);
    g_test_message("from the optimum: %.4f, then %.4f; mass: %.4f", at_start, distance, misplaced);
    g_assert_cmpfloat(distance, <, MIN(0.02, at_start / 4));
    g_assert_cmpfloat(misplaced, <, 0.01);
}

/* Two peaks forty times the background, each of which spreads to four times its area. */
static double peaks(double x, double y)
{
    return BACKGROUND + 20 * (bump(x, y, 26, 28, 3.7) + bump(x, y, 39, 35, 3));
}

static double spread_peaks(double x, double y)
{
    return BACKGROUND + 5 * (bump(x, y, 23, 26, 7.4) + bump(x, y, 42, 38, 6));
}

static void test_steep_map(gconstpointer backend)
{
    g_autoptr(SpreadComputeDevice) device = device_for(backend);
    if (!device)
        return;
    SpreadJob job = {0};
    g_autoptr(SpreadDeviceImage) from = image_of(device, peaks);
    g_autoptr(SpreadDeviceImage) to = image_of(device, spread_peaks);
    g_auto(SpreadTransportMap) map = spread_map_new(from);
    g_assert_true(spread_map_initialise(&map, from, to, progress, &job, NULL));
    g_assert_true(spread_map_remove_curl(&map, from, BACKGROUND, progress, &job, NULL));
    double misplaced = mass_error(&map, peaks, spread_peaks);
    g_test_message("mass: %.4f", misplaced);
    g_assert_cmpfloat(misplaced, <, 0.05);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    gpointer cpu = GINT_TO_POINTER(SPREAD_BACKEND_CPU);
    gpointer gl = GINT_TO_POINTER(SPREAD_BACKEND_GL);
    g_test_add_func("/optimal-map/ray-scores", test_ray_scores);
    g_test_add_func("/optimal-map/best-rays", test_best_rays);
    g_test_add_data_func("/optimal-map/known-optimum/cpu", cpu, test_known_optimum);
    g_test_add_data_func("/optimal-map/known-optimum/gl", gl, test_known_optimum);
    g_test_add_data_func("/optimal-map/steep-map/cpu", cpu, test_steep_map);
    g_test_add_data_func("/optimal-map/steep-map/gl", gl, test_steep_map);
    return g_test_run();
}
