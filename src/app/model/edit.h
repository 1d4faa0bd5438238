/* A manual edit of a snapshot. It reroutes edges or takes O(n), so it runs on a worker thread. */
#pragma once

#include "app/model/selection.h"
#include "app/model/snapshot.h"

typedef enum {
    SPREAD_EDIT_DRAG, /* a move that is shown, but does not enter the undo stack */
    SPREAD_EDIT_MOVE, /* also pins the nodes */
    SPREAD_EDIT_PIN,
    SPREAD_EDIT_UNPIN,
    SPREAD_EDIT_ALIGN,
} SpreadEditKind;

typedef struct {
    SpreadEditKind kind;
    SpreadSelection *nodes;   /* of the snapshot's graph */
    SpreadPoint offset;       /* of a move, in points */
    SpreadDrawing *reference; /* of an alignment */
    SpreadSnapshot *start, *result;
} SpreadEdit;

/* Takes new references to the `nodes` and the `reference` of `fields`. */
SpreadEdit *spread_edit_new(SpreadEdit fields);
void spread_edit_free(SpreadEdit *edit);

/* The `run` function of a SpreadWorker whose data is an edit: makes `result` from `start`. */
gboolean spread_edit_execute(gpointer data, GCancellable *cancellable, GError **error);

static inline gboolean spread_is_pinned(const SpreadDrawing *drawing, int node)
{
    return drawing->pinned && drawing->pinned[node];
}
