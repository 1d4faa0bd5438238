/* What Cairo and the SVG writer have in common: they take marks in pixels, with y downwards. A
 * text mark with a stroke has a halo of that colour. */
#pragma once

#include "scene/scene.h"

#include <gio/gio.h>

/* A text flag beyond those of ink: the line reads upwards. */
#define SPREAD_TEXT_TURNED (1 << 15)

typedef struct SpreadPlotter SpreadPlotter;

struct SpreadPlotter {
    /* From now on, pixels count from the top left of `box`, and nothing outside it is painted. */
    void (*enter)(SpreadPlotter *self, SpreadBox box);
    void (*leave)(SpreadPlotter *self);
    /* `title` names a node, or is NULL. */
    void (*mark)(SpreadPlotter *self, const SpreadPrimitive *mark, const SpreadPoint *points,
                 const char *title);
    void (*image)(SpreadPlotter *self, cairo_surface_t *image, SpreadBox box);

    /* Optional: brackets the marks of one node, or marks that are mostly painted like `paint`. */
    void (*open)(SpreadPlotter *self, const char *title, const SpreadPrimitive *paint);
    void (*close)(SpreadPlotter *self);
    /* Optional: a faster way to paint a layer than as marks. */
    void (*layer)(SpreadPlotter *self, const SpreadLayer *layer, const SpreadView *view);

    void (*free)(SpreadPlotter *self);
    GCancellable *cancellable; /* once cancelled, the functions below return early */
};

/* Paints on `cr`, whose unit is a pixel. If its target is an image, `cr` may only be translated
 * and scaled evenly. */
SpreadPlotter *spread_cairo_plotter_new(cairo_t *cr);

/* Appends a document that shows `width` × `height` pixels, magnified `ratio` times. The document is
 * complete once the plotter is freed. */
SpreadPlotter *spread_svg_plotter_new(GString *out, double width, double height, double ratio);

static inline void spread_plotter_free(SpreadPlotter *plotter)
{
    plotter->free(plotter);
}

void spread_plot_stack(SpreadPlotter *plotter, const SpreadStack *stack, const SpreadView *view);
void spread_plot_ink(SpreadPlotter *plotter, const SpreadScene *scene, const SpreadView *view);
void spread_plot_box(SpreadPlotter *plotter, SpreadBox box, double corner_radius, guint32 fill,
                     guint32 stroke);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadPlotter, spread_plotter_free)

/* The lengths of a mark's dashes and of the gaps between them. Returns FALSE if it is solid. */
gboolean spread_mark_dashes(const SpreadPrimitive *mark, double lengths[2]);
