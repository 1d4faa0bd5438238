#include "layout/layered/plan.h"

#include "layout/layered/routing/routing.h"

SpreadLayerPlan *spread_plan_new(const SpreadLayerOrder *order, GCancellable *cancellable,
                                 GError **error)
{
    const SpreadLayering *layering = order->layering;
    g_autoptr(SpreadLayerPlan) plan = g_new(SpreadLayerPlan, 1);
    *plan = (SpreadLayerPlan){
        .order = spread_layer_order_copy(order),
        .layering = layering,
        .reach = g_new0(SpreadReach, layering->n_vertices),
        .runs_level = g_new0(guint8, layering->request->graph->n_edges),
        .level_room = g_new0(double, layering->n_vertices),
        .x = g_new(double, layering->n_vertices),
        .bands = g_new0(SpreadBand, layering->n_layers),
        .cluster_boxes = g_new(SpreadBox, layering->request->n_clusters),
    };
    spread_measure_vertices(plan);
    if (!spread_place_along_layers(plan, cancellable, error))
        return NULL;
    spread_centre_nodes(plan);
    spread_place_bands(plan);
    return g_steal_pointer(&plan);
}

void spread_plan_free(SpreadLayerPlan *plan)
{
    spread_layer_order_free(plan->order);
    g_free(plan->reach);
    g_free(plan->runs_level);
    g_free(plan->level_room);
    g_free(plan->x);
    g_free(plan->bands);
    g_free(plan->cluster_boxes);
    g_free(plan);
}

SpreadBox spread_plan_vertex_box(const SpreadLayerPlan *plan, int v)
{
    SpreadPoint centre = spread_plan_centre(plan, v);
    SpreadReach reach = plan->reach[v];
    return (SpreadBox){centre.x - reach.left, centre.y - reach.half_height, centre.x + reach.right,
                       centre.y + reach.half_height};
}

SpreadPoint spread_plan_point(const SpreadLayerPlan *plan, SpreadPoint point)
{
    SpreadFlow flow = plan->layering->request->flow;
    SpreadBox whole = plan->cluster_boxes[0];
    SpreadPoint a = spread_flow_turn(flow, (SpreadPoint){point.x - whole.x0, point.y - whole.y0});
    SpreadPoint b = spread_flow_turn(flow, (SpreadPoint){point.x - whole.x1, point.y - whole.y1});
    return (SpreadPoint){MAX(a.x, b.x), MAX(a.y, b.y)};
}

SpreadBox spread_plan_box(const SpreadLayerPlan *plan, SpreadBox box)
{
    SpreadPoint corners[] = {spread_plan_point(plan, (SpreadPoint){box.x0, box.y0}),
                             spread_plan_point(plan, (SpreadPoint){box.x1, box.y1})};
    return spread_box_of(corners, 2);
}

gint64 spread_plan_count_crossings(const SpreadLayerPlan *plan)
{
    const SpreadLayering *layering = plan->layering;
    const SpreadGraph *graph = layering->request->graph;
    g_autofree guint8 *left_out = g_new0(guint8, layering->n_segments + 1);
    gint64 n_level = 0;
    for (int e = 0; e < graph->n_edges; e++) {
        if (!plan->runs_level[e])
            continue;
        memset(&left_out[layering->first_segment[e]], TRUE, 2);
        int tail = plan->order->slot[graph->edges[e].tail];
        int head = plan->order->slot[graph->edges[e].head];
        for (int s = MIN(tail, head) + 1; s < MAX(tail, head); s++)
            n_level += layering->vertices[plan->order->at[s]].kind == SPREAD_VERTEX_DUMMY;
    }
    for (int s = layering->first_segment[graph->n_edges]; s < layering->n_segments; s++)
        left_out[s] = TRUE;
    return n_level + spread_count_crossings(plan->order, left_out);
}

SpreadDrawing *spread_plan_draw(const SpreadLayerPlan *plan)
{
    const SpreadLayerRequest *request = plan->layering->request;
    const SpreadGraph *graph = request->graph;
    g_autofree SpreadPoint *position = g_new(SpreadPoint, graph->n_nodes);
    for (int v = 0; v < graph->n_nodes; v++)
        position[v] = spread_plan_point(plan, spread_plan_centre(plan, v));

    SpreadDrawing *drawing = spread_drawing_new(graph, position);
    if (!graph->appearance->node_size && graph->n_nodes > 0)
        drawing->dot_diameter = request->node_size[0].x;
    drawing->routes =
        spread_routes_new(SPREAD_ROUTES_FROM_LAYERS, graph->n_edges, graph->n_subgraphs);
    for (int c = 1; c < request->n_clusters; c++)
        drawing->routes->subgraphs[request->clusters[c].subgraph].box =
            spread_plan_box(plan, plan->cluster_boxes[c]);
    spread_route_edges(plan, drawing);
    return drawing;
}
