/* Emits the frames of crossing reduction, if the job is observed. Each frame needs coordinates and
 * routes, so larger graphs get fewer. */
#pragma once

#include "core/method.h"
#include "layout/layered/ordering/window.h"

typedef struct SpreadFrameRecorder SpreadFrameRecorder;

SpreadFrameRecorder *spread_frame_recorder_new(SpreadJob *job);
void spread_frame_recorder_free(SpreadFrameRecorder *recorder);

/* The best order after a round; `done` is the fraction of all rounds completed. */
void spread_record_round(SpreadFrameRecorder *recorder, const SpreadLayerOrder *order,
                         const char *stage, double done);

/* The order after a window was solved. */
void spread_record_window(SpreadFrameRecorder *recorder, const SpreadLayerOrder *order,
                          const SpreadLayerWindow *window, gboolean improved);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadFrameRecorder, spread_frame_recorder_free)
