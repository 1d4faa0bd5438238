/* The last step of a correction on dots. */
#pragma once

#include "unclutter/context.h"

/* Parts the dots that lie too close for a density grid to tell apart, coincident ones too. They
 * stay inside the frame; pinned ones, and any that are not crowded or pushed, stay exactly where
 * they are. Fails only when cancelled. */
gboolean spread_part_dots(SpreadCorrectionContext *room, SpreadJob *job, GError **error);
