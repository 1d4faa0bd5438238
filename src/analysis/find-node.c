#include "analysis/find-node.h"

#include "analysis/display-name.h"
#include "analysis/suggestions.h"
#include "core/error.h"
#include "core/subgraph-view.h"

#include <glib/gi18n.h>

int *spread_find_named_nodes(const SpreadGraph *graph, const char *const *names)
{
    int n_names = (int)g_strv_length((char **)names);
    int *nodes = g_new(int, n_names + 1);
    g_autoptr(GHashTable) wanted = g_hash_table_new(g_str_hash, g_str_equal);
    for (int k = 0; k < n_names; k++) {
        nodes[k] = -1;
        g_hash_table_insert(wanted, (gpointer)names[k], &nodes[k]);
    }
    for (int i = 0, n_left = (int)g_hash_table_size(wanted); i < graph->n_nodes && n_left > 0;
         i++) {
        SpreadNameBuffer buffer;
        int *found = g_hash_table_lookup(wanted, spread_graph_node_name(graph, i, &buffer));
        if (found && *found < 0) {
            *found = i;
            n_left--;
        }
    }
    /* A repeated name was recorded at its last place only. */
    for (int k = 0; k < n_names; k++)
        nodes[k] = *(int *)g_hash_table_lookup(wanted, names[k]);
    return nodes;
}

/* Returns -1, with `error` set, unless exactly one node has the label `text`. */
static int find_labelled(const SpreadGraph *graph, const char *text, GError **error)
{
    g_auto(SpreadSuggestions) similar = spread_suggestions_new(text);
    int found = -1;
    int n_found = 0;
    for (int i = 0; i < graph->n_nodes; i++) {
        SpreadNameBuffer buffer;
        const char *name = spread_graph_node_name(graph, i, &buffer);
        g_autofree char *label = spread_node_display_name(graph, i);
        if (g_str_equal(label, text)) {
            found = i;
            n_found++;
        }
        if (!spread_suggestions_consider(&similar, label, name))
            spread_suggestions_consider(&similar, name, name);
    }
    if (n_found == 1)
        return found;

    g_autofree char *list = spread_suggestions_list(&similar);
    if (n_found > 1)
        spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                    _("Several nodes have the label “%s”; give a name, such as %s"), text, list);
    else if (list)
        spread_fail(error, SPREAD_ERROR_UNSUITABLE, _("There is no node “%s”; did you mean %s?"),
                    text, list);
    else
        spread_fail(error, SPREAD_ERROR_UNSUITABLE, _("There is no node “%s”"), text);
    return -1;
}

/* For a name that no node of `graph` has. */
static int find_indirectly(const SpreadGraph *graph, const char *name, GError **error)
{
    const SpreadGraph *root = spread_graph_root(graph);
    g_autofree int *in_root = spread_find_named_nodes(root, (const char *[]){name, NULL});
    if (*in_root < 0)
        return find_labelled(graph, name, error);
    int node = spread_graph_map_node(root, *in_root, graph);
    if (node < 0)
        spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                    _("The node “%s” is not among those that the other filters leave"), name);
    return node;
}

int *spread_find_nodes(const SpreadGraph *graph, const char *const *names, GError **error)
{
    g_autofree int *nodes = spread_find_named_nodes(graph, names);
    for (int k = 0; names[k]; k++) {
        if (nodes[k] < 0)
            nodes[k] = find_indirectly(graph, names[k], error);
        if (nodes[k] < 0)
            return NULL;
    }
    return g_steal_pointer(&nodes);
}
