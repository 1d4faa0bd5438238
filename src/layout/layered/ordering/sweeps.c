/* The barycenter sweep is Sugiyama, Tagawa and Toda's, the median sweep Eades and Wormald's, and
 * the weighted median that of Gansner, Koutsofios, North and Vo; split and greedy switch are Eades
 * and Kelly's. A sweep takes O(m log n), and a pass of switches about O(m). */
#include "layout/layered/ordering/sweeps.h"

/* Numbers the vertices from 1 in `key`, in the order of their visits. */
static void depth_first_search(const SpreadLayering *layering, const int *roots, int n_roots,
                               SpreadRandom *random, double *key)
{
    g_autofree int *stack = g_new(int, n_roots + 2 * (gsize)layering->n_segments);
    int depth = 0, n_visited = 0;
    for (int k = n_roots - 1; k >= 0; k--)
        stack[depth++] = roots[k];
    while (depth > 0) {
        int v = stack[--depth], n_older = depth;
        if (key[v] > 0)
            continue;
        key[v] = ++n_visited;
        for (const SpreadVertexAdjacency *adj = layering->adj; adj < layering->adj + 2; adj++) {
            for (int k = adj->start[v + 1] - 1; k >= adj->start[v]; k--)
                stack[depth++] = adj->to[k];
        }
        if (random)
            spread_random_shuffle(random, stack + n_older, depth - n_older);
    }
}

SpreadLayerOrder *spread_initial_order(const SpreadLayering *layering, SpreadRandom *random)
{
    int n_nodes = layering->input->graph->n_nodes;
    g_autofree double *key = g_new0(double, layering->n_vertices);
    g_autofree int *roots = g_new(int, n_nodes);
    int n_roots = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (int v = 0; v < n_nodes; v++) {
            if ((spread_adj_degree(&layering->adj[SPREAD_ABOVE], v) > 0) == pass)
                roots[n_roots++] = v;
        }
    }
    if (random)
        spread_random_shuffle(random, roots, n_roots);
    depth_first_search(layering, roots, n_roots, random, key);
    for (int v = 0;
         spread_rankdir_is_horizontal(layering->input->rankdir) && v < layering->n_vertices; v++)
        key[v] = -key[v];
    return spread_layer_order_new(layering, key);
}

/* Between the two middle positions, nearer the one on whose side the others lie closer together. */
static double weighted_median(const int *sorted, int n)
{
    int low = sorted[(n - 1) / 2], high = sorted[n / 2];
    double left = low - sorted[0], right = sorted[n - 1] - high;
    return left + right > 0 ? (low * right + high * left) / (left + right) : (low + high) / 2.0;
}

/* The mean or a median of the far ends of v's segments. */
static double central_position(const SpreadLayerOrder *order, SpreadSide side, int v,
                               SpreadSweepRule rule)
{
    const SpreadVertexAdjacency *adj = &order->layering->adj[side];
    int n = spread_adj_degree(adj, v);
    if (rule != SPREAD_SWEEP_BARYCENTER && n > 2) {
        g_autofree int *sorted = spread_sorted_positions(order, side, v);
        int low = sorted[(n - 1) / 2], high = sorted[n / 2];
        return rule == SPREAD_SWEEP_MEDIAN ? (low + high) / 2.0 : weighted_median(sorted, n);
    }
    double sum = 0;
    for (int k = adj->start[v]; k < adj->start[v + 1]; k++)
        sum += spread_far_position(order, side, k);
    return sum / n;
}

/* Quicksort, in which a vertex goes to the side of the pivot where their segments cross less. */
static void split(const SpreadLayerOrder *order, SpreadSide side, int *vertices, int n,
                  int *scratch)
{
    while (n > 1) {
        int pivot = vertices[n / 2], n_left = 0, n_right = 0;
        for (int k = 0; k < n; k++) {
            if (k == n / 2)
                continue;
            gint64 cost = spread_one_sided_swap_cost(order, side, vertices[k], pivot);
            if (cost > 0 || (cost == 0 && k < n / 2))
                vertices[n_left++] = vertices[k];
            else
                scratch[n_right++] = vertices[k];
        }
        vertices[n_left] = pivot;
        int *right = memcpy(&vertices[n_left + 1], scratch, sizeof(int) * n_right);
        split(order, side, n_left < n_right ? vertices : right, MIN(n_left, n_right), scratch);
        vertices = n_left < n_right ? right : vertices;
        n = MAX(n_left, n_right);
    }
}

