/* A cluster is sorted among its parent's vertices as one entry, with the mean key of all that it
 * holds. What must come later gets a key just above that of what it must follow. */
#include "layout/layered/ordering/sorting.h"

#include <stdlib.h>

struct SpreadSortEntry {
    int owner; /* the cluster among whose entries it is sorted */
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

SpreadSorter *spread_sorter_new(const SpreadLayering *layering)
{
    SpreadSorter *sorter = g_new(SpreadSorter, 1);
    sorter->key = g_new0(double, layering->n_vertices);
    sorter->entries = g_new(SpreadSortEntry, layering->n_vertices + 1);
    sorter->clusters = g_new(SpreadSortCluster, layering->request->n_clusters);
    return sorter;
}

void spread_sorter_free(SpreadSorter *sorter)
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

static void average_cluster_keys(SpreadSorter *sorter, const SpreadLayerOrder *order, int layer)
{
    const SpreadLayering *layering = order->layering;
    const int *first = &order->at[layering->layer_start[layer]];
    const int *end = &order->at[layering->layer_start[layer + 1]];
    for (const int *v = first; v < end; v++) {
        if (layering->vertices[*v].kind == SPREAD_VERTEX_LEFT_BORDER)
            sorter->clusters[layering->vertices[*v].cluster] =
                (SpreadSortCluster){.last_child_key = -INFINITY};
    }
    for (const int *v = first; v < end; v++) {
        for (int c = layering->vertices[*v].cluster; c > 0;
             c = layering->request->clusters[c].parent) {
            sorter->clusters[c].key_sum += sorter->key[*v];
            sorter->clusters[c].n_keys++;
        }
    }
    for (const int *v = first; v < end; v++) {
        const SpreadSortCluster *cluster = &sorter->clusters[layering->vertices[*v].cluster];
        if (layering->vertices[*v].kind == SPREAD_VERTEX_LEFT_BORDER)
            sorter->key[*v] = cluster->key_sum / cluster->n_keys;
    }
}

static void keep_cluster_order(SpreadSorter *sorter, const SpreadLayerOrder *order, int layer,
                               SpreadSide settled)
{
    const SpreadLayering *layering = order->layering;
    const SpreadLinks *onward = &layering->links[!settled];
    int other = settled == SPREAD_ABOVE ? layer - 1 : layer + 1;
    if (other < 0 || other == layering->n_layers)
        return;
    for (int s = layering->layer_start[other]; s < layering->layer_start[other + 1]; s++) {
        int v = order->at[s];
        if (s == layering->vertices[v].first_slot)
            sorter->clusters[0].last_child_key = -INFINITY;
        if (layering->vertices[v].kind != SPREAD_VERTEX_LEFT_BORDER ||
            spread_links_degree(onward, v) == 0)
            continue;
        int parent = layering->request->clusters[layering->vertices[v].cluster].parent;
        double *key = &sorter->key[onward->to[onward->start[v]]];
        *key = after(*key, sorter->clusters[parent].last_child_key);
        sorter->clusters[parent].last_child_key = *key;
    }
}

static int compare_entries(const void *first, const void *second)
{
    const SpreadSortEntry *a = first;
    const SpreadSortEntry *b = second;
    if (a->owner != b->owner)
        return a->owner - b->owner;
    if (a->first_slot != b->first_slot)
        return a->first_slot - b->first_slot;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : a->slot - b->slot;
}

static void sort_entries(SpreadSorter *sorter, const SpreadLayerOrder *order, int layer)
{
    const SpreadLayering *layering = order->layering;
    int n = 0;
    for (int s = layering->layer_start[layer]; s < layering->layer_start[layer + 1]; s++) {
        int v = order->at[s];
        const SpreadVertex *vertex = &layering->vertices[v];
        int owner = spread_vertex_is_border(vertex)
                        ? layering->request->clusters[vertex->cluster].parent
                        : vertex->cluster;
        if (vertex->kind != SPREAD_VERTEX_RIGHT_BORDER)
            sorter->entries[n++] =
                (SpreadSortEntry){owner, vertex->first_slot, sorter->key[v], s, v};
    }
    qsort(sorter->entries, n, sizeof(SpreadSortEntry), compare_entries);
    for (int k = 0; k < n; k++) {
        SpreadSortCluster *owner = &sorter->clusters[sorter->entries[k].owner];
        if (owner->end_entry == 0)
            owner->first_entry = k;
        owner->end_entry = k + 1;
    }
}

/* Returns the next free slot. */
static int lay_out_cluster(const SpreadSorter *sorter, SpreadLayerOrder *order, int c, int slot)
{
    for (int k = sorter->clusters[c].first_entry; k < sorter->clusters[c].end_entry; k++) {
        int v = sorter->entries[k].vertex;
        const SpreadVertex *vertex = &order->layering->vertices[v];
        order->at[order->slot[v] = slot++] = v;
        if (vertex->kind == SPREAD_VERTEX_LEFT_BORDER) {
            slot = lay_out_cluster(sorter, order, vertex->cluster, slot);
            order->at[order->slot[v + 1] = slot++] = v + 1;
        }
    }
    return slot;
}

void spread_sort_layer(SpreadSorter *sorter, SpreadLayerOrder *order, int layer, SpreadSide settled)
{
    const SpreadLayering *layering = order->layering;
    sorter->clusters[0] = (SpreadSortCluster){0};
    for (int p = layering->first_precedence[layer]; p < layering->first_precedence[layer + 1];
         p++) {
        SpreadEdge pair = layering->precedences[p];
        sorter->key[pair.head] = after(sorter->key[pair.head], sorter->key[pair.tail]);
    }
    if (layering->request->n_clusters > 1) {
        average_cluster_keys(sorter, order, layer);
        keep_cluster_order(sorter, order, layer, settled);
    }
    sort_entries(sorter, order, layer);
    lay_out_cluster(sorter, order, 0, layering->layer_start[layer]);
}
