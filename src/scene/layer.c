#include "scene/layer.h"

static void clear_layer(gpointer data)
{
    SpreadLayer *layer = data;
    g_clear_pointer(&layer->image, cairo_surface_destroy);
}

SpreadStack *spread_stack_new(const SpreadFrame *frame)
{
    SpreadStack *stack = g_atomic_rc_box_new0(SpreadStack);
    stack->layers = g_array_new(FALSE, FALSE, sizeof(SpreadLayer));
    g_array_set_clear_func(stack->layers, clear_layer);
    stack->blocks = g_ptr_array_new_with_free_func(g_free);
    stack->frame = spread_frame_ref(frame);
    return stack;
}

SpreadStack *spread_stack_ref(const SpreadStack *stack)
{
    return g_atomic_rc_box_acquire((SpreadStack *)stack);
}

static void clear_stack(gpointer data)
{
    SpreadStack *stack = data;
    g_array_unref(stack->layers);
    g_ptr_array_unref(stack->blocks);
    spread_frame_unref(stack->frame);
}

void spread_stack_unref(SpreadStack *stack)
{
    g_atomic_rc_box_release_full(stack, clear_stack);
}

gpointer spread_stack_keep(SpreadStack *stack, gpointer block)
{
    g_ptr_array_add(stack->blocks, block);
    return block;
}

void spread_stack_add(SpreadStack *stack, SpreadLayer layer)
{
    if (!layer.ends)
        layer.n_points = layer.n;
    if (layer.n > 0)
        g_array_append_val(stack->layers, layer);
}

void spread_stack_add_outline(SpreadStack *stack, SpreadBox box, guint32 colour, double pixels)
{
    static const SpreadEdge sides[] = {{0, 1}, {1, 2}, {2, 3}, {3, 0}};
    SpreadPoint corners[] = {
        {box.x0, box.y0}, {box.x1, box.y0}, {box.x1, box.y1}, {box.x0, box.y1}};
    spread_stack_add(stack,
                     (SpreadLayer){
                         .kind = SPREAD_LAYER_LINES,
                         .n = 4,
                         .n_points = 4,
                         .points = spread_stack_keep(stack, g_memdup2(corners, sizeof corners)),
                         .ends = sides,
                         .colour = colour,
                         .pixels = pixels,
                     });
}
