#include "app/model/timeline.h"

#include "app/model/blend.h"

/* More steps than this cannot be told apart on a slider. */
#define MAX_STEPS 1000
/* Blending more nodes than this would take much of a 60 Hz frame. */
#define MAX_BLENDED_NODES 250000

static void clear_step(gpointer data)
{
    spread_frame_unref(((SpreadStep *)data)->frame);
}

SpreadTimeline *spread_timeline_new(gsize budget)
{
    SpreadTimeline *timeline = g_new0(SpreadTimeline, 1);
    timeline->steps = g_array_new(FALSE, FALSE, sizeof(SpreadStep));
    g_array_set_clear_func(timeline->steps, clear_step);
    timeline->budget = budget;
    return timeline;
}

void spread_timeline_free(SpreadTimeline *timeline)
{
    g_array_unref(timeline->steps);
    g_free(timeline);
}

/* Drops the step whose loss leaves the smallest gap, but not one that is being shown. */
static gboolean drop_one(SpreadTimeline *timeline)
{
    int chosen = -1;
    int smallest = G_MAXINT;
    for (int k = 1; k < spread_timeline_last(timeline); k++) {
        int gap = spread_timeline_step(timeline, k + 1)->number -
                  spread_timeline_step(timeline, k - 1)->number;
        if (gap < smallest && fabs(k - timeline->playhead) >= 1) {
            smallest = gap;
            chosen = k;
        }
    }
    if (chosen < 0)
        return FALSE;

    timeline->bytes -= spread_frame_bytes(spread_timeline_step(timeline, chosen)->frame);
    g_array_remove_index(timeline->steps, chosen);
    if (chosen < timeline->playhead)
        timeline->playhead--;
    return TRUE;
}

void spread_timeline_append(SpreadTimeline *timeline, const SpreadFrame *frame)
{
    int last = spread_timeline_last(timeline);
    SpreadStep step = {spread_frame_ref(frame),
                       last < 0 ? 0 : spread_timeline_step(timeline, last)->number + 1};
    g_array_append_val(timeline->steps, step);
    timeline->bytes += spread_frame_bytes(frame);

    while (timeline->bytes > timeline->budget || timeline->steps->len > MAX_STEPS) {
        if (!drop_one(timeline))
            break;
    }
}

void spread_timeline_seek(SpreadTimeline *timeline, double playhead)
{
    timeline->playhead = MAX(0, MIN(playhead, spread_timeline_last(timeline)));
}

/* A blend has no routes and no order, so it would flicker among frames that have them. */
static gboolean can_blend_into(const SpreadDrawing *to)
{
    return to->graph->n_nodes <= MAX_BLENDED_NODES && !to->order && !to->routes;
}

SpreadFrame *spread_timeline_frame(const SpreadTimeline *timeline)
{
    if (timeline->steps->len == 0)
        return NULL;
    int index = (int)timeline->playhead;
    const SpreadFrame *from = spread_timeline_step(timeline, index)->frame;
    if (index == timeline->playhead)
        return spread_frame_ref(from);

    const SpreadFrame *to = spread_timeline_step(timeline, index + 1)->frame;
    return can_blend_into(to->drawing) ? spread_frame_blend(from, to, timeline->playhead - index)
                                       : spread_frame_ref(to);
}

const SpreadField *spread_timeline_last_field(const SpreadTimeline *timeline, SpreadFieldKind kind)
{
    for (int k = spread_timeline_last(timeline); k >= 0; k--) {
        const SpreadField *field = spread_timeline_step(timeline, k)->frame->fields[kind];
        if (field)
            return field;
    }
    return NULL;
}
