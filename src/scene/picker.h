/* Hit testing, by a linear scan. An index would be rebuilt for every frame of an animation: for
 * a million nodes geometry/grid.h takes 75 ms to build, and a scan takes 0.8 ms. */
#pragma once

#include "scene/scene.h"

/* The node at `pixel`, or else the nearest within `tolerance` pixels, or else -1. In a matrix it is
 * the node of the row, and above the matrix that of the column. */
int spread_scene_pick(const SpreadScene *scene, const SpreadViewport *view, SpreadPoint pixel,
                      double tolerance);
