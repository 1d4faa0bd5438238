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
/* The least that keeps boxes distinct and leaves some line behind an arrowhead. */
#define COMPACT_NODESEP 9.0
#define COMPACT_RANKSEP 22.0
/* The canvas of a maximised window on a common screen, in pixels. */
#define SCREEN_WIDTH 1600.0
#define SCREEN_HEIGHT 900.0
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

static SpreadPoint shape_size(const SpreadAppearance *appearance, int shape)
{
    return shape ? spread_shape_table_get(appearance->shapes, shape)->size : (SpreadPoint){0, 0};
}

void spread_edge_label_sizes(const SpreadGraph *graph, int e, SpreadPoint sizes[2])
{
    const SpreadAppearance *appearance = graph->appearance;
    sizes[0] = appearance->edge_label_size && appearance->edge_label_size[e].y > 0
                   ? appearance->edge_label_size[e]
                   : (SpreadPoint){0, 0};
    sizes[1] = shape_size(appearance, appearance->edges ? appearance->edges[e].external_label : 0);
}

double spread_arrow_length(const SpreadGraph *graph, int e, SpreadEdgeEnd end)
{
    const SpreadAppearance *appearance = graph->appearance;
    int arrow = appearance->edges ? appearance->edges[e].ends[end].arrow : 0;
    return round(MIN(shape_size(appearance, arrow).x, MAX_LENGTH));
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
    SpreadPoint labels[2];
    spread_edge_label_sizes(graph, e, labels);
    edge.label_size = oriented_size(
        rankdir, (SpreadPoint){MAX(labels[0].x, labels[1].x), labels[0].y + labels[1].y});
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

static void read_nodes(SpreadLayeredInput *input)
{
    const SpreadAppearance *appearance = input->graph->appearance;
    for (int v = 0; v < input->graph->n_nodes; v++) {
        input->node_size[v] = appearance->node_size
                                  ? oriented_size(input->rankdir, appearance->node_size[v])
                                  : (SpreadPoint){DOT_SIDE, DOT_SIDE};
        int xlabel = appearance->nodes ? appearance->nodes[v].label : 0;
        input->xlabel_size[v] = oriented_size(input->rankdir, shape_size(appearance, xlabel));
        input->component_x[v] = spread_rankdir_is_horizontal(input->rankdir) ? -v : v;
    }
}

static void read_edges(SpreadLayeredInput *input)
{
    const SpreadEdgeStyle *styles = input->graph->appearance->edges;
    for (int e = 0; e < input->graph->n_edges; e++) {
        input->edges[e] = read_edge(input->graph, input->rankdir, e);
        input->has_cluster_ends |= styles && (styles[e].ends[SPREAD_TAIL].cluster >= 0 ||
                                              styles[e].ends[SPREAD_HEAD].cluster >= 0);
    }
}

SpreadLayeredInput *spread_layered_input_new(const SpreadGraph *graph, SpreadRankdir rankdir)
{
    SpreadSplines splines = spread_splines_of(graph);
    SpreadLayeredInput *input = g_new(SpreadLayeredInput, 1);
    *input = (SpreadLayeredInput){
        .graph = graph,
        .rankdir = rankdir,
        .nodesep = read_gap(graph, "nodesep", NODESEP),
        .ranksep = read_gap(graph, "ranksep", graph->appearance->node_size ? RANKSEP : DOT_RANKSEP),
        .auto_ranksep = !spread_attributes_text(graph->attributes, 0, "ranksep"),
        .splines = splines == SPREAD_SPLINES_UNSUPPORTED ? SPREAD_SPLINES_CURVED : splines,
        .min_trunk_size =
            spread_attributes_flag(graph->attributes, 0, "concentrate", FALSE) ? 2 : 0,
        .node_size = g_new(SpreadPoint, graph->n_nodes),
        .xlabel_size = g_new(SpreadPoint, graph->n_nodes),
        .component_x = g_new(double, graph->n_nodes),
        .edges = g_new(SpreadEdgeConstraint, graph->n_edges),
        .cluster_of = g_new0(int, graph->n_nodes),
    };
    read_nodes(input);
    read_edges(input);
    read_clusters(input);
    return input;
}

void spread_layered_input_free(SpreadLayeredInput *input)
{
    g_free(input->node_size);
    g_free(input->xlabel_size);
    g_free(input->component_x);
    g_free(input->edges);
    g_free(input->clusters);
    g_free(input->cluster_of);
    g_free(input);
}

void spread_layered_input_compact(SpreadLayeredInput *input)
{
    input->nodesep = read_gap(input->graph, "nodesep", COMPACT_NODESEP);
    input->ranksep = read_gap(input->graph, "ranksep", MIN(input->ranksep, COMPACT_RANKSEP));
}

double spread_layered_aspect(const SpreadLayeredInput *input)
{
    SpreadPoint screen =
        spread_rankdir_size(input->rankdir, (SpreadPoint){SCREEN_WIDTH, SCREEN_HEIGHT});
    return input->aspect > 0 ? input->aspect : screen.x / screen.y;
}

double spread_legible_width(const SpreadLayeredInput *input)
{
    return sqrt(SCREEN_WIDTH * SCREEN_HEIGHT * spread_layered_aspect(input));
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
