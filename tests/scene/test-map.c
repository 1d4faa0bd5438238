/* What makes a drawing a map: the colours of communities, labels at every zoom, and the legend. */
#include "pictures.h"
#include "scene/labels.h"
#include "scene/legend.h"
#include "scene/text-layout.h"

typedef double Matrix[3][3];

/* Normal vision, protanopia, deuteranopia and tritanopia in linear RGB (Machado, Oliveira and
 * Fernandes, 2009). */
static const Matrix visions[] = {
    {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
    {{0.1523, 1.0526, -0.2049}, {0.1145, 0.7863, 0.0992}, {-0.0039, -0.0481, 1.0520}},
    {{0.3673, 0.8606, -0.2280}, {0.2801, 0.6725, 0.0474}, {-0.0118, 0.0429, 0.9689}},
    {{1.2555, -0.0767, -0.1788}, {-0.0784, 0.9308, 0.1476}, {0.0047, 0.6914, 0.3039}}};

static void multiply(const Matrix matrix, double v[3])
{
    double given[] = {v[0], v[1], v[2]};
    for (int k = 0; k < 3; k++)
        v[k] = matrix[k][0] * given[0] + matrix[k][1] * given[1] + matrix[k][2] * given[2];
}

static void to_oklab(guint32 colour, const Matrix vision, double v[3])
{
    static const Matrix to_cones = {
        {0.4122, 0.5363, 0.0514}, {0.2119, 0.6807, 0.1074}, {0.0883, 0.2817, 0.6300}};
    static const Matrix to_lab = {
        {0.2105, 0.7936, -0.0041}, {1.9780, -2.4286, 0.4506}, {0.0259, 0.7828, -0.8087}};
    for (int k = 0; k < 3; k++) {
        double c = spread_colour_channel(colour, k);
        v[k] = c < 0.04045 ? c / 12.92 : pow((c + 0.055) / 1.055, 2.4);
    }
    multiply(vision, v);
    for (int k = 0; k < 3; k++)
        v[k] = CLAMP(v[k], 0, 1);
    multiply(to_cones, v);
    for (int k = 0; k < 3; k++)
        v[k] = cbrt(v[k]);
    multiply(to_lab, v);
}

/* A difference of 0.02 in Oklab is just noticeable. */
static void assert_distinct(guint32 a, guint32 b)
{
    for (gsize k = 0; k < G_N_ELEMENTS(visions); k++) {
        double p[3], q[3];
        to_oklab(a, visions[k], p);
        to_oklab(b, visions[k], q);
        g_assert_cmpfloat(hypot(hypot(p[0] - q[0], p[1] - q[1]), p[2] - q[2]), >, 0.095);
    }
}

static void test_palettes_suit_colour_blind_readers(void)
{
    for (int dark = 0; dark < 2; dark++) {
        const SpreadPalette *palette = spread_palette(dark);
        assert_distinct(palette->accent, palette->incoming);
        for (int a = 0; a < SPREAD_N_CATEGORIES; a++) {
            assert_distinct(palette->categories[a], palette->background);
            for (int b = 0; b < a; b++)
                assert_distinct(palette->categories[a], palette->categories[b]);
        }
    }
}

static void test_neighbouring_communities_differ(void)
{
    for (int side = 2; side <= 26; side += 6) {
        g_autoptr(SpreadFrame) frame = community_frame(side, side * side, side);
        g_autoptr(SpreadScene) scene =
            spread_scene_new(frame, &(SpreadSceneOptions){.dark = side % 4 == 0}, NULL);
        const SpreadGraph *graph = frame->drawing->graph;
        for (int a = 0; a < graph->n_nodes; a += 100) {
            g_assert_cmphex(scene->colours[a], ==, scene->colours[a + 99]);
            for (int b = 0; b < a; b += 100)
                if (spread_distance(scene->positions[a], scene->positions[b]) < 13)
                    assert_distinct(scene->colours[a], scene->colours[b]);
        }
        for (const SpreadEdge *edge = graph->edges; edge < graph->edges + graph->n_edges; edge++)
            if (edge->tail / 100 != edge->head / 100)
                assert_distinct(scene->colours[edge->tail], scene->colours[edge->head]);
    }
}

static void test_chosen_colours_win(void)
{
    g_autoptr(SpreadFrame) frame =
        dot_frame("graph { node [shape=point]; a [pos=\"0,0\", color=red]; b [pos=\"9,0\"]; c "
                  "[pos=\"0,9\"]; a -- b }");
    frame->drawing->communities = spread_partition_new((int[]){0, 1, 1}, 3);
    g_autoptr(SpreadScene) plain = spread_scene_new(frame, &(SpreadSceneOptions){0}, NULL);
    g_assert_null(plain->colours);

    g_autoptr(SpreadScene) asked = spread_scene_new(
        frame, &(SpreadSceneOptions){.colour = {SPREAD_BY_ATTRIBUTE, "community"}}, NULL);
    g_assert_cmphex(asked->colours[0], !=, asked->colours[1]);
    g_assert_cmphex(asked->colours[1], ==, asked->colours[2]);

    g_clear_pointer(&frame->drawing->communities, spread_partition_unref);
    g_autoptr(SpreadScene) computed = spread_scene_new(frame, &asked->options, NULL);
    g_assert_cmphex(computed->colours[0], ==, computed->colours[1]);
    g_assert_cmphex(computed->colours[1], !=, computed->colours[2]);
}

typedef struct {
    int node;
    double font_size;
    SpreadBox box;
} Shown;

static GArray *labels_in(const SpreadScene *scene, SpreadViewport view)
{
    g_autoptr(SpreadLayerStack) labels = spread_label_layers(scene, &view);
    const SpreadDisplayList *list = spread_layer_stack_top_list(labels);
    GArray *shown = g_array_new(FALSE, FALSE, sizeof(Shown));
    g_autoptr(PangoLayout) layout = spread_text_layout_new();
    for (guint i = 0; i < list->primitives->len; i++) {
        const SpreadPrimitive *text = spread_display_list_get(list, i);
        if (text->kind != SPREAD_PRIMITIVE_TEXT)
            continue;
        SpreadPoint at = *spread_display_list_points(list, text);
        double width = spread_text_layout_set(layout, text), left = at.x - text->anchor * width;
        Shown label = {text->index,
                       text->font_size,
                       {left, at.y - 0.75 * text->font_size, left + width, at.y}};
        g_assert_true(
            spread_box_encloses((SpreadBox){-1, 0, view.width + 1, view.height}, label.box));
        for (guint k = 0; k < shown->len; k++)
            g_assert_false(spread_boxes_intersect(label.box, g_array_index(shown, Shown, k).box));
        g_array_append_val(shown, label);
    }
    return shown;
}

static const Shown *find_label(const GArray *labels, int node)
{
    for (guint k = 0; k < labels->len; k++)
        if (g_array_index(labels, Shown, k).node == node)
            return &g_array_index(labels, Shown, k);
    return NULL;
}

/* Each of `labels` whose node is well inside `view` is shown there too. */
static void assert_kept(const SpreadScene *scene, const GArray *labels, SpreadViewport view,
                        const GArray *in_view)
{
    SpreadBox inner = spread_box_padded(spread_viewport_box(&view), -60 / view.scale);
    for (guint k = 0; k < labels->len; k++) {
        int node = g_array_index(labels, Shown, k).node;
        if (spread_box_contains(inner, scene->positions[node]))
            g_assert_nonnull(find_label(in_view, node));
    }
}

static void test_labels_do_not_flicker(void)
{
    g_autoptr(SpreadFrame) frame = random_frame(4000, 4000, 5);
    for (int i = 0; i < 40; i++)
        frame->drawing->position[i] = (SpreadPoint){250 + 0.1 * i, 250};
    g_autoptr(SpreadScene) scene = spread_scene_new(frame, &(SpreadSceneOptions){0}, NULL);
    g_autoptr(GArray) before = g_array_new(FALSE, FALSE, sizeof(Shown));
    for (int step = 0; step < 9; step++) {
        SpreadViewport view = {{250, 250}, 0.9 * pow(1.5, step), 700, 500}, panned = view;
        panned.centre = (SpreadPoint){250 + 173 / view.scale, 250 - 91 / view.scale};
        GArray *labels = labels_in(scene, view);
        g_autoptr(GArray) after_pan = labels_in(scene, panned);
        g_assert_cmpuint(labels->len, >=, 4);
        assert_kept(scene, before, view, labels);
        assert_kept(scene, labels, panned, after_pan);
        assert_kept(scene, after_pan, view, labels);
        g_array_unref(before);
        before = labels;
    }
}

static void test_labels_avoid_dots_where_there_is_room(void)
{
    g_autoptr(SpreadFrame) frame = random_frame(60, 60, 2);
    g_autoptr(SpreadScene) scene = spread_scene_new(frame, &(SpreadSceneOptions){0}, NULL);
    SpreadViewport view = spread_viewport_fit(scene->bounds, 800, 800, spread_scene_margins(scene));
    g_autoptr(GArray) labels = labels_in(scene, view);
    g_assert_cmpuint(labels->len, >=, 58);
    for (guint k = 0; k < labels->len; k++)
        for (int node = 0; node < 60; node++)
            g_assert_false(
                spread_box_contains(g_array_index(labels, Shown, k).box,
                                    spread_viewport_to_pixel(&view, scene->positions[node])));
}

static void test_communities_carry_the_names_of_their_representatives(void)
{
    g_autoptr(SpreadFrame) frame = community_frame(6, 100, 3);
    g_autoptr(SpreadScene) scene = spread_scene_new(frame, &(SpreadSceneOptions){0}, NULL);
    g_autoptr(GArray) labels =
        labels_in(scene, spread_viewport_fit(scene->bounds, 700, 700, spread_scene_margins(scene)));
    g_assert_cmpuint(labels->len, ==, 36);
    for (int representative = 0; representative < 3600; representative += 100)
        g_assert_cmpfloat(find_label(labels, representative)->font_size, >, SPREAD_LABEL_SIZE);
}

static void test_a_mesh_has_no_landmarks(void)
{
    g_autoptr(SpreadGraph) mesh = test_mesh(70, 70);
    g_autoptr(SpreadFrame) frame = spread_frame_new(test_random_drawing(mesh, 500, 1), "test");
    g_autoptr(SpreadScene) scene = spread_scene_new(frame, &(SpreadSceneOptions){0}, NULL);
    g_autoptr(GArray) labels = labels_in(scene, (SpreadViewport){{250, 250}, 1.4, 700, 700});
    g_assert_cmpuint(labels->len, ==, 0);
}

static void test_illegible_boxes_get_badges(void)
{
    g_autoptr(SpreadFrame) frame = dot_frame(
        "graph { node [shape=box]; hub [pos=\"0,0\", label=\"\\N\\nv2\"]; a [pos=\"90,0\"];"
        " b [pos=\"3000,0\", label=<<b>far</b>>]; hub -- a; hub -- b }");
    g_autoptr(SpreadScene) scene = spread_scene_new(frame, &(SpreadSceneOptions){0}, NULL);
    g_autoptr(GArray) overview =
        labels_in(scene, spread_viewport_fit(scene->bounds, 600, 300, spread_scene_margins(scene)));
    g_assert_true(find_label(overview, 0) && !find_label(overview, 1) && find_label(overview, 2));
    g_autofree char *text = spread_scene_node_label(scene, 0);
    g_assert_cmpstr(text, ==, "hub v2");
    g_autoptr(GArray) close = labels_in(scene, (SpreadViewport){{0, 0}, 1, 600, 300});
    g_assert_cmpuint(close->len, ==, 0);
}

static guint count_badges(const char *text, double scale)
{
    g_autoptr(SpreadFrame) frame = dot_frame(text);
    g_autoptr(SpreadScene) scene = spread_scene_new(frame, &(SpreadSceneOptions){0}, NULL);
    g_autoptr(GArray) labels = labels_in(scene, (SpreadViewport){{500, 0}, scale, 600, 300});
    return labels->len;
}

static void test_badges_hide_no_small_diagram_and_no_external_label(void)
{
    g_assert_cmpuint(count_badges("graph { a [pos=\"0,0\"]; b [pos=\"1000,0\"] }", 0.35), ==, 0);
#define CROWDED "graph { a [pos=\"0,0\"]; b [pos=\"60,0\"]; c [pos=\"1000,0\", shape=plain"
    g_assert_cmpuint(count_badges(CROWDED "] }", 0.35), ==, 2);
    g_assert_cmpuint(count_badges(CROWDED ", xlabel=outside] }", 0.35), ==, 1);
}

static void test_dots_show_their_label_as_plain_text(void)
{
    static const char *const expected[] = {"Ann", "b of 2", "x & y z", "d"};
    g_autoptr(SpreadGraph) graph =
        test_read_text("graph { node [shape=point]; a [label=Ann]; b [label=\"\\N\\nof 2\"]; c "
                       "[label=<<b>x &amp; y</b><br/>z>]; d }",
                       NULL);
    for (int node = 0; node < 4; node++) {
        g_autofree char *text = spread_node_label(graph, node);
        g_assert_cmpstr(text, ==, expected[node]);
    }
}

static void test_labels_of_other_formats_are_literal(void)
{
    g_autoptr(SpreadGraph) graph =
        test_read_text("{\"nodes\": [{\"id\": 1, \"label\": \"C:\\\\new &lt;\"}]}", NULL);
    g_autofree char *text = spread_node_label(graph, 0);
    g_assert_cmpstr(text, ==, "C:\\new &lt;");
}

static void test_arrowheads_between_dots_follow_dir(void)
{
    g_autoptr(SpreadGraph) graph = test_read_text(
        "digraph { node [shape=point]; a -> b [dir=back]; b -> c [dir=both]; c -> d [dir=none] }",
        NULL);
    g_autoptr(SpreadFrame) frame = spread_frame_new(test_random_drawing(graph, 500, 1), "test");
    g_autoptr(SpreadScene) scene = spread_scene_new(frame, &(SpreadSceneOptions){0}, NULL);
    g_autoptr(GString) heads = g_string_new(NULL);
    for (guint k = 0; k < scene->graph->layers->len; k++) {
        const SpreadLayer *layer = spread_layer_stack_layer(scene->graph, k);
        for (int i = 0; layer->kind == SPREAD_LAYER_ARROWHEADS && i < layer->n; i++)
            g_string_append_c(heads, "abcd"[layer->ends[i].head]);
    }
    g_assert_cmpstr(heads->str, ==, "acb");
}

static void test_legend_is_true_and_beside_the_drawing(void)
{
    static const SpreadPoint sizes[] = {{1200, 400}, {400, 900}, {600, 600}, {3000, 3000}};
    g_autoptr(SpreadFrame) frame = random_frame(200, 400, 1);
    SpreadSceneOptions style = {.colour = {SPREAD_BY_ATTRIBUTE, "pagerank"},
                                .size = {SPREAD_BY_DEGREE}};
    g_autoptr(SpreadScene) scene = spread_scene_new(frame, &style, NULL);
    g_assert_cmpuint(scene->keys->len, ==, 2);
    for (const SpreadPoint *size = sizes; size < sizes + G_N_ELEMENTS(sizes); size++) {
        SpreadViewport view =
            spread_legend_fit(scene, scene->bounds, size->x, size->y, spread_scene_margins(scene));
        SpreadBox drawing = spread_viewport_box_to_pixels(&view, scene->bounds);
        g_assert_true(spread_box_encloses((SpreadBox){0, 0, size->x, size->y}, drawing));
        g_assert_false(spread_boxes_intersect(drawing, spread_legend_box(scene, size->x, size->y)));

        double largest_dot = 0, largest_sample = 0;
        for (int i = 0; i < 200; i++)
            largest_dot = MAX(largest_dot, spread_scene_dot_radius(scene, i, view.scale));
        g_autoptr(SpreadLayerStack) legend = spread_legend_for_view(scene, &view);
        const SpreadDisplayList *list = spread_layer_stack_top_list(legend);
        for (guint i = 0; i < list->primitives->len; i++) {
            const SpreadPrimitive *primitive = spread_display_list_get(list, i);
            if (primitive->kind == SPREAD_PRIMITIVE_ELLIPSE)
                largest_sample =
                    MAX(largest_sample, spread_display_list_points(list, primitive)[1].x);
        }
        g_assert_cmpfloat_with_epsilon(largest_sample, largest_dot, 1e-4);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/map/palettes-suit-colour-blind-readers",
                    test_palettes_suit_colour_blind_readers);
    g_test_add_func("/map/neighbouring-communities-differ", test_neighbouring_communities_differ);
    g_test_add_func("/map/chosen-colours-win", test_chosen_colours_win);
    g_test_add_func("/map/labels-do-not-flicker", test_labels_do_not_flicker);
    g_test_add_func("/map/labels-avoid-dots-where-there-is-room",
                    test_labels_avoid_dots_where_there_is_room);
    g_test_add_func("/map/communities-carry-the-names-of-their-representatives",
                    test_communities_carry_the_names_of_their_representatives);
    g_test_add_func("/map/a-mesh-has-no-landmarks", test_a_mesh_has_no_landmarks);
    g_test_add_func("/map/badges-hide-no-small-diagram-and-no-external-label",
                    test_badges_hide_no_small_diagram_and_no_external_label);
    g_test_add_func("/map/labels-of-other-formats-are-literal",
                    test_labels_of_other_formats_are_literal);
    g_test_add_func("/map/arrowheads-between-dots-follow-dir",
                    test_arrowheads_between_dots_follow_dir);
    g_test_add_func("/map/illegible-boxes-get-badges", test_illegible_boxes_get_badges);
    g_test_add_func("/map/dots-show-their-label-as-plain-text",
                    test_dots_show_their_label_as_plain_text);
    g_test_add_func("/map/legend-is-true-and-beside-the-drawing",
                    test_legend_is_true_and_beside_the_drawing);
    return g_test_run();
}
