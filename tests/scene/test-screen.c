/* On-screen rendering: GL against the CPU, picking, and the render thread. */
#include "core/random.h"
#include "gl/gl.h"
#include "pictures.h"
#include "render/gl-renderer.h"
#include "render/render-thread.h"
#include "scene/highlight.h"

#define WIDTH 400
#define HEIGHT 300
/* Relative to the drawn content; the renderers differ in rounding and in curve flattening. */
#define MAX_DIFFERENCE 0.06

static const char boxes[] =
    "digraph { a [pos=\"0,0\", label=\"Start here\", style=filled, fillcolor=gold];"
    " b [pos=\"150,80\", shape=box, color=blue]; c [pos=\"160,-40\", shape=diamond];"
    " a -> b [label=yes, color=red]; a -> c [style=dashed]; c -> c }";

static SpreadGlRenderer *renderer;

static gboolean skip_without_gl(void)
{
    if (!renderer)
        g_test_skip("There is no GL");
    return !renderer;
}

static cairo_surface_t *show_by_gl(const SpreadRenderCache *cache,
                                   const SpreadLayerStack *highlights, const SpreadViewport *view,
                                   int ratio)
{
    int width = WIDTH * ratio, height = HEIGHT * ratio;
    SpreadGlTarget target = spread_gl_target_new(width, height, GL_RGBA8);
    spread_gl_target_bind(&target);
    spread_gl_renderer_draw(renderer, cache, highlights, view, ratio);
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    for (int y = 0; y < height; y++)
        glReadPixels(0, height - 1 - y, width, 1, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV,
                     cairo_image_surface_get_data(image) + (gsize)4 * width * y);
    cairo_surface_mark_dirty(image);
    spread_gl_target_clear(&target);
    g_assert_true(spread_gl_check(NULL));
    return image;
}

static void assert_alike(cairo_surface_t *expected, cairo_surface_t *image)
{
    double difference = image_difference(expected, image);
    g_test_message("difference %.4f", difference);
    g_assert_cmpfloat(difference, <, MAX_DIFFERENCE);
}

static void assert_gl_agrees(const SpreadFrame *frame, SpreadSceneOptions style, double zoom,
                             int ratio)
{
    g_auto(SpreadRenderCache) direct = {0};
    g_auto(SpreadRenderCache) painted = {0};
    spread_render_cache_init(&direct, frame, &style, NULL);
    spread_render_cache_copy(&painted, &direct);
    SpreadViewport view = spread_render_cache_fit(&direct, WIDTH, HEIGHT);
    view.scale *= zoom;
    if (zoom > 1)
        view.centre = direct.scene->positions[0];
    spread_render_cache_paint(&direct, &view, ratio, INFINITY, NULL);
    spread_render_cache_paint(&painted, &view, ratio, 0, NULL);
    g_assert_true(direct.direct || direct.scene->display_list);

    SpreadHighlights picked = {.hovered = 0,
                               .selection = (int[]){1},
                               .n_selected = 1,
                               .hovered_edge = 1,
                               .selected_edge = -1,
                               .matches = (int[]){2, 99999},
                               .n_matches = 2,
                               .region = spread_box_padded(direct.scene->bounds, -20)};
    g_autoptr(SpreadLayerStack) highlights = spread_highlight_layers(direct.scene, &picked);
    g_autoptr(cairo_surface_t) expected =
        spread_render_cache_compose(&painted, highlights, &view, ratio);
    g_autoptr(cairo_surface_t) drawn = show_by_gl(&direct, highlights, &view, ratio);
    g_autoptr(cairo_surface_t) pasted = show_by_gl(&painted, highlights, &view, ratio);
    assert_alike(expected, drawn);
    assert_alike(expected, pasted);

    /* The legend is not part of the render cache. */
    if (direct.scene->keys->len > 0)
        return;
    g_autoptr(cairo_surface_t) plain = show_by_gl(&direct, NULL, &view, ratio);
    g_autoptr(cairo_surface_t) exported = export_image(&(SpreadPanel){frame, style, .view = &view},
                                                       1, (SpreadExportOptions){.dpi = 96 * ratio});
    assert_alike(exported, plain);
}

