/* Hidden edges, highlights, and picking edges, entries and regions. */
#include "pictures.h"
#include "render/render-cache.h"
#include "scene/highlight.h"
#include "scene/labels.h"

#define WHITE 0xffffffff

/* a → c is implied, and d is apart. */
static SpreadFrame *implied_frame(const char *shape)
{
    g_autofree char *text = g_strdup_printf(
        "digraph { node [shape=%s]; a [pos=\"0,0\"]; b [pos=\"150,-150\"]; c [pos=\"300,0\"];"
        " d [pos=\"300,-150\", style=filled, fillcolor=black]; a -> b; b -> c; a -> c }",
        shape);
    SpreadFrame *frame = dot_frame(text);
    frame->drawing->implied = g_memdup2((guint8[]){0, 0, 1}, 3);
    return frame;
}

static const SpreadViewport view = {{150, -50}, 1, 460, 340};

static cairo_surface_t *show(const SpreadFrame *frame, SpreadSceneOptions style,
                             SpreadHighlights highlights)
{
    g_auto(SpreadRenderCache) cache = {0};
    spread_render_cache_init(&cache, frame, &style, NULL);
    spread_render_cache_paint(&cache, &view, 1, 0, NULL);
    g_autoptr(SpreadLayerStack) layers = spread_highlight_layers(cache.scene, &highlights);
    return spread_render_cache_compose(&cache, layers, &view, 1);
}

static guint32 darkest_in(cairo_surface_t *image, SpreadBox box)
{
    box = spread_viewport_box_to_pixels(&view, box);
    guint32 darkest = WHITE;
    for (int y = (int)box.y0; y < box.y1; y++) {
        for (int x = (int)box.x0; x < box.x1; x++) {
            guint32 pixel = pixel_at(image, (SpreadPoint){x, y});
            darkest = spread_colour_luma(pixel) < spread_colour_luma(darkest) ? pixel : darkest;
        }
    }
    return darkest;
}

static const char *last_note(const SpreadScene *scene)
{
    return g_array_index(scene->keys, SpreadLegendKey, scene->keys->len - 1).title;
}

static void test_implied_edges(void)
{
    SpreadBox crossed = {120, -10, 180, 40};
    for (int boxes = 0; boxes < 2; boxes++) {
        g_autoptr(SpreadFrame) frame = implied_frame(boxes ? "box" : "point");
        SpreadSceneOptions plain = {0}, all = {.show_implied = TRUE};
        g_assert_false(spread_scene_options_equal(&plain, &all));
        SpreadHighlights pointed = SPREAD_NO_HIGHLIGHTS;
        pointed.hovered = 2;
        g_autoptr(cairo_surface_t) hidden = show(frame, plain, SPREAD_NO_HIGHLIGHTS);
        g_autoptr(cairo_surface_t) revealed = show(frame, plain, pointed);
        g_autoptr(cairo_surface_t) shown = show(frame, all, SPREAD_NO_HIGHLIGHTS);
        g_assert_cmphex(darkest_in(hidden, crossed), ==, WHITE);
        g_assert_cmphex(darkest_in(revealed, crossed), !=, WHITE);
        g_assert_cmphex(darkest_in(shown, crossed), !=, WHITE);

        g_autoptr(SpreadScene) hiding = spread_scene_new(frame, &plain, NULL);
        g_autoptr(SpreadScene) showing = spread_scene_new(frame, &all, NULL);
        g_assert_cmpstr(last_note(hiding), ==, "1 implied edge hidden");
        g_assert_cmpstr(last_note(showing), ==, "1 implied edge");
        SpreadPoint middle = spread_viewport_to_pixel(&view, (SpreadPoint){150, 10});
        g_assert_cmpint(spread_scene_pick_edge(hiding, &view, middle, 25), ==, -1);
        g_assert_cmpint(spread_scene_pick_edge(showing, &view, middle, 25), ==, 2);
    }
}

static gboolean is_blue(guint32 colour)
{
    return spread_colour_channel(colour, 2) > spread_colour_channel(colour, 0) + 0.3;
}

static gboolean is_orange(guint32 colour)
{
    return spread_colour_channel(colour, 0) > spread_colour_channel(colour, 2) + 0.3;
}

