/* The map that turns one density into another and moves the mass least. */
#pragma once

#include "density/engine.h"

/* Takes each cell to itself plus (x, y). */
typedef struct {
    SpreadImage *x, *y;
} SpreadMap;

/* The identity, on images like this one. */
SpreadMap spread_map_new(const SpreadImage *like);
void spread_map_clear(SpreadMap *map);

/* In both of these the densities are positive and of equal mass. The job is told of progress from
 * progress[0] to progress[1]. */

/* Turns the identity into a map that takes `from` to `to`, and has little curl. */
gboolean spread_map_start(SpreadMap *map, const SpreadImage *from, const SpreadImage *to,
                          const double progress[2], SpreadJob *job, GError **error);

/* Makes a map cheaper by removing its curl; it still takes `from` to the same density. `least` is
 * a lower bound on `from`. */
gboolean spread_map_remove_curl(SpreadMap *map, const SpreadImage *from, float least,
                                const double progress[2], SpreadJob *job, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadMap, spread_map_clear)
