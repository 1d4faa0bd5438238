/* Ray scores: how much of a square density image a ray meets between a cell and the edge.
 *
 * The angles are evenly spaced, and their number is a multiple of four. They fall into four
 * quarters, round the directions up, left, down and right, and so a quarter turn of the image
 * makes any of them a ray that rises. */
#pragma once

#include "numeric/scalar-grid.h"

#include <math.h>

/* Where some ray scores less than this there is nothing to move, and many rays tie. */
#define SPREAD_RAYS_EMPTY 1e-3F

/* In radians, anticlockwise from the x axis. */
static inline double spread_ray_angle(int ray, int n_angles)
{
    int before_up = n_angles / 8;
    return G_PI / 2 + 2 * G_PI * (ray - before_up) / n_angles;
}

/* How far a ray goes to the right for each row that it rises, in its own quarter. */
static inline double spread_ray_slant(int ray, int n_angles)
{
    return -tan(spread_ray_angle(ray % (n_angles / 4), n_angles) - G_PI / 2);
}

/* The score of one ray from every cell. */
void spread_rays_score(SpreadScalarGrid *scores, const SpreadScalarGrid *density, int ray,
                       int n_angles);

/* The unit direction of the ray with the least score from every cell, or zero where it is empty. */
void spread_rays_aim(SpreadScalarGrid *x, SpreadScalarGrid *y, const SpreadScalarGrid *density,
                     int n_angles);

/* The score by its definition, in O(side) for one cell: the sum of the density at every unit step.
 * The sweeps are tested and timed against it. */
float spread_rays_march(const SpreadScalarGrid *density, int x, int y, double angle);
