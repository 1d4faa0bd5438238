#include "layout/layered/request.h"

/* In points. The first six are those of Graphviz; the last two are for nodes without sizes. */
#define NODE_GAP 18.0
#define RANK_GAP 36.0
#define MIN_GAP 1.44
#define CLUSTER_MARGIN 8.0
#define LABEL_PADDING_X 8.0
#define LABEL_PADDING_Y 4.0
#define DOT_SIDE 8.0
#define DOT_RANK_GAP 12.0
/* These keep every sum of lengths and weights well inside 64 bits. */
#define LONGEST 1e6
#define HEAVIEST 1000
#define LONGEST_SPAN 1000
/* How much harder an edge within a `group` pulls to be straight. */
#define GROUP_PULL 100

const char *const spread_flow_names[] = {"TB", "LR", "BT", "RL", NULL};

SpreadFlow spread_flow_of(const SpreadGraph *graph)
{
    for (int flow = 0; spread_flow_names[flow]; flow++) {
        if (spread_attributes_equal(graph->attributes, 0, "rankdir", spread_flow_names[flow]))
            return flow;
    }
    return SPREAD_FLOW_DOWN;
}

SpreadPoint spread_flow_turn(SpreadFlow flow, SpreadPoint point)
{
    point.y = flow == SPREAD_FLOW_DOWN || flow == SPREAD_FLOW_LEFT ? -point.y : point.y;
    return spread_flow_size(flow, point);
}

SpreadPoint spread_flow_turn_back(SpreadFlow flow, SpreadPoint point)
{
    point = spread_flow_size(flow, point);
    point.y = flow == SPREAD_FLOW_DOWN || flow == SPREAD_FLOW_LEFT ? -point.y : point.y;
    return point;
}

static double bounded(const SpreadAttributes *table, int item, const char *name, double fallback,
                      double most)
{
    double number = spread_attributes_number(table, item, name, fallback);
    return CLAMP(number, 0, most);
}

static double read_gap(const SpreadGraph *graph, const char *name, double fallback)
{
    double inches = bounded(graph->attributes, 0, name, fallback / SPREAD_POINTS_PER_INCH,
                            LONGEST / SPREAD_POINTS_PER_INCH);
    return MAX(inches * SPREAD_POINTS_PER_INCH, MIN_GAP);
}

static SpreadPoint frame_size(SpreadFlow flow, SpreadPoint size)
{
    return spread_flow_size(flow, (SpreadPoint){MIN(size.x, LONGEST), MIN(size.y, LONGEST)});
}

static SpreadEdgeRequest read_edge(const SpreadGraph *graph, SpreadFlow flow, int e)
{
    const SpreadAttributes *table = graph->edge_attributes;
    SpreadEdgeRequest edge = {
        .weight = (int)ceil(bounded(table, e, "weight", 1, HEAVIEST)),
        .least_span = (int)bounded(table, e, "minlen", 1, LONGEST_SPAN),
        .constrains = spread_attributes_flag(table, e, "constraint", TRUE),
    };
    const char *group =
        spread_attributes_text(graph->node_attributes, graph->edges[e].tail, "group");
    if (group &&
        spread_attributes_equal(graph->node_attributes, graph->edges[e].head, "group", group))
        edge.weight *= GROUP_PULL;
    if (graph->appearance->edge_label_size && graph->appearance->edge_label_size[e].y > 0)
        edge.label_size = frame_size(flow, graph->appearance->edge_label_size[e]);
    return edge;
}

static SpreadCluster read_cluster(const SpreadLayerRequest *request, int s, int parent)
{
    const SpreadSubgraph *subgraph = &request->graph->subgraphs[s];
    double margin = bounded(subgraph->attributes, 0, "margin", CLUSTER_MARGIN, LONGEST);
    SpreadCluster cluster = {parent, s, .inset = {{margin, margin}, {margin, margin}}};
    SpreadPoint label_size = spread_appearance_cluster_label_size(request->graph->appearance, s);
    if (label_size.y <= 0)
        return cluster;

    SpreadPoint room = {label_size.x + 2 * LABEL_PADDING_X,
                        MIN(label_size.y, LONGEST) + 2 * LABEL_PADDING_Y};
    const char *place = spread_attributes_text(subgraph->attributes, 0, "labelloc");
    SpreadPoint side =
        spread_flow_turn_back(request->flow, (SpreadPoint){0, place && *place == 'b' ? -1 : 1});
    cluster.inset[side.y != 0][side.x + side.y > 0] += room.y;
    cluster.least_size = frame_size(request->flow, room);
    return cluster;
}

/* A node that two unrelated clusters claim stays in the first. */
static void read_clusters(SpreadLayerRequest *request)
{
    const SpreadGraph *graph = request->graph;
    g_autofree int *enclosing = g_new(int, graph->n_subgraphs);
    request->clusters = g_new0(SpreadCluster, graph->n_subgraphs + 1);
    request->n_clusters = 1;
    for (int s = 0; s < graph->n_subgraphs; s++) {
        const SpreadSubgraph *subgraph = &graph->subgraphs[s];
        int parent = enclosing[s] = subgraph->parent < 0 ? 0 : enclosing[subgraph->parent];
        for (int k = 0; subgraph->is_cluster && k < subgraph->n_nodes; k++) {
            if (request->cluster_of[subgraph->nodes[k]] == parent)
                request->cluster_of[subgraph->nodes[k]] = enclosing[s] = request->n_clusters;
        }
        if (enclosing[s] != parent)
            request->clusters[request->n_clusters++] = read_cluster(request, s, parent);
    }
}

SpreadLayerRequest *spread_layer_request_new(const SpreadGraph *graph, SpreadFlow flow)
{
    SpreadLayerRequest *request = g_new(SpreadLayerRequest, 1);
    *request = (SpreadLayerRequest){
        .graph = graph,
        .flow = flow,
        .node_gap = read_gap(graph, "nodesep", NODE_GAP),
        .rank_gap =
            read_gap(graph, "ranksep", graph->appearance->node_size ? RANK_GAP : DOT_RANK_GAP),
        .rank_gap_is_free = !spread_attributes_text(graph->attributes, 0, "ranksep"),
        .node_size = g_new(SpreadPoint, graph->n_nodes),
        .edges = g_new(SpreadEdgeRequest, graph->n_edges),
        .cluster_of = g_new0(int, graph->n_nodes),
    };
    for (int i = 0; i < graph->n_nodes; i++)
        request->node_size[i] = graph->appearance->node_size
                                    ? frame_size(flow, graph->appearance->node_size[i])
                                    : (SpreadPoint){DOT_SIDE, DOT_SIDE};
    for (int e = 0; e < graph->n_edges; e++)
        request->edges[e] = read_edge(graph, flow, e);
    read_clusters(request);
    return request;
}

void spread_layer_request_free(SpreadLayerRequest *request)
{
    g_free(request->node_size);
    g_free(request->edges);
    g_free(request->clusters);
    g_free(request->cluster_of);
    g_free(request);
}

int spread_common_cluster(const SpreadLayerRequest *request, int a, int b)
{
    while (a != b) {
        if (a > b)
            a = request->clusters[a].parent;
        else
            b = request->clusters[b].parent;
    }
    return a;
}
