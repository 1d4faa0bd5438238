/* The full-multigrid driver: small linearised steps on a sequence of grids. */
#pragma once

#include "density/multigrid/linearise.h"
#include "density/multigrid/schedule.h"

/* A step that has just been taken. */
typedef struct {
    const SpreadCover *cover;   /* as it was before the step */
    const SpreadSystem *system; /* with the shifts that the nodes have followed */
    int cycle;                  /* counts, from 1, the steps in a row on this grid */
    double fraction;            /* of the whole schedule's work */
} SpreadStepReport;

typedef struct {
    const GArray *schedule;
    gboolean equalities;
    /* Called after each step. Stops the correction by returning FALSE, with `error` set. */
    gboolean (*report)(const SpreadStepReport *step, gpointer data, GError **error);
    gpointer data;
} SpreadDriver;

/* Moves the plan's nodes. Fails only if `report` does. */
gboolean spread_plan_correct(SpreadPlan *plan, const SpreadDriver *driver, GError **error);
