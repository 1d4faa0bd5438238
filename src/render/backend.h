/* The interface of the Cairo and SVG back ends, and the traversal that draws a stack through
 * one. Back ends take primitives in pixels, y downwards. A stroke on text is a halo. */
#pragma once

#include "scene/legend.h"

#include <gio/gio.h>

typedef struct SpreadRenderBackend SpreadRenderBackend;
typedef struct SpreadItemMarkup SpreadItemMarkup; /* see render/items.h */

struct SpreadRenderBackend {
    /* Moves the origin to the top left of `box`, and clips to it. */
    void (*push_viewport)(SpreadRenderBackend *self, SpreadBox box);
    void (*pop_viewport)(SpreadRenderBackend *self);
    /* `title` is a node's name, or NULL. */
    void (*draw_primitive)(SpreadRenderBackend *self, const SpreadPrimitive *primitive,
                           const SpreadPoint *points, const char *title);
    void (*draw_image)(SpreadRenderBackend *self, cairo_surface_t *image, SpreadBox box);

    /* Optional: groups primitives that mostly share `paint`. */
    void (*begin_group)(SpreadRenderBackend *self, const SpreadPrimitive *paint);
    void (*end_group)(SpreadRenderBackend *self);
    /* Optional: draws a bulk layer without expanding it to primitives. */
    void (*draw_layer)(SpreadRenderBackend *self, const SpreadLayer *layer,
                       const SpreadViewport *view);

    /* Optional: encloses primitives of one node, edge or cluster. Items are not nested. */
    void (*begin_item)(SpreadRenderBackend *self, SpreadItemKind kind,
                       const SpreadItemMarkup *markup);
    void (*end_item)(SpreadRenderBackend *self);

    void (*free)(SpreadRenderBackend *self);
    GCancellable *cancellable; /* once cancelled, spread_render_stack() returns early */
};

/* Draws on `cr`, whose unit is a pixel. If its target is an image, `cr` may only be translated and
 * scaled uniformly. */
SpreadRenderBackend *spread_cairo_backend_new(cairo_t *cr);

/* Appends a document of `width` × `height` pixels, magnified `ratio` times, which is complete once
 * the back end is freed. Until then, the first failure sets `error`, which may not be NULL. */
SpreadRenderBackend *spread_svg_backend_new(GString *out, double width, double height, double ratio,
                                            GError **error);

static inline void spread_render_backend_free(SpreadRenderBackend *backend)
{
    backend->free(backend);
}

/* `view` may be NULL for a stack in pixels. */
void spread_render_stack(SpreadRenderBackend *backend, const SpreadLayerStack *stack,
                         const SpreadViewport *view);
void spread_render_display_list(SpreadRenderBackend *backend, const SpreadLayer *layer,
                                const SpreadGraph *graph, const SpreadViewport *view);
void spread_render_box(SpreadRenderBackend *backend, SpreadBox box, double corner_radius,
                       guint32 fill, guint32 stroke);

/* The factor that fits a line of this natural width to its room. Graphviz measures hinted text,
 * which the back ends do not draw, so the parts of a line in several styles could collide. */
double spread_primitive_stretch(const SpreadPrimitive *text, double width);

/* The lengths of a primitive's dashes and gaps. Returns FALSE if it is solid. */
gboolean spread_primitive_dashes(const SpreadPrimitive *primitive, double lengths[2]);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadRenderBackend, spread_render_backend_free)
