#include "scene/markers.h"

#include "scene/build/build.h"

/* The background shows this many pixels wide beside a marked edge, to lift it out of a bundle. */
#define CASING 1.6
/* Edges this thin are many, so they are translucent and have neither casing nor arrowheads. */
#define THIN 1.0
#define THIN_OPACITY 0.55
#define N_DASHES 14
/* The bands of more rows than this would hide the matrix. */
#define MAX_BANDS 200

void spread_mark_band(SpreadLayerStack *stack, SpreadBox box, guint32 colour)
{
    SpreadPoint *centre = spread_layer_stack_array(stack, SpreadPoint, 1);
    *centre = spread_box_centre(box);
    SpreadPoint size = {spread_box_width(box), spread_box_height(box)};
    spread_layer_stack_add(stack, (SpreadLayer){SPREAD_LAYER_CELLS, .n = 1, .points = centre,
                                                .colour = colour, .cell = size, .pixels = 2});
}

void spread_mark_dots(SpreadLayerStack *stack, const SpreadScene *scene, const GArray *nodes,
                      SpreadLayer layer)
{
    SpreadPoint *points = spread_layer_stack_array(stack, SpreadPoint, nodes->len);
    float *sizes = scene->sizes ? spread_layer_stack_array(stack, float, nodes->len) : NULL;
    for (guint k = 0; k < nodes->len; k++) {
        int node = g_array_index(nodes, int, k);
        points[k] = scene->positions[node];
        if (sizes)
            sizes[k] = scene->sizes[node];
        if (scene->display_list)
            points[k].y += spread_scene_graph(scene)->appearance->node_size[node].y / 2;
    }
    layer.kind = SPREAD_LAYER_DOTS;
    layer.n = (int)nodes->len;
    layer.points = points;
    layer.sizes = sizes;
    layer.dot_diameter = scene->display_list ? 0 : scene->dot_diameter;
    spread_layer_stack_add(stack, layer);
}

void spread_mark_boxes(SpreadLayerStack *stack, const SpreadScene *scene, const GArray *nodes,
                       guint32 colour, double width)
{
    SpreadPaths curves = spread_paths_new();
    for (guint k = 0; k < nodes->len; k++)
        spread_scene_append_box_curves(scene, g_array_index(nodes, int, k), &curves);
    spread_layer_stack_add_paths(
        stack, (SpreadLayer){SPREAD_LAYER_CURVES, .colour = colour, .pixels = width}, curves);
}

static void trace_dashed(const SpreadScene *scene, int edge, SpreadPaths *curves)
{
    g_auto(SpreadPaths) whole = spread_paths_new();
    spread_scene_append_edge_curves(scene, edge, &whole);
    g_autoptr(GArray) dash = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    double period = (double)spread_spline_n_pieces(whole.points) / N_DASHES;
    for (int k = 0; k < N_DASHES; k++) {
        spread_spline_assign(dash, spread_spline_points(whole.points), (int)whole.points->len);
        spread_spline_trim(dash, (k + 0.4) * period,
                           MIN((k + 1) * period, spread_spline_n_pieces(dash)));
        spread_paths_add(curves, spread_spline_points(dash), (int)dash->len, 3);
    }
}

static void mark_arrowheads(SpreadLayerStack *stack, const SpreadScene *scene, const GArray *edges,
                            guint32 colour, double width)
{
    SpreadPaths heads = spread_paths_new();
    float *sizes = spread_layer_stack_take(stack, g_new0(float, 2 * edges->len));
    for (guint k = 0; k < edges->len; k++) {
        int edge = g_array_index(edges, int, k), head = spread_scene_graph(scene)->edges[edge].head;
        g_auto(SpreadPaths) curve = spread_paths_new();
        spread_scene_append_edge_curves(scene, edge, &curve);
        SpreadPoint ends[] = {spread_curve_approach(spread_spline_points(curve.points),
                                                    (int)curve.points->len, scene->dot_diameter),
                              scene->positions[head]};
        spread_paths_add(&heads, ends, 2, 1);
        sizes[2 * k + 1] = scene->sizes ? scene->sizes[head] : 1;
    }
    spread_layer_stack_add_paths(stack,
                                 (SpreadLayer){SPREAD_LAYER_ARROWHEADS, .colour = colour,
                                               .dot_diameter = scene->dot_diameter, .sizes = sizes,
                                               .pixels = 4 + 2.5 * width, .padding = 2},
                                 heads);
}

void spread_mark_edges(SpreadLayerStack *stack, const SpreadScene *scene, const GArray *edges,
                       guint32 colour, double width)
{
    gboolean between_dots = scene->options.view == SPREAD_VIEW_GRAPH && !scene->display_list;
    SpreadPaths curves = spread_paths_new();
    for (guint k = 0; k < edges->len; k++) {
        int edge = g_array_index(edges, int, k);
        if (between_dots && spread_drawing_hides_edge(scene->frame->drawing, edge))
            trace_dashed(scene, edge, &curves);
        else
            spread_scene_append_edge_curves(scene, edge, &curves);
    }
    SpreadLayer layer = {SPREAD_LAYER_CURVES, .colour = spread_colour_faded(colour, THIN_OPACITY),
                         .pixels = width};
    if (width <= THIN) {
        spread_layer_stack_add_paths(stack, layer, curves);
        return;
    }

    layer.colour = spread_colour_faded(scene->background, 0.85);
    layer.pixels = width + 2 * CASING;
    layer = spread_layer_stack_add_paths(stack, layer, curves);
    layer.colour = colour;
    layer.pixels = width;
    spread_layer_stack_add(stack, layer);
    if (between_dots && spread_scene_graph(scene)->directed)
        mark_arrowheads(stack, scene, edges, colour, width);
}

