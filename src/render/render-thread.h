/* A thread that keeps a shot up to date with what a canvas wants to show. It always works on the
 * latest request and passes over those between, so requests may come at any rate. While the view
 * of a costly scene keeps moving it mostly waits, and with nothing to do it sleeps. */
#pragma once

#include "render/render-cache.h"

typedef struct {
    const SpreadFrame *frame; /* NULL for nothing */
    SpreadStyle style;
    const SpreadDrawing *origin;
    SpreadView view;
    gboolean fit; /* then only the view's size counts */
    int ratio;
    double budget; /* see spread_render_cache_paint_sheet() */
} SpreadRequest;

typedef struct SpreadRenderThread SpreadRenderThread;

/* `ready`, if given, is called in the calling thread's main context when there is a new shot. */
SpreadRenderThread *spread_render_thread_new(void (*ready)(gpointer data), gpointer data);
void spread_render_thread_free(SpreadRenderThread *darkroom);

/* Keeps its own references. */
void spread_render_thread_request(SpreadRenderThread *darkroom, const SpreadRequest *request);

/* Replaces `shot` and returns TRUE if there is a newer one. */
gboolean spread_render_thread_collect(SpreadRenderThread *darkroom, SpreadRenderCache *shot);

/* Whether the shot last collected answers the last request. */
gboolean spread_render_thread_is_settled(SpreadRenderThread *darkroom);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadRenderThread, spread_render_thread_free)
