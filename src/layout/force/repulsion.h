/* The repulsion between all bodies, m / dᵖ on a unit mass, through a tree of cells. */
#pragma once

#include "layout/force/bodies.h"

#define SPREAD_MAX_TIERS 16

typedef struct {
    float x, y, mass;
    float radius; /* about the centre of mass */
} SpreadCell;

/* Tier 0 has a cell for each leaf, and each tier above a cell for every four of the one below. The
 * shape follows from the number of bodies, so there is nothing to build but the cells' values. */
typedef struct {
    int n_tiers;
    int start[SPREAD_MAX_TIERS + 1];
    SpreadCell *cells;
} SpreadTree;

/* For each body of a patch: a force, and how fast it changes as the body moves. */
typedef struct {
    float x[SPREAD_PATCH], y[SPREAD_PATCH], stiffness[SPREAD_PATCH];
} SpreadForces;

void spread_tree_init(SpreadTree *tree, const SpreadBodies *bodies);
void spread_tree_clear(SpreadTree *tree);

/* After the bodies have moved: each patch, on any thread, and then the top. The first returns
 * the sum of its leaves' radii. */
double spread_tree_fit_patch(SpreadTree *tree, const SpreadBodies *bodies, int patch);
void spread_tree_fit_top(SpreadTree *tree);

typedef struct {
    float falloff;  /* p, from 1 to 3 */
    float softness; /* within this share of a leaf's radius, repulsion fades again */
} SpreadRepulsion;

/* Bodies at one point do not repel each other. */
void spread_repel_patch(const SpreadTree *tree, const SpreadBodies *bodies, int patch,
                        SpreadRepulsion law, SpreadForces *forces);
