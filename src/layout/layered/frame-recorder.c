#include "layout/layered/frame-recorder.h"

#include "layout/layered/routing/routing.h"

#include <glib/gi18n.h>

/* The rounds and the windows may each lay out this many vertices for their frames, which takes
 * about as long as the search itself. */
#define VERTEX_BUDGET 20000
#define MAX_DRAWINGS 40
/* Windows without improvement shown per pass. They reuse the last drawing. */
#define IDLE_WINDOWS_SHOWN 5
#define FOCUS_PADDING 6.0

void spread_frame_recorder_clear(SpreadFrameRecorder *recorder)
{
    g_clear_pointer(&recorder->coords, spread_coords_free);
    g_clear_pointer(&recorder->drawing, spread_drawing_unref);
}

static int max_drawings(const SpreadLayerOrder *order)
{
    return MIN(VERTEX_BUDGET / MAX(order->layering->n_vertices, 1), MAX_DRAWINGS);
}

/* The best order changes only when its crossings fall, so the count identifies it. */
static gboolean is_drawn(const SpreadFrameRecorder *recorder, const SpreadLayerOrder *order)
{
    return recorder->coords && recorder->coords->order->crossings == order->crossings;
}

/* A cancellation here is noticed by the search at its next progress report. */
static gboolean draw(SpreadFrameRecorder *recorder, const SpreadLayerOrder *order)
{
    spread_frame_recorder_clear(recorder);
    recorder->coords = spread_coords_new(order, recorder->job->cancellable, NULL);
    if (!recorder->coords)
        return FALSE;
    recorder->drawing = spread_layered_drawing_new(recorder->coords);
    recorder->n_crossings = spread_count_visible_crossings(recorder->coords);
    return TRUE;
}

static void emit_frame(const SpreadFrameRecorder *recorder, const char *stage, SpreadBox focus)
{
    SpreadFrame *frame = spread_frame_new(spread_drawing_ref(recorder->drawing), "%s", stage);
    frame->statistics[SPREAD_STATISTIC_CROSSINGS] = (double)recorder->n_crossings;
    frame->focus = focus;
    spread_job_emit_frame(recorder->job, frame);
}

void spread_record_round(SpreadFrameRecorder *recorder, const SpreadLayerOrder *order,
                         const char *stage, double done)
{
    int n_drawings = max_drawings(order);
    if (!spread_job_wants_frames(recorder->job) || n_drawings == 0 || done < recorder->next_round ||
        is_drawn(recorder, order) || !draw(recorder, order))
        return;
    recorder->next_round += 1.0 / n_drawings;
    emit_frame(recorder, stage, SPREAD_BOX_EMPTY);
}

static SpreadBox box_of_window(const SpreadLayeredCoordinates *coords,
                               const SpreadLayerWindow *window)
{
    SpreadBox box = SPREAD_BOX_EMPTY;
    for (int d = 0; d < window->n_rows; d++) {
        for (int i = 0; i < window->width[d]; i++)
            box = spread_box_union(
                box,
                spread_coords_vertex_box(coords, coords->order->vertex[window->first_slot[d] + i]));
    }
    return spread_box_padded(spread_coords_map_box(coords, box), FOCUS_PADDING);
}

void spread_record_window(SpreadFrameRecorder *recorder, const SpreadLayerOrder *order,
                          const SpreadLayerWindow *window, gboolean improved)
{
    int interval = order->layering->n_vertices / IDLE_WINDOWS_SHOWN + 1;
    if (!spread_job_wants_frames(recorder->job) ||
        (!improved && recorder->n_idle_windows++ % interval != 0))
        return;
    if (!is_drawn(recorder, order) &&
        (recorder->n_window_drawings++ >= max_drawings(order) || !draw(recorder, order)))
        return;
    g_autofree char *stage = g_strdup_printf(
        ngettext("window of %d layer", "window of %d layers", window->n_rows), window->n_rows);
    emit_frame(recorder, stage, box_of_window(recorder->coords, window));
}
