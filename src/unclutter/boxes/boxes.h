/* Parting the boxes of labelled nodes. */
#pragma once

#include "unclutter/room.h"

/* Whether no two boxes crowd each other. */
gboolean spread_boxes_are_clear(const SpreadDrawing *drawing, double margin);

/* Moves the boxes until no two overlap, keeping each near its neighbours and its cluster. */
gboolean spread_part_boxes(SpreadRoom *room, SpreadJob *job, GError **error);
