#include "recipe/collapse.h"

#include "analysis/columns.h"
#include "analysis/display-name.h"
#include "core/error.h"
#include "core/subgraph-view.h"
#include "style/resolve.h"
#include "style/sanitise.h"

#include <glib/gi18n.h>

/* A graph of dots becomes boxes if it collapses to no more than a window can show legibly. */
#define MAX_NEW_BOXES 150
#define MAX_EDGES_OF_NEW_BOXES 600
#define GROUP_FILL "#e4ecf7"
#define MERGED_EDGE_COLOUR "#7f8fa6"
#define COUNT_FONT_SIZE "11"
#define FONT "Helvetica"
/* A merged edge is this many points wider for each doubling of its count. */
#define WIDTH_PER_DOUBLING 0.35

typedef struct {
    int *group;                /* of each node, or -1 */
    GPtrArray *names, *titles; /* of each group */
} Groups;

static void groups_clear(Groups *groups)
{
    g_free(groups->group);
    g_ptr_array_unref(groups->names);
    g_ptr_array_unref(groups->titles);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Groups, groups_clear)

/* Takes ownership of the texts. */
static int add_group(Groups *groups, char *name, char *title)
{
    g_ptr_array_add(groups->names, name);
    g_ptr_array_add(groups->titles, title);
    return (int)groups->names->len - 1;
}

gboolean spread_column_means_clusters(const SpreadGraph *graph, const char *column)
{
    return g_str_equal(column, SPREAD_QUERY_CLUSTERS) &&
           spread_graph_has_clusters(spread_graph_root(graph));
}

/* A cluster without a name is numbered as in the whole graph. */
static char *cluster_name(const SpreadGraph *graph, int s)
{
    if (graph->subgraphs[s].name && *graph->subgraphs[s].name)
        return g_strdup(graph->subgraphs[s].name);
    return graph->parent_map
               ? cluster_name(graph->parent_map->parent, graph->parent_map->parent_subgraph[s])
               : g_strdup_printf("cluster %d", s + 1);
}

/* A cluster precedes those nested in it, so the outermost collapsed one gets the nodes. */
static void group_by_cluster(Groups *groups, const SpreadGraph *graph, const char *const *expanded)
{
    for (int s = 0; s < graph->n_subgraphs; s++) {
        const SpreadSubgraph *cluster = &graph->subgraphs[s];
        g_autofree char *name = cluster_name(graph, s);
        if (!cluster->is_cluster || g_strv_contains(expanded, name))
            continue;
        g_autofree char *title = spread_cluster_display_name(graph, s);
        int group = add_group(groups, g_strdup(name), g_strdup(*title ? title : name));
        for (int k = 0; k < cluster->n_nodes; k++) {
            if (groups->group[cluster->nodes[k]] < 0)
                groups->group[cluster->nodes[k]] = group;
        }
    }
}

/* A computed value means little alone, so it follows `prefix`. */
static char *value_name(const SpreadColumn *column, const char *prefix, const char *value)
{
    return spread_column_is_computed(column->graph, column->name)
               ? g_strjoin(" ", prefix, value, NULL)
               : g_strdup(value);
}

static int add_value_group(Groups *groups, const SpreadColumn *column, const char *value,
                           const char *const *expanded)
{
    g_autofree char *name = value_name(column, column->name, value);
    if (g_strv_contains(expanded, name))
        return -1;
    const char *title = spread_column_title(column->graph, column->name);
    return add_group(groups, g_steal_pointer(&name), value_name(column, title, value));
}

static void group_by_value(Groups *groups, const SpreadColumn *column, const char *const *expanded)
{
    g_autoptr(GHashTable) by_value = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int i = 0; i < column->graph->n_nodes; i++) {
        SpreadCellBuffer buffer;
        const char *value = spread_column_text(column, i, &buffer);
        if (!value)
            continue;
        const int *known = g_hash_table_lookup(by_value, value);
        groups->group[i] = known ? *known : add_value_group(groups, column, value, expanded);
        if (!known)
            g_hash_table_insert(by_value, g_strdup(value), &groups->group[i]);
    }
}

static gboolean find_groups(Groups *groups, const SpreadGraph *graph, const char *name,
                            const char *const *expanded, GCancellable *cancellable, GError **error)
{
    for (int i = 0; i < graph->n_nodes; i++)
        groups->group[i] = -1;
    if (spread_column_means_clusters(graph, name)) {
        group_by_cluster(groups, graph, expanded);
        return TRUE;
    }
    if (g_str_equal(name, SPREAD_QUERY_CLUSTERS) && !spread_column_exists(graph, name, NULL))
        return spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                           _("The graph has no clusters; collapse it by a column, such as "
                             "“community”"));
    const SpreadColumn *column = spread_column_get(graph, name, cancellable, error);
    if (column)
        group_by_value(groups, column, expanded);
    return column != NULL;
}

