/* What a watcher sees of the correction's steps. */
#pragma once

#include "core/frame.h"
#include "density/multigrid/driver.h"

/* A lattice over the frame that has not moved yet. */
SpreadField *spread_warp_new(SpreadBox frame);

/* The lattice after one more step. */
SpreadField *spread_warp_follow(const SpreadField *warp, const SpreadStepReport *step);

/* Sets the energy and the overflow. */
void spread_plan_set_figures(const SpreadPlan *plan, double figures[SPREAD_N_FIGURES]);

/* Gives a frame the plan's figures, and its constraints on a grid, as the plan now stands. */
void spread_plan_describe(const SpreadPlan *plan, SpreadGridSize grid, SpreadFrame *frame);

/* The frame of a step, named after its grid and cycle. Takes the reference to `drawing`. */
SpreadFrame *spread_step_frame(const SpreadStepReport *step, SpreadDrawing *drawing);
