/* Which grids the correction visits, and what it does on each. */
#pragma once

#include "core/parameter.h"
#include "density/multigrid/cover.h"

typedef struct {
    int side;    /* squares along the frame's longer side */
    double pull; /* see spread_system_linearise() */
} SpreadStep;

/* Schedules are arrays of SpreadStep. */
GArray *spread_schedule_new(void);

/* Appends `repeats` steps on each grid from the coarsest with at least `coarsest` squares a side
 * up to `finest`, each having twice the squares of the one before. */
void spread_schedule_add_round(GArray *schedule, int coarsest, int finest, int repeats,
                               double pull);

GArray *spread_schedule_for_effort(const SpreadPlan *plan, SpreadEffort effort);

/* Reads a list of sides such as "2,2,4,4,8". Fails with SPREAD_ERROR_USAGE. */
GArray *spread_schedule_parse(const char *text, GError **error);
