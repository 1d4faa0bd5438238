/* A layered drawing that suits the shape of the screen. */
#pragma once

#include "core/method.h"

/* Lays out the graph of the job's start in several ways, and returns the one that is easiest to
 * read on a screen of the job's `aspect-ratio`. It resembles the start, and has the same centre.
 * Emits no frames. A notice of the layout's goes to the job. */
SpreadDrawing *spread_compact_layers(SpreadJob *job, GError **error);
