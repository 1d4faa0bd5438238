/* One frame between the drawings of two panes, computed on a worker thread. */
#pragma once

#include "core/frame.h"

#include <gio/gio.h>

typedef struct {
    SpreadFrame *from, *to; /* `to` may show another part of the graph */
    double fraction;
    SpreadFrame *result; /* of the graph of `from` */
} SpreadMorph;

SpreadMorph *spread_morph_new(const SpreadFrame *from, const SpreadFrame *to, double fraction);
void spread_morph_free(SpreadMorph *morph);

/* The `run` function of a SpreadWorker whose data is a morph. */
gboolean spread_morph_execute(gpointer data, GCancellable *cancellable, GError **error);
