#include "app/model/carry.h"

#include "app/model/edit.h"
#include "app/model/verdict.h"
#include "layout/keep.h"
#include "layout/layouts.h"

int *spread_carry_match(const SpreadGraph *old, const SpreadGraph *graph)
{
    g_autoptr(GHashTable) by_name = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    SpreadNameBuffer buffer;
    for (int i = 0; i < old->n_nodes; i++)
        g_hash_table_insert(by_name, g_strdup(spread_graph_node_name(old, i, &buffer)),
                            GINT_TO_POINTER(i + 1));

    int *match = g_new(int, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        const char *name = spread_graph_node_name(graph, i, &buffer);
        match[i] = GPOINTER_TO_INT(g_hash_table_lookup(by_name, name)) - 1;
    }
    return match;
}

static gboolean same_items(gconstpointer a, gconstpointer b, gsize bytes)
{
    return a && b ? memcmp(a, b, bytes) == 0 : a == b;
}

/* As after a change of colours alone. */
static gboolean routes_still_fit(const SpreadGraph *old, const SpreadGraph *graph, const int *match)
{
    if (old->n_nodes != graph->n_nodes || old->n_edges != graph->n_edges ||
        old->n_subgraphs != graph->n_subgraphs)
        return FALSE;
    for (int i = 0; i < graph->n_nodes; i++) {
        if (match[i] != i)
            return FALSE;
    }
    return same_items(old->edges, graph->edges, sizeof(SpreadEdge) * graph->n_edges) &&
           same_items(old->appearance->node_size, graph->appearance->node_size,
                      sizeof(SpreadPoint) * graph->n_nodes);
}

static SpreadDrawing *carry_drawing(const SpreadDrawing *old, const SpreadGraph *graph,
                                    const int *match)
{
    g_autofree SpreadPoint *position = g_new(SpreadPoint, graph->n_nodes);
    int n_remaining = 0;
    for (int i = 0; i < graph->n_nodes; i++) {
        position[i] = match[i] >= 0 ? old->position[match[i]] : SPREAD_NO_POINT;
        n_remaining += match[i] >= 0;
    }
    if (n_remaining == 0)
        return NULL;

    SpreadDrawing *drawing = spread_keep_complete(graph, position);
    drawing->recipe = g_strdup(old->recipe);
    if (old->routes && routes_still_fit(old->graph, graph, match))
        drawing->routes = spread_routes_ref(old->routes);
    if (old->pinned && !drawing->pinned)
        drawing->pinned = g_new0(guint8, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        if (match[i] >= 0 && spread_is_pinned(old, match[i]))
            drawing->pinned[i] = TRUE;
    }
    return drawing;
}

SpreadVersion *spread_carry(const SpreadVersion *version, const SpreadGraph *graph,
                            const int *match, GCancellable *cancellable)
{
    gboolean from_file = version->layout == &spread_keep_method && !version->before &&
                         !version->by_hand && spread_graph_is_positioned(graph);
    if (from_file || spread_version_is_ordering(version))
        return NULL;
    SpreadDrawing *drawing = carry_drawing(spread_version_drawing(version), graph, match);
    if (!drawing)
        return NULL;

    SpreadVersion *carried = spread_version_derive(version, spread_frame_new(drawing, "%s", ""));
    g_clear_pointer(&carried->before, spread_version_unref);
    if (version->before) {
        carried->before = spread_carry(version->before, graph, match, cancellable);
        carried->uncluttered = version->uncluttered && carried->before;
    }
    carried->unsaved = version->unsaved;
    carried->verdict = spread_verdict_on_layout(drawing, cancellable);
    return carried;
}
