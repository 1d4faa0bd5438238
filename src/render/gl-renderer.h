/* The renderer of bulk layers and images for OpenGL 3.3 and OpenGL ES 3.0. It is meant for GPUs,
 * where it has not been measured; on software GL it is slower than render/raster.h. Every call
 * needs the context in which the renderer was created to be current. */
#pragma once

#include "render/render-cache.h"

typedef struct SpreadGlRenderer SpreadGlRenderer;

SpreadGlRenderer *spread_gl_renderer_new(GError **error);
void spread_gl_renderer_free(SpreadGlRenderer *renderer);

/* The number of items that this GL implementation can draw per frame while panning. */
double spread_gl_renderer_budget(const SpreadGlRenderer *renderer);

/* Fills GL's viewport, which has `ratio` device pixels per pixel of the view, or fewer at a
 * fractional scale. `highlights` may be NULL. Only what has changed is uploaded. */
void spread_gl_renderer_draw(SpreadGlRenderer *renderer, const SpreadRenderCache *cache,
                             const SpreadLayerStack *highlights, const SpreadViewport *view,
                             int ratio);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadGlRenderer, spread_gl_renderer_free)
