/* All-pairs repulsion, m / dᵖ on a unit mass, by the Barnes–Hut approximation. */
#pragma once

#include "layout/force/particles.h"

#define SPREAD_MAX_TREE_LEVELS 16

typedef struct {
    float x, y, mass;
    float radius; /* about the centre of mass */
} SpreadTreeCell;

/* An implicit 4-ary tree: level 0 has a cell per leaf, and each further level a cell per four of
 * the level below. Its shape depends only on the number of particles. */
typedef struct {
    int n_levels;
    int start[SPREAD_MAX_TREE_LEVELS + 1];
    SpreadTreeCell *cells;
} SpreadBarnesHut;

/* For each particle of a block: the force, and its rate of change with position. */
typedef struct {
    float x[SPREAD_BLOCK], y[SPREAD_BLOCK], stiffness[SPREAD_BLOCK];
} SpreadForces;

void spread_barnes_hut_init(SpreadBarnesHut *tree, const SpreadParticles *particles);
void spread_barnes_hut_clear(SpreadBarnesHut *tree);

/* After the particles move, update every block (on any thread) and then the top levels. The first
 * function returns the sum of the block's leaf radii. */
double spread_barnes_hut_update_block(SpreadBarnesHut *tree, const SpreadParticles *particles,
                                      int block);
void spread_barnes_hut_update_top(SpreadBarnesHut *tree);

typedef struct {
    float falloff;   /* p, from 1 to 3 */
    float softening; /* softening length, as a fraction of a leaf's radius */
} SpreadRepulsion;

/* Computes the forces on one block. Coincident particles do not repel each other. */
void spread_barnes_hut_repel(const SpreadBarnesHut *tree, const SpreadParticles *particles,
                             int block, SpreadRepulsion law, SpreadForces *forces);
