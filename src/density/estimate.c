#include "density/estimate.h"

#include "density/flow.h"

SpreadField *spread_drawing_density(const SpreadDrawing *drawing)
{
    const SpreadGraph *graph = drawing->graph;
    SpreadBox bounds =
        graph->appearance->node_size ? spread_drawing_bounds(drawing) : drawing->extent;
    double side = spread_box_longer_side(bounds);
    gboolean tracking = !graph->appearance->node_size && side > 0;
    SpreadPoint square = {side, side};
    SpreadCorrectionContext context = {
        .start = drawing,
        .n = graph->n_nodes,
        .domain = tracking ? spread_box_around(spread_box_centre(bounds), square)
                           : spread_box_padded(bounds, MAX(side / 20, drawing->dot_diameter)),
        .position = drawing->position,
        .size = graph->appearance->node_size,
    };
    if (context.n == 0)
        return spread_field_new(1, 1, 1, context.domain);

    g_autoptr(SpreadComputeDevice) device = spread_cpu_device_new();
    g_autoptr(SpreadAdvection) advection = spread_advection_new(
        &context, device, tracking ? SPREAD_DOMAIN_TRACKING : SPREAD_DOMAIN_FIXED, 0, FALSE);
    return spread_flow_density(advection);
}
