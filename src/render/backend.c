/* Converts layers to primitives in pixels, culling those outside the view. */
#include "render/backend.h"

#include "core/buckets.h"
#include "geometry/spline.h"
#include "render/items.h"

/* The minimum stroke width in pixels, so that outlines and edges stay visible when zoomed out. */
#define MIN_PEN_WIDTH 0.45
/* Below this many pixels per point, dense edges between boxes fade like those between dots. */
#define FADING_SCALE 0.8
/* An image's placeholder: its largest side in points, and a grey that suits any background. */
#define MAX_PLACEHOLDER_SIDE 48.0
#define PLACEHOLDER_COLOUR 0x88888855
/* Hinting changes the width of a line by less than this fraction. */
#define MAX_STRETCH 0.15
/* Graphviz rounds a width up to a point, which is about this fraction of a font size. */
#define WIDTH_ROUNDING 0.1
#define CANCEL_CHECK_INTERVAL 256

static gboolean is_cancelled(const SpreadRenderBackend *backend, guint step)
{
    return step % CANCEL_CHECK_INTERVAL == 0 && g_cancellable_is_cancelled(backend->cancellable);
}

/* The paint of item i, or of the layer as a whole for i = -1. */
static SpreadPrimitive item_paint(const SpreadLayer *layer, const SpreadPen *pen, int i, int level)
{
    guint32 colour = i < 0 ? layer->colour : spread_layer_colour(layer, i);
    guint32 faded = spread_colour_faded(colour, pen->opacity[level]);
    if (spread_colour_is_visible(colour) && !spread_colour_is_visible(faded))
        faded |= 1;
    if (spread_layer_is_stroked(layer))
        return (SpreadPrimitive){.stroke = faded, .pen_width = pen->width};
    return (SpreadPrimitive){.closed = TRUE,
                             .fill = faded,
                             .stroke = pen->outline > 0 ? layer->outline : 0,
                             .pen_width = pen->outline};
}

/* Sets the geometry of item i, and returns its bounds: empty if it is not drawn. */
static SpreadBox item_shape(const SpreadLayer *layer, const SpreadPen *pen,
                            const SpreadViewport *view, int i, SpreadPrimitive *primitive,
                            GArray *geometry)
{
    int n_pieces = spread_layer_n_pieces(layer, i);
    SpreadPoint *points = (SpreadPoint *)g_array_set_size(geometry, 3 * n_pieces + 1)->data;
    if (spread_layer_is_stroked(layer)) {
        for (int piece = 0; piece < n_pieces; piece++)
            primitive->n_points =
                3 * piece + spread_layer_path(layer, i, piece, points + 3 * piece);
        primitive->kind =
            primitive->n_points == 2 ? SPREAD_PRIMITIVE_POLYLINE : SPREAD_PRIMITIVE_CURVE;
        for (int k = 0; k < primitive->n_points; k++)
            points[k] = spread_viewport_to_pixel(view, points[k]);
    } else if (layer->kind == SPREAD_LAYER_ARROWHEADS) {
        primitive->n_points = 3;
        if (!spread_layer_arrowhead(layer, i, pen, view, points))
            return SPREAD_BOX_EMPTY;
    } else if (layer->kind == SPREAD_LAYER_CELLS) {
        SpreadPoint size = {2 * pen->half_cell.x, 2 * pen->half_cell.y};
        SpreadBox cell = spread_box_around(spread_viewport_to_pixel(view, layer->points[i]), size);
        primitive->n_points = spread_box_primitive(cell, 0, 0, 0, points).n_points;
    } else {
        double radius = spread_pen_radius(pen, layer, i) + pen->outline / 2;
        primitive->kind = SPREAD_PRIMITIVE_ELLIPSE;
        primitive->n_points = 2;
        points[0] = spread_viewport_to_pixel(view, layer->points[i]);
        points[1] = (SpreadPoint){radius, radius};
        return spread_box_padded(spread_box_of(points, 1), radius);
    }
    return spread_box_of(points, primitive->n_points);
}

static void draw_dot(SpreadRenderBackend *backend, SpreadLabelOwner node, gboolean with_markup,
                     const SpreadPrimitive *primitive, const SpreadPoint *points)
{
    SpreadNameBuffer buffer;
    gboolean is_item = with_markup && spread_render_begin_item(backend, node);
    backend->draw_primitive(backend, primitive, points,
                            is_item ? NULL
                                    : spread_graph_node_name(node.graph, node.index, &buffer));
    if (is_item)
        backend->end_item(backend);
}

