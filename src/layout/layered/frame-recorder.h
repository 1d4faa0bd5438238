/* Emits the frames of crossing reduction, if the job is observed. Each frame needs coordinates and
 * routes, so larger graphs get fewer. */
#pragma once

#include "core/method.h"
#include "layout/layered/coordinates/coordinates.h"
#include "layout/layered/ordering/window.h"

/* Starts with only `job` set. */
typedef struct {
    SpreadJob *job;
    SpreadLayeredCoordinates *coords; /* of the last frame */
    SpreadDrawing *drawing;
    gint64 n_crossings;
    double next_round;
    int n_window_drawings;
    gint64 n_idle_windows;
} SpreadFrameRecorder;

void spread_frame_recorder_clear(SpreadFrameRecorder *recorder);

/* The best order after a round; `done` is the fraction of all rounds completed. */
void spread_record_round(SpreadFrameRecorder *recorder, const SpreadLayerOrder *order,
                         const char *stage, double done);

/* The order after a window was solved. */
void spread_record_window(SpreadFrameRecorder *recorder, const SpreadLayerOrder *order,
                          const SpreadLayerWindow *window, gboolean improved);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadFrameRecorder, spread_frame_recorder_clear)
