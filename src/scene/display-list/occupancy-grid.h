/* A coarse map of the ground that nodes and labels cover, so that a label can look for room. */
#pragma once

#include "core/drawing.h"

typedef struct SpreadGround SpreadGround;

/* Starts with the nodes' boxes covered. */
SpreadGround *spread_ground_new(const SpreadDrawing *drawing);
void spread_ground_free(SpreadGround *ground);

void spread_ground_cover(SpreadGround *ground, SpreadBox box);

/* How many of the map's squares under `box` are covered. */
int spread_ground_count(const SpreadGround *ground, SpreadBox box);
