#include "layout/layered/ordering/order.h"

/* Above this many pairs of segments, sorting both vertices' neighbours is faster. */
#define MAX_PAIRS_COMPARED 1024

SpreadLayerOrder *spread_layer_order_copy(const SpreadLayerOrder *order)
{
    int n = order->layering->n_vertices;
    SpreadLayerOrder *copy = g_new(SpreadLayerOrder, 1);
    *copy = (SpreadLayerOrder){order->layering, g_new(int, n + 1), g_new(int, n + 1)};
    spread_layer_order_assign(copy, order);
    return copy;
}

void spread_layer_order_assign(SpreadLayerOrder *order, const SpreadLayerOrder *source)
{
    memcpy(order->vertex, source->vertex, sizeof(int) * source->layering->n_vertices);
    memcpy(order->slot, source->slot, sizeof(int) * source->layering->n_vertices);
    order->crossings = source->crossings;
}

void spread_layer_order_free(SpreadLayerOrder *order)
{
    g_free(order->vertex);
    g_free(order->slot);
    g_free(order);
}

/* Scans the upper layer from the right. The Fenwick tree `tree` counts the segments seen so far by
 * their position in the lower layer. */
static gint64 count_below_layer(const SpreadLayerOrder *order, int l, const guint8 *excluded,
                                int *tree)
{
    const int *layer_start = order->layering->layer_start;
    const SpreadVertexAdjacency *below = &order->layering->adj[SPREAD_BELOW];
    int first = layer_start[l + 1];
    int width = layer_start[l + 2] - first;
    memset(tree, 0, sizeof(int) * (width + 1));
    gint64 count = 0;
    for (int s = first - 1; s >= layer_start[l]; s--) {
        int v = order->vertex[s];
        for (int k = below->start[v]; k < below->start[v + 1]; k++) {
            if (excluded && excluded[below->edge[k]])
                continue;
            for (int i = order->slot[below->to[k]] - first; i > 0; i &= i - 1)
                count += tree[i];
        }
        for (int k = below->start[v]; k < below->start[v + 1]; k++) {
            if (excluded && excluded[below->edge[k]])
                continue;
            for (int i = order->slot[below->to[k]] - first + 1; i <= width; i += i & -i)
                tree[i]++;
        }
    }
    return count;
}

/* Among the segments on one side of node v, because of its ports. Those between the same two nodes
 * are left out, since no order changes them. */
static gint64 count_at_ports(const SpreadLayerOrder *order, int v, SpreadSide side,
                             const guint8 *excluded)
{
    enum {
        N_PORTS = 1 << SPREAD_PORT_BITS
    };
    const SpreadVertexAdjacency *adj = &order->layering->adj[side];
    if (spread_adj_degree(adj, v) < 2)
        return 0;
    g_autofree int *ends = g_new(int, spread_adj_degree(adj, v));
    int n = 0;
    for (int k = adj->start[v]; k < adj->start[v + 1]; k++) {
        if (!excluded || !excluded[adj->edge[k]])
            ends[n++] = order->slot[adj->to[k]] * N_PORTS +
                        order->layering->port_order[adj->edge[k]][!side];
    }
    qsort(ends, n, sizeof(int), spread_compare_ints);
    int n_at_port[N_PORTS] = {0};
    gint64 count = 0;
    for (int k = 0; k < n; k++) {
        for (int port = ends[k] % N_PORTS + 1; port < N_PORTS; port++)
            count += n_at_port[port];
        n_at_port[ends[k] % N_PORTS]++;
    }
    return count;
}

gint64 spread_count_crossings(const SpreadLayerOrder *order, const guint8 *excluded)
{
    g_autofree int *tree = g_new(int, order->layering->n_vertices + 1);
    gint64 count = 0;
    for (int l = 0; l + 1 < order->layering->n_layers; l++)
        count += count_below_layer(order, l, excluded, tree);
    for (int v = 0; order->layering->ports && v < order->layering->input->graph->n_nodes; v++)
        count += count_at_ports(order, v, SPREAD_ABOVE, excluded) +
                 count_at_ports(order, v, SPREAD_BELOW, excluded);
    return count;
}

int *spread_sorted_positions(const SpreadLayerOrder *order, SpreadSide side, int v)
{
    const SpreadVertexAdjacency *adj = &order->layering->adj[side];
    int degree = spread_adj_degree(adj, v);
    int *positions = g_new(int, degree);
    for (int k = 0; k < degree; k++)
        positions[k] = spread_far_position(order, side, adj->start[v] + k);
    qsort(positions, degree, sizeof(int), spread_compare_ints);
    return positions;
}

static gint64 swap_cost_by_merging(const SpreadLayerOrder *order, SpreadSide side, int u, int w)
{
    const SpreadVertexAdjacency *adj = &order->layering->adj[side];
    g_autofree int *of_u = spread_sorted_positions(order, side, u);
    g_autofree int *of_w = spread_sorted_positions(order, side, w);
    int n = spread_adj_degree(adj, u);
    gint64 cost = 0;
    for (int k = 0, n_less = 0, n_up_to = 0; k < spread_adj_degree(adj, w); k++) {
        while (n_less < n && of_u[n_less] < of_w[k])
            n_less++;
        while (n_up_to < n && of_u[n_up_to] <= of_w[k])
            n_up_to++;
        cost += n_less - (n - n_up_to);
    }
    return cost;
}

static inline gint64 swap_cost_on(const SpreadLayerOrder *order, SpreadSide side, int u, int w)
{
    const SpreadVertexAdjacency *adj = &order->layering->adj[side];
    gint64 n_pairs = (gint64)spread_adj_degree(adj, u) * spread_adj_degree(adj, w);
    if (n_pairs > MAX_PAIRS_COMPARED)
        return swap_cost_by_merging(order, side, u, w);
    int cost = 0;
    for (int j = adj->start[u]; n_pairs > 0 && j < adj->start[u + 1]; j++) {
        for (int k = adj->start[w]; k < adj->start[w + 1]; k++)
            cost += spread_sign(spread_far_position(order, side, k) -
                                spread_far_position(order, side, j));
    }
    return cost;
}

gint64 spread_one_sided_swap_cost(const SpreadLayerOrder *order, SpreadSide side, int u, int w)
{
    return swap_cost_on(order, side, u, w);
}

gint64 spread_swap_cost(const SpreadLayerOrder *order, int u, int w)
{
    return swap_cost_on(order, SPREAD_ABOVE, u, w) + swap_cost_on(order, SPREAD_BELOW, u, w);
}

gboolean spread_may_swap(const SpreadLayering *layering, int u, int w)
{
    const SpreadLayerVertex *a = &layering->vertices[u];
    const SpreadLayerVertex *b = &layering->vertices[w];
    if (a->first_slot != b->first_slot || spread_vertex_is_border(a) || spread_vertex_is_border(b))
        return FALSE;
    const SpreadVertexAdjacency *right = &layering->precedence_adj[1];
    for (int k = right->start[u]; k < right->start[u + 1]; k++) {
        if (right->to[k] == w)
            return FALSE;
    }
    return TRUE;
}

void spread_move_vertex(SpreadLayerOrder *order, int v, int slot)
{
    int step = slot > order->slot[v] ? 1 : -1;
    for (int s = order->slot[v]; s != slot; s += step)
        order->crossings += step * spread_swap_cost(order, v, order->vertex[s + step]);
    spread_shift_vertex(order, v, slot);
}
