/* Quality measures of a drawing, normalised to a longer side of 1, except for its overlaps. */
#pragma once

#include "core/drawing.h"

#include <gio/gio.h>

typedef enum {
    SPREAD_MEASURE_CROWDED,
    SPREAD_MEASURE_OVERLAPS,
    SPREAD_MEASURE_Q,
    SPREAD_MEASURE_CROSSINGS,
    SPREAD_MEASURE_STRESS,
    SPREAD_MEASURE_EDGE_LENGTH,
    SPREAD_MEASURE_FILL,
    SPREAD_MEASURE_WIRE_LENGTH, /* circuits only */
    /* These two need an earlier drawing. */
    SPREAD_MEASURE_NEIGHBOURS_KEPT,
    SPREAD_MEASURE_ORDER_KEPT,
    SPREAD_N_MEASURES,
} SpreadMeasure;

typedef struct {
    const char *key;   /* in JSON */
    const char *label; /* these two are marked with N_() */
    const char *explanation;
    gboolean higher_is_better;
    gboolean is_fraction; /* from 0 to 1: shown as a percentage */
    gboolean is_count;
} SpreadMeasureInfo;

typedef struct {
    double value;      /* NAN where it does not apply, or was cancelled */
    gboolean estimate; /* taken from a sample */
} SpreadScore;

const SpreadMeasureInfo *spread_measure_info(SpreadMeasure measure);

/* `before` and `cancellable` may be NULL. Hidden edges are left out.
 * Each measure takes about O(n log n + m). */
SpreadScore spread_measure(SpreadMeasure measure, const SpreadDrawing *drawing,
                           const SpreadDrawing *before, GCancellable *cancellable);

/* The fraction of nodes with another within a quarter of the uniform spacing 1/√n. */
double spread_crowding(const SpreadPoint *position, int n);
