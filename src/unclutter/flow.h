/* The flow that carries nodes out of the places where they are denser than a cap. */
#pragma once

#include "unclutter/warper.h"

typedef struct {
    double cap;         /* as a multiple of the mean density over the frame; above 1 */
    double rim;         /* the flow fades out over this share of the window's longer side */
    double progress[2]; /* what the job is told at the start and at the end */
} SpreadFlowOptions;

/* Runs the flow and stores its result in the warper's room, with a frame for each step if it is
 * watched. Returns the share of the mass that is left above the cap, or NAN on failure. */
double spread_flow_run(SpreadWarper *warper, SpreadFlowOptions options, SpreadJob *job,
                       GError **error);

/* That share, with the nodes as they stand. */
double spread_flow_overflow(SpreadWarper *warper, double cap);

/* The density that the flow works on in its last steps, as a multiple of the mean. */
SpreadField *spread_flow_density(SpreadWarper *warper);