static void test_gl_dots(void)
{
    if (skip_without_gl())
        return;
    g_autoptr(SpreadFrame) few = random_frame(30, 60, 1);
    few->drawing->graph->directed = TRUE;
    few->drawing->pinned = g_new0(guint8, 30);
    few->drawing->pinned[5] = TRUE;
    assert_gl_agrees(few, (SpreadSceneOptions){0}, 1, 1);
    assert_gl_agrees(few, (SpreadSceneOptions){.dark = TRUE}, 1, 2);
    assert_gl_agrees(few, (SpreadSceneOptions){0}, 1e5, 1);
    assert_gl_agrees(
        few, (SpreadSceneOptions){.colour = {SPREAD_BY_DEGREE}, .size = {SPREAD_BY_DEGREE}}, 2, 1);
    g_autoptr(SpreadFrame) many = random_frame(2000, 8000, 2);
    assert_gl_agrees(many, (SpreadSceneOptions){0}, 1, 1);
}

static void test_gl_maps(void)
{
    if (skip_without_gl())
        return;
    g_autoptr(SpreadFrame) bundled = random_frame(40, 80, 7);
    bundled->drawing->graph->directed = TRUE;
    add_bundles(bundled);
    assert_gl_agrees(bundled, (SpreadSceneOptions){0}, 1, 1);
    g_autoptr(SpreadFrame) map = community_frame(2, 20, 1);
    assert_gl_agrees(map, (SpreadSceneOptions){.dark = TRUE}, 1, 1);
}

static void test_gl_other_pictures(void)
{
    if (skip_without_gl())
        return;
    g_autoptr(SpreadFrame) frame = random_frame(300, 500, 3);
    assert_gl_agrees(frame, (SpreadSceneOptions){SPREAD_VIEW_MATRIX}, 1, 1);
    assert_gl_agrees(frame, (SpreadSceneOptions){SPREAD_VIEW_MATRIX}, 20, 1);
    g_autoptr(SpreadFrame) few = random_frame(20, 30, 3);
    assert_gl_agrees(few, (SpreadSceneOptions){SPREAD_VIEW_ARCS}, 1, 1);
    g_autoptr(SpreadFrame) box_frame = dot_frame(boxes);
    assert_gl_agrees(box_frame, (SpreadSceneOptions){0}, 1, 1);
    assert_gl_agrees(box_frame, (SpreadSceneOptions){.dark = TRUE}, 1, 2);
}

static void test_gl_overlays(void)
{
    if (skip_without_gl())
        return;
    g_autoptr(SpreadFrame) frame = random_frame(30, 30, 4);
    add_fields(frame);
    for (const SpreadOverlayInfo *info = spread_overlays(); info->name; info++)
        assert_gl_agrees(frame, (SpreadSceneOptions){.overlays = info->overlay}, 1.5, 1);
}

static void test_picking_dots(void)
{
    g_autoptr(SpreadFrame) frame = random_frame(2000, 0, 5);
    g_auto(SpreadRenderCache) cache = {0};
    spread_render_cache_init(&cache, frame, &(SpreadSceneOptions){0}, NULL);
    SpreadRandom random = spread_random_new(5, 1);
    for (int trial = 0; trial < 500; trial++) {
        SpreadViewport view = {{250, 250}, exp2(2 * spread_random_signed(&random)), WIDTH, HEIGHT};
        SpreadPoint pixel = {WIDTH * spread_random_unit(&random),
                             HEIGHT * spread_random_unit(&random)};
        double min_distance = 5 + spread_dot_radius(cache.scene->dot_diameter, view.scale);
        int nearest = -1;
        for (int i = 0; i < 2000; i++) {
            double distance =
                spread_distance(pixel, spread_viewport_to_pixel(&view, cache.scene->positions[i]));
            nearest = distance < min_distance ? i : nearest;
            min_distance = MIN(min_distance, distance);
        }
        g_assert_cmpint(spread_render_cache_pick(&cache, &view, pixel, 5), ==, nearest);
    }
}

static void test_picking_a_hub(void)
{
    g_autoptr(SpreadGraph) star = test_star(20000);
    g_autoptr(SpreadFrame) frame = spread_frame_new(test_random_drawing(star, 100, 1), "test");
    g_auto(SpreadRenderCache) cache = {0};
    spread_render_cache_init(&cache, frame, &(SpreadSceneOptions){0}, NULL);
    SpreadViewport view = {frame->drawing->position[0], 1, WIDTH, HEIGHT};
    g_assert_cmpint(
        spread_render_cache_pick(&cache, &view, (SpreadPoint){WIDTH / 2.0 + 4, HEIGHT / 2.0}, 5),
        ==, 0);
}

