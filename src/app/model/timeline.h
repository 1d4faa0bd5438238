/* The frames of one run, and a playhead that moves over them. When the frames outgrow their
 * budget some are dropped, evenly, and never the first or the last. */
#pragma once

#include "core/frame.h"

typedef struct {
    SpreadFrame *frame;
    int number; /* of the step in the run, from 0 */
} SpreadStep;

typedef struct {
    GArray *steps; /* SpreadStep */
    gsize bytes, budget;
    double playhead; /* an index into `steps`; between two of them, their frames are blended */
} SpreadTimeline;

SpreadTimeline *spread_timeline_new(gsize budget);
void spread_timeline_free(SpreadTimeline *timeline);

void spread_timeline_append(SpreadTimeline *timeline, const SpreadFrame *frame);

/* -1 without steps. */
static inline int spread_timeline_last(const SpreadTimeline *timeline)
{
    return (int)timeline->steps->len - 1;
}

static inline const SpreadStep *spread_timeline_step(const SpreadTimeline *timeline, int index)
{
    return &g_array_index(timeline->steps, SpreadStep, index);
}

static inline gboolean spread_timeline_at_end(const SpreadTimeline *timeline)
{
    return timeline->playhead >= spread_timeline_last(timeline);
}

/* Stops at either end. */
void spread_timeline_seek(SpreadTimeline *timeline, double playhead);

/* A new reference to the frame under the playhead, or NULL without steps. */
SpreadFrame *spread_timeline_frame(const SpreadTimeline *timeline);

/* The last field of this kind in any frame, or NULL. */
const SpreadField *spread_timeline_last_field(const SpreadTimeline *timeline, SpreadFieldKind kind);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadTimeline, spread_timeline_free)
