/* A scene made ready for the screen. Whatever would take too long to draw for each frame of a pan
 * is painted beforehand on sheets, which are then only moved and scaled. */
#pragma once

#include "scene/picker.h"

#include <gio/gio.h>

typedef struct {
    cairo_surface_t *image; /* transparent where nothing is drawn; NULL if nothing is at all */
    SpreadView view;
    int ratio;        /* device pixels to one of the view */
    GArray *labelled; /* the dots whose labels are on it; may be NULL */
} SpreadSheet;

/* A plain value that holds references. */
typedef struct {
    SpreadScene *scene;
    SpreadPicker *picker;
    gboolean
        direct; /* GL draws the scene's graph itself, and the sheets hold only ink and labels */
    SpreadSheet sheet;    /* of the latest view */
    SpreadSheet overview; /* of the whole scene, for where `sheet` does not reach */
} SpreadRenderCache;

/* Builds and weighs the scene, and indexes it. */
void spread_render_cache_init(SpreadRenderCache *shot, const SpreadFrame *frame,
                              const SpreadStyle *style, const SpreadDrawing *origin);
void spread_render_cache_copy(SpreadRenderCache *to, const SpreadRenderCache *from);
void spread_render_cache_clear(SpreadRenderCache *shot);

/* Paints `sheet`, and decides whether the graph is cheap enough to be `direct`. `budget` is from
 * spread_gl_renderer_budget(), or 0 without GL. */
void spread_render_cache_paint_sheet(SpreadRenderCache *shot, const SpreadView *view, int ratio,
                                     double budget, GCancellable *cancellable);

gboolean spread_render_cache_needs_overview(const SpreadRenderCache *shot);
void spread_render_cache_paint_overview(SpreadRenderCache *shot, GCancellable *cancellable);

/* The view of this size that shows the whole scene. */
SpreadView spread_render_cache_fit(const SpreadRenderCache *shot, double width, double height);

int spread_render_cache_pick(const SpreadRenderCache *shot, const SpreadView *view,
                             SpreadPoint pixel, double slack);

/* Whether the sheet has a label beside this dot. */
gboolean spread_render_cache_labels(const SpreadRenderCache *shot, int node);

/* A part of a sheet on the screen. Both boxes are in the view's pixels. */
typedef struct {
    cairo_surface_t *image;
    SpreadBox place; /* of the whole image */
    SpreadBox part;
} SpreadPatch;

#define SPREAD_MAX_PATCHES 5

/* Covers the view with parts of the sheets that do not overlap. Returns how many. */
int spread_render_cache_patches(const SpreadRenderCache *shot, const SpreadView *view,
                                SpreadPatch patches[SPREAD_MAX_PATCHES]);

/* What spread_gl_renderer_show() draws, but without GL, as a new image. `shot` may not be direct;
 * `emphasis` may be NULL. */
cairo_surface_t *spread_render_cache_compose(const SpreadRenderCache *shot,
                                             const SpreadStack *emphasis, const SpreadView *view,
                                             int ratio);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadRenderCache, spread_render_cache_clear)
