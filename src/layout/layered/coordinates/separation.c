/* The extent of each vertex, and the minimum separation of neighbours in a layer. */
#include "layout/layered/coordinates/coordinates.h"

/* Fractions of `nodesep`: a passing edge needs less space than a node. */
#define NODE_TO_EDGE 0.6
#define EDGE_TO_EDGE 0.4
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
        } else {
            coords->extent[v] = (SpreadVertexExtent){0};
        }
        coords->flat_gap[v] = 0;
    }
}

/* A loop between ports may pass on any side of its node. */
static void add_loops(SpreadLayeredCoordinates *coords)
{
    const SpreadLayeredInput *input = coords->layering->input;
    g_autofree double *ring = g_new0(double, input->graph->n_nodes);
    g_autofree double *enclosed = g_new0(double, input->graph->n_nodes);
    for (int e = 0; e < input->graph->n_edges; e++) {
        int v = input->graph->edges[e].tail;
        if (input->graph->edges[e].head != v)
            continue;
        SpreadVertexExtent *extent = &coords->extent[v];
        SpreadPoint label = input->edges[e].label_size;
        double clearance = spread_loop_clearance(&enclosed[v], input->node_size[v].y, label.y);
        extent->right += SPREAD_LOOP_STEP + label.x;
        extent->half_height = MAX(extent->half_height, MAX(clearance, label.y / 2));
        if (spread_edge_has_port(coords->layering, e)) {
            ring[v] += SPREAD_LOOP_STEP;
            extent->left = MAX(extent->left, input->node_size[v].x / 2 + ring[v]);
            extent->half_height = MAX(extent->half_height, input->node_size[v].y / 2 + ring[v]);
        }
    }
}

static void add_xlabels(SpreadLayeredCoordinates *coords)
{
    const SpreadLayeredInput *input = coords->layering->input;
    for (int v = 0; v < input->graph->n_nodes; v++) {
        SpreadPoint size = input->xlabel_size[v];
        coords->extent[v].right += size.y > 0 ? SPREAD_LABEL_GAP + size.x : 0;
        coords->extent[v].half_height = MAX(coords->extent[v].half_height, size.y / 2);
    }
}

/* Whether only edges and borders lie between two slots, and the first node has no loop or `xlabel`.
 */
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

/* Whether a flat edge's ports, if any, face each other. `dx` has the sign of its direction. */
static gboolean ports_face_inwards(const SpreadLayering *layering, int e, int dx)
{
    for (int end = 0; layering->ports && end < 2; end++) {
        const SpreadPort *port = &layering->ports[e][end];
        if (spread_port_is_fixed(port) && isnan(port->other_x) &&
            port->direction.x != spread_sign(end == SPREAD_TAIL ? dx : -dx))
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
            !ports_face_inwards(layering, e, head - tail) ||
            (label.y > 0 && (ABS(head - tail) > 1 || coords->flat_gap[left] > 0)))
            continue;
        double gap = label.x + MAX(input->edges[e].minlen, 1) * input->nodesep;
        coords->is_direct[e] = TRUE;
        coords->flat_gap[left] = MAX(coords->flat_gap[left], gap);
        coords->extent[left].half_height = MAX(coords->extent[left].half_height, label.y);
        coords->extent[apex] = (SpreadVertexExtent){0};
    }
}

/* The minimum distance from a left border to its right border, including both insets. `inner` has
 * that of the clusters inside it. */
static double width_inside(const SpreadLayeredCoordinates *coords, int border, const double *inner)
{
    const SpreadLayerOrder *order = coords->order;
    double width = 0;
    for (int s = order->slot[border]; s < order->slot[border + 1]; s++) {
        int v = order->vertex[s];
        const SpreadLayerVertex *vertex = &coords->layering->vertices[v];
        if (v != border && vertex->kind == SPREAD_VERTEX_LEFT_BORDER) {
            width += inner[vertex->cluster];
            s = order->slot[v + 1];
        }
        width += spread_coords_separation(coords, order->vertex[s], order->vertex[s + 1]);
    }
    return width;
}

/* A cluster narrower than its label is padded equally on both sides. Inner clusters' borders have
 * lower indices, and so are padded first. */
static void pad_clusters(SpreadLayeredCoordinates *coords)
{
    const SpreadLayering *layering = coords->layering;
    g_autofree double *width = g_new0(double, layering->input->n_clusters);
    for (int first = 0, end = 0; first < layering->n_vertices; first = MAX(end, first + 1)) {
        if (layering->vertices[first].kind != SPREAD_VERTEX_LEFT_BORDER)
            continue;
        int c = layering->vertices[first].cluster;
        end = first + 2 * (layering->cluster_layers[c][1] - layering->cluster_layers[c][0] + 1);
        for (int v = first; v < end; v += 2) {
            double in_layer = width_inside(coords, v, width);
            width[c] = MAX(width[c], in_layer);
        }
        double padding = ceil(MAX(0, layering->input->clusters[c].min_size.x - width[c]) / 2);
        for (int v = first; v < end; v += 2)
            coords->extent[v].right = coords->extent[v + 1].left = padding;
        width[c] += 2 * padding;
    }
}

void spread_measure_vertices(SpreadLayeredCoordinates *coords, gboolean has_x)
{
    measure_boxes(coords);
    add_loops(coords);
    add_xlabels(coords);
    find_direct_edges(coords);
    spread_place_lanes(coords, has_x);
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
