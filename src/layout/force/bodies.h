/* The nodes of one level as the force kernels see them: in single precision, and in the order of a
 * Hilbert curve, so that neighbours in the plane are neighbours in memory. */
#pragma once

#include "core/csr.h"
#include "core/geometry.h"

/* A leaf is as many consecutive bodies as the widest vector holds; a patch is as many leaves. */
#define SPREAD_LANES 16
#define SPREAD_PATCH (SPREAD_LANES * SPREAD_LANES)

typedef struct {
    float x, y;
} SpreadPair;

typedef struct {
    int n, n_leaves, n_patches;
    const SpreadCsr *springs; /* between bodies */
    int *node;                /* which node each body is */

    /* These are padded to whole leaves with zeros. */
    SpreadPair *at, *velocity;
    float *mass;
    float *mobility; /* 1, or 0 for a fixed body */

    SpreadCsr *sorted[2]; /* `springs` after a sort, by turns */
    SpreadPoint origin;
    double unit;
} SpreadBodies;

/* Bodies start in the order of the nodes, centred, and scaled so that the mean spring is 1 long.
 * Their masses average 1. `fixed` may be NULL. */
void spread_bodies_init(SpreadBodies *bodies, const SpreadCsr *graph, const double *mass,
                        const guint8 *fixed, const SpreadPoint *position);
void spread_bodies_clear(SpreadBodies *bodies);

void spread_bodies_sort(SpreadBodies *bodies);

/* Writes the positions of the bodies that are not fixed. */
void spread_bodies_read(const SpreadBodies *bodies, SpreadPoint *position);
