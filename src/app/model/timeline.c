#include "app/model/timeline.h"

#include "app/model/interpolate.h"

/* A slider cannot resolve more steps than this. */
#define MAX_ENTRIES 1000
/* Interpolating more nodes or routes than this would take much of a 60 Hz refresh interval. */
#define MAX_INTERPOLATED_NODES 250000
#define MAX_INTERPOLATED_ROUTES 20000

static void clear_entry(gpointer data)
{
    spread_frame_unref(((SpreadTimelineEntry *)data)->frame);
}

SpreadTimeline *spread_timeline_new(gsize budget)
{
    SpreadTimeline *timeline = g_new0(SpreadTimeline, 1);
    timeline->entries = g_array_new(FALSE, FALSE, sizeof(SpreadTimelineEntry));
    g_array_set_clear_func(timeline->entries, clear_entry);
    timeline->budget = budget;
    return timeline;
}

void spread_timeline_free(SpreadTimeline *timeline)
{
    g_array_unref(timeline->entries);
    g_free(timeline);
}

/* Drops the entry whose removal leaves the smallest gap, except those next to the playhead. */
static gboolean drop_one(SpreadTimeline *timeline)
{
    int dropped = -1;
    int min_gap = G_MAXINT;
    for (int k = 1; k < spread_timeline_last(timeline); k++) {
        int gap = spread_timeline_entry(timeline, k + 1)->number -
                  spread_timeline_entry(timeline, k - 1)->number;
        if (gap < min_gap && fabs(k - timeline->playhead) >= 1) {
            min_gap = gap;
            dropped = k;
        }
    }
    if (dropped < 0)
        return FALSE;

    timeline->bytes -= spread_frame_bytes(spread_timeline_entry(timeline, dropped)->frame);
    g_array_remove_index(timeline->entries, dropped);
    if (dropped < timeline->playhead)
        timeline->playhead--;
    return TRUE;
}

void spread_timeline_append(SpreadTimeline *timeline, const SpreadFrame *frame)
{
    int last = spread_timeline_last(timeline);
    SpreadTimelineEntry entry = {spread_frame_ref(frame),
                                 last < 0 ? 0 : spread_timeline_entry(timeline, last)->number + 1};
    g_array_append_val(timeline->entries, entry);
    timeline->bytes += spread_frame_bytes(frame);

    while (timeline->bytes > timeline->budget || timeline->entries->len > MAX_ENTRIES) {
        if (!drop_one(timeline))
            break;
    }
}

void spread_timeline_seek(SpreadTimeline *timeline, double playhead)
{
    timeline->playhead = MAX(0, MIN(playhead, spread_timeline_last(timeline)));
}

static gboolean can_interpolate(const SpreadDrawing *from, const SpreadDrawing *to)
{
    const SpreadGraph *graph = to->graph;
    gboolean routed = from->routes || to->routes;
    return from->graph == graph && !to->order && graph->n_nodes <= MAX_INTERPOLATED_NODES &&
           (!routed || graph->n_edges <= MAX_INTERPOLATED_ROUTES);
}

SpreadFrame *spread_timeline_frame(const SpreadTimeline *timeline)
{
    if (timeline->entries->len == 0)
        return NULL;
    int index = (int)timeline->playhead;
    const SpreadFrame *from = spread_timeline_entry(timeline, index)->frame;
    if (index == timeline->playhead)
        return spread_frame_ref(from);

    const SpreadFrame *to = spread_timeline_entry(timeline, index + 1)->frame;
    return can_interpolate(from->drawing, to->drawing)
               ? spread_frame_interpolate(from, to, timeline->playhead - index)
               : spread_frame_ref(to);
}

const SpreadField *spread_timeline_last_field(const SpreadTimeline *timeline, SpreadFieldKind kind)
{
    for (int k = spread_timeline_last(timeline); k >= 0; k--) {
        const SpreadField *field = spread_timeline_entry(timeline, k)->frame->fields[kind];
        if (field)
            return field;
    }
    return NULL;
}

int spread_timeline_step_field(const SpreadTimeline *timeline)
{
    static const SpreadFieldKind by_priority[] = {
        SPREAD_FIELD_CONSTRAINTS, SPREAD_FIELD_EDGE_DENSITY, SPREAD_FIELD_DENSITY,
        SPREAD_FIELD_SMOOTHED,    SPREAD_FIELD_TARGET,       SPREAD_FIELD_RAYS,
        SPREAD_FIELD_WARP};
    if (timeline->entries->len == 0)
        return -1;
    int index = (int)ceil(timeline->playhead);
    const SpreadFrame *frame = spread_timeline_entry(timeline, index)->frame;
    const SpreadFrame *previous = spread_timeline_entry(timeline, MAX(index - 1, 0))->frame;
    int inherited = -1;
    for (gsize k = 0; k < G_N_ELEMENTS(by_priority); k++) {
        SpreadFieldKind kind = by_priority[k];
        if (frame->fields[kind] && frame->fields[kind] != previous->fields[kind])
            return (int)kind;
        if (frame->fields[kind] && inherited < 0)
            inherited = (int)kind;
    }
    return inherited;
}
