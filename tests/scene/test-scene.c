/* The contents of a scene: mappings, overlays, the matrix and dark colours. */
#include "pictures.h"
#include "scene/labels.h"

static const SpreadLegendKey *key_of(const SpreadScene *scene, guint i)
{
    g_assert_cmpuint(i, <, scene->keys->len);
    return &g_array_index(scene->keys, SpreadLegendKey, i);
}

static SpreadScene *coloured_by(const SpreadFrame *frame, const char *attribute)
{
    return spread_scene_new(
        frame, &(SpreadSceneOptions){.colour = {SPREAD_BY_ATTRIBUTE, attribute}}, NULL);
}

static void test_attributes(void)
{
    g_autoptr(SpreadFrame) frame =
        dot_frame("graph { node [shape=point, pos=\"0,0\"]; a [kind=x, mass=0.5, group=7];"
                  " b [kind=y, mass=2.5, group=3]; c [kind=y, mass=1.5, group=7]; d }");
    const SpreadPalette *palette = spread_palette(FALSE);

    g_autoptr(SpreadScene) kinds = coloured_by(frame, "kind");
    const guint32 by_kind[] = {palette->categories[1], palette->categories[0],
                               palette->categories[0], palette->muted_edge};
    g_assert_cmpmem(kinds->colours, sizeof by_kind, by_kind, sizeof by_kind);
    g_assert_cmpstr(key_of(kinds, 0)->entries[0].text, ==, "y");
    g_assert_cmpint(key_of(kinds, 0)->n_entries, ==, 3);

    g_autoptr(SpreadScene) masses = coloured_by(frame, "mass");
    g_assert_cmphex(masses->colours[0], ==, palette->amount.stops[0]);
    g_assert_cmphex(masses->colours[1], ==, palette->amount.stops[SPREAD_RAMP_STOPS - 1]);
    g_assert_cmphex(masses->colours[2], ==, spread_ramp_at(&palette->amount, 0.5));
    g_assert_cmpstr(key_of(masses, 0)->entries[2].text, ==, "2.5");

    g_autoptr(SpreadScene) groups = coloured_by(frame, "group");
    g_assert_cmpint(key_of(groups, 0)->kind, ==, SPREAD_KEY_SWATCHES);
    g_assert_cmpstr(key_of(groups, 0)->entries[0].text, ==, "3");

    g_autoptr(SpreadScene) absent = coloured_by(frame, "absent");
    g_assert_null(absent->colours);
    g_assert_cmpuint(absent->keys->len, ==, 0);
}

static void test_structure_and_movement(void)
{
    SpreadPoint position[] = {{0, 0}, {10, 0}, {20, 0}, {30, 0}, {40, 0}};
    g_autoptr(SpreadFrame) frame = frame_at(test_graph(5, (int[]){0, 1, 2, 3, 3, 4}, 3), position);
    SpreadSceneOptions style = {.colour = {SPREAD_BY_COMPONENT}, .size = {SPREAD_BY_DEGREE}};
    g_autoptr(SpreadScene) scene = spread_scene_new(frame, &style, NULL);
    g_assert_cmphex(scene->colours[4], ==, scene->palette->categories[0]);
    g_assert_cmphex(scene->colours[0], ==, scene->palette->categories[1]);
    g_assert_cmpstr(key_of(scene, 0)->entries[0].text, ==, "3 nodes");
    g_assert_cmpfloat(scene->sizes[3], >, 2 * scene->sizes[2]);

    position[1].y = 10;
    g_autoptr(SpreadDrawing) origin = spread_drawing_moved(frame->drawing, position);
    g_autoptr(SpreadScene) moved =
        spread_scene_new(frame, &(SpreadSceneOptions){.colour = {SPREAD_BY_MOVEMENT}}, origin);
    g_assert_cmphex(moved->colours[1], ==, moved->palette->amount.stops[SPREAD_RAMP_STOPS - 1]);
    g_assert_cmpstr(key_of(moved, 0)->entries[2].text, ==, "25%");
}

static void test_each_overlay_shows(void)
{
    g_autoptr(SpreadFrame) frame = random_frame(30, 30, 1);
    add_fields(frame);
    SpreadViewport view = {{250, 250}, 0.6, 400, 400};
    SpreadPanel panel = {frame, .view = &view};
    g_autoptr(cairo_surface_t) before = export_image(&panel, 1, (SpreadExportOptions){0});
    for (const SpreadOverlayInfo *info = spread_overlays(); info->name; info++) {
        panel.style.overlays = info->overlay;
        cairo_surface_t *image = export_image(&panel, 1, (SpreadExportOptions){0});
        g_assert_cmpfloat(image_difference(before, image), >, 0.05);
        cairo_surface_destroy(before);
        before = image;
    }
}

