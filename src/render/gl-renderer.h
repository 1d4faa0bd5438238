/* The OpenGL 3.3 renderer. Every call needs the context in which it was made to be current. */
#pragma once

#include "render/render-cache.h"

typedef struct SpreadGlRenderer SpreadGlRenderer;

SpreadGlRenderer *spread_gl_renderer_new(GError **error);
void spread_gl_renderer_free(SpreadGlRenderer *renderer);

/* How many items this machine's GL can draw for every frame of a pan. */
double spread_gl_renderer_budget(const SpreadGlRenderer *renderer);

/* Fills the bound framebuffer, which has `ratio` pixels for each of the view's. `emphasis` may be
 * NULL. What has not changed since the last call is not uploaded again. */
void spread_gl_renderer_show(SpreadGlRenderer *renderer, const SpreadRenderCache *shot,
                             const SpreadStack *emphasis, const SpreadView *view, int ratio);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadGlRenderer, spread_gl_renderer_free)
