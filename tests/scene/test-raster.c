/* The rasteriser against areas known in closed form, and against Cairo's own rendering. */
#include "core/parallel.h"
#include "core/random.h"
#include "pictures.h"
#include "render/backend.h"

#define SIDE 200

static const SpreadViewport view = {{SIDE / 2.0, SIDE / 2.0}, 1, SIDE, SIDE};

/* Without `rasterise`, the stack goes to Cairo as primitives, as it does for PDF. */
static cairo_surface_t *paint_stack(const SpreadLayerStack *stack, const SpreadViewport *shown,
                                    gboolean rasterise)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, SIDE, SIDE);
    cairo_t *cr = cairo_create(image);
    g_autoptr(SpreadRenderBackend) backend = spread_cairo_backend_new(cr);
    if (!rasterise)
        backend->draw_layer = NULL;
    spread_render_stack(backend, stack, shown);
    cairo_destroy(cr);
    cairo_surface_flush(image);
    return image;
}

static cairo_surface_t *paint_layer(SpreadLayer layer, gboolean rasterise)
{
    g_autoptr(SpreadFrame) frame = random_frame(1, 0, 1);
    g_autoptr(SpreadLayerStack) stack = spread_layer_stack_new(frame);
    layer.colour = 0x000000ff;
    spread_layer_stack_add(stack, layer);
    return paint_stack(stack, &view, rasterise);
}

static double covered_area(SpreadLayer layer)
{
    g_autoptr(cairo_surface_t) image = paint_layer(layer, TRUE);
    double area = 0;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            area += spread_colour_channel(pixel_at(image, (SpreadPoint){x, y}), 3);
    return area;
}

static SpreadPoint random_point(SpreadRandom *random)
{
    return (SpreadPoint){100 + 80 * spread_random_signed(random),
                         100 + 80 * spread_random_signed(random)};
}

static SpreadLayer one_line(const SpreadPoint *points, double width)
{
    static const SpreadEdge ends = {0, 1};
    return (SpreadLayer){.n = 1, .n_points = 2, .points = points, .ends = &ends, .pixels = width};
}

static void test_areas(void)
{
    SpreadRandom random = spread_random_new(1, 0);
    for (int trial = 0; trial < 40; trial++) {
        SpreadPoint points[] = {random_point(&random), random_point(&random)};
        double width = 0.3 + 3 * spread_random_unit(&random);
        double area = width * spread_distance(points[0], points[1]);
        g_assert_cmpfloat_with_epsilon(covered_area(one_line(points, width)), area,
                                       0.02 * area + 0.1);

        SpreadLayer dot = {
            .kind = SPREAD_LAYER_DOTS, .n = 1, .points = points, .pixels = 5 + 5 * width};
        area = G_PI * dot.pixels * dot.pixels / 4;
        g_assert_cmpfloat_with_epsilon(covered_area(dot), area, 0.03 * area);

        SpreadLayer cell = {
            .kind = SPREAD_LAYER_CELLS, .n = 1, .points = points, .cell = {width, 9.5}};
        g_assert_cmpfloat_with_epsilon(covered_area(cell), 9.5 * width, 0.1);
    }
}

static void test_far_ends(void)
{
    SpreadPoint diagonal[] = {{-1e12, -1e12}, {1e12, 1e12}},
                outside[] = {{-1e12, -50}, {1e12, -40}};
    g_assert_cmpfloat_with_epsilon(covered_area(one_line(diagonal, 1)), SIDE * G_SQRT2, 2);
    g_assert_cmpfloat(covered_area(one_line(outside, 1)), ==, 0);
}

static void test_like_cairo(void)
{
    SpreadRandom random = spread_random_new(2, 0);
    SpreadPoint points[24];
    SpreadEdge ends[6];
    for (int k = 0; k < 24; k++)
        points[k] = random_point(&random);
    for (int k = 0; k < 6; k++)
        ends[k] = (SpreadEdge){4 * k, 4 * k + 3};

    for (SpreadLayerKind kind = SPREAD_LAYER_LINES; kind <= SPREAD_LAYER_CELLS; kind++) {
        SpreadLayer layer = {kind,
                             6,
                             24,
                             points,
                             kind <= SPREAD_LAYER_ARROWHEADS ? ends : NULL,
                             .pixels = kind <= SPREAD_LAYER_CURVES ? 1.5 : 12};
        g_autoptr(cairo_surface_t) rasterise = paint_layer(layer, TRUE);
        g_autoptr(cairo_surface_t) cairo = paint_layer(layer, FALSE);
        g_assert_cmpfloat(image_difference(cairo, rasterise), <, 0.12);
    }
}

static void test_threads(void)
{
    g_autoptr(SpreadFrame) frame = random_frame(25000, 60000, 3);
    cairo_surface_t *images[2];
    int n_threads = omp_get_max_threads();
    for (int k = 0; k < 2; k++) {
        omp_set_num_threads(1 + 2 * k);
        images[k] = export_image(&(SpreadPanel){frame}, 1, (SpreadExportOptions){.width = 400});
    }
    omp_set_num_threads(n_threads);
    g_assert_cmpfloat(image_difference(images[0], images[1]), ==, 0);
    cairo_surface_destroy(images[0]);
    cairo_surface_destroy(images[1]);
}

/* However many edges cross the middle, it is neither blank nor solid. */
static void test_density_shading(void)
{
    double before = 0;
    for (int n_edges = 300; n_edges <= 300000; n_edges *= 10) {
        g_autoptr(SpreadFrame) frame = random_frame(1000, n_edges, 4);
        g_autoptr(SpreadScene) scene = spread_scene_new(frame, &(SpreadSceneOptions){0}, NULL);
        spread_layer_stack_measure_density(scene->graph, scene->bounds);
        g_array_set_size(scene->graph->layers, 1);
        SpreadViewport whole =
            spread_viewport_fit(scene->bounds, SIDE, SIDE, (SpreadMargins){1, 1, 1, 1});
        g_autoptr(cairo_surface_t) image = paint_stack(scene->graph, &whole, TRUE);

        double opacity = 0;
        for (int y = 80; y < 120; y++)
            for (int x = 80; x < 120; x++)
                opacity += spread_colour_channel(pixel_at(image, (SpreadPoint){x, y}), 3) / 1600;
        g_assert_cmpfloat(opacity, >, MAX(before, 0.15));
        g_assert_cmpfloat(opacity, <, 0.92);
        before = opacity;
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/raster/areas", test_areas);
    g_test_add_func("/raster/far-ends", test_far_ends);
    g_test_add_func("/raster/like-cairo", test_like_cairo);
    g_test_add_func("/raster/threads", test_threads);
    g_test_add_func("/raster/density-shading", test_density_shading);
    return g_test_run();
}
