#include "app/model/search.h"

typedef enum {
    MATCH_NONE,
    MATCH_ATTRIBUTE,
    MATCH_NAME,
    MATCH_WHOLE_NAME,
} Match;

static char *fold(const char *text)
{
    g_autofree char *normal = g_utf8_normalize(text, -1, G_NORMALIZE_ALL_COMPOSE);
    return g_utf8_casefold(normal ? normal : "", -1);
}

static gboolean contains(const char *text, const char *folded_query)
{
    if (!text)
        return FALSE;
    /* ASCII text skips case folding, whose allocation is slow for a million names. */
    g_autofree char *folded = g_str_is_ascii(text) ? NULL : fold(text);
    if (folded)
        return strstr(folded, folded_query) != NULL;
    gsize length = strlen(folded_query);
    for (; *text; text++) {
        if (g_ascii_tolower(*text) == *folded_query &&
            g_ascii_strncasecmp(text, folded_query, length) == 0)
            return TRUE;
    }
    return FALSE;
}

static gboolean is_geometry(const char *name)
{
    static const char *const names[] = {"pos", "width",   "height",  "rects", "lp",
                                        "xlp", "head_lp", "tail_lp", NULL};
    return name[0] == '_' || g_strv_contains(names, name);
}

static guint8 *match_attributes(const SpreadAttributes *table, int n, const char *query,
                                GCancellable *cancellable)
{
    guint8 *match = g_new0(guint8, n);
    for (int c = 0; c < spread_attributes_n_columns(table); c++) {
        const char *name = spread_attributes_column_name(table, c);
        if (is_geometry(name) || g_cancellable_is_cancelled(cancellable))
            continue;
        for (int k = 0; k < n; k++) {
            if (contains(spread_attributes_get(table, k, name), query))
                match[k] = MATCH_ATTRIBUTE;
        }
    }
    return match;
}

static GArray *best_first(const guint8 *match, int n)
{
    GArray *items = g_array_new(FALSE, FALSE, sizeof(int));
    for (Match kind = MATCH_WHOLE_NAME; kind > MATCH_NONE; kind--) {
        for (int i = 0; i < n; i++) {
            if (match[i] == kind)
                g_array_append_val(items, i);
        }
    }
    return items;
}

SpreadSelection *spread_search(const SpreadGraph *graph, const char *query,
                               GCancellable *cancellable)
{
    g_autofree char *folded = fold(query);
    g_autofree guint8 *edge_match =
        match_attributes(graph->edge_attributes, graph->n_edges, folded, cancellable);
    g_autofree guint8 *node_match =
        match_attributes(graph->node_attributes, graph->n_nodes, folded, cancellable);
    for (int i = 0; i < graph->n_nodes; i++) {
        SpreadNameBuffer buffer;
        const char *name = spread_graph_node_name(graph, i, &buffer);
        if (contains(name, folded))
            node_match[i] = strlen(name) == strlen(query) ? MATCH_WHOLE_NAME : MATCH_NAME;
    }

    g_autoptr(GArray) nodes = best_first(node_match, graph->n_nodes);
    g_autoptr(GArray) edges = best_first(edge_match, graph->n_edges);
    return spread_selection_new(graph, (int *)nodes->data, (int)nodes->len, (int *)edges->data,
                                (int)edges->len);
}
