#include "density/multigrid/frames.h"

#include <glib/gi18n.h>
#include <string.h>

void spread_problem_set_statistics(const SpreadLayoutProblem *problem,
                                   double statistics[SPREAD_N_STATISTICS])
{
    statistics[SPREAD_STATISTIC_ENERGY] = spread_problem_energy(problem);
    statistics[SPREAD_STATISTIC_OVERFLOW] = spread_problem_overflow(problem);
}

void spread_problem_fill_frame(const SpreadLayoutProblem *problem, SpreadGridShape shape,
                               SpreadFrame *frame)
{
    g_autoptr(SpreadDensityGrid) grid = spread_density_grid_new(problem);
    spread_density_grid_measure(grid, shape);
    SpreadField *field = spread_field_new(shape.width, shape.height, 1, problem->domain);
    memcpy(field->values, grid->density, sizeof(float) * shape.width * shape.height);
    frame->fields[SPREAD_FIELD_CONSTRAINTS] = field;
    spread_problem_set_statistics(problem, frame->statistics);
}

SpreadFrame *spread_step_frame(const SpreadStepReport *step, SpreadDrawing *drawing)
{
    SpreadGridShape shape = step->grid->shape;
    SpreadFrame *frame = spread_frame_new(drawing, _("grid %d × %d, cycle %d"), shape.width,
                                          shape.height, step->cycle);
    spread_problem_fill_frame(step->grid->problem, shape, frame);
    return frame;
}
