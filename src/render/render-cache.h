/* A scene prepared for the screen. Whatever is too slow to draw for each frame of a pan is
 * painted in advance on cached surfaces, which are then only translated and scaled. */
#pragma once

#include "scene/scene.h"

#include <gio/gio.h>

typedef struct {
    cairo_surface_t *image; /* transparent where nothing is drawn; NULL if nothing is at all */
    SpreadViewport view;
    int ratio;                /* device pixels per pixel of the view */
    SpreadLayerStack *labels; /* those painted on it; may be NULL */
} SpreadCachedSurface;

/* A plain value that holds references. */
typedef struct {
    SpreadScene *scene;
    gboolean direct;              /* GL draws the graph, and the surfaces contain only labels */
    SpreadCachedSurface surface;  /* of the latest view */
    SpreadCachedSurface overview; /* of the whole scene, for where `surface` does not reach */
} SpreadRenderCache;

/* Builds the scene, and measures its line density. */
void spread_render_cache_init(SpreadRenderCache *cache, const SpreadFrame *frame,
                              const SpreadSceneOptions *style, const SpreadDrawing *origin);
void spread_render_cache_copy(SpreadRenderCache *to, const SpreadRenderCache *from);
void spread_render_cache_clear(SpreadRenderCache *cache);

/* Paints `surface`, and decides whether the graph is cheap enough to be `direct`. `budget` is from
 * spread_gl_renderer_budget(), or 0 without GL. */
void spread_render_cache_paint(SpreadRenderCache *cache, const SpreadViewport *view, int ratio,
                               double budget, GCancellable *cancellable);

/* Paints `surface` faster, for the view of `previous`, which has the same graph and style: copies
 * its surface and repaints only the damaged region. Elsewhere edges keep their opacity, so this is
 * a draft. Returns FALSE, and does nothing, unless both scenes are diagrams. */
gboolean spread_render_cache_paint_draft(SpreadRenderCache *cache,
                                         const SpreadRenderCache *previous);

gboolean spread_render_cache_needs_overview(const SpreadRenderCache *cache);
void spread_render_cache_paint_overview(SpreadRenderCache *cache, GCancellable *cancellable);

/* The view of this size that shows the whole scene. */
SpreadViewport spread_render_cache_fit(const SpreadRenderCache *cache, double width, double height);

/* Whether the cached surface has a label for this dot that its highlighted edges leave legible. */
gboolean spread_render_cache_has_label(const SpreadRenderCache *cache, int node);

/* A part of a cached surface on the screen. Both boxes are in the view's pixels. */
typedef struct {
    cairo_surface_t *image;
    SpreadBox bounds; /* of the whole image */
    SpreadBox clip;   /* the region that is drawn */
} SpreadSurfacePatch;

#define SPREAD_MAX_PATCHES 5

/* Covers the view with disjoint parts of the cached surfaces. Returns how many. */
int spread_render_cache_patches(const SpreadRenderCache *cache, const SpreadViewport *view,
                                SpreadSurfacePatch patches[SPREAD_MAX_PATCHES]);

/* What GL cannot draw of the highlights: their display list and their names. */
typedef struct {
    SpreadLayerStack *highlights;
    SpreadCachedSurface surface; /* larger than the view, so that a short pan can reuse it */
} SpreadAnnotations;

/* Repaints them unless they still cover the view. Returns FALSE if there is nothing to draw.
 * `highlights` may be NULL. */
gboolean spread_annotations_update(SpreadAnnotations *annotations, const SpreadScene *scene,
                                   const SpreadLayerStack *highlights, const SpreadViewport *view,
                                   int ratio, SpreadSurfacePatch *patch);
void spread_annotations_clear(SpreadAnnotations *annotations);

/* The graph on its background, without labels, as a new image; NULL if Cairo fails. */
cairo_surface_t *spread_render_thumbnail(const SpreadScene *scene, const SpreadViewport *view,
                                         int ratio, GCancellable *cancellable);

/* What spread_gl_renderer_draw() draws, but without GL, as a new image. It lacks the graph if
 * `cache` is direct. `highlights` may be NULL. */
cairo_surface_t *spread_render_cache_compose(const SpreadRenderCache *cache,
                                             const SpreadLayerStack *highlights,
                                             const SpreadViewport *view, int ratio);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadRenderCache, spread_render_cache_clear)
