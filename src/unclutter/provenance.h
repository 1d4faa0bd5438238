/* How a drawing was made. Its `recipe` holds the options that would make it in the batch program,
 * and only this file composes or interprets that text. */
#pragma once

#include "core/method.h"

/* The `recipe` for the result of a job: that of its start, and the job's own options. */
char *spread_provenance_of_job(const SpreadJob *job, guint64 default_seed);

/* The index in `choices`, which ends with NULL, of the value that the option `name` had. Returns -1
 * if it had none of them. */
int spread_drawing_option_choice(const SpreadDrawing *drawing, const char *name,
                                 const char *const *choices);

/* Whether a layered layout made the drawing, in this program or in another. */
gboolean spread_drawing_has_layers(const SpreadDrawing *drawing);

/* Whether the positions are the file's, perhaps after some corrections. */
gboolean spread_drawing_is_from_file(const SpreadDrawing *drawing);

/* A file's pins do not count in a layered layout, which has ignored them. */
gboolean spread_drawing_has_pins(const SpreadDrawing *drawing);

static inline gboolean spread_drawing_is_bundled(const SpreadDrawing *drawing)
{
    return drawing->routes && drawing->routes->origin == SPREAD_ROUTES_FROM_BUNDLING;
}
