/* Parting the boxes of labelled nodes. */
#pragma once

#include "unclutter/context.h"

/* Whether every two boxes are `margin` apart. */
gboolean spread_boxes_are_clear(const SpreadDrawing *drawing, double margin);

/* Sets the room's frame, spreading the boxes just until they would cover the share `fill` of it. */
void spread_boxes_make_room(SpreadCorrectionContext *room, double fill);

/* Moves the boxes until no two overlap, keeping each near its neighbours and its cluster. */
gboolean spread_part_boxes(SpreadCorrectionContext *room, SpreadJob *job, GError **error);
