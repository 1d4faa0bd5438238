/* A cluster is sorted among its parent's vertices as one entry, with the mean key of its contents.
 * A vertex that must follow another gets a key just above that one's. */
#include "layout/layered/ordering/layer-sort.h"

struct SpreadSortEntry {
    int parent; /* the cluster among whose entries it is sorted */
    int first_slot;
    double key;
    int slot;
    int vertex; /* a left border stands for its cluster */
};

struct SpreadSortCluster {
    double key_sum;
    int n_keys;
    double last_child_key;
    int first_entry, end_entry;
};

SpreadLayerSorter *spread_sorter_new(const SpreadLayering *layering)
{
    SpreadLayerSorter *sorter = g_new(SpreadLayerSorter, 1);
    sorter->key = g_new0(double, layering->n_vertices);
    sorter->entries = g_new(SpreadSortEntry, layering->n_vertices + 1);
    sorter->clusters = g_new(SpreadSortCluster, layering->input->n_clusters);
    return sorter;
}

void spread_sorter_free(SpreadLayerSorter *sorter)
{
    g_free(sorter->key);
    g_free(sorter->entries);
    g_free(sorter->clusters);
    g_free(sorter);
}

static double after(double key, double earlier)
{
    return key > earlier ? key : nextafter(earlier, INFINITY);
}

/* Each cluster lies between its borders, so its sum is complete at the right one. */
static void average_cluster_keys(SpreadLayerSorter *sorter, const SpreadLayerOrder *order,
                                 int layer)
{
    const SpreadLayering *layering = order->layering;
    const int *first = &order->vertex[layering->layer_start[layer]];
    const int *end = &order->vertex[layering->layer_start[layer + 1]];
    for (const int *v = first; v < end; v++) {
        const SpreadLayerVertex *vertex = &layering->vertices[*v];
        SpreadSortCluster *cluster = &sorter->clusters[vertex->cluster];
        if (vertex->kind == SPREAD_VERTEX_LEFT_BORDER)
            *cluster = (SpreadSortCluster){.last_child_key = -INFINITY};
        cluster->key_sum += sorter->key[*v];
        cluster->n_keys++;
        if (vertex->kind != SPREAD_VERTEX_RIGHT_BORDER)
            continue;
        SpreadSortCluster *parent =
            &sorter->clusters[layering->input->clusters[vertex->cluster].parent];
        parent->key_sum += cluster->key_sum;
        parent->n_keys += cluster->n_keys;
        sorter->key[*v - 1] = cluster->key_sum / cluster->n_keys;
    }
}

static void keep_cluster_order(SpreadLayerSorter *sorter, const SpreadLayerOrder *order, int layer,
                               SpreadSide fixed_side)
{
    const SpreadLayering *layering = order->layering;
    const SpreadVertexAdjacency *onward = &layering->adj[!fixed_side];
    int other = fixed_side == SPREAD_ABOVE ? layer - 1 : layer + 1;
    if (other < 0 || other == layering->n_layers)
        return;
    for (int s = layering->layer_start[other]; s < layering->layer_start[other + 1]; s++) {
        int v = order->vertex[s];
        if (s == layering->vertices[v].first_slot)
            sorter->clusters[0].last_child_key = -INFINITY;
        if (layering->vertices[v].kind != SPREAD_VERTEX_LEFT_BORDER ||
            spread_adj_degree(onward, v) == 0)
            continue;
        int parent = layering->input->clusters[layering->vertices[v].cluster].parent;
        double *key = &sorter->key[onward->to[onward->start[v]]];
        *key = after(*key, sorter->clusters[parent].last_child_key);
        sorter->clusters[parent].last_child_key = *key;
    }
}

static int compare_entries(const void *first, const void *second)
{
    const SpreadSortEntry *a = first;
    const SpreadSortEntry *b = second;
    if (a->parent != b->parent)
        return a->parent - b->parent;
    if (a->first_slot != b->first_slot)
        return a->first_slot - b->first_slot;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : a->slot - b->slot;
}

static void sort_entries(SpreadLayerSorter *sorter, const SpreadLayerOrder *order, int layer)
{
    const SpreadLayering *layering = order->layering;
    int n = 0;
    for (int s = layering->layer_start[layer]; s < layering->layer_start[layer + 1]; s++) {
        int v = order->vertex[s];
        const SpreadLayerVertex *vertex = &layering->vertices[v];
        int parent = spread_vertex_is_border(vertex)
                         ? layering->input->clusters[vertex->cluster].parent
                         : vertex->cluster;
        if (vertex->kind != SPREAD_VERTEX_RIGHT_BORDER)
            sorter->entries[n++] =
                (SpreadSortEntry){parent, vertex->first_slot, sorter->key[v], s, v};
    }
    int n_sorted = MIN(n, 1);
    while (n_sorted < n &&
           compare_entries(&sorter->entries[n_sorted - 1], &sorter->entries[n_sorted]) < 0)
        n_sorted++;
    if (n_sorted < n)
        qsort(sorter->entries, n, sizeof(SpreadSortEntry), compare_entries);
    for (int k = 0; k < n; k++) {
        SpreadSortCluster *parent = &sorter->clusters[sorter->entries[k].parent];
        if (parent->end_entry == 0)
            parent->first_entry = k;
        parent->end_entry = k + 1;
    }
}

