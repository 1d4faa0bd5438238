/* The edges that a drawing hides because other paths imply them. */
#include "core/shown-edges.h"
#include "scene/build/build.h"

#include <glib/gi18n.h>

/* In points. */
#define ARROWHEAD_LENGTH 9.0

static void add_primitive(SpreadLayerStack *stack, SpreadPrimitive primitive, int edge,
                          const SpreadPoint *points)
{
    primitive.owner = SPREAD_ITEM_EDGE;
    primitive.index = edge;
    primitive.bounds = spread_box_of(points, primitive.n_points);
    spread_layer_stack_add_primitive(stack, primitive, points);
}

void spread_scene_draw_implied_edge(const SpreadScene *scene, int edge, guint32 colour,
                                    SpreadLayerStack *stack)
{
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    spread_scene_implied_path(scene, edge, path);
    SpreadPrimitive line = {.kind = SPREAD_PRIMITIVE_CURVE,
                            .n_points = (int)path->len,
                            .stroke = colour,
                            .pen_width = 1,
                            .dash = SPREAD_DASH_DASHED};
    add_primitive(stack, line, edge, spread_spline_points(path));
    if (!spread_scene_graph(scene)->directed)
        return;

    SpreadPoint tip = spread_spline_points(path)[path->len - 1];
    SpreadPoint heading = spread_spline_tangent(path, spread_spline_n_pieces(path));
    SpreadPoint base = spread_point_along(tip, heading, -ARROWHEAD_LENGTH);
    double half_width = SPREAD_ARROWHEAD_HALF_WIDTH * ARROWHEAD_LENGTH;
    SpreadPoint corners[] = {tip, spread_point_along(base, spread_left_normal(heading), half_width),
                             spread_point_along(base, spread_left_normal(heading), -half_width)};
    add_primitive(stack, (SpreadPrimitive){.n_points = 3, .closed = TRUE, .fill = colour}, edge,
                  corners);
}

void spread_scene_add_implied_note(SpreadScene *scene)
{
    const SpreadDrawing *drawing = scene->frame->drawing;
    int n = spread_drawing_n_hidden_edges(drawing);
    if (n == 0)
        return;
    gboolean shown = scene->options.show_implied;
    g_autofree char *text =
        shown ? g_strdup_printf(ngettext("%'d implied edge", "%'d implied edges", n), n)
              : g_strdup_printf(ngettext("%'d implied edge hidden", "%'d implied edges hidden", n),
                                n);
    SpreadLegendKey *key = spread_scene_add_key(scene, SPREAD_KEY_NOTE, text);
    if (shown)
        spread_key_add(key, NULL, scene->palette->implied, 0);
}