/* The vertices with a neighbour on `side` are rearranged among their own slots. */
static void key_layer_by_splitting(const SpreadLayerOrder *order, int layer, SpreadSide side,
                                   double *key)
{
    const SpreadLayering *layering = order->layering;
    int first = layering->layer_start[layer], end = layering->layer_start[layer + 1];
    g_autofree int *vertices = g_new(int, 2 * (end - first) + 1);
    int n = 0;
    for (int s = first; s < end; s++) {
        if (spread_adj_degree(&layering->adj[side], order->vertex[s]) > 0)
            vertices[n++] = order->vertex[s];
    }
    split(order, side, vertices, n, vertices + n);
    for (int s = first, k = 0; s < end; s++) {
        int v = order->vertex[s];
        key[spread_adj_degree(&layering->adj[side], v) > 0 ? vertices[k++] : v] = s;
    }
}

/* A vertex with no neighbour on that side gets a key that roughly preserves its position. */
static void key_layer(const SpreadLayerOrder *order, int layer, SpreadSide side,
                      SpreadSweepRule rule, double *key, double *known)
{
    const SpreadVertexAdjacency *adj = &order->layering->adj[side];
    const int *first = &order->vertex[order->layering->layer_start[layer]];
    const int *end = &order->vertex[order->layering->layer_start[layer + 1]];
    int n_known = 0;
    for (const int *v = first; v < end; v++) {
        if (spread_adj_degree(adj, *v) > 0)
            known[n_known++] = key[*v] = central_position(order, side, *v, rule);
    }
    if (n_known == end - first)
        return;
    qsort(known, n_known, sizeof(double), spread_compare_doubles);
    int n_before = 0;
    for (const int *v = first; v < end; v++) {
        if (spread_adj_degree(adj, *v) > 0)
            n_before++;
        else if (n_before == 0 || n_before == n_known)
            key[*v] = n_known == 0 ? order->slot[*v] : known[MAX(n_before - 1, 0)];
        else
            key[*v] = (known[n_before - 1] + known[n_before]) / 2;
    }
}

void spread_sweep(SpreadLayerOrder *order, SpreadLayerSorter *sorter, SpreadSide fixed_side,
                  SpreadSweepRule rule)
{
    const SpreadLayering *layering = order->layering;
    g_autofree double *known = g_new(double, layering->n_vertices + 1);
    for (int step = 1; step < layering->n_layers; step++) {
        int layer = fixed_side == SPREAD_ABOVE ? step : layering->n_layers - 1 - step;
        if (rule == SPREAD_SWEEP_SPLIT)
            key_layer_by_splitting(order, layer, fixed_side, sorter->key);
        else
            key_layer(order, layer, fixed_side, rule, sorter->key, known);
        spread_sort_layer(sorter, order, layer, fixed_side);
    }
    order->crossings = spread_count_crossings(order, NULL);
}

static gboolean switch_in_layer(SpreadLayerOrder *order, int layer)
{
    const SpreadLayering *layering = order->layering;
    gint64 before = order->crossings;
    for (int s = layering->layer_start[layer]; s + 1 < layering->layer_start[layer + 1]; s++) {
        int u = order->vertex[s];
        int w = order->vertex[s + 1];
        gint64 cost = spread_swap_cost(order, u, w);
        if (cost < 0 && spread_may_swap(layering, u, w)) {
            spread_shift_vertex(order, u, s + 1);
            order->crossings += cost;
        }
    }
    return order->crossings < before;
}

void spread_greedy_switch(SpreadLayerOrder *order, int max_passes)
{
    int n_layers = order->layering->n_layers;
    /* Layer l is converged[l + 1]. */
    g_autofree guint8 *converged = g_new0(guint8, n_layers + 2);
    gint64 before = G_MAXINT64;
    for (int pass = 0; pass < max_passes && order->crossings < before; pass++) {
        before = order->crossings;
        for (int l = 0; l < n_layers; l++) {
            if (!converged[l + 1] && switch_in_layer(order, l))
                memset(&converged[l], FALSE, 3);
            else
                converged[l + 1] = TRUE;
        }
    }
}
