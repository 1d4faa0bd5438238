/* Animation frames for the solver's steps. */
#pragma once

#include "core/frame.h"
#include "density/multigrid/driver.h"

/* Sets the energy and the overflow. */
void spread_problem_set_statistics(const SpreadLayoutProblem *problem,
                                   double statistics[SPREAD_N_STATISTICS]);

/* Stores the problem's current statistics, and its density on a grid of that shape, in a frame. */
void spread_problem_fill_frame(const SpreadLayoutProblem *problem, SpreadGridShape shape,
                               SpreadFrame *frame);

/* A step's frame, named after its grid and cycle. Takes the reference to `drawing`. */
SpreadFrame *spread_step_frame(const SpreadStepReport *step, SpreadDrawing *drawing);