void spread_mark_entries(SpreadLayerStack *stack, const SpreadScene *scene, const GArray *edges,
                         guint32 colour)
{
    const SpreadGraph *graph = spread_scene_graph(scene);
    SpreadPoint *entries = spread_layer_stack_array(stack, SpreadPoint, 2 * edges->len);
    int n = 0;
    for (guint k = 0; k < edges->len; k++) {
        SpreadEdge ends = graph->edges[g_array_index(edges, int, k)];
        if (graph->n_rows == 0 || ends.tail < graph->n_rows)
            entries[n++] = spread_scene_matrix_entry(scene, ends.tail, ends.head);
        if (graph->n_rows == 0 ? !graph->directed : ends.head < graph->n_rows)
            entries[n++] = spread_scene_matrix_entry(scene, ends.head, ends.tail);
    }
    spread_layer_stack_add(
        stack, (SpreadLayer){SPREAD_LAYER_CELLS, .n = n, .points = entries, .colour = colour,
                             .cell = {scene->dot_diameter, scene->dot_diameter}, .pixels = 3});
}

static SpreadBox cell_of(const SpreadScene *scene, int node)
{
    return spread_box_around(scene->positions[node],
                             (SpreadPoint){scene->dot_diameter, scene->dot_diameter});
}

void spread_mark_rows_and_columns(SpreadLayerStack *stack, const SpreadScene *scene,
                                  const GArray *rows, const GArray *columns)
{
    int n_rows = spread_scene_graph(scene)->n_rows;
    SpreadBox matrix = scene->matrix;
    guint32 tint = spread_colour_faded(scene->palette->accent, 0.2);
    for (guint k = 0; k < rows->len && rows->len <= MAX_BANDS; k++) {
        SpreadBox cell = cell_of(scene, g_array_index(rows, int, k));
        if (n_rows == 0 || g_array_index(rows, int, k) < n_rows)
            spread_mark_band(stack, (SpreadBox){matrix.x0, cell.y0, matrix.x1, cell.y1}, tint);
    }
    for (guint k = 0; k < columns->len && columns->len <= MAX_BANDS; k++) {
        SpreadBox cell = cell_of(scene, g_array_index(columns, int, k));
        if (g_array_index(columns, int, k) >= n_rows)
            spread_mark_band(stack, (SpreadBox){cell.x0, matrix.y0, cell.x1, matrix.y1}, tint);
    }
}

/* A `colour` of 0 keeps the paint. Fills change only where they are solid, so that an open
 * arrowhead and the background of a label stay as they are. */
static void copy_primitives(SpreadLayerStack *stack, const SpreadScene *scene,
                            SpreadPrimitiveRange range, guint32 colour)
{
    for (int i = range.first; i < range.end; i++) {
        SpreadPrimitive copy = *spread_display_list_get(scene->display_list, i);
        const SpreadPoint *points = spread_display_list_points(scene->display_list, &copy);
        if (colour && copy.kind != SPREAD_PRIMITIVE_TEXT) {
            if (spread_colour_is_visible(copy.fill) &&
                (copy.fill == copy.stroke || copy.pen_width == 0))
                copy.fill = colour;
            copy.stroke = spread_colour_is_visible(copy.stroke) ? colour : 0;
        }
        /* An unfilled box would show the highlighted edges through its text. */
        if (copy.owner == SPREAD_ITEM_NODE && i == range.first &&
            spread_primitive_is_closed(&copy) && !spread_colour_is_visible(copy.fill) &&
            !copy.gradient.colour)
            copy.fill = scene->background;
        spread_display_list_append(spread_layer_stack_top_list(stack), copy, points);
    }
}

void spread_redraw_edges(SpreadLayerStack *stack, const SpreadScene *scene, const GArray *edges,
                         guint32 colour)
{
    for (guint k = 0; k < edges->len; k++) {
        int edge = g_array_index(edges, int, k);
        if (spread_drawing_hides_edge(scene->frame->drawing, edge))
            spread_scene_draw_implied_edge(scene, edge, colour, stack);
        else
            copy_primitives(stack, scene, scene->edge_primitives[edge], colour);
    }
}

void spread_redraw_boxes(SpreadLayerStack *stack, const SpreadScene *scene, const GArray *nodes)
{
    g_autofree guint8 *drawn = g_new0(guint8, spread_scene_graph(scene)->n_nodes);
    for (guint k = 0; k < nodes->len; k++) {
        int node = g_array_index(nodes, int, k);
        if (!drawn[node])
            copy_primitives(stack, scene, scene->node_primitives[node], 0);
        drawn[node] = TRUE;
    }
}
