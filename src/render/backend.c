/* Turns layers and ink into marks in pixels, leaving out what the view does not show. */
#include "render/backend.h"

/* Zoomed out, ink keeps this width in pixels, so that outlines and edges do not vanish. */
#define MIN_PEN_WIDTH 0.45
/* Below this many pixels a point, crowded edges between boxes begin to fade as those of dots do. */
#define FADING_SCALE 0.8
/* The control points of a quarter circle lie this share of the radius from the corner. */
#define CORNER_HANDLE 0.4477
#define CANCEL_EVERY 256

static gboolean is_cancelled(const SpreadPlotter *plotter, guint step)
{
    return step % CANCEL_EVERY == 0 && g_cancellable_is_cancelled(plotter->cancellable);
}

static void set_corners(SpreadBox box, SpreadPoint corners[4])
{
    corners[0] = (SpreadPoint){box.x0, box.y0};
    corners[1] = (SpreadPoint){box.x1, box.y0};
    corners[2] = (SpreadPoint){box.x1, box.y1};
    corners[3] = (SpreadPoint){box.x0, box.y1};
}

void spread_plot_box(SpreadPlotter *plotter, SpreadBox box, double corner_radius, guint32 fill,
                     guint32 stroke)
{
    SpreadPrimitive mark = {
        .n_points = 4, .closed = TRUE, .fill = fill, .stroke = stroke, .pen_width = 1};
    SpreadPoint corners[4];
    set_corners(box, corners);
    if (corner_radius <= 0) {
        plotter->mark(plotter, &mark, corners, NULL);
        return;
    }

    SpreadPoint path[25];
    for (int k = 0; k < 4; k++) {
        SpreadPoint from = corners[k], to = corners[(k + 1) % 4];
        double t = corner_radius / spread_distance(from, to);
        const double shares[] = {CORNER_HANDLE * t, t, t, 1 - t, 1 - t, 1 - CORNER_HANDLE * t};
        for (int i = 0; i < 6; i++)
            path[(6 * k + i + 23) % 24] = spread_lerp(from, to, shares[i]);
    }
    path[24] = path[0];
    mark.shape = SPREAD_PRIMITIVE_CURVE;
    mark.n_points = 25;
    plotter->mark(plotter, &mark, path, NULL);
}

/* The paint of item i, or of the layer as a whole for i = -1. */
static SpreadPrimitive item_paint(const SpreadLayer *layer, const SpreadPen *pen, int i, int level)
{
    guint32 colour = i < 0 ? layer->colour : spread_layer_colour(layer, i);
    guint32 faded = spread_colour_faded(colour, pen->opacity[level]);
    if (spread_colour_shows(colour) && !spread_colour_shows(faded))
        faded |= 1;
    if (spread_layer_is_stroked(layer))
        return (SpreadPrimitive){.stroke = faded, .pen_width = pen->width};
    return (SpreadPrimitive){.closed = TRUE,
                             .fill = faded,
                             .stroke = pen->rim > 0 ? layer->rim : 0,
                             .pen_width = pen->rim};
}

/* Fills in the shape of item i, and returns its bounds: empty if it is not drawn. */
static SpreadBox item_shape(const SpreadLayer *layer, const SpreadPen *pen, const SpreadView *view,
                            int i, SpreadPrimitive *mark, SpreadPoint points[4])
{
    if (spread_layer_is_stroked(layer)) {
        mark->n_points = spread_layer_path(layer, i, points);
        mark->shape = mark->n_points == 2 ? SPREAD_PRIMITIVE_POLYLINE : SPREAD_PRIMITIVE_CURVE;
        for (int k = 0; k < mark->n_points; k++)
            points[k] = spread_view_to_pixel(view, points[k]);
    } else if (layer->kind == SPREAD_LAYER_HEADS) {
        mark->n_points = 3;
        if (!spread_layer_head(layer, i, pen, view, points))
            return SPREAD_BOX_EMPTY;
    } else if (layer->kind == SPREAD_LAYER_CELLS) {
        SpreadPoint size = {2 * pen->half_cell.x, 2 * pen->half_cell.y};
        mark->n_points = 4;
        set_corners(spread_box_around(spread_view_to_pixel(view, layer->points[i]), size), points);
    } else {
        double radius = spread_pen_radius(pen, layer, i) + pen->rim / 2;
        mark->shape = SPREAD_PRIMITIVE_ELLIPSE;
        mark->n_points = 2;
        points[0] = spread_view_to_pixel(view, layer->points[i]);
        points[1] = (SpreadPoint){radius, radius};
        return spread_box_padded(spread_box_of(points, 1), radius);
    }
    return spread_box_of(points, mark->n_points);
}

/* The items sorted by level, those of level k being at start[k] … start[k + 1]. */
static int *sort_by_level(const SpreadLayer *layer, int start[SPREAD_CROWDING_LEVELS + 2])
{
    for (int i = 0; i < layer->n; i++)
        start[spread_layer_level(layer, i) + 2]++;
    for (int level = 2; level < SPREAD_CROWDING_LEVELS + 2; level++)
        start[level] += start[level - 1];
    int *items = g_new(int, layer->n);
    for (int i = 0; i < layer->n; i++)
        items[start[spread_layer_level(layer, i) + 1]++] = i;
    return items;
}

