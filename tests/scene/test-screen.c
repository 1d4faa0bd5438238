/* On-screen rendering: picking, the cached surfaces and the render thread. */
#include "core/random.h"
#include "pictures.h"
#include "render/render-thread.h"

#define WIDTH 400
#define HEIGHT 300

static const char boxes[] =
    "digraph { a [pos=\"0,0\", label=\"Start here\", style=filled, fillcolor=gold];"
    " b [pos=\"150,80\", shape=box, color=blue]; c [pos=\"160,-40\", shape=diamond];"
    " a -> b [label=yes, color=red]; a -> c [style=dashed]; c -> c }";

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
        g_assert_cmpint(spread_scene_pick(cache.scene, &view, pixel, 5), ==, nearest);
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
        spread_scene_pick(cache.scene, &view, (SpreadPoint){WIDTH / 2.0 + 4, HEIGHT / 2.0}, 5), ==,
        0);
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
            g_assert_cmpint(spread_scene_pick(cache.scene, &view, pixel, 0), ==, node);
        }
        g_assert_cmpint(spread_scene_pick(cache.scene, &view, (SpreadPoint){1, 1}, 5), ==, -1);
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

static void paint_boxes(SpreadRenderCache *cache, const char *text, const SpreadViewport *view)
{
    g_autoptr(SpreadFrame) frame = dot_frame(text);
    spread_render_cache_init(cache, frame, &(SpreadSceneOptions){0}, NULL);
    spread_render_cache_paint(cache, view, 2, 0, NULL);
}

static int count_differences(cairo_surface_t *a, cairo_surface_t *b)
{
    const guint8 *p = cairo_image_surface_get_data(a), *q = cairo_image_surface_get_data(b);
    int n = 0;
    for (int k = 0; k < cairo_image_surface_get_stride(a) * cairo_image_surface_get_height(a); k++)
        n += abs(p[k] - q[k]) > 64;
    return n;
}

static void test_a_draft_looks_like_a_full_painting(void)
{
    g_autoptr(GString) moved = g_string_new(boxes);
    g_string_replace(moved, "150,80", "90,110", 1);
    SpreadViewport view = {{80, 30}, 1.3, WIDTH, HEIGHT};
    g_auto(SpreadRenderCache) before = {0};
    g_auto(SpreadRenderCache) exact = {0};
    g_auto(SpreadRenderCache) draft = {0};
    paint_boxes(&before, boxes, &view);
    paint_boxes(&exact, moved->str, &view);
    spread_render_cache_copy(&draft, &exact);
    g_assert_true(spread_render_cache_paint_draft(&draft, &before));
    g_assert_cmpint(count_differences(before.surface.image, exact.surface.image), >, 1000);
    g_assert_cmpint(count_differences(draft.surface.image, exact.surface.image), ==, 0);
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

static void test_the_end_of_a_drag_replaces_the_draft(void)
{
    g_autoptr(SpreadFrame) first = dot_frame(boxes);
    g_autoptr(SpreadFrame) second = spread_frame_new(spread_drawing_copy(first->drawing), "moved");
    second->drawing->position[1].x -= 40;
    Client client = {spread_render_thread_new(on_ready, &client)};
    SpreadRenderRequest request = {.view = {{80, 30}, 1.3, WIDTH, HEIGHT}, .ratio = 1};
    cairo_surface_t *draft = NULL;
    for (int step = 0; step < 3; step++) {
        request.frame = step == 0 ? first : second;
        request.draft = step == 1;
        spread_render_thread_request(client.thread, &request);
        wait_for(&client);
        if (request.draft)
            draft = cairo_surface_reference(client.cache.surface.image);
    }
    g_assert_true(client.cache.scene->frame == second && client.cache.surface.image != draft);
    cairo_surface_destroy(draft);
    spread_render_cache_clear(&client.cache);
    spread_render_thread_free(client.thread);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/screen/picking-dots", test_picking_dots);
    g_test_add_func("/screen/picking-a-hub", test_picking_a_hub);
    g_test_add_func("/screen/picking-every-picture", test_picking_every_picture);
    g_test_add_func("/screen/patches-cover-the-view", test_patches_cover_the_view);
    g_test_add_func("/screen/render-thread-answers-the-last-request",
                    test_render_thread_answers_the_last_request);
    g_test_add_func("/screen/draft", test_a_draft_looks_like_a_full_painting);
    g_test_add_func("/screen/end-of-a-drag", test_the_end_of_a_drag_replaces_the_draft);
    return g_test_run();
}
