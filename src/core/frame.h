/* One step of a method, with the data that playback, overlays and statistics need. */
#pragma once

#include "core/drawing.h"
#include "core/field.h"

typedef enum {
    SPREAD_STATISTIC_ENERGY,
    SPREAD_STATISTIC_OVERFLOW,
    SPREAD_STATISTIC_CROSSINGS,
    SPREAD_STATISTIC_COST, /* of an ordering, by its objective */
    SPREAD_N_STATISTICS,
} SpreadStatistic;

typedef struct {
    SpreadDrawing *drawing;
    char *stage;                            /* translated: "grid 16 × 16, cycle 2" */
    double statistics[SPREAD_N_STATISTICS]; /* NAN where the step has none */
    SpreadField *fields[SPREAD_N_FIELDS];   /* owned; NULL where the step has none */
    SpreadBox focus;                        /* the region being processed, or empty */
} SpreadFrame;

/* Takes ownership of `drawing`. */
SpreadFrame *spread_frame_new(SpreadDrawing *drawing, const char *stage_format, ...)
    G_GNUC_PRINTF(2, 3);

/* The same step, fields and figures with another drawing, of which it takes ownership. */
SpreadFrame *spread_frame_with_drawing(const SpreadFrame *frame, SpreadDrawing *drawing);

SpreadFrame *spread_frame_ref(const SpreadFrame *frame);
void spread_frame_unref(SpreadFrame *frame);

/* The approximate memory use of the frame. */
gsize spread_frame_bytes(const SpreadFrame *frame);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadFrame, spread_frame_unref)