static void draw_bulk_layer(SpreadRenderBackend *backend, const SpreadLayer *layer,
                            const SpreadGraph *graph, const SpreadViewport *view)
{
    SpreadPen pen;
    spread_layer_pen(layer, view->scale, &pen);
    if (layer->kind == SPREAD_LAYER_ARROWHEADS && pen.head == 0)
        return;
    SpreadBox visible = spread_box_padded((SpreadBox){0, 0, view->width, view->height}, 2);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    g_autofree int *levels = g_new(int, layer->n);
    for (int i = 0; i < layer->n; i++)
        levels[i] = spread_layer_density_level(layer, i);
    g_auto(SpreadBuckets) by_level =
        spread_buckets_new(levels, layer->n, SPREAD_LINE_DENSITY_LEVELS);
    const int *start = by_level.start, *items = by_level.items;
    gboolean with_markup = layer->are_nodes && spread_nodes_have_markup(graph);

    for (int level = 0; level < SPREAD_LINE_DENSITY_LEVELS; level++) {
        if (start[level] == start[level + 1])
            continue;
        SpreadPrimitive paint = item_paint(layer, &pen, -1, level);
        if (backend->begin_group)
            backend->begin_group(backend, &paint);
        for (int k = start[level]; k < start[level + 1] && !is_cancelled(backend, k); k++) {
            SpreadPrimitive primitive = item_paint(layer, &pen, items[k], level);
            if (!spread_boxes_intersect(item_shape(layer, &pen, view, items[k], &primitive, points),
                                        visible))
                continue;
            const SpreadPoint *shape = (const SpreadPoint *)points->data;
            if (layer->are_nodes)
                draw_dot(backend, (SpreadLabelOwner){graph, SPREAD_ITEM_NODE, items[k]},
                         with_markup, &primitive, shape);
            else
                backend->draw_primitive(backend, &primitive, shape, NULL);
        }
        if (backend->end_group)
            backend->end_group(backend);
    }
}

/* The usual icon for a picture: two hills and the sun, in a frame. */
static void draw_placeholder(SpreadRenderBackend *backend, SpreadBox room, double scale)
{
    static const SpreadPoint icon[] = {{-0.4, 0.35}, {-0.15, -0.05}, {0.05, 0.2},
                                       {0.2, 0.05},  {0.4, 0.35},    {0.2, -0.22}};
    double side =
        MIN(MIN(spread_box_width(room), spread_box_height(room)), MAX_PLACEHOLDER_SIDE * scale);
    SpreadPoint centre = spread_box_centre(room), points[G_N_ELEMENTS(icon) + 1];
    for (gsize k = 0; k < G_N_ELEMENTS(icon); k++)
        points[k] = spread_point_along(centre, icon[k], side);
    points[6] = (SpreadPoint){side / 10, side / 10};
    spread_render_box(backend, spread_box_around(centre, (SpreadPoint){side, side}), side / 10, 0,
                      PLACEHOLDER_COLOUR);
    SpreadPrimitive hills = {.n_points = 5, .closed = TRUE, .fill = PLACEHOLDER_COLOUR};
    SpreadPrimitive sun = {SPREAD_PRIMITIVE_ELLIPSE, .n_points = 2, .fill = PLACEHOLDER_COLOUR};
    backend->draw_primitive(backend, &hills, points, NULL);
    backend->draw_primitive(backend, &sun, &points[5], NULL);
}

static void draw_transformed(SpreadRenderBackend *backend, const SpreadDisplayList *list,
                             SpreadPrimitive primitive, const SpreadViewport *view, GArray *scratch)
{
    const SpreadPoint *given = spread_display_list_points(list, &primitive);
    SpreadPoint *points = (SpreadPoint *)g_array_set_size(scratch, primitive.n_points)->data;
    for (int k = 0; k < primitive.n_points; k++)
        points[k] = spread_viewport_to_pixel(view, given[k]);
    if (primitive.kind == SPREAD_PRIMITIVE_IMAGE) {
        if (primitive.image)
            backend->draw_image(backend, primitive.image, spread_box_of(points, 2));
        else
            draw_placeholder(backend, spread_box_of(points, 2), view->scale);
        return;
    }
    if (primitive.kind == SPREAD_PRIMITIVE_ELLIPSE)
        points[1] = (SpreadPoint){given[1].x * view->scale, given[1].y * view->scale};

    primitive.gradient.from = spread_viewport_to_pixel(view, primitive.gradient.from);
    primitive.gradient.to = spread_viewport_to_pixel(view, primitive.gradient.to);
    primitive.font_size *= view->scale;
    primitive.text_width *= view->scale;
    if (primitive.pen_width > 0)
        primitive.pen_width = MAX(primitive.pen_width * view->scale, MIN_PEN_WIDTH);
    else
        primitive.stroke = 0;
    backend->draw_primitive(backend, &primitive, points, NULL);
}

