/* A potential flow that moves nodes out of regions whose density exceeds a cap. */
#pragma once

#include "density/advection.h"

typedef struct {
    double cap;         /* as a multiple of the mean density over the domain; above 1 */
    double fade;        /* the flow fades out over this fraction of the longer side */
    double progress[2]; /* reported at the start and at the end */
} SpreadFlowOptions;

/* Runs the flow and stores the positions in the context, emitting a frame per step if observed.
 * Returns the overflow (the fraction of the mass above the cap), or NAN on failure. */
double spread_flow_run(SpreadAdvection *advection, SpreadFlowOptions options, SpreadJob *job,
                       GError **error);

/* The overflow at the current positions. */
double spread_flow_overflow(SpreadAdvection *advection, double cap);

/* The density that the flow works on in its last steps, as a multiple of the mean. */
SpreadField *spread_flow_density(SpreadAdvection *advection);
