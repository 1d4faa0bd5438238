#include "app/model/selection.h"

#include "core/subgraph-view.h"

/* Copies the distinct valid indices to a new array, and returns their number. */
static int copy_distinct(const int *items, int n, int limit, int **copy)
{
    g_autofree guint8 *seen = n > 1 ? g_new0(guint8, limit) : NULL;
    *copy = g_new(int, n);
    int n_kept = 0;
    for (int k = 0; k < n; k++) {
        if (items[k] < 0 || items[k] >= limit || (seen && seen[items[k]]))
            continue;
        if (seen)
            seen[items[k]] = TRUE;
        (*copy)[n_kept++] = items[k];
    }
    return n_kept;
}

SpreadSelection *spread_selection_new(const SpreadGraph *graph, const int *nodes, int n_nodes,
                                      const int *edges, int n_edges)
{
    g_autoptr(SpreadSelection) selection = g_atomic_rc_box_new0(SpreadSelection);
    selection->graph = spread_graph_ref(graph);
    selection->n_nodes = copy_distinct(nodes, n_nodes, graph->n_nodes, &selection->nodes);
    selection->n_edges = copy_distinct(edges, n_edges, graph->n_edges, &selection->edges);
    return selection->n_nodes + selection->n_edges > 0 ? g_steal_pointer(&selection) : NULL;
}

SpreadSelection *spread_selection_of_node(const SpreadGraph *graph, int node)
{
    return spread_selection_new(graph, &node, 1, NULL, 0);
}

SpreadSelection *spread_selection_of_edge(const SpreadGraph *graph, int edge)
{
    return spread_selection_new(graph, NULL, 0, &edge, 1);
}

SpreadSelection *spread_selection_of_entry(const SpreadGraph *graph, int row, int column)
{
    SpreadSelection *selection = row >= 0 && column >= 0
                                     ? spread_selection_new(graph, (int[]){row, column}, 2, NULL, 0)
                                     : NULL;
    if (selection)
        selection->is_entry = TRUE;
    return selection;
}

SpreadSelection *spread_selection_ref(const SpreadSelection *selection)
{
    return selection ? g_atomic_rc_box_acquire((SpreadSelection *)selection) : NULL;
}

static void clear_selection(gpointer data)
{
    SpreadSelection *selection = data;
    spread_graph_unref(selection->graph);
    g_free(selection->nodes);
    g_free(selection->edges);
}

void spread_selection_unref(SpreadSelection *selection)
{
    if (selection)
        g_atomic_rc_box_release_full(selection, clear_selection);
}

static gboolean same_items(const int *a, int n_a, const int *b, int n_b)
{
    return n_a == n_b && (n_a == 0 || memcmp(a, b, sizeof(int) * n_a) == 0);
}

static gboolean same_selection(const SpreadSelection *a, const SpreadSelection *b)
{
    if (!a || !b || a == b)
        return a == b;
    return a->graph == b->graph && a->is_entry == b->is_entry &&
           same_items(a->nodes, a->n_nodes, b->nodes, b->n_nodes) &&
           same_items(a->edges, a->n_edges, b->edges, b->n_edges);
}

gboolean spread_selection_assign(SpreadSelection **slot, const SpreadSelection *selection)
{
    if (same_selection(*slot, selection))
        return FALSE;
    SpreadSelection *old = *slot;
    *slot = spread_selection_ref(selection);
    spread_selection_unref(old);
    return TRUE;
}

SpreadSelection *spread_selection_map(const SpreadSelection *selection, const SpreadGraph *graph)
{
    if (!selection || !graph)
        return NULL;
    if (selection->graph == graph)
        return spread_selection_ref(selection);

    g_autofree int *nodes = g_new(int, selection->n_nodes);
    for (int k = 0; k < selection->n_nodes; k++)
        nodes[k] = spread_graph_map_node(selection->graph, selection->nodes[k], graph);
    if (selection->is_entry)
        return spread_selection_of_entry(graph, nodes[0], nodes[selection->n_nodes - 1]);

    g_autofree int *edges = g_new(int, selection->n_edges);
    for (int k = 0; k < selection->n_edges; k++)
        edges[k] = spread_graph_map_edge(selection->graph, selection->edges[k], graph);
    return spread_selection_new(graph, nodes, selection->n_nodes, edges, selection->n_edges);
}

gboolean spread_selection_has_node(const SpreadSelection *selection, int node)
{
    for (int k = 0; k < spread_selection_n_nodes(selection); k++) {
        if (selection->nodes[k] == node)
            return TRUE;
    }
    return FALSE;
}

SpreadSelection *spread_selection_toggle(const SpreadSelection *selection,
                                         const SpreadSelection *other)
{
    if (!selection || !other)
        return spread_selection_ref(selection ? selection : other);
    if (other->n_nodes == 0)
        return spread_selection_ref(other);

    int removed = spread_selection_node(other);
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(int));
    for (int k = 0; k < selection->n_nodes; k++) {
        if (selection->nodes[k] != removed)
            g_array_append_val(nodes, selection->nodes[k]);
    }
    if ((int)nodes->len == selection->n_nodes)
        g_array_append_vals(nodes, other->nodes, other->n_nodes);
    return spread_selection_new(selection->graph, (int *)nodes->data, (int)nodes->len, NULL, 0);
}
