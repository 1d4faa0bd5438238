/* What a run achieved, in plain words. These measure, so they belong on a worker thread. */
#pragma once

#include "core/method.h"

char *spread_verdict_on_layout(const SpreadDrawing *drawing, GCancellable *cancellable);
char *spread_verdict_on_ordering(const SpreadMethod *method, const SpreadDrawing *drawing);
char *spread_verdict_on_correction(const SpreadMethod *method, const SpreadDrawing *before,
                                   const SpreadDrawing *after, GCancellable *cancellable);
