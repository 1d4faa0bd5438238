/* The outer V-cycle, which places a connected graph. */
#pragma once

#include "density/multigrid/driver.h"

#include <gio/gio.h>

typedef struct {
    int trials; /* starts on the coarsest level */
    int passes; /* corrections of each level */
} SpreadPlacingEffort;

typedef struct {
    const SpreadCsr *graph;
    const double *volume; /* may be NULL */
    SpreadBox frame;
    double fill;
    SpreadPlacingEffort effort;
    guint64 seed;
    GCancellable *cancellable;

    /* Called as a driver's is, but with the share of the whole cycle's work. Level 0 is the graph
     * itself. `position`, which is NULL unless `watched`, has every node of that graph. */
    gboolean (*report)(const SpreadStepReport *step, int level, const SpreadPoint *position,
                       gpointer data, GError **error);
    gpointer data;
    gboolean watched;
} SpreadPlacing;

/* Returns the positions, or NULL if cancelled or if `report` fails. */
SpreadPoint *spread_place_connected(const SpreadPlacing *placing, GError **error);