/* Fields run from the bottom up, and pictures from the top down. */
static void test_field_orientation(void)
{
    static const SpreadOverlays shaded[] = {SPREAD_OVERLAY_TARGET, SPREAD_OVERLAY_CONSTRAINTS};
    g_autoptr(SpreadFrame) frame = frame_at(test_path(1), (SpreadPoint[]){{0, 0}});
    SpreadField *field = spread_field_new(2, 2, 1, (SpreadBox){0, 0, 100, 100});
    field->values[1] = 8;
    frame->fields[SPREAD_FIELD_TARGET] = field;
    frame->fields[SPREAD_FIELD_CONSTRAINTS] = spread_field_ref(field);
    SpreadViewport view = {{50, -50}, 1, 300, 300};
    for (gsize k = 0; k < G_N_ELEMENTS(shaded); k++) {
        SpreadPanel panel = {frame, {.overlays = shaded[k]}, .view = &view};
        g_autoptr(cairo_surface_t) image = export_image(&panel, 1, (SpreadExportOptions){0});
        for (int cell = 0; cell < 4; cell++) {
            SpreadPoint p = {cell & 1 ? 85 : 15, cell & 2 ? 85 : 15};
            g_assert_cmpint(pixel_at(image, spread_viewport_to_pixel(&view, p)) != 0xffffffff, ==,
                            cell == 1);
        }
    }
}

/* `expected` has a character for each cell, row by row: # for an entry. */
static void assert_matrix(const char *file, const int *order, int columns, const char *expected)
{
    g_autoptr(SpreadGraph) graph = test_read_text(file, NULL);
    g_autoptr(SpreadFrame) frame = spread_frame_new(test_random_drawing(graph, 100, 1), "test");
    frame->drawing->order = g_memdup2(order, sizeof(int) * graph->n_nodes);
    SpreadPanel panel = {frame, {SPREAD_VIEW_MATRIX}};
    g_autoptr(SpreadScene) scene = spread_scene_new(frame, &panel.style, NULL);
    SpreadViewport view = spread_viewport_fit(scene->bounds, 200, 200, spread_scene_margins(scene));
    panel.view = &view;
    g_autoptr(cairo_surface_t) image = export_image(&panel, 1, (SpreadExportOptions){0});
    for (int k = 0; expected[k]; k++) {
        int row = k / columns, column = k % columns;
        SpreadPoint p = {scene->matrix.x0 + (column + 0.5) * scene->dot_diameter,
                         scene->matrix.y1 - (row + 0.5) * scene->dot_diameter};
        g_assert_cmpint(pixel_at(image, spread_viewport_to_pixel(&view, p)) == scene->palette->node,
                        ==, expected[k] == '#');
    }
}

static void test_matrix(void)
{
    const char *square = "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 1\n";
    assert_matrix(square, NULL, 3, ".###..#..");
    assert_matrix(square, (int[]){1, 0, 2}, 3, ".#.#.#.#.");
    const char *wide = "%%MatrixMarket matrix coordinate pattern general\n2 3 3\n1 1\n1 2\n2 3\n";
    assert_matrix(wide, NULL, 3, "##...#");
    assert_matrix(wide, (int[]){4, 1, 2, 3, 0}, 3, "#...##");
    assert_matrix("digraph { a -> b }", NULL, 2, ".#..");
}

static double luma_of_text(const SpreadScene *scene, const char *text)
{
    const SpreadPrimitive *primitive =
        (const SpreadPrimitive *)scene->display_list->primitives->data;
    while (primitive->kind != SPREAD_PRIMITIVE_TEXT || !g_str_equal(primitive->text, text))
        primitive++;
    return spread_colour_luma(primitive->fill);
}

static void test_dark_boxes(void)
{
    g_autoptr(SpreadFrame) frame = dot_frame(
        "digraph { bare [pos=\"0,0\"]; filled [pos=\"200,0\", style=filled, fillcolor=yellow];"
        " subgraph cluster { style=filled; label=group; inner [pos=\"0,200\"] }"
        " bare -> filled [label=arrow, fontcolor=navy] }");
    g_autoptr(SpreadScene) scene =
        spread_scene_new(frame, &(SpreadSceneOptions){.dark = TRUE}, NULL);
    g_assert_cmpfloat(luma_of_text(scene, "bare"), >, 0.8);
    g_assert_cmpfloat(luma_of_text(scene, "inner"), >, 0.8);
    g_assert_cmpfloat(luma_of_text(scene, "group"), >, 0.8);
    g_assert_cmpfloat(luma_of_text(scene, "arrow"), >, 0.5);
    g_assert_cmpfloat(luma_of_text(scene, "filled"), ==, 0);

    g_autoptr(SpreadFrame) paper = dot_frame("graph { bgcolor=white; bare [pos=\"0,0\"] }");
    g_autoptr(SpreadScene) unchanged =
        spread_scene_new(paper, &(SpreadSceneOptions){.dark = TRUE}, NULL);
    g_assert_cmphex(unchanged->background, ==, 0xffffffff);
    g_assert_cmpfloat(luma_of_text(unchanged, "bare"), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/scene/attributes", test_attributes);
    g_test_add_func("/scene/structure-and-movement", test_structure_and_movement);
    g_test_add_func("/scene/each-overlay-shows", test_each_overlay_shows);
    g_test_add_func("/scene/field-orientation", test_field_orientation);
    g_test_add_func("/scene/matrix", test_matrix);
    g_test_add_func("/scene/dark-boxes", test_dark_boxes);
    return g_test_run();
}
