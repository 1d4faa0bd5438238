/* The optimal transport map between two densities. */
#pragma once

#include "density/device.h"

/* Displaces each cell by (x, y). */
typedef struct {
    SpreadDeviceImage *x, *y;
} SpreadTransportMap;

/* The identity map, on images of this size. */
SpreadTransportMap spread_map_new(const SpreadDeviceImage *like);
void spread_map_clear(SpreadTransportMap *map);

/* In both functions the densities are positive and have equal mass. Progress is reported from
 * progress[0] to progress[1]. */

/* Changes the identity into a map from `from` to `to` that has little curl. */
gboolean spread_map_initialise(SpreadTransportMap *map, const SpreadDeviceImage *from,
                               const SpreadDeviceImage *to, const double progress[2],
                               SpreadJob *job, GError **error);

/* Lowers a map's transport cost by removing its curl, and preserves its target density.
 * `min_density` is a lower bound on `from`. */
gboolean spread_map_remove_curl(SpreadTransportMap *map, const SpreadDeviceImage *from,
                                float min_density, const double progress[2], SpreadJob *job,
                                GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadTransportMap, spread_map_clear)
