#include "render/damage.h"

/* In pixels, for antialiasing and for strokes that are widened to stay visible. */
#define MARGIN 3.0

/* FNV-1a. */
static guint32 hash_bytes(guint32 hash, gconstpointer bytes, gsize n)
{
    for (gsize k = 0; k < n; k++)
        hash = (hash ^ ((const guint8 *)bytes)[k]) * 16777619U;
    return hash;
}

static gpointer fingerprint(const SpreadDisplayList *list, const SpreadPrimitive *primitive)
{
    guint32 paint[] = {primitive->kind, primitive->stroke, primitive->fill,
                       primitive->text ? g_str_hash(primitive->text) : 0};
    guint32 hash = hash_bytes(2166136261U, paint, sizeof paint);
    return GUINT_TO_POINTER(hash_bytes(hash, spread_display_list_points(list, primitive),
                                       primitive->n_points * sizeof(SpreadPoint)));
}

static GHashTable *fingerprints_of(const SpreadLayerStack *stack)
{
    GHashTable *set = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < stack->layers->len; i++) {
        const SpreadDisplayList *list = spread_layer_stack_layer(stack, i)->display_list;
        for (guint k = 0; k < list->primitives->len; k++)
            g_hash_table_add(set, fingerprint(list, spread_display_list_get(list, k)));
    }
    return set;
}

/* Primitives in pixels have no bounds, but the text of a badge is within its outline. */
static SpreadBox bounds_of(const SpreadDisplayList *list, const SpreadPrimitive *primitive,
                           gboolean in_pixels)
{
    return in_pixels
               ? spread_box_of(spread_display_list_points(list, primitive), primitive->n_points)
               : spread_box_padded(primitive->bounds, primitive->pen_width);
}

static SpreadBox bounds_of_difference(const SpreadLayerStack *stack, const SpreadLayerStack *other)
{
    g_autoptr(GHashTable) excluded = fingerprints_of(other);
    SpreadBox bounds = SPREAD_BOX_EMPTY;
    for (guint i = 0; i < stack->layers->len; i++) {
        const SpreadDisplayList *list = spread_layer_stack_layer(stack, i)->display_list;
        for (guint k = 0; k < list->primitives->len; k++) {
            const SpreadPrimitive *primitive = spread_display_list_get(list, k);
            if (!g_hash_table_contains(excluded, fingerprint(list, primitive)))
                bounds = spread_box_union(bounds, bounds_of(list, primitive, stack->in_pixels));
        }
    }
    return bounds;
}

SpreadBox spread_damage_between(const SpreadLayerStack *before, const SpreadLayerStack *after,
                                const SpreadViewport *view)
{
    SpreadBox damage =
        spread_box_union(bounds_of_difference(before, after), bounds_of_difference(after, before));
    if (spread_box_is_empty(damage))
        return damage;
    return spread_box_padded(
        after->in_pixels ? damage : spread_viewport_box_to_pixels(view, damage), MARGIN);
}
