/* The room that each vertex takes in its layer, and the gaps between neighbours. */
#include "layout/layered/plan.h"

/* Shares of the gap between nodes: a passing edge needs less room than a node does. */
#define NODE_TO_EDGE 0.75
#define EDGE_TO_EDGE 0.5
/* In points. */
#define MIN_BESIDE_EDGE 4.0
#define BESIDE_CLUSTER 8.0
/* An edge within a layer runs level past at most this many vertices. */
#define MAX_PASSED 32

static void measure_boxes(SpreadLayerPlan *plan)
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
}

static void add_loops(SpreadLayerPlan *plan)
{
    const SpreadLayerRequest *request = plan->layering->request;
    for (int e = 0; e < request->graph->n_edges; e++) {
        SpreadEdge edge = request->graph->edges[e];
        if (edge.tail != edge.head)
            continue;
        SpreadReach *reach = &plan->reach[edge.tail];
        reach->right += SPREAD_LOOP_STEP + request->edges[e].label_size.x;
        reach->half_height = MAX(reach->half_height, request->edges[e].label_size.y / 2);
    }
}

/* Whether only edges and borders lie between two slots, and no loop leaves the first. */
static gboolean is_clear_between(const SpreadLayerPlan *plan, int left, int right)
{
    const SpreadReach *reach = &plan->reach[plan->order->at[left]];
    if (reach->right > reach->left || right - left > MAX_PASSED)
        return FALSE;
    for (int s = left + 1; s < right; s++) {
        if (plan->reach[plan->order->at[s]].right > 0)
            return FALSE;
    }
    return TRUE;
}

/* A label goes above its level edge, so one with a label must be the first between neighbours. */
static void find_level_edges(SpreadLayerPlan *plan)
{
    const SpreadLayering *layering = plan->layering;
    const SpreadLayerRequest *request = layering->request;
    for (int apex = 0; apex < layering->n_vertices; apex++) {
        if (layering->vertices[apex].kind != SPREAD_VERTEX_APEX)
            continue;
        int e = layering->vertices[apex].edge;
        int tail = plan->order->slot[request->graph->edges[e].tail];
        int head = plan->order->slot[request->graph->edges[e].head];
        int left = plan->order->at[MIN(tail, head)];
        SpreadPoint label = request->edges[e].label_size;
        if (!is_clear_between(plan, MIN(tail, head), MAX(tail, head)) ||
            (label.y > 0 && (ABS(head - tail) > 1 || plan->level_room[left] > 0)))
            continue;
        double room = label.x + MAX(request->edges[e].least_span, 1) * request->node_gap;
        plan->runs_level[e] = TRUE;
        plan->level_room[left] = MAX(plan->level_room[left], room);
        plan->reach[left].half_height = MAX(plan->reach[left].half_height, label.y);
        plan->reach[apex] = (SpreadReach){0};
    }
}

/* The least width of what lies between a left border and its right one, with both insets. */
static double width_inside(const SpreadLayerPlan *plan, int border)
{
    double width = 0;
    for (int s = plan->order->slot[border]; s < plan->order->slot[border + 1]; s++)
        width += spread_plan_separation(plan, plan->order->at[s], plan->order->at[s + 1]);
    return width;
}

/* A cluster that is narrower than its label gets the rest on both sides alike. Inner clusters'
 * borders have the lower numbers, and so are padded first. */
static void pad_clusters(SpreadLayerPlan *plan)
{
    const SpreadLayering *layering = plan->layering;
    for (int first = 0, end = 0; first < layering->n_vertices; first = MAX(end, first + 1)) {
        if (layering->vertices[first].kind != SPREAD_VERTEX_LEFT_BORDER)
            continue;
        int c = layering->vertices[first].cluster;
        end = first + 2 * (layering->cluster_layers[c][1] - layering->cluster_layers[c][0] + 1);
        double width = 0;
        for (int v = first; v < end; v += 2)
            width = MAX(width, width_inside(plan, v));
        double padding = MAX(0, layering->request->clusters[c].least_size.x - width) / 2;
        for (int v = first; v < end; v += 2)
            plan->reach[v].right = plan->reach[v + 1].left = padding;
    }
}

void spread_measure_vertices(SpreadLayerPlan *plan)
{
    measure_boxes(plan);
    add_loops(plan);
    find_level_edges(plan);
    pad_clusters(plan);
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
    return n_nodes == 2 ? request->node_gap : MAX(share * request->node_gap, MIN_BESIDE_EDGE);
}

double spread_plan_separation(const SpreadLayerPlan *plan, int left, int right)
{
    const SpreadVertex *vertices = plan->layering->vertices;
    double gap = gap_between(plan->layering->request, &vertices[left], &vertices[right]);
    return ceil(plan->reach[left].right + MAX(gap, plan->level_room[left]) +
                plan->reach[right].left);
}
