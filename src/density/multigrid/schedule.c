#include "density/multigrid/schedule.h"

#include "core/error.h"

#include <glib/gi18n.h>

/* From this overflow on, the initial layout is one clump. Its edges say little about where its
 * nodes belong, and would contract it again, so it is first expanded without them. */
#define CLUMPED 0.7
/* The largest side that --grids accepts. */
#define MAX_USER_SIDE 1024

#define STEPS_PER_GRID 4
/* The paper starts each round on 2 × 2 squares. So coarse a grid models the flow badly, and pushes
 * the drawing against the boundary: twice as many pairs of nodes then change sides. */
#define COARSEST_SIDE 12

static const struct {
    int rounds;
    double finest_square; /* in spacings */
} efforts[] = {
    [SPREAD_EFFORT_QUICK] = {1, 1},
    [SPREAD_EFFORT_EXTENDED] = {3, 0.5},
    [SPREAD_EFFORT_SUPER] = {10, 0.5},
};

GArray *spread_schedule_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(SpreadScheduleStep));
}

void spread_schedule_add_round(GArray *schedule, int coarsest, int finest, int repeats,
                               double attraction)
{
    if (finest > 2 && (finest + 1) / 2 >= coarsest)
        spread_schedule_add_round(schedule, coarsest, (finest + 1) / 2, repeats, attraction);
    SpreadScheduleStep step = {MAX(finest, 2), attraction};
    for (int k = 0; k < repeats; k++)
        g_array_append_val(schedule, step);
}

GArray *spread_schedule_for_effort(const SpreadLayoutProblem *problem, SpreadEffort effort)
{
    GArray *schedule = spread_schedule_new();
    SpreadGridShape shape = spread_shape_for_spacing(problem, efforts[effort].finest_square);
    int finest = MAX(shape.width, shape.height);
    int coarsest = MIN(COARSEST_SIDE, finest / 3);
    if (spread_problem_overflow(problem) >= CLUMPED)
        spread_schedule_add_round(schedule, 2, finest, STEPS_PER_GRID, 0);
    for (int round = 0; round < efforts[effort].rounds; round++)
        spread_schedule_add_round(schedule, coarsest, finest, STEPS_PER_GRID, 1);
    return schedule;
}

GArray *spread_schedule_parse(const char *text, GError **error)
{
    g_autoptr(GArray) schedule = spread_schedule_new();
    g_auto(GStrv) words = g_strsplit(text, ",", -1);
    for (char **word = words; *word; word++) {
        gint64 side;
        if (!g_ascii_string_to_signed(g_strstrip(*word), 10, 2, MAX_USER_SIDE, &side, NULL))
            break;
        SpreadScheduleStep step = {(int)side, 1};
        g_array_append_val(schedule, step);
    }
    if (schedule->len == 0 || schedule->len < g_strv_length(words)) {
        spread_fail(error, SPREAD_ERROR_USAGE,
                    _("--grids takes whole numbers from 2 to %d, such as 2,4,8,16, not “%s”"),
                    MAX_USER_SIDE, text);
        return NULL;
    }
    return g_steal_pointer(&schedule);
}
