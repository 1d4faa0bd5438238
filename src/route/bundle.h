/* Edge bundling by kernel density estimation. */
#pragma once

#include "density/device.h"

/* A copy of `drawing` whose long edges are bundled, starting from straight lines whatever routes it
 * has. `tightness` runs from 0 (straight) to 1. Sets `n_bundled` to the number of edges that were
 * bent; the others have no route. Reports progress to `job`, and emits a frame for each round. */
SpreadDrawing *spread_bundle_edges(const SpreadDrawing *drawing, double tightness,
                                   SpreadComputeDevice *device, SpreadJob *job, int *n_bundled,
                                   GError **error);
