/* The frames of one run, with a playhead. When the frames exceed the memory budget they are thinned
 * evenly; the first and the last are always kept. */
#pragma once

#include "core/frame.h"

typedef struct {
    SpreadFrame *frame;
    int number; /* the step number in the run, from 0 */
} SpreadTimelineEntry;

typedef struct {
    GArray *entries; /* SpreadTimelineEntry */
    gsize bytes, budget;
    double playhead; /* an index into `entries`; at a fractional index frames are interpolated */
} SpreadTimeline;

SpreadTimeline *spread_timeline_new(gsize budget);
void spread_timeline_free(SpreadTimeline *timeline);

void spread_timeline_append(SpreadTimeline *timeline, const SpreadFrame *frame);

/* The last index, or -1 if the timeline is empty. */
static inline int spread_timeline_last(const SpreadTimeline *timeline)
{
    return (int)timeline->entries->len - 1;
}

static inline const SpreadTimelineEntry *spread_timeline_entry(const SpreadTimeline *timeline,
                                                               int index)
{
    return &g_array_index(timeline->entries, SpreadTimelineEntry, index);
}

static inline gboolean spread_timeline_at_end(const SpreadTimeline *timeline)
{
    return timeline->playhead >= spread_timeline_last(timeline);
}

/* Clamps `playhead` to the timeline. */
void spread_timeline_seek(SpreadTimeline *timeline, double playhead);

/* A new reference to the frame at the playhead, or NULL if the timeline is empty. */
SpreadFrame *spread_timeline_frame(const SpreadTimeline *timeline);

/* The last field of this kind in any frame, or NULL. */
const SpreadField *spread_timeline_last_field(const SpreadTimeline *timeline, SpreadFieldKind kind);

/* The SpreadFieldKind that illustrates the step at the playhead: one that the step computed, or
 * else one that it kept from an earlier step, or else -1. */
int spread_timeline_step_field(const SpreadTimeline *timeline);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadTimeline, spread_timeline_free)
