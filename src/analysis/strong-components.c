#include "analysis/strong-components.h"

typedef struct {
    const SpreadCsr *graph;
    int *component; /* -1 until the node's component is complete */
    int *index;     /* in the order of discovery, from 1; 0 until then */
    int *low_link;
    int *next_edge;
    int *path;  /* from the root of the search to the current node */
    int *stack; /* the discovered nodes that have no component yet */
    int n_discovered, n_components, path_length, stack_size;
} Search;

static void discover(Search *search, int v)
{
    search->index[v] = search->low_link[v] = ++search->n_discovered;
    search->next_edge[v] = search->graph->start[v];
    search->path[search->path_length++] = v;
    search->stack[search->stack_size++] = v;
}

static void finish(Search *search, int v)
{
    if (--search->path_length > 0) {
        int parent = search->path[search->path_length - 1];
        search->low_link[parent] = MIN(search->low_link[parent], search->low_link[v]);
    }
    if (search->low_link[v] < search->index[v])
        return;
    while (search->component[v] < 0)
        search->component[search->stack[--search->stack_size]] = search->n_components;
    search->n_components++;
}

static void search_from(Search *search, int root)
{
    discover(search, root);
    while (search->path_length > 0) {
        int v = search->path[search->path_length - 1];
        if (search->next_edge[v] == search->graph->start[v + 1]) {
            finish(search, v);
            continue;
        }
        int w = search->graph->to[search->next_edge[v]++];
        if (search->index[w] == 0)
            discover(search, w);
        else if (search->component[w] < 0)
            search->low_link[v] = MIN(search->low_link[v], search->index[w]);
    }
}

int spread_strong_components(const SpreadCsr *successors, int *component)
{
    int n = successors->n;
    g_autofree int *index = g_new0(int, n);
    g_autofree int *low_link = g_new(int, n);
    g_autofree int *next_edge = g_new(int, n);
    g_autofree int *path = g_new(int, n);
    g_autofree int *stack = g_new0(int, n);
    Search search = {successors, component, index, low_link, next_edge, path, stack};
    for (int v = 0; v < n; v++)
        component[v] = -1;
    for (int v = 0; v < n; v++) {
        if (index[v] == 0)
            search_from(&search, v);
    }
    return search.n_components;
}
