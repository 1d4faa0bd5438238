/* Runs corrections one after another as the steps of one job. A step's result is a proposal, which
 * the caller measures and then keeps or drops. The observer sees only the frames of those kept. */
#pragma once

#include "core/method.h"

typedef struct {
    SpreadJob *job;
    SpreadDrawing *drawing; /* after the steps that were kept */
    GHashTable *values;     /* the parameters for the next step; the caller may change them */
    double progress;        /* where the next step begins */
    GError *error;          /* once set, no further step runs */

    /* The last step, until the next begins. */
    SpreadJob step;
    SpreadDrawing *proposal;
    GPtrArray *frames;
} SpreadStepSequence;

SpreadStepSequence spread_step_sequence_begin(SpreadJob *job);
void spread_step_sequence_clear(SpreadStepSequence *sequence);

/* Runs `method` on `start`, up to the fraction `end` of the job's progress. Returns its result,
 * which the sequence owns, or NULL if it changed nothing, does not suit the drawing, or failed. */
const SpreadDrawing *spread_step_propose(SpreadStepSequence *sequence, const SpreadMethod *method,
                                         const SpreadDrawing *start, double end);
void spread_step_keep(SpreadStepSequence *sequence);

/* Both at once, for a step that needs no checking, with its frames passed on as they come. Returns
 * whether it changed the drawing. */
gboolean spread_step_apply(SpreadStepSequence *sequence, const SpreadMethod *method,
                           const SpreadDrawing *start, double end);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadStepSequence, spread_step_sequence_clear)
