/* Values on a regular grid laid over a drawing: what the overlays show. */
#pragma once

#include "core/geometry.h"

typedef enum {
    /* One channel, a value for each cell, as a multiple of the mean over the box. */
    SPREAD_FIELD_DENSITY,
    SPREAD_FIELD_SMOOTHED,
    SPREAD_FIELD_TARGET,
    /* Two channels: for each cell, the unit direction in which mass should leave, or zero. */
    SPREAD_FIELD_RAYS,
    /* Two channels: how far, in points, each point of a lattice has moved since the method began.
     * The lattice's outer points start on the edges of the box. */
    SPREAD_FIELD_WARP,
    /* One channel: the fraction of each cell that nodes cover; above 1 it is overfull. */
    SPREAD_FIELD_CONSTRAINTS,
    /* One channel: the length of edge in each cell, as a multiple of the mean over the box. */
    SPREAD_FIELD_EDGE_DENSITY,
    SPREAD_N_FIELDS,
} SpreadFieldKind;

typedef struct {
    int width, height, channels;
    SpreadBox box;
    float *values; /* row by row from the bottom, channels interleaved */
} SpreadField;

/* Zeroed. */
SpreadField *spread_field_new(int width, int height, int channels, SpreadBox box);
SpreadField *spread_field_ref(const SpreadField *field);
void spread_field_unref(SpreadField *field);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadField, spread_field_unref)