static void test_selection(void)
{
    for (int boxes = 0; boxes < 2; boxes++) {
        g_autoptr(SpreadFrame) frame = implied_frame(boxes ? "box" : "point");
        SpreadHighlights highlights = SPREAD_NO_HIGHLIGHTS;
        highlights.selection = (int[]){1, 77};
        highlights.n_selected = 2;
        SpreadSceneOptions style = {.hide_labels = TRUE};
        g_autoptr(cairo_surface_t) image = show(frame, style, highlights);
        g_assert_true(is_blue(darkest_in(image, (SpreadBox){65, -85, 85, -65})));
        g_assert_true(is_orange(darkest_in(image, (SpreadBox){215, -85, 235, -65})));
        double apart = spread_colour_luma(darkest_in(image, (SpreadBox){290, -160, 310, -140}));
        g_assert_true(apart > 0.7 && apart < 0.95);
        g_assert_cmpfloat(spread_colour_luma(darkest_in(image, (SpreadBox){-10, -10, 10, 10})), <,
                          0.5);

        g_autoptr(SpreadScene) scene = spread_scene_new(frame, &style, NULL);
        g_autoptr(SpreadLayerStack) layers = spread_highlight_layers(scene, &highlights);
        SpreadViewport far = {view.centre, 0.4, view.width, view.height};
        g_autoptr(SpreadLayerStack) names = spread_name_layers(scene, &far, layers);
        for (int node = 0; node < 4; node++)
            g_assert_cmpint(spread_labels_include(names, node), ==, node < 3);
    }
}

/* By sampling the route finely. */
static double distance_to_edge(const SpreadDrawing *drawing, int e, SpreadPoint p)
{
    SpreadRoute route = spread_routes_get(drawing->routes, e);
    SpreadEdge ends = drawing->graph->edges[e];
    double nearest = INFINITY;
    for (int k = 0; k < 1500; k++) {
        int n_pieces = route.n_points / 3;
        double t = k / 1500.0;
        SpreadPoint q =
            route.points
                ? spread_bezier_at(route.points + 3 * (int)(t * n_pieces), fmod(t * n_pieces, 1))
                : spread_lerp(drawing->position[ends.tail], drawing->position[ends.head], t);
        nearest = MIN(nearest, spread_distance(p, q));
    }
    return nearest;
}

static void test_picking_edges(void)
{
    g_autoptr(SpreadGraph) path = test_path(30);
    g_autoptr(SpreadFrame) frame = spread_frame_new(test_random_drawing(path, 500, 1), "test");
    add_bundles(frame);
    g_autoptr(SpreadScene) scene = spread_scene_new(frame, &(SpreadSceneOptions){0}, NULL);
    SpreadViewport whole = {{250, 250}, 1, 500, 500};
    SpreadRandom random = spread_random_new(1, 1);
    for (int trial = 0; trial < 100; trial++) {
        SpreadPoint pixel = {500 * spread_random_unit(&random), 500 * spread_random_unit(&random)};
        SpreadPoint p = spread_viewport_to_drawing(&whole, pixel);
        double nearest = 8;
        for (int e = 0; e < path->n_edges; e++)
            nearest = MIN(nearest, distance_to_edge(frame->drawing, e, p));
        int found = spread_scene_pick_edge(scene, &whole, pixel, 8);
        g_assert_cmpfloat_with_epsilon(found < 0 ? 8 : distance_to_edge(frame->drawing, found, p),
                                       nearest, 0.4);
    }
}

static void test_picking_entries(void)
{
    g_autoptr(SpreadFrame) frame = implied_frame("point");
    frame->drawing->order = g_memdup2((int[]){2, 0, 3, 1}, 4 * sizeof(int));
    g_autoptr(SpreadScene) scene =
        spread_scene_new(frame, &(SpreadSceneOptions){SPREAD_VIEW_MATRIX}, NULL);
    static const int edges[4][4] = {
        {-1, 0, 2, -1}, {-1, -1, 1, -1}, {-1, -1, -1, -1}, {-1, -1, -1, -1}};
    SpreadMatrixEntry entry;
    for (int k = 0; k < 16; k++) {
        SpreadPoint pixel =
            spread_viewport_to_pixel(&view, spread_scene_matrix_entry(scene, k / 4, k % 4));
        g_assert_true(spread_scene_pick_entry(scene, &view, pixel, &entry));
        g_assert_true(entry.row == k / 4 && entry.column == k % 4);
        g_assert_cmpint(entry.edge, ==, edges[k / 4][k % 4]);
    }
    g_assert_false(spread_scene_pick_entry(scene, &view, (SpreadPoint){1, 1}, &entry));
}

static void test_nodes_within(void)
{
    g_autoptr(SpreadFrame) frame = implied_frame("box");
    g_autoptr(SpreadScene) scene = spread_scene_new(frame, &(SpreadSceneOptions){0}, NULL);
    g_autoptr(GArray) nodes = spread_scene_nodes_within(scene, (SpreadBox){100, -200, 400, -100});
    g_assert_cmpmem(nodes->data, nodes->len * sizeof(int), ((int[]){1, 3}), 2 * sizeof(int));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/selection/implied-edges", test_implied_edges);
    g_test_add_func("/selection/selection", test_selection);
    g_test_add_func("/selection/picking-edges", test_picking_edges);
    g_test_add_func("/selection/picking-entries", test_picking_entries);
    g_test_add_func("/selection/nodes-within", test_nodes_within);
    return g_test_run();
}
