#include "unclutter/density.h"

#include "unclutter/flow.h"

SpreadField *spread_density_of(const SpreadDrawing *drawing)
{
    const SpreadGraph *graph = drawing->graph;
    SpreadBox bounds =
        graph->appearance->node_size ? spread_drawing_bounds(drawing) : drawing->extent;
    double side = spread_box_longer_side(bounds);
    gboolean follows = !graph->appearance->node_size && side > 0;
    SpreadPoint square = {side, side};
    SpreadCorrectionContext room = {
        .start = drawing,
        .n = graph->n_nodes,
        .frame = follows ? spread_box_around(spread_box_centre(bounds), square)
                         : spread_box_padded(bounds, MAX(side / 20, drawing->dot_diameter)),
        .position = drawing->position,
        .size = graph->appearance->node_size,
    };
    if (room.n == 0)
        return spread_field_new(1, 1, 1, room.frame);

    g_autoptr(SpreadEngine) engine = spread_cpu_engine_new();
    g_autoptr(SpreadWarper) warper = spread_warper_new(
        &room, engine, follows ? SPREAD_WINDOW_FOLLOWING : SPREAD_WINDOW_FIXED, 0, FALSE);
    return spread_flow_density(warper);
}
