/* A finished drawing and how it was made: an item of the undo stack and of the history. */
#pragma once

#include "core/method.h"
#include "measure/measure.h"
#include "order/costs.h"

/* The measures, followed by the ordering costs. */
#define SPREAD_N_SCORES (SPREAD_N_MEASURES + SPREAD_N_COSTS)

typedef struct SpreadSnapshot SpreadSnapshot;

struct SpreadSnapshot {
    SpreadFrame *frame;         /* the drawing, with the last fields of the run that made it */
    const SpreadMethod *layout; /* or the ordering */
    SpreadSnapshot *before;     /* the layout that was corrected, or NULL */
    char *title;
    char *summary; /* one sentence on its quality */
    double seconds;
    gboolean uncluttered; /* `before` with exactly one global correction applied */
    gboolean edited;      /* edited manually, so no recipe reproduces it */

    /* The only mutable fields, used on the main thread only. */
    gboolean unsaved;
    gboolean scored[SPREAD_N_SCORES];
    SpreadScore scores[SPREAD_N_SCORES];
};

/* Both take the reference to `frame`. The second inherits the provenance of `parent`. */
SpreadSnapshot *spread_snapshot_new(SpreadFrame *frame, const SpreadMethod *layout);
SpreadSnapshot *spread_snapshot_derive(const SpreadSnapshot *parent, SpreadFrame *frame);

/* `parent` after a manual edit. Takes ownership of `drawing` and `summary`. */
SpreadSnapshot *spread_snapshot_edit(const SpreadSnapshot *parent, SpreadDrawing *drawing,
                                     char *summary);

SpreadSnapshot *spread_snapshot_ref(const SpreadSnapshot *snapshot);
void spread_snapshot_unref(SpreadSnapshot *snapshot);

static inline const SpreadDrawing *spread_snapshot_drawing(const SpreadSnapshot *snapshot)
{
    return snapshot->frame->drawing;
}

static inline gboolean spread_snapshot_is_ordering(const SpreadSnapshot *snapshot)
{
    return snapshot->layout->kind == SPREAD_METHOD_ORDERING;
}

/* An array that owns references to snapshots. */
GPtrArray *spread_snapshot_list_new(void);

/* Takes the reference. Drops the oldest snapshots if the list exceeds its memory limit. */
void spread_snapshot_list_append(GPtrArray *snapshots, SpreadSnapshot *snapshot);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadSnapshot, spread_snapshot_unref)
