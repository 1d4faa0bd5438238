/* One-sentence summaries of a result. They compute measures, so call them on a worker thread. */
#pragma once

#include "core/method.h"

char *spread_summarise_layout(const SpreadDrawing *drawing, GCancellable *cancellable);
char *spread_summarise_ordering(const SpreadMethod *method, const SpreadDrawing *drawing);
char *spread_summarise_correction(const SpreadMethod *method, const SpreadDrawing *before,
                                  const SpreadDrawing *after, GCancellable *cancellable);
