#include "density/multigrid/view.h"

#include <glib/gi18n.h>
#include <string.h>

/* Cells along the lattice's longer side: fine enough to show the warp, and still read as a grid. */
#define WARP_SIDE 48

SpreadField *spread_warp_new(SpreadBox frame)
{
    SpreadGridSize grid = spread_grid_of_side(frame, WARP_SIDE);
    return spread_field_new(grid.width + 1, grid.height + 1, 2, frame);
}

SpreadField *spread_warp_follow(const SpreadField *warp, const SpreadStepReport *step)
{
    SpreadBox box = warp->box;
    SpreadField *next = spread_field_new(warp->width, warp->height, 2, box);
    for (int y = 0, k = 0; y < warp->height; y++) {
        for (int x = 0; x < warp->width; x++, k += 2) {
            SpreadPoint start = {box.x0 + spread_box_width(box) * x / (warp->width - 1),
                                 box.y0 + spread_box_height(box) * y / (warp->height - 1)};
            SpreadPoint was = {start.x + warp->values[k], start.y + warp->values[k + 1]};
            SpreadPoint now = spread_system_carry(step->system, step->cover, was);
            next->values[k] = (float)(CLAMP(now.x, box.x0, box.x1) - start.x);
            next->values[k + 1] = (float)(CLAMP(now.y, box.y0, box.y1) - start.y);
        }
    }
    return next;
}

void spread_plan_set_figures(const SpreadPlan *plan, double figures[SPREAD_N_FIGURES])
{
    figures[SPREAD_FIGURE_ENERGY] = spread_plan_energy(plan);
    figures[SPREAD_FIGURE_OVERFLOW] = spread_plan_overflow(plan);
}

void spread_plan_describe(const SpreadPlan *plan, SpreadGridSize grid, SpreadFrame *frame)
{
    g_autoptr(SpreadCover) cover = spread_cover_new(plan);
    spread_cover_measure(cover, grid);
    SpreadField *field = spread_field_new(grid.width, grid.height, 1, plan->frame);
    memcpy(field->values, cover->density, sizeof(float) * grid.width * grid.height);
    frame->fields[SPREAD_FIELD_CONSTRAINTS] = field;
    spread_plan_set_figures(plan, frame->figures);
}

SpreadFrame *spread_step_frame(const SpreadStepReport *step, SpreadDrawing *drawing)
{
    SpreadGridSize grid = step->cover->grid;
    SpreadFrame *frame = spread_frame_new(drawing, _("grid %d × %d, cycle %d"), grid.width,
                                          grid.height, step->cycle);
    spread_plan_describe(step->cover->plan, grid, frame);
    return frame;
}
