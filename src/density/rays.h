/* Ray scores: the line integral of a square density image from a cell to the edge.
 *
 * The angles are evenly spaced, and their number is a multiple of four. They form four quarters,
 * centred on up, left, down and right, so rotating the image by a multiple of 90° makes any ray
 * point upwards. */
#pragma once

#include "numeric/scalar-grid.h"

#include <math.h>

/* Below this score a cell has no mass to move, and many rays tie. */
#define SPREAD_RAYS_EMPTY 1e-3F

/* In radians, anticlockwise from the x axis. */
static inline double spread_ray_angle(int ray, int n_angles)
{
    int before_up = n_angles / 8;
    return G_PI / 2 + 2 * G_PI * (ray - before_up) / n_angles;
}

/* dx/dy of a ray, in the rotated image of its quarter. */
static inline double spread_ray_slope(int ray, int n_angles)
{
    return -tan(spread_ray_angle(ray % (n_angles / 4), n_angles) - G_PI / 2);
}

/* The score of one ray from every cell. */
void spread_rays_score(SpreadScalarGrid *scores, const SpreadScalarGrid *density, int ray,
                       int n_angles);

/* The unit direction of each cell's lowest-scoring ray, or zero below SPREAD_RAYS_EMPTY. */
void spread_rays_find_best(SpreadScalarGrid *x, SpreadScalarGrid *y,
                           const SpreadScalarGrid *density, int n_angles);

/* The score by its definition, in O(side) for one cell: the sum of the density at every unit step.
 * The sweeps are tested and timed against it. */
float spread_rays_march(const SpreadScalarGrid *density, int x, int y, double angle);
