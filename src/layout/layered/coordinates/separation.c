/* The extent of each vertex, and the minimum separation of neighbours in a layer. */
#include "layout/layered/coordinates/coordinates.h"

/* Fractions of `nodesep`: a passing edge needs less space than a node. */
#define NODE_TO_EDGE 0.75
#define EDGE_TO_EDGE 0.5
/* In points. */
#define MIN_EDGE_GAP 4.0
#define CLUSTER_GAP 8.0
/* A direct flat edge spans at most this many slots. */
#define MAX_DIRECT_SPAN 32

static void measure_boxes(SpreadLayeredCoordinates *coords)
{
    const SpreadLayering *layering = coords->layering;
    const SpreadLayeredInput *input = layering->input;
    for (int v = 0; v < layering->n_vertices; v++) {
        const SpreadLayerVertex *vertex = &layering->vertices[v];
        if (vertex->kind == SPREAD_VERTEX_LABEL) {
            SpreadPoint size = input->edges[vertex->edge].label_size;
            coords->extent[v] = (SpreadVertexExtent){0, size.x + SPREAD_LABEL_GAP, size.y / 2};
        } else if (vertex->kind == SPREAD_VERTEX_NODE || vertex->kind == SPREAD_VERTEX_APEX) {
            SpreadPoint size = vertex->kind == SPREAD_VERTEX_NODE
                                   ? input->node_size[v]
                                   : input->edges[vertex->edge].label_size;
            coords->extent[v] = (SpreadVertexExtent){size.x / 2, size.x / 2, size.y / 2};
        }
    }
}

static void add_loops(SpreadLayeredCoordinates *coords)
{
    const SpreadLayeredInput *input = coords->layering->input;
    for (int e = 0; e < input->graph->n_edges; e++) {
        SpreadEdge edge = input->graph->edges[e];
        if (edge.tail != edge.head)
            continue;
        SpreadVertexExtent *extent = &coords->extent[edge.tail];
        extent->right += SPREAD_LOOP_STEP + input->edges[e].label_size.x;
        extent->half_height = MAX(extent->half_height, input->edges[e].label_size.y / 2);
    }
}

/* Whether only edges and borders lie between two slots, and no loop leaves the first. */
static gboolean is_clear_between(const SpreadLayeredCoordinates *coords, int left, int right)
{
    const SpreadVertexExtent *extent = &coords->extent[coords->order->vertex[left]];
    if (extent->right > extent->left || right - left > MAX_DIRECT_SPAN)
        return FALSE;
    for (int s = left + 1; s < right; s++) {
        if (coords->extent[coords->order->vertex[s]].right > 0)
            return FALSE;
    }
    return TRUE;
}

/* A label goes above its direct edge, so a labelled edge must be the first between neighbours. */
static void find_direct_edges(SpreadLayeredCoordinates *coords)
{
    const SpreadLayering *layering = coords->layering;
    const SpreadLayeredInput *input = layering->input;
    for (int apex = 0; apex < layering->n_vertices; apex++) {
        if (layering->vertices[apex].kind != SPREAD_VERTEX_APEX)
            continue;
        int e = layering->vertices[apex].edge;
        int tail = coords->order->slot[input->graph->edges[e].tail];
        int head = coords->order->slot[input->graph->edges[e].head];
        int left = coords->order->vertex[MIN(tail, head)];
        SpreadPoint label = input->edges[e].label_size;
        if (!is_clear_between(coords, MIN(tail, head), MAX(tail, head)) ||
            (label.y > 0 && (ABS(head - tail) > 1 || coords->flat_gap[left] > 0)))
            continue;
        double gap = label.x + MAX(input->edges[e].minlen, 1) * input->nodesep;
        coords->is_direct[e] = TRUE;
        coords->flat_gap[left] = MAX(coords->flat_gap[left], gap);
        coords->extent[left].half_height = MAX(coords->extent[left].half_height, label.y);
        coords->extent[apex] = (SpreadVertexExtent){0};
    }
}

/* The minimum distance from a left border to its right border, including both insets. */
static double width_inside(const SpreadLayeredCoordinates *coords, int border)
{
    double width = 0;
    for (int s = coords->order->slot[border]; s < coords->order->slot[border + 1]; s++)
        width += spread_coords_separation(coords, coords->order->vertex[s],
                                          coords->order->vertex[s + 1]);
    return width;
}

/* A cluster narrower than its label is padded equally on both sides. Inner clusters' borders have
 * lower indices, and so are padded first. */
static void pad_clusters(SpreadLayeredCoordinates *coords)
{
    const SpreadLayering *layering = coords->layering;
    for (int first = 0, end = 0; first < layering->n_vertices; first = MAX(end, first + 1)) {
        if (layering->vertices[first].kind != SPREAD_VERTEX_LEFT_BORDER)
            continue;
        int c = layering->vertices[first].cluster;
        end = first + 2 * (layering->cluster_layers[c][1] - layering->cluster_layers[c][0] + 1);
        double width = 0;
        for (int v = first; v < end; v += 2)
            width = MAX(width, width_inside(coords, v));
        double padding = MAX(0, layering->input->clusters[c].min_size.x - width) / 2;
        for (int v = first; v < end; v += 2)
            coords->extent[v].right = coords->extent[v + 1].left = padding;
    }
}

void spread_measure_vertices(SpreadLayeredCoordinates *coords)
{
    measure_boxes(coords);
    add_loops(coords);
    find_direct_edges(coords);
    pad_clusters(coords);
}

static double gap_between(const SpreadLayeredInput *input, const SpreadLayerVertex *left,
                          const SpreadLayerVertex *right)
{
    if (left->kind == SPREAD_VERTEX_LEFT_BORDER)
        return input->clusters[left->cluster].inset[0][0];
    if (right->kind == SPREAD_VERTEX_RIGHT_BORDER)
        return input->clusters[right->cluster].inset[0][1];
    if (spread_vertex_is_border(left) || spread_vertex_is_border(right))
        return MAX(CLUSTER_GAP, EDGE_TO_EDGE * input->nodesep);
    int n_nodes = (left->kind == SPREAD_VERTEX_NODE) + (right->kind == SPREAD_VERTEX_NODE);
    double fraction = n_nodes == 1 ? NODE_TO_EDGE : EDGE_TO_EDGE;
    return n_nodes == 2 ? input->nodesep : MAX(fraction * input->nodesep, MIN_EDGE_GAP);
}

double spread_coords_separation(const SpreadLayeredCoordinates *coords, int left, int right)
{
    const SpreadLayerVertex *vertices = coords->layering->vertices;
    double gap = gap_between(coords->layering->input, &vertices[left], &vertices[right]);
    return ceil(coords->extent[left].right + MAX(gap, coords->flat_gap[left]) +
                coords->extent[right].left);
}
