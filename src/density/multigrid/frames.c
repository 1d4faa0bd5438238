#include "density/multigrid/frames.h"

#include <glib/gi18n.h>
#include <string.h>

/* Cells along the lattice's longer side: fine enough to show the warp, and still read as a grid. */
#define WARP_SIDE 48

SpreadField *spread_warp_new(SpreadBox domain)
{
    SpreadGridShape shape = spread_shape_for_side(domain, WARP_SIDE);
    return spread_field_new(shape.width + 1, shape.height + 1, 2, domain);
}

SpreadField *spread_warp_advance(const SpreadField *warp, const SpreadStepReport *step)
{
    SpreadBox box = warp->box;
    SpreadField *next = spread_field_new(warp->width, warp->height, 2, box);
    for (int y = 0, k = 0; y < warp->height; y++) {
        for (int x = 0; x < warp->width; x++, k += 2) {
            SpreadPoint start = {box.x0 + spread_box_width(box) * x / (warp->width - 1),
                                 box.y0 + spread_box_height(box) * y / (warp->height - 1)};
            SpreadPoint before = {start.x + warp->values[k], start.y + warp->values[k + 1]};
            SpreadPoint after = spread_system_displace(step->system, step->grid, before);
            next->values[k] = (float)(CLAMP(after.x, box.x0, box.x1) - start.x);
            next->values[k + 1] = (float)(CLAMP(after.y, box.y0, box.y1) - start.y);
        }
    }
    return next;
}

void spread_problem_set_figures(const SpreadLayoutProblem *problem,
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
    spread_problem_set_figures(problem, frame->statistics);
}

SpreadFrame *spread_step_frame(const SpreadStepReport *step, SpreadDrawing *drawing)
{
    SpreadGridShape shape = step->grid->shape;
    SpreadFrame *frame = spread_frame_new(drawing, _("grid %d × %d, cycle %d"), shape.width,
                                          shape.height, step->cycle);
    spread_problem_fill_frame(step->grid->problem, shape, frame);
    return frame;
}