static void fade_edge(SpreadPrimitive *edge, double opacity, double scale)
{
    double zoom = MIN(scale / FADING_SCALE, 1);
    opacity += (1 - opacity) * zoom * zoom;
    edge->stroke = spread_colour_faded(edge->stroke, opacity);
    edge->fill = spread_colour_faded(edge->fill, opacity);
}

void spread_render_display_list(SpreadRenderBackend *backend, const SpreadLayer *layer,
                                const SpreadGraph *graph, const SpreadViewport *view)
{
    const SpreadDisplayList *list = layer->display_list;
    g_autoptr(GArray) scratch = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    SpreadBox visible = spread_box_padded(spread_viewport_box(view), 2 / view->scale);
    SpreadLabelOwner item = {graph, .index = -1};
    gboolean in_item = FALSE;
    SpreadPen pen;
    spread_layer_pen(layer, view->scale, &pen);

    for (guint i = 0; i < list->primitives->len && !is_cancelled(backend, i); i++) {
        const SpreadPrimitive *primitive = spread_display_list_get(list, i);
        if (primitive->n_points == 0 ||
            !spread_boxes_intersect(spread_box_padded(primitive->bounds, primitive->pen_width),
                                    visible))
            continue;
        if (primitive->owner != item.kind || primitive->index != item.index) {
            if (in_item)
                backend->end_item(backend);
            item = (SpreadLabelOwner){graph, primitive->owner, primitive->index};
            in_item = spread_render_begin_item(backend, item);
        }
        SpreadPrimitive copy = *primitive;
        if (layer->density_levels && primitive->owner == SPREAD_ITEM_EDGE)
            fade_edge(&copy, pen.opacity[layer->density_levels[copy.index]], view->scale);
        if (primitive->owner == SPREAD_ITEM_EDGE && copy.pen_width > 0)
            copy.pen_width = MAX(copy.pen_width, layer->min_edge_width / view->scale);
        draw_transformed(backend, list, copy, view, scratch);
    }
    if (in_item)
        backend->end_item(backend);
}

static void draw_untransformed(SpreadRenderBackend *backend, const SpreadDisplayList *list)
{
    for (guint i = 0; i < list->primitives->len; i++) {
        const SpreadPrimitive *primitive = spread_display_list_get(list, i);
        backend->draw_primitive(backend, primitive, spread_display_list_points(list, primitive),
                                NULL);
    }
}

void spread_render_stack(SpreadRenderBackend *backend, const SpreadLayerStack *stack,
                         const SpreadViewport *view)
{
    const SpreadGraph *graph = stack->frame->drawing->graph;
    for (guint i = 0; i < stack->layers->len && !is_cancelled(backend, 0); i++) {
        const SpreadLayer *layer = spread_layer_stack_layer(stack, i);
        if (layer->kind == SPREAD_LAYER_IMAGE)
            backend->draw_image(backend, layer->image,
                                stack->in_pixels ? layer->box
                                                 : spread_viewport_box_to_pixels(view, layer->box));
        else if (stack->in_pixels)
            draw_untransformed(backend, layer->display_list);
        else if (layer->kind == SPREAD_LAYER_PRIMITIVES)
            spread_render_display_list(backend, layer, graph, view);
        else if (backend->draw_layer)
            backend->draw_layer(backend, layer, view);
        else
            draw_bulk_layer(backend, layer, graph, view);
    }
}

void spread_render_box(SpreadRenderBackend *backend, SpreadBox box, double corner_radius,
                       guint32 fill, guint32 stroke)
{
    SpreadPoint points[SPREAD_MAX_BOX_POINTS];
    SpreadPrimitive primitive = spread_box_primitive(box, corner_radius, fill, stroke, points);
    backend->draw_primitive(backend, &primitive, points, NULL);
}

double spread_primitive_stretch(const SpreadPrimitive *text, double width)
{
    if (!(text->text_flags & SPREAD_TEXT_FITTED) || width <= 0)
        return 1;
    double fitted =
        CLAMP(width, text->text_width - WIDTH_ROUNDING * text->font_size, text->text_width);
    return CLAMP(fitted / width, 1 - MAX_STRETCH, 1 + MAX_STRETCH);
}

gboolean spread_primitive_dashes(const SpreadPrimitive *primitive, double lengths[2])
{
    gboolean dotted = primitive->dash == SPREAD_DASH_DOTTED;
    double unit = MAX(primitive->pen_width, 0.75);
    lengths[0] = (dotted ? 1 : 5) * unit;
    lengths[1] = (dotted ? 3 : 2.5) * unit;
    return primitive->dash != SPREAD_DASH_SOLID;
}
