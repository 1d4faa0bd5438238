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

gint64 spread_count_crossings(const SpreadLayerOrder *order, const guint8 *excluded)
{
    g_autofree int *tree = g_new(int, order->layering->n_vertices + 1);
    gint64 count = 0;
    for (int l = 0; l + 1 < order->layering->n_layers; l++)
        count += count_below_layer(order, l, excluded, tree);
    return count;
}

int *spread_sorted_slots(const SpreadLayerOrder *order, const SpreadVertexAdjacency *adj, int v)
{
    int degree = spread_adj_degree(adj, v);
    int *slots = g_new(int, degree);
    for (int k = 0; k < degree; k++)
        slots[k] = order->slot[adj->to[adj->start[v] + k]];
    qsort(slots, degree, sizeof(int), spread_compare_ints);
    return slots;
}

static gint64 swap_cost_by_merging(const SpreadLayerOrder *order, const SpreadVertexAdjacency *adj,
                                   int u, int w)
{
    g_autofree int *of_u = spread_sorted_slots(order, adj, u);
    g_autofree int *of_w = spread_sorted_slots(order, adj, w);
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

static gint64 swap_cost_on(const SpreadLayerOrder *order, SpreadSide side, int u, int w)
{
    const SpreadVertexAdjacency *adj = &order->layering->adj[side];
    gint64 n_pairs = (gint64)spread_adj_degree(adj, u) * spread_adj_degree(adj, w);
    if (n_pairs > MAX_PAIRS_COMPARED)
        return swap_cost_by_merging(order, adj, u, w);
    int cost = 0;
    for (int j = adj->start[u]; n_pairs > 0 && j < adj->start[u + 1]; j++) {
        for (int k = adj->start[w]; k < adj->start[w + 1]; k++)
            cost += spread_sign(order->slot[adj->to[k]] - order->slot[adj->to[j]]);
    }
    return cost;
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
