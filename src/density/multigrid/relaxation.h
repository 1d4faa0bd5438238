/* Window relaxation: the smoother of the V-cycle, and its exact solver on the smallest grids. */
#pragma once

#include "density/multigrid/system.h"

typedef struct SpreadRelaxation SpreadRelaxation;

/* Windows keep their factors until they are told that what these came from has changed. */
typedef enum {
    SPREAD_CHANGED_NOTHING,
    SPREAD_CHANGED_CONSTRAINTS, /* A or ε */
    SPREAD_CHANGED_ENERGY,      /* H, and perhaps those too */
} SpreadChange;

SpreadRelaxation *spread_relaxation_new(int width, int height);
void spread_relaxation_free(SpreadRelaxation *relaxation);
void spread_relaxation_note(SpreadRelaxation *relaxation, SpreadChange change);

/* Whether one window covers the grid, so that one sweep solves the system. */
gboolean spread_system_is_one_window(const SpreadSystem *system);

/* One sweep: solves every window of three staggered tilings. */
void spread_system_relax(SpreadSystem *system);