static void set_text(SpreadAttributes *table, int item, const char *name, const char *value)
{
    spread_attributes_set(table, item, name, value, SPREAD_VALUE_TEXT);
}

static void style_group(SpreadGraph *view, int node, const char *title, gboolean boxes)
{
    SpreadAttributes *table = view->node_attributes;
    int count = (int)spread_attributes_number(table, node, SPREAD_COUNT_ATTRIBUTE, 1);
    g_autoptr(GString) label = g_string_new(NULL);
    spread_label_append_literal(label, title);
    g_string_append(label, boxes ? "\\n" : ", ");
    g_string_append_printf(label, ngettext("%d node", "%d nodes", count), count);
    set_text(table, node, "label", label->str);
    if (!boxes)
        return;
    set_text(table, node, "shape", "box");
    set_text(table, node, "style", "rounded,filled");
    set_text(table, node, "fillcolor", GROUP_FILL);
    set_text(table, node, "fontname", FONT);
}

static void style_groups(SpreadGraph *view, const Groups *groups, gboolean boxes)
{
    const SpreadParentMap *map = view->parent_map;
    g_autofree guint8 *styled = g_new0(guint8, groups->names->len + 1);
    for (int i = 0; i < map->parent->n_nodes; i++) {
        int group = groups->group[i];
        if (group < 0 || styled[group])
            continue;
        styled[group] = TRUE;
        style_group(view, map->view_node[i], groups->titles->pdata[group], boxes);
    }
}

static void style_merged_edges(SpreadGraph *view)
{
    SpreadAttributes *table = view->edge_attributes;
    for (int e = 0; e < view->n_edges; e++) {
        if (view->parent_map->parent_edge[e] >= 0)
            continue;
        set_text(table, e, "color", MERGED_EDGE_COLOUR);
        double count = spread_attributes_number(table, e, SPREAD_COUNT_ATTRIBUTE, 1);
        if (count <= 1)
            continue;
        char width[G_ASCII_DTOSTR_BUF_SIZE];
        g_ascii_formatd(width, sizeof width, "%.2f", 1 + WIDTH_PER_DOUBLING * log2(count));
        set_text(table, e, "penwidth", width);
        set_text(table, e, "fontname", FONT);
        set_text(table, e, "fontsize", COUNT_FONT_SIZE);
        set_text(table, e, "label", spread_attributes_get(table, e, SPREAD_COUNT_ATTRIBUTE));
    }
}

SpreadGraph *spread_collapse(const SpreadGraph *graph, const char *column,
                             const char *const *expanded, GCancellable *cancellable, GError **error)
{
    g_auto(Groups) groups = {g_new(int, graph->n_nodes), g_ptr_array_new_with_free_func(g_free),
                             g_ptr_array_new_with_free_func(g_free)};
    if (!find_groups(&groups, graph, column, expanded, cancellable, error))
        return NULL;
    g_autoptr(SpreadGraph) view = spread_graph_collapse(graph, groups.group, (int)groups.names->len,
                                                        (const char *const *)groups.names->pdata);
    gboolean boxes = spread_graph_has_boxes(graph) ||
                     (view->n_nodes <= MAX_NEW_BOXES && view->n_edges <= MAX_EDGES_OF_NEW_BOXES);
    style_groups(view, &groups, boxes);
    if (boxes)
        style_merged_edges(view);
    SpreadStyleMode mode = boxes ? SPREAD_STYLE_BOXES : SPREAD_STYLE_DOTS;
    return spread_style_resolve(view, mode, cancellable, error) ? g_steal_pointer(&view) : NULL;
}

static gboolean contains(const SpreadSubgraph *subgraph, int node)
{
    for (int k = 0; k < subgraph->n_nodes; k++) {
        if (subgraph->nodes[k] == node)
            return TRUE;
    }
    return FALSE;
}

GStrv spread_groups_around(const SpreadGraph *graph, const char *column, int node)
{
    GPtrArray *names = g_ptr_array_new();
    if (spread_column_means_clusters(graph, column)) {
        for (int s = 0; s < graph->n_subgraphs; s++) {
            if (graph->subgraphs[s].is_cluster && contains(&graph->subgraphs[s], node))
                g_ptr_array_add(names, cluster_name(graph, s));
        }
    } else {
        const SpreadColumn *values = spread_column_peek(graph, column);
        SpreadCellBuffer buffer;
        const char *value = spread_column_text(values, node, &buffer);
        if (value)
            g_ptr_array_add(names, value_name(values, column, value));
    }
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
}