static void plot_items(SpreadPlotter *plotter, const SpreadLayer *layer, const SpreadGraph *graph,
                       const SpreadView *view)
{
    SpreadPen pen;
    spread_layer_pen(layer, view->scale, &pen);
    if (layer->kind == SPREAD_LAYER_HEADS && pen.head == 0)
        return;
    SpreadBox seen = spread_box_padded((SpreadBox){0, 0, view->width, view->height}, 2);
    int start[SPREAD_CROWDING_LEVELS + 2] = {0};
    g_autofree int *items = sort_by_level(layer, start);

    for (int level = 0; level < SPREAD_CROWDING_LEVELS; level++) {
        if (start[level] == start[level + 1])
            continue;
        SpreadPrimitive paint = item_paint(layer, &pen, -1, level);
        if (plotter->open)
            plotter->open(plotter, NULL, &paint);
        for (int k = start[level]; k < start[level + 1] && !is_cancelled(plotter, k); k++) {
            SpreadPrimitive mark = item_paint(layer, &pen, items[k], level);
            SpreadPoint points[4];
            SpreadNameBuffer buffer;
            if (spread_boxes_intersect(item_shape(layer, &pen, view, items[k], &mark, points),
                                       seen))
                plotter->mark(plotter, &mark, points,
                              layer->are_nodes ? spread_graph_node_name(graph, items[k], &buffer)
                                               : NULL);
        }
        if (plotter->close)
            plotter->close(plotter);
    }
}

void spread_plot_stack(SpreadPlotter *plotter, const SpreadStack *stack, const SpreadView *view)
{
    for (guint i = 0; i < stack->layers->len && !is_cancelled(plotter, 0); i++) {
        const SpreadLayer *layer = spread_stack_layer(stack, i);
        if (layer->kind == SPREAD_LAYER_IMAGE)
            plotter->image(plotter, layer->image, spread_view_box_to_pixels(view, layer->box));
        else if (plotter->layer)
            plotter->layer(plotter, layer, view);
        else
            plot_items(plotter, layer, stack->frame->drawing->graph, view);
    }
}

static void plot_mark(SpreadPlotter *plotter, const SpreadDisplayList *ink, SpreadPrimitive mark,
                      const SpreadView *view, GArray *scratch)
{
    const SpreadPoint *given = &g_array_index(ink->points, SpreadPoint, mark.first);
    SpreadPoint *points = (SpreadPoint *)g_array_set_size(scratch, mark.n_points)->data;
    for (int k = 0; k < mark.n_points; k++)
        points[k] = spread_view_to_pixel(view, given[k]);
    if (mark.shape == SPREAD_PRIMITIVE_ELLIPSE)
        points[1] = (SpreadPoint){given[1].x * view->scale, given[1].y * view->scale};

    mark.gradient.from = spread_view_to_pixel(view, mark.gradient.from);
    mark.gradient.to = spread_view_to_pixel(view, mark.gradient.to);
    mark.font_size *= view->scale;
    mark.text_width *= view->scale;
    if (mark.pen_width > 0)
        mark.pen_width = MAX(mark.pen_width * view->scale, MIN_PEN_WIDTH);
    else
        mark.stroke = 0;
    plotter->mark(plotter, &mark, points, NULL);
}

static SpreadPrimitive faded_edge(SpreadPrimitive mark, const SpreadLayer *edges,
                                  const SpreadPen *pen, double scale)
{
    double opacity = pen->opacity[spread_layer_level(edges, mark.index)];
    double nearness = MIN(scale / FADING_SCALE, 1);
    opacity += (1 - opacity) * nearness * nearness;
    mark.stroke = spread_colour_faded(mark.stroke, opacity);
    mark.fill = spread_colour_faded(mark.fill, opacity);
    return mark;
}

void spread_plot_ink(SpreadPlotter *plotter, const SpreadScene *scene, const SpreadView *view)
{
    const SpreadDisplayList *ink = scene->ink;
    if (!ink)
        return;
    g_autoptr(GArray) scratch = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    SpreadBox seen = spread_box_padded(spread_view_box(view), 2 / view->scale);
    int open_node = -1;
    const SpreadLayer *edges =
        scene->ink_edges->layers->len > 0 ? spread_stack_layer(scene->ink_edges, 0) : NULL;
    SpreadPen pen;
    if (edges)
        spread_layer_pen(edges, view->scale, &pen);

    for (guint i = 0; i < ink->marks->len && !is_cancelled(plotter, i); i++) {
        const SpreadPrimitive *mark = &g_array_index(ink->marks, SpreadPrimitive, i);
        if (mark->n_points == 0 ||
            !spread_boxes_intersect(spread_box_padded(mark->bounds, mark->pen_width), seen))
            continue;
        int node = mark->owner == SPREAD_OWNER_NODE ? mark->index : -1;
        if (plotter->open && node != open_node) {
            SpreadNameBuffer buffer;
            if (open_node >= 0)
                plotter->close(plotter);
            if (node >= 0)
                plotter->open(plotter,
                              spread_graph_node_name(spread_scene_graph(scene), node, &buffer),
                              NULL);
            open_node = node;
        }
        gboolean fades = edges && mark->owner == SPREAD_OWNER_EDGE;
        plot_mark(plotter, ink, fades ? faded_edge(*mark, edges, &pen, view->scale) : *mark, view,
                  scratch);
    }
    if (open_node >= 0)
        plotter->close(plotter);
}

gboolean spread_mark_dashes(const SpreadPrimitive *mark, double lengths[2])
{
    gboolean dotted = mark->dash == SPREAD_DASH_DOTTED;
    double unit = MAX(mark->pen_width, 0.75);
    lengths[0] = (dotted ? 1 : 5) * unit;
    lengths[1] = (dotted ? 3 : 2.5) * unit;
    return mark->dash != SPREAD_DASH_SOLID;
}
