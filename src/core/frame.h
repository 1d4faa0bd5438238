/* One step of a method: all that playing, overlays, progress and statistics know about it. */
#pragma once

#include "core/drawing.h"
#include "core/field.h"

typedef enum {
    SPREAD_FIGURE_ENERGY,
    SPREAD_FIGURE_OVERFLOW,
    SPREAD_FIGURE_CROSSINGS,
    SPREAD_FIGURE_COST, /* of an ordering, by its own objective */
    SPREAD_N_FIGURES,
} SpreadFigure;

typedef struct {
    SpreadDrawing *drawing;
    char *stage;                          /* translated: "grid 16 × 16, cycle 2" */
    double figures[SPREAD_N_FIGURES];     /* NAN where the step has none */
    SpreadField *fields[SPREAD_N_FIELDS]; /* owned; NULL where the step has none */
    SpreadBox focus;                      /* the part being worked on, or empty */
} SpreadFrame;

/* Takes the reference to `drawing`. */
SpreadFrame *spread_frame_new(SpreadDrawing *drawing, const char *stage_format, ...)
    G_GNUC_PRINTF(2, 3);

/* The same step, fields and figures over another drawing, whose reference it takes. */
SpreadFrame *spread_frame_with_drawing(const SpreadFrame *frame, SpreadDrawing *drawing);

SpreadFrame *spread_frame_ref(const SpreadFrame *frame);
void spread_frame_unref(SpreadFrame *frame);

/* Roughly the memory that keeping the frame costs. */
gsize spread_frame_bytes(const SpreadFrame *frame);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadFrame, spread_frame_unref)
