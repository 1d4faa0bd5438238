/* The windows of a grid, in the order in which a sweep solves them. */
#pragma once

#include "density/multigrid/batch.h"

/* A window: its lower left point, and its size in squares, which may be smaller at the boundary. */
typedef struct {
    int x, y, width, height;
} SpreadSubgrid;

/* Windows of one colour, which share no point and which H does not couple: one batch. */
typedef struct {
    SpreadSubgrid windows[SPREAD_BATCH_LANES];
    int n_windows;
    gboolean on_boundary; /* some window touches the boundary */
} SpreadSubgridGroup;

/* A sweep is a series of phases. The tasks of a phase are independent of each other, and each is a
 * series of groups. */
typedef struct {
    int width, height; /* of the grid, in squares */
    GArray *groups;
    GArray *task_start;  /* into `groups`, with one more int at the end */
    GArray *phase_start; /* into `task_start`, likewise */
} SpreadWindowOrder;

SpreadWindowOrder spread_window_order_new(int width, int height);
void spread_window_order_clear(SpreadWindowOrder *order);