static void test_picking_every_picture(void)
{
    g_autoptr(SpreadFrame) frame = dot_frame(boxes);
    frame->drawing->order = g_memdup2((int[]){2, 0, 1}, 3 * sizeof(int));
    for (SpreadViewKind picture = 0; picture <= SPREAD_VIEW_ARCS; picture++) {
        g_auto(SpreadRenderCache) cache = {0};
        spread_render_cache_init(&cache, frame, &(SpreadSceneOptions){picture}, NULL);
        SpreadViewport view = spread_render_cache_fit(&cache, WIDTH, HEIGHT);
        for (int node = 0; node < 3; node++) {
            SpreadPoint pixel = spread_viewport_to_pixel(&view, cache.scene->positions[node]);
            pixel.x += picture == SPREAD_VIEW_ARCS ? 3 : 25;
            g_assert_cmpint(spread_render_cache_pick(&cache, &view, pixel, 0), ==, node);
        }
        g_assert_cmpint(spread_render_cache_pick(&cache, &view, (SpreadPoint){1, 1}, 5), ==, -1);
    }
}

/* After a pan, the overview fills the area outside the cached surface. */
static void test_patches_cover_the_view(void)
{
    g_autoptr(SpreadFrame) frame = random_frame(3000, 3000, 6);
    g_auto(SpreadRenderCache) cache = {0};
    spread_render_cache_init(&cache, frame, &(SpreadSceneOptions){0}, NULL);
    SpreadViewport view = {{250, 250}, 4, WIDTH, HEIGHT};
    spread_render_cache_paint(&cache, &view, 1, 0, NULL);
    g_assert_true(spread_render_cache_needs_overview(&cache));
    spread_render_cache_paint_overview(&cache, NULL);
    g_assert_false(spread_render_cache_needs_overview(&cache));

    for (int step = 0; step < 8; step++) {
        SpreadViewport moved = {
            {250 + 17.3 * step, 250 - 9.1 * step}, 4 - 0.1 * step, WIDTH, HEIGHT};
        SpreadSurfacePatch patches[SPREAD_MAX_PATCHES];
        double area = 0;
        for (int k = 0, n = spread_render_cache_patches(&cache, &moved, patches); k < n; k++)
            area += spread_box_width(patches[k].clip) * spread_box_height(patches[k].clip);
        g_assert_cmpfloat(area, ==, WIDTH * HEIGHT);
    }
}

typedef struct {
    SpreadRenderThread *thread;
    SpreadRenderCache cache;
} Client;

static void on_ready(gpointer data)
{
    Client *client = data;
    spread_render_thread_collect(client->thread, &client->cache);
}

static void wait_for(Client *client)
{
    while (!spread_render_thread_is_settled(client->thread))
        g_main_context_iteration(NULL, TRUE);
}

static void test_render_thread_answers_the_last_request(void)
{
    Client client = {spread_render_thread_new(on_ready, &client)};
    SpreadRenderRequest request = {.view = {{250, 250}, 0.4, WIDTH, HEIGHT}, .ratio = 1};
    for (int seed = 0; seed < 30; seed++) {
        g_autoptr(SpreadFrame) frame = random_frame(500, 1000, seed);
        request.frame = frame;
        request.view.centre.x++;
        spread_render_thread_request(client.thread, &request);
        if (seed % 10 < 9)
            continue;
        wait_for(&client);
        g_assert_true(client.cache.scene->frame == frame);
        g_assert_cmpfloat(client.cache.surface.view.centre.x, ==, request.view.centre.x);
        spread_render_thread_request(client.thread, &request);
        g_assert_true(spread_render_thread_is_settled(client.thread));
    }
    request.frame = NULL;
    spread_render_thread_request(client.thread, &request);
    wait_for(&client);
    g_assert_null(client.cache.scene);

    g_autoptr(SpreadFrame) unfinished = random_frame(20000, 50000, 1);
    request.frame = unfinished;
    spread_render_thread_request(client.thread, &request);
    spread_render_thread_free(client.thread);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(SpreadGlContext) context = spread_gl_context_new(NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(SpreadGlRenderer) owned = renderer = context ? spread_gl_renderer_new(&error) : NULL;
    g_assert_no_error(error);
    g_test_add_func("/screen/gl-dots", test_gl_dots);
    g_test_add_func("/screen/gl-maps", test_gl_maps);
    g_test_add_func("/screen/gl-other-pictures", test_gl_other_pictures);
    g_test_add_func("/screen/gl-overlays", test_gl_overlays);
    g_test_add_func("/screen/picking-dots", test_picking_dots);
    g_test_add_func("/screen/picking-a-hub", test_picking_a_hub);
    g_test_add_func("/screen/picking-every-picture", test_picking_every_picture);
    g_test_add_func("/screen/patches-cover-the-view", test_patches_cover_the_view);
    g_test_add_func("/screen/render-thread-answers-the-last-request",
                    test_render_thread_answers_the_last_request);
    return g_test_run();
}
