/* A thread that keeps a render cache up to date for a canvas. It always works on the latest
 * request and skips earlier ones, so requests may come at any rate. It throttles itself while the
 * view of an expensive scene is moving, and sleeps when idle. */
#pragma once

#include "render/render-cache.h"

typedef struct {
    const SpreadFrame *frame; /* NULL for nothing */
    SpreadSceneOptions style;
    const SpreadDrawing *origin;
    SpreadViewport view;
    gboolean fit;   /* then only the view's size counts */
    gboolean draft; /* while nodes are dragged; see spread_render_cache_paint_draft() */
    int ratio;
    double budget; /* see spread_render_cache_paint() */
} SpreadRenderRequest;

typedef struct SpreadRenderThread SpreadRenderThread;

/* `ready`, if given, is called in the calling thread's main context when there is a new result. */
SpreadRenderThread *spread_render_thread_new(void (*ready)(gpointer data), gpointer data);
void spread_render_thread_free(SpreadRenderThread *self);

/* Takes new references to the frame and the origin. */
void spread_render_thread_request(SpreadRenderThread *self, const SpreadRenderRequest *request);

/* Replaces `cache` and returns TRUE if there is a newer one. */
gboolean spread_render_thread_collect(SpreadRenderThread *self, SpreadRenderCache *cache);

/* Whether the cache last collected answers the last request. */
gboolean spread_render_thread_is_settled(SpreadRenderThread *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadRenderThread, spread_render_thread_free)
