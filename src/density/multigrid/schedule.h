/* The sequence of grids that the solver visits. */
#pragma once

#include "core/parameter.h"
#include "density/multigrid/density-grid.h"

typedef struct {
    int side;          /* squares along the domain's longer side */
    double attraction; /* see spread_system_linearise() */
} SpreadScheduleStep;

/* Schedules are arrays of SpreadScheduleStep. */
GArray *spread_schedule_new(void);

/* Appends `repeats` steps on each grid from the coarsest with at least `coarsest` squares a side
 * up to `finest`, each having twice the squares of the one before. */
void spread_schedule_add_round(GArray *schedule, int coarsest, int finest, int repeats,
                               double attraction);

GArray *spread_schedule_for_effort(const SpreadLayoutProblem *problem, SpreadEffort effort);

/* Reads a list of sides such as "2,2,4,4,8". Fails with SPREAD_ERROR_USAGE. */
GArray *spread_schedule_parse(const char *text, GError **error);
