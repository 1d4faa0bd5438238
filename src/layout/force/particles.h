/* The nodes of one level as particles for the force kernels: in single precision, and sorted along
 * a Hilbert curve so that neighbours in the plane are neighbours in memory. */
#pragma once

#include "core/csr.h"
#include "core/geometry.h"

/* A leaf is SPREAD_LANES consecutive particles (the widest vector); a block is as many leaves. */
#define SPREAD_LANES 16
#define SPREAD_BLOCK (SPREAD_LANES * SPREAD_LANES)

typedef struct {
    float x, y;
} SpreadVec2f;

typedef struct {
    int n, n_leaves, n_blocks;
    const SpreadCsr *springs; /* between particles */
    int *node;                /* of each particle */

    /* These are padded to whole leaves with zeros. */
    SpreadVec2f *pos, *velocity;
    float *mass;
    float *mobility; /* 1, or 0 for a fixed particle */

    SpreadCsr *sorted[2]; /* double buffer for `springs` after a sort */
    SpreadPoint origin;
    double unit;
} SpreadParticles;

/* Particles start in node order, centred, and scaled to a mean spring length of 1 and a mean mass
 * of 1. `fixed` may be NULL. */
void spread_particles_init(SpreadParticles *particles, const SpreadCsr *graph, const double *mass,
                           const guint8 *fixed, const SpreadPoint *position);
void spread_particles_clear(SpreadParticles *particles);

void spread_particles_sort(SpreadParticles *particles);

/* Writes the positions of the particles that are not fixed. */
void spread_particles_read(const SpreadParticles *particles, SpreadPoint *position);
