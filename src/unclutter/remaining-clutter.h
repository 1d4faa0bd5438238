/* What `auto` says when no step helps. */
#pragma once

#include "core/drawing.h"

#include <gio/gio.h>

/* Translated sentences that name what is still wrong with the drawing and what would help, or NULL
 * if it is clear. `steps_are_off` tells whether the user has switched a step off. */
char *spread_describe_remaining_clutter(const SpreadDrawing *drawing, double aspect_ratio,
                                        gboolean steps_are_off, GCancellable *cancellable);
