/* A thread that keeps a shot up to date with what a canvas wants to show. It always works on the
 * latest request and passes over those between, so requests may come at any rate. While the view
 * of a costly scene keeps moving it mostly waits, and with nothing to do it sleeps. */
#pragma once

#include "scene/screen/shot.h"

typedef struct {
    const SpreadFrame *frame; /* NULL for nothing */
    SpreadStyle style;
    const SpreadDrawing *origin;
    SpreadView view;
    gboolean fit; /* then only the view's size counts */
    int ratio;
    double budget; /* see spread_shot_paint_sheet() */
} SpreadRequest;

typedef struct SpreadDarkroom SpreadDarkroom;

/* `ready`, if given, is called in the calling thread's main context when there is a new shot. */
SpreadDarkroom *spread_darkroom_new(void (*ready)(gpointer data), gpointer data);
void spread_darkroom_free(SpreadDarkroom *darkroom);

/* Keeps its own references. */
void spread_darkroom_request(SpreadDarkroom *darkroom, const SpreadRequest *request);

/* Replaces `shot` and returns TRUE if there is a newer one. */
gboolean spread_darkroom_collect(SpreadDarkroom *darkroom, SpreadShot *shot);

/* Whether the shot last collected answers the last request. */
gboolean spread_darkroom_is_settled(SpreadDarkroom *darkroom);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadDarkroom, spread_darkroom_free)
