#include "layout/layered/input.h"

/* In points. The first six are those of Graphviz; the last two are for nodes without sizes. */
#define NODESEP 18.0
#define RANKSEP 36.0
#define MIN_GAP 1.44
#define CLUSTER_MARGIN 8.0
#define LABEL_PADDING_X 8.0
#define LABEL_PADDING_Y 4.0
#define DOT_SIDE 8.0
#define DOT_RANKSEP 12.0
/* These keep every sum of lengths and weights well inside 64 bits. */
#define MAX_LENGTH 1e6
#define MAX_WEIGHT 1000
#define MAX_MINLEN 1000
/* The weight factor of an edge within a `group`. */
#define GROUP_WEIGHT 100

const char *const spread_rankdir_names[] = {"TB", "LR", "BT", "RL", NULL};

SpreadRankdir spread_rankdir_of(const SpreadGraph *graph)
{
    for (int rankdir = 0; spread_rankdir_names[rankdir]; rankdir++) {
        if (spread_attributes_equal(graph->attributes, 0, "rankdir", spread_rankdir_names[rankdir]))
            return rankdir;
    }
    return SPREAD_RANKDIR_TB;
}

SpreadPoint spread_rankdir_apply(SpreadRankdir rankdir, SpreadPoint point)
{
    point.y = rankdir == SPREAD_RANKDIR_TB || rankdir == SPREAD_RANKDIR_RL ? -point.y : point.y;
    return spread_rankdir_size(rankdir, point);
}

SpreadPoint spread_rankdir_undo(SpreadRankdir rankdir, SpreadPoint point)
{
    point = spread_rankdir_size(rankdir, point);
    point.y = rankdir == SPREAD_RANKDIR_TB || rankdir == SPREAD_RANKDIR_RL ? -point.y : point.y;
    return point;
}

static double read_clamped(const SpreadAttributes *table, int item, const char *name,
                           double default_value, double max)
{
    double number = spread_attributes_number(table, item, name, default_value);
    return CLAMP(number, 0, max);
}

static double read_gap(const SpreadGraph *graph, const char *name, double default_value)
{
    double inches = read_clamped(graph->attributes, 0, name, default_value / SPREAD_POINTS_PER_INCH,
                                 MAX_LENGTH / SPREAD_POINTS_PER_INCH);
    return MAX(inches * SPREAD_POINTS_PER_INCH, MIN_GAP);
}

static SpreadPoint oriented_size(SpreadRankdir rankdir, SpreadPoint size)
{
    return spread_rankdir_size(rankdir,
                               (SpreadPoint){MIN(size.x, MAX_LENGTH), MIN(size.y, MAX_LENGTH)});
}

static SpreadEdgeConstraint read_edge(const SpreadGraph *graph, SpreadRankdir rankdir, int e)
{
    const SpreadAttributes *table = graph->edge_attributes;
    SpreadEdgeConstraint edge = {
        .weight = (int)ceil(read_clamped(table, e, "weight", 1, MAX_WEIGHT)),
        .minlen = (int)read_clamped(table, e, "minlen", 1, MAX_MINLEN),
        .constrains = spread_attributes_flag(table, e, "constraint", TRUE),
    };
    const char *group =
        spread_attributes_text(graph->node_attributes, graph->edges[e].tail, "group");
    if (group &&
        spread_attributes_equal(graph->node_attributes, graph->edges[e].head, "group", group))
        edge.weight *= GROUP_WEIGHT;
    if (graph->appearance->edge_label_size && graph->appearance->edge_label_size[e].y > 0)
        edge.label_size = oriented_size(rankdir, graph->appearance->edge_label_size[e]);
    return edge;
}

static SpreadLayeredCluster read_cluster(const SpreadLayeredInput *input, int s, int parent)
{
    const SpreadSubgraph *subgraph = &input->graph->subgraphs[s];
    double margin = read_clamped(subgraph->attributes, 0, "margin", CLUSTER_MARGIN, MAX_LENGTH);
    SpreadLayeredCluster cluster = {parent, s, .inset = {{margin, margin}, {margin, margin}}};
    SpreadPoint label_size = spread_appearance_cluster_label_size(input->graph->appearance, s);
    if (label_size.y <= 0)
        return cluster;

    SpreadPoint padded = {label_size.x + 2 * LABEL_PADDING_X,
                          MIN(label_size.y, MAX_LENGTH) + 2 * LABEL_PADDING_Y};
    const char *labelloc = spread_attributes_text(subgraph->attributes, 0, "labelloc");
    SpreadPoint side = spread_rankdir_undo(input->rankdir,
                                           (SpreadPoint){0, labelloc && *labelloc == 'b' ? -1 : 1});
    cluster.inset[side.y != 0][side.x + side.y > 0] += padded.y;
    cluster.min_size = oriented_size(input->rankdir, padded);
    return cluster;
}

/* A node in two clusters that are not nested belongs to the first. */
static void read_clusters(SpreadLayeredInput *input)
{
    const SpreadGraph *graph = input->graph;
    g_autofree int *enclosing = g_new(int, graph->n_subgraphs);
    input->clusters = g_new0(SpreadLayeredCluster, graph->n_subgraphs + 1);
    input->n_clusters = 1;
    for (int s = 0; s < graph->n_subgraphs; s++) {
        const SpreadSubgraph *subgraph = &graph->subgraphs[s];
        int parent = enclosing[s] = subgraph->parent < 0 ? 0 : enclosing[subgraph->parent];
        for (int k = 0; subgraph->is_cluster && k < subgraph->n_nodes; k++) {
            if (input->cluster_of[subgraph->nodes[k]] == parent)
                input->cluster_of[subgraph->nodes[k]] = enclosing[s] = input->n_clusters;
        }
        if (enclosing[s] != parent)
            input->clusters[input->n_clusters++] = read_cluster(input, s, parent);
    }
}

SpreadLayeredInput *spread_layered_input_new(const SpreadGraph *graph, SpreadRankdir rankdir)
{
    SpreadLayeredInput *input = g_new(SpreadLayeredInput, 1);
    *input = (SpreadLayeredInput){
        .graph = graph,
        .rankdir = rankdir,
        .nodesep = read_gap(graph, "nodesep", NODESEP),
        .ranksep = read_gap(graph, "ranksep", graph->appearance->node_size ? RANKSEP : DOT_RANKSEP),
        .auto_ranksep = !spread_attributes_text(graph->attributes, 0, "ranksep"),
        .node_size = g_new(SpreadPoint, graph->n_nodes),
        .edges = g_new(SpreadEdgeConstraint, graph->n_edges),
        .cluster_of = g_new0(int, graph->n_nodes),
    };
    for (int i = 0; i < graph->n_nodes; i++)
        input->node_size[i] = graph->appearance->node_size
                                  ? oriented_size(rankdir, graph->appearance->node_size[i])
                                  : (SpreadPoint){DOT_SIDE, DOT_SIDE};
    for (int e = 0; e < graph->n_edges; e++)
        input->edges[e] = read_edge(graph, rankdir, e);
    read_clusters(input);
    return input;
}

void spread_layered_input_free(SpreadLayeredInput *input)
{
    g_free(input->node_size);
    g_free(input->edges);
    g_free(input->clusters);
    g_free(input->cluster_of);
    g_free(input);
}

int spread_common_cluster(const SpreadLayeredInput *input, int a, int b)
{
    while (a != b) {
        if (a > b)
            a = input->clusters[a].parent;
        else
            b = input->clusters[b].parent;
    }
    return a;
}
