/* The interface of the Cairo and SVG back ends, and the traversal that draws a stack through
 * one. Back ends take primitives in pixels, y downwards. A stroke on text is a halo. */
#pragma once

#include "scene/legend.h"

#include <gio/gio.h>

typedef struct SpreadPlotter SpreadPlotter;

struct SpreadPlotter {
    /* Moves the origin to the top left of `box`, and clips to it. */
    void (*push_viewport)(SpreadPlotter *self, SpreadBox box);
    void (*pop_viewport)(SpreadPlotter *self);
    /* `title` is a node's name, or NULL. */
    void (*mark)(SpreadPlotter *self, const SpreadPrimitive *primitive, const SpreadPoint *points,
                 const char *title);
    void (*draw_image)(SpreadPlotter *self, cairo_surface_t *image, SpreadBox box);

    /* Optional: groups the primitives of one node, or primitives that mostly share `paint`. */
    void (*begin_group)(SpreadPlotter *self, const char *title, const SpreadPrimitive *paint);
    void (*end_group)(SpreadPlotter *self);
    /* Optional: draws a bulk layer without expanding it to primitives. */
    void (*draw_layer)(SpreadPlotter *self, const SpreadLayer *layer, const SpreadView *view);

    void (*free)(SpreadPlotter *self);
    GCancellable *cancellable; /* once cancelled, spread_render_stack() returns early */
};

/* Draws on `cr`, whose unit is a pixel. If its target is an image, `cr` may only be translated and
 * scaled uniformly. */
SpreadPlotter *spread_cairo_plotter_new(cairo_t *cr);

/* Appends a document of `width` × `height` pixels, magnified `ratio` times, which is complete once
 * the back end is freed. Until then, the first failure sets `error`, which may not be NULL. */
SpreadPlotter *spread_svg_backend_new(GString *out, double width, double height, double ratio,
                                      GError **error);

static inline void spread_render_backend_free(SpreadPlotter *backend)
{
    backend->free(backend);
}

/* `view` may be NULL for a stack in pixels. */
void spread_render_stack(SpreadPlotter *backend, const SpreadStack *stack, const SpreadView *view);
void spread_plot_legend(SpreadPlotter *backend, const SpreadScene *scene, SpreadPoint top_left,
                        double max_width);
void spread_plot_box(SpreadPlotter *backend, SpreadBox box, double corner_radius, guint32 fill,
                     guint32 stroke);

/* The lengths of a primitive's dashes and gaps. Returns FALSE if it is solid. */
gboolean spread_primitive_dashes(const SpreadPrimitive *primitive, double lengths[2]);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadPlotter, spread_render_backend_free)