/* Returns the next free slot. */
static int assign_slots(const SpreadLayerSorter *sorter, SpreadLayerOrder *order, int c, int slot)
{
    for (int k = sorter->clusters[c].first_entry; k < sorter->clusters[c].end_entry; k++) {
        int v = sorter->entries[k].vertex;
        const SpreadLayerVertex *vertex = &order->layering->vertices[v];
        order->vertex[order->slot[v] = slot++] = v;
        if (vertex->kind == SPREAD_VERTEX_LEFT_BORDER) {
            slot = assign_slots(sorter, order, vertex->cluster, slot);
            order->vertex[order->slot[v + 1] = slot++] = v + 1;
        }
    }
    return slot;
}

void spread_sort_layer(SpreadLayerSorter *sorter, SpreadLayerOrder *order, int layer,
                       SpreadSide fixed_side)
{
    const SpreadLayering *layering = order->layering;
    sorter->clusters[0] = (SpreadSortCluster){0};
    for (int p = layering->first_precedence[layer]; p < layering->first_precedence[layer + 1];
         p++) {
        SpreadEdge pair = layering->precedences[p];
        sorter->key[pair.head] = after(sorter->key[pair.head], sorter->key[pair.tail]);
    }
    if (layering->input->n_clusters > 1) {
        average_cluster_keys(sorter, order, layer);
        keep_cluster_order(sorter, order, layer, fixed_side);
    }
    sort_entries(sorter, order, layer);
    assign_slots(sorter, order, 0, layering->layer_start[layer]);
}

/* Both borders of a cluster take the mean key of its nodes, in every layer. */
static void key_borders(const SpreadLayering *layering, double *key)
{
    const SpreadLayeredInput *input = layering->input;
    g_autofree double *sum = g_new0(double, input->n_clusters);
    g_autofree int *count = g_new0(int, input->n_clusters);
    for (int v = 0; v < input->graph->n_nodes; v++) {
        sum[input->cluster_of[v]] += key[v];
        count[input->cluster_of[v]]++;
    }
    for (int c = input->n_clusters - 1; c > 0; c--) {
        sum[input->clusters[c].parent] += sum[c];
        count[input->clusters[c].parent] += count[c];
    }
    for (int v = 0; v < layering->n_vertices; v++) {
        int c = layering->vertices[v].cluster;
        if (spread_vertex_is_border(&layering->vertices[v]))
            key[v] = sum[c] / count[c];
    }
}

/* Makes every cluster contiguous, in no particular order. */
static void group_clusters(SpreadLayerSorter *sorter, SpreadLayerOrder *order, int layer)
{
    const SpreadLayering *layering = order->layering;
    sorter->clusters[0] = (SpreadSortCluster){0};
    for (int s = layering->layer_start[layer]; s < layering->layer_start[layer + 1]; s++)
        sorter->clusters[layering->vertices[order->vertex[s]].cluster] = (SpreadSortCluster){0};
    sort_entries(sorter, order, layer);
    assign_slots(sorter, order, 0, layering->layer_start[layer]);
}

SpreadLayerOrder *spread_layer_order_new(const SpreadLayering *layering, const double *key)
{
    int n = layering->n_vertices;
    SpreadLayerOrder *order = g_new(SpreadLayerOrder, 1);
    *order = (SpreadLayerOrder){layering, g_new(int, n + 1), g_new(int, n + 1)};
    g_autofree int *n_placed = g_new0(int, n);
    for (int v = 0; v < n; v++) {
        int first = layering->vertices[v].first_slot;
        order->vertex[order->slot[v] = first + n_placed[first]++] = v;
    }

    g_autoptr(SpreadLayerSorter) sorter = spread_sorter_new(layering);
    for (int v = 0; v < n; v++)
        sorter->key[v] = key[v];
    key_borders(layering, sorter->key);
    for (int l = 0; l < layering->n_layers; l++) {
        if (layering->input->n_clusters > 1)
            group_clusters(sorter, order, l);
        spread_sort_layer(sorter, order, l, SPREAD_ABOVE);
    }
    order->crossings = spread_count_crossings(order, NULL);
    return order;
}
