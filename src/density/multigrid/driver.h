/* The full-multigrid driver: small linearised steps on a sequence of grids. */
#pragma once

#include "density/multigrid/linearise.h"
#include "density/multigrid/schedule.h"

/* A step that has just been taken. */
typedef struct {
    const SpreadDensityGrid *grid;        /* as it was before the step */
    const SpreadConstraintSystem *system; /* with the shifts that the nodes have followed */
    int cycle;                            /* consecutive steps on this grid, from 1 */
    double fraction;                      /* of the whole schedule's work */
} SpreadStepReport;

typedef struct {
    const GArray *schedule;
    gboolean equalities;
    /* Called after each step. Stops the correction by returning FALSE, with `error` set. */
    gboolean (*report)(const SpreadStepReport *step, gpointer data, GError **error);
    gpointer data;
} SpreadMultigridOptions;

/* Moves the problem's nodes. Fails only if `report` does. */
gboolean spread_multigrid_solve(SpreadLayoutProblem *problem, const SpreadMultigridOptions *options,
                                GError **error);
