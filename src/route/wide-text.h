/* Room for text that is larger than its node. It cannot move by itself, so the node must. */
#pragma once

#include "core/method.h"

/* Whether any such text collides with another node or another such text. */
gboolean spread_wide_text_collides(const SpreadDrawing *drawing);

/* Overlap removal, with every node as large as its text. The result has no routes, and is NULL if
 * the job is cancelled. */
SpreadDrawing *spread_separate_wide_text(const SpreadDrawing *drawing, SpreadJob *job,
                                         GError **error);
