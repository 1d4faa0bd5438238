#include "layout/layered/ordering/order.h"

#include "layout/layered/ordering/sorting.h"

#include <stdlib.h>

/* Beyond this many pairs of segments, sorting both vertices' neighbours is the quicker way. */
#define MAX_PAIRS_COMPARED 1024

/* Both borders of a cluster take the mean key of its nodes, in every layer. */
static void key_borders(const SpreadLayering *layering, double *key)
{
    const SpreadLayerRequest *request = layering->request;
    g_autofree double *sum = g_new0(double, request->n_clusters);
    g_autofree int *count = g_new0(int, request->n_clusters);
    for (int v = 0; v < request->graph->n_nodes; v++) {
        for (int c = request->cluster_of[v]; c > 0; c = request->clusters[c].parent) {
            sum[c] += key[v];
            count[c]++;
        }
    }
    for (int v = 0; v < layering->n_vertices; v++) {
        int c = layering->vertices[v].cluster;
        if (spread_vertex_is_border(&layering->vertices[v]))
            key[v] = sum[c] / count[c];
    }
}

SpreadLayerOrder *spread_layer_order_new(const SpreadLayering *layering, const double *key)
{
    int n = layering->n_vertices;
    SpreadLayerOrder *order = g_new(SpreadLayerOrder, 1);
    *order = (SpreadLayerOrder){layering, g_new(int, n + 1), g_new(int, n + 1)};
    g_autofree int *n_placed = g_new0(int, n);
    for (int v = 0; v < n; v++) {
        int first = layering->vertices[v].first_slot;
        order->at[order->slot[v] = first + n_placed[first]++] = v;
    }

    g_autoptr(SpreadSorter) sorter = spread_sorter_new(layering);
    for (int v = 0; v < n; v++)
        sorter->key[v] = key[v];
    key_borders(layering, sorter->key);
    for (int l = 0; l < layering->n_layers; l++)
        spread_sort_layer(sorter, order, l, SPREAD_ABOVE);
    order->crossings = spread_count_crossings(order, NULL);
    return order;
}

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
    memcpy(order->at, source->at, sizeof(int) * source->layering->n_vertices);
    memcpy(order->slot, source->slot, sizeof(int) * source->layering->n_vertices);
    order->crossings = source->crossings;
}

void spread_layer_order_free(SpreadLayerOrder *order)
{
    g_free(order->at);
    g_free(order->slot);
    g_free(order);
}

/* Walks the upper layer from the right. `tree` is a Fenwick tree that counts, for each place in the
 * lower layer, the segments met so far that end there. */
static gint64 count_below_layer(const SpreadLayerOrder *order, int l, const guint8 *left_out,
                                int *tree)
{
    const int *layer_start = order->layering->layer_start;
    const SpreadLinks *below = &order->layering->links[SPREAD_BELOW];
    int first = layer_start[l + 1];
    int width = layer_start[l + 2] - first;
    memset(tree, 0, sizeof(int) * (width + 1));
    gint64 count = 0;
    for (int s = first - 1; s >= layer_start[l]; s--) {
        int v = order->at[s];
        for (int k = below->start[v]; k < below->start[v + 1]; k++) {
            if (left_out && left_out[below->pair[k]])
                continue;
            for (int i = order->slot[below->to[k]] - first; i > 0; i &= i - 1)
                count += tree[i];
        }
        for (int k = below->start[v]; k < below->start[v + 1]; k++) {
            if (left_out && left_out[below->pair[k]])
                continue;
            for (int i = order->slot[below->to[k]] - first + 1; i <= width; i += i & -i)
                tree[i]++;
        }
    }
    return count;
}

gint64 spread_count_crossings(const SpreadLayerOrder *order, const guint8 *left_out)
{
    g_autofree int *tree = g_new(int, order->layering->n_vertices + 1);
    gint64 count = 0;
    for (int l = 0; l + 1 < order->layering->n_layers; l++)
        count += count_below_layer(order, l, left_out, tree);
    return count;
}

int spread_compare_ints(const void *a, const void *b)
{
    return spread_sign(*(const int *)a - *(const int *)b);
}

static int *sorted_slots(const SpreadLayerOrder *order, const SpreadLinks *links, int v)
{
    int degree = spread_links_degree(links, v);
    int *slots = g_new(int, degree);
    for (int k = 0; k < degree; k++)
        slots[k] = order->slot[links->to[links->start[v] + k]];
    qsort(slots, degree, sizeof(int), spread_compare_ints);
    return slots;
}

static gint64 passing_cost_of_hubs(const SpreadLayerOrder *order, const SpreadLinks *links, int u,
                                   int w)
{
    g_autofree int *of_u = sorted_slots(order, links, u);
    g_autofree int *of_w = sorted_slots(order, links, w);
    int n = spread_links_degree(links, u);
    gint64 cost = 0;
    for (int k = 0, n_less = 0, n_up_to = 0; k < spread_links_degree(links, w); k++) {
        while (n_less < n && of_u[n_less] < of_w[k])
            n_less++;
        while (n_up_to < n && of_u[n_up_to] <= of_w[k])
            n_up_to++;
        cost += n_less - (n - n_up_to);
    }
    return cost;
}

gint64 spread_passing_cost(const SpreadLayerOrder *order, SpreadSide side, int u, int w)
{
    const SpreadLinks *links = &order->layering->links[side];
    gint64 n_pairs = (gint64)spread_links_degree(links, u) * spread_links_degree(links, w);
    if (n_pairs > MAX_PAIRS_COMPARED)
        return passing_cost_of_hubs(order, links, u, w);
    int cost = 0;
    for (int j = links->start[u]; n_pairs > 0 && j < links->start[u + 1]; j++) {
        for (int k = links->start[w]; k < links->start[w + 1]; k++)
            cost += spread_sign(order->slot[links->to[k]] - order->slot[links->to[j]]);
    }
    return cost;
}

gboolean spread_may_pass(const SpreadLayering *layering, int u, int w)
{
    const SpreadVertex *a = &layering->vertices[u];
    const SpreadVertex *b = &layering->vertices[w];
    if (a->first_slot != b->first_slot || spread_vertex_is_border(a) || spread_vertex_is_border(b))
        return FALSE;
    const SpreadLinks *right = &layering->keeps[1];
    for (int k = right->start[u]; k < right->start[u + 1]; k++) {
        if (right->to[k] == w)
            return FALSE;
    }
    return TRUE;
}

void spread_move_vertex(SpreadLayerOrder *order, int v, int slot)
{
    int step = slot > order->slot[v] ? 1 : -1;
    for (int s = order->slot[v]; s != slot; s += step) {
        int w = order->at[s + step];
        order->crossings += step * (spread_passing_cost(order, SPREAD_ABOVE, v, w) +
                                    spread_passing_cost(order, SPREAD_BELOW, v, w));
    }
    spread_shift_vertex(order, v, slot);
}
