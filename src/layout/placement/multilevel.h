/* The outer V-cycle, which places a connected graph. */
#pragma once

#include "density/multigrid/driver.h"

#include <gio/gio.h>

typedef struct {
    int trials; /* initial layouts of the coarsest level */
    int passes; /* corrections of each level */
} SpreadPlacementEffort;

typedef struct {
    const SpreadCsr *graph;
    const double *volume; /* may be NULL */
    SpreadBox domain;
    double fill;
    SpreadPlacementEffort effort;
    guint64 seed;
    GCancellable *cancellable;

    /* As in SpreadMultigridOptions, but with the progress of the whole cycle. Level 0 is the input
     * graph. `position` has all its nodes, and is NULL unless `observed`. */
    gboolean (*report)(const SpreadStepReport *step, int level, const SpreadPoint *position,
                       gpointer data, GError **error);
    gpointer data;
    gboolean observed;
} SpreadPlacementOptions;

/* Returns the positions, or NULL if cancelled or if `report` fails. */
SpreadPoint *spread_place_connected(const SpreadPlacementOptions *options, GError **error);
