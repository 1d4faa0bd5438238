/* The windows of a grid, in the order in which a sweep solves them. */
#pragma once

#include "density/multigrid/batch.h"

/* Its lower left point, and its squares each way, which are fewer than usual at some walls. */
typedef struct {
    int x, y, width, height;
} SpreadWindowPatch;

/* Windows of one colour, which share no point and which H does not couple: one batch. */
typedef struct {
    SpreadWindowPatch windows[SPREAD_BATCH_LANES];
    int n_windows;
    gboolean walled; /* some window touches a wall */
} SpreadPatchGroup;

/* A sweep is a series of phases. The tasks of a phase are independent of each other, and each is a
 * series of groups. */
typedef struct {
    GArray *groups;
    GArray *task_start;  /* into `groups`, with one more int at the end */
    GArray *phase_start; /* into `task_start`, likewise */
} SpreadTiling;

SpreadTiling spread_tiling_new(int width, int height);
void spread_tiling_clear(SpreadTiling *tiling);
