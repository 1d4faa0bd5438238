#include "layout/layered/plan.h"

#include "layout/layered/routing/routing.h"

/* Shares of the gap between nodes: a passing edge needs less room than a node does. */
#define NODE_TO_EDGE 0.75
#define EDGE_TO_EDGE 0.5
/* In points. */
#define LEAST_BESIDE_EDGE 4.0
#define BESIDE_CLUSTER 8.0

static void measure_vertices(SpreadLayerPlan *plan)
{
    const SpreadLayering *layering = plan->layering;
    const SpreadLayerRequest *request = layering->request;
    for (int v = 0; v < layering->n_vertices; v++) {
        const SpreadVertex *vertex = &layering->vertices[v];
        if (vertex->kind == SPREAD_VERTEX_LABEL) {
            SpreadPoint size = request->edges[vertex->edge].label_size;
            plan->reach[v] = (SpreadReach){0, size.x + SPREAD_LABEL_GAP, size.y / 2};
        } else if (vertex->kind == SPREAD_VERTEX_NODE || vertex->kind == SPREAD_VERTEX_APEX) {
            SpreadPoint size = vertex->kind == SPREAD_VERTEX_NODE
                                   ? request->node_size[v]
                                   : request->edges[vertex->edge].label_size;
            plan->reach[v] = (SpreadReach){size.x / 2, size.x / 2, size.y / 2};
        }
    }
    for (int e = 0; e < request->graph->n_edges; e++) {
        SpreadEdge edge = request->graph->edges[e];
        if (edge.tail != edge.head)
            continue;
        SpreadReach *reach = &plan->reach[edge.tail];
        reach->right += SPREAD_LOOP_STEP + request->edges[e].label_size.x;
        reach->half_height = MAX(reach->half_height, request->edges[e].label_size.y / 2);
    }
}

static double gap_between(const SpreadLayerRequest *request, const SpreadVertex *left,
                          const SpreadVertex *right)
{
    if (left->kind == SPREAD_VERTEX_LEFT_BORDER)
        return request->clusters[left->cluster].inset[0][0];
    if (right->kind == SPREAD_VERTEX_RIGHT_BORDER)
        return request->clusters[right->cluster].inset[0][1];
    if (spread_vertex_is_border(left) || spread_vertex_is_border(right))
        return MAX(BESIDE_CLUSTER, EDGE_TO_EDGE * request->node_gap);
    int n_nodes = (left->kind == SPREAD_VERTEX_NODE) + (right->kind == SPREAD_VERTEX_NODE);
    double share = n_nodes == 1 ? NODE_TO_EDGE : EDGE_TO_EDGE;
    return n_nodes == 2 ? request->node_gap : MAX(share * request->node_gap, LEAST_BESIDE_EDGE);
}

double spread_plan_separation(const SpreadLayerPlan *plan, int left, int right)
{
    const SpreadVertex *vertices = plan->layering->vertices;
    double gap = gap_between(plan->layering->request, &vertices[left], &vertices[right]);
    return ceil(plan->reach[left].right + gap + plan->reach[right].left);
}

SpreadLayerPlan *spread_plan_new(const SpreadLayerOrder *order, GCancellable *cancellable,
                                 GError **error)
{
    const SpreadLayering *layering = order->layering;
    g_autoptr(SpreadLayerPlan) plan = g_new(SpreadLayerPlan, 1);
    *plan = (SpreadLayerPlan){
        .order = spread_layer_order_copy(order),
        .layering = layering,
        .reach = g_new0(SpreadReach, layering->n_vertices),
        .x = g_new(double, layering->n_vertices),
        .bands = g_new0(SpreadBand, layering->n_layers),
        .cluster_boxes = g_new(SpreadBox, layering->request->n_clusters),
    };
    measure_vertices(plan);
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

SpreadDrawing *spread_plan_draw(const SpreadLayerPlan *plan)
{
    const SpreadLayerRequest *request = plan->layering->request;
    const SpreadGraph *graph = request->graph;
    g_autofree SpreadPoint *position = g_new(SpreadPoint, graph->n_nodes);
    for (int v = 0; v < graph->n_nodes; v++)
        position[v] = spread_plan_point(plan, spread_plan_centre(plan, v));

    SpreadDrawing *drawing = spread_drawing_new(graph, position);
    if (!graph->size && graph->n_nodes > 0)
        drawing->dot_diameter = request->node_size[0].x;
    drawing->routes = spread_routes_new(graph->n_edges, graph->n_subgraphs);
    for (int c = 1; c < request->n_clusters; c++)
        drawing->routes->subgraphs[request->clusters[c].subgraph].box =
            spread_plan_box(plan, plan->cluster_boxes[c]);
    spread_route_edges(plan, drawing);
    return drawing;
}
