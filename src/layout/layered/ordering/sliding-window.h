/* Crossing reduction by exactly solved windows. */
#pragma once

#include "layout/layered/frame-recorder.h"

/* Reports the job's progress from `from` to `to`. Fails only if the job is cancelled. */
gboolean spread_slide_windows(SpreadJob *job, SpreadFrameRecorder *recorder,
                              SpreadLayerOrder *order, double from, double to, GError **error);
