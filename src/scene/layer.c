#include "scene/layer.h"

static void clear_layer(gpointer data)
{
    SpreadLayer *layer = data;
    g_clear_pointer(&layer->image, cairo_surface_destroy);
    g_clear_pointer(&layer->display_list, spread_display_list_free);
}

SpreadLayerStack *spread_layer_stack_new(const SpreadFrame *frame)
{
    SpreadLayerStack *stack = g_atomic_rc_box_new0(SpreadLayerStack);
    stack->layers = g_array_new(FALSE, FALSE, sizeof(SpreadLayer));
    g_array_set_clear_func(stack->layers, clear_layer);
    stack->blocks = g_ptr_array_new_with_free_func(g_free);
    stack->frame = spread_frame_ref(frame);
    return stack;
}

SpreadLayerStack *spread_layer_stack_new_in_pixels(const SpreadFrame *frame)
{
    SpreadLayerStack *stack = spread_layer_stack_new(frame);
    stack->in_pixels = TRUE;
    return stack;
}

SpreadLayerStack *spread_layer_stack_ref(const SpreadLayerStack *stack)
{
    return g_atomic_rc_box_acquire((SpreadLayerStack *)stack);
}

static void clear_stack(gpointer data)
{
    SpreadLayerStack *stack = data;
    g_array_unref(stack->layers);
    g_ptr_array_unref(stack->blocks);
    g_clear_pointer(&stack->named, g_array_unref);
    spread_frame_unref(stack->frame);
}

void spread_layer_stack_unref(SpreadLayerStack *stack)
{
    g_atomic_rc_box_release_full(stack, clear_stack);
}

gpointer spread_layer_stack_take(SpreadLayerStack *stack, gpointer block)
{
    g_ptr_array_add(stack->blocks, block);
    return block;
}

void spread_layer_stack_add(SpreadLayerStack *stack, SpreadLayer layer)
{
    if (!layer.ends)
        layer.n_points = layer.n;
    if (layer.n > 0 || layer.image || layer.display_list)
        g_array_append_val(stack->layers, layer);
}

SpreadDisplayList *spread_layer_stack_top_list(SpreadLayerStack *stack)
{
    guint n = stack->layers->len;
    SpreadDisplayList *list = n > 0 ? spread_layer_stack_layer(stack, n - 1)->display_list : NULL;
    if (!list) {
        list = spread_display_list_new();
        spread_layer_stack_add(stack, (SpreadLayer){SPREAD_LAYER_PRIMITIVES, .display_list = list});
    }
    return list;
}

void spread_layer_stack_add_primitive(SpreadLayerStack *stack, SpreadPrimitive primitive,
                                      const SpreadPoint *points)
{
    primitive.text = spread_layer_stack_take(stack, g_strdup(primitive.text));
    spread_display_list_append(spread_layer_stack_top_list(stack), primitive, points);
}

SpreadPaths spread_paths_new(void)
{
    return (SpreadPaths){g_array_new(FALSE, FALSE, sizeof(SpreadPoint)),
                         g_array_new(FALSE, FALSE, sizeof(SpreadEdge))};
}

void spread_paths_clear(SpreadPaths *paths)
{
    g_clear_pointer(&paths->points, g_array_unref);
    g_clear_pointer(&paths->ends, g_array_unref);
}

void spread_paths_add(SpreadPaths *paths, const SpreadPoint *points, int n_points, int degree)
{
    int first = (int)paths->points->len;
    for (int k = 0; k + degree < n_points; k += degree)
        g_array_append_val(paths->ends, ((SpreadEdge){first + k, first + k + degree}));
    g_array_append_vals(paths->points, points, n_points);
}

SpreadLayer spread_layer_stack_add_paths(SpreadLayerStack *stack, SpreadLayer layer,
                                         SpreadPaths paths)
{
    layer.n = (int)paths.ends->len;
    layer.n_points = (int)paths.points->len;
    layer.ends = spread_layer_stack_take(stack, g_array_free(paths.ends, FALSE));
    layer.points = spread_layer_stack_take(stack, g_array_free(paths.points, FALSE));
    spread_layer_stack_add(stack, layer);
    return layer;
}

void spread_layer_stack_add_outline(SpreadLayerStack *stack, SpreadBox box, guint32 colour,
                                    double pixels)
{
    SpreadPoint corners[5] = {[4] = {box.x0, box.y0}};
    spread_box_primitive(box, 0, 0, 0, corners);
    SpreadPaths sides = spread_paths_new();
    spread_paths_add(&sides, corners, 5, 1);
    spread_layer_stack_add_paths(
        stack, (SpreadLayer){SPREAD_LAYER_LINES, .colour = colour, .pixels = pixels}, sides);
}
