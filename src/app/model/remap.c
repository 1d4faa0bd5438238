#include "app/model/remap.h"

#include "app/model/edit.h"
#include "app/model/summary.h"
#include "layout/keep.h"
#include "layout/layouts.h"

int *spread_match_nodes(const SpreadGraph *old, const SpreadGraph *graph)
{
    g_autoptr(GHashTable) by_name = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    SpreadNameBuffer buffer;
    for (int i = 0; i < old->n_nodes; i++)
        g_hash_table_insert(by_name, g_strdup(spread_graph_node_name(old, i, &buffer)),
                            GINT_TO_POINTER(i + 1));

    int *old_index = g_new(int, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        const char *name = spread_graph_node_name(graph, i, &buffer);
        old_index[i] = GPOINTER_TO_INT(g_hash_table_lookup(by_name, name)) - 1;
    }
    return old_index;
}

static gboolean arrays_equal(gconstpointer a, gconstpointer b, gsize bytes)
{
    return a && b ? memcmp(a, b, bytes) == 0 : a == b;
}

/* True after an edit that changes only colours, for example. */
static gboolean routes_still_valid(const SpreadGraph *old, const SpreadGraph *graph,
                                   const int *old_index)
{
    if (old->n_nodes != graph->n_nodes || old->n_edges != graph->n_edges ||
        old->n_subgraphs != graph->n_subgraphs)
        return FALSE;
    for (int i = 0; i < graph->n_nodes; i++) {
        if (old_index[i] != i)
            return FALSE;
    }
    return arrays_equal(old->edges, graph->edges, sizeof(SpreadEdge) * graph->n_edges) &&
           arrays_equal(old->appearance->node_size, graph->appearance->node_size,
                        sizeof(SpreadPoint) * graph->n_nodes);
}

static SpreadDrawing *remap_drawing(const SpreadDrawing *old, const SpreadGraph *graph,
                                    const int *old_index)
{
    g_autofree SpreadPoint *position = g_new(SpreadPoint, graph->n_nodes);
    int n_remaining = 0;
    for (int i = 0; i < graph->n_nodes; i++) {
        position[i] = old_index[i] >= 0 ? old->position[old_index[i]] : SPREAD_NO_POINT;
        n_remaining += old_index[i] >= 0;
    }
    if (n_remaining == 0)
        return NULL;

    SpreadDrawing *drawing = spread_keep_complete(graph, position);
    drawing->recipe = g_strdup(old->recipe);
    if (old->routes && routes_still_valid(old->graph, graph, old_index))
        drawing->routes = spread_routes_ref(old->routes);
    if (old->pinned && !drawing->pinned)
        drawing->pinned = g_new0(guint8, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        if (old_index[i] >= 0 && spread_is_pinned(old, old_index[i]))
            drawing->pinned[i] = TRUE;
    }
    return drawing;
}

SpreadSnapshot *spread_remap_snapshot(const SpreadSnapshot *snapshot, const SpreadGraph *graph,
                                      const int *old_index, GCancellable *cancellable)
{
    gboolean from_file = snapshot->layout == &spread_keep_method && !snapshot->before &&
                         !snapshot->edited && spread_graph_is_positioned(graph);
    if (from_file || spread_snapshot_is_ordering(snapshot))
        return NULL;
    SpreadDrawing *drawing = remap_drawing(spread_snapshot_drawing(snapshot), graph, old_index);
    if (!drawing)
        return NULL;

    SpreadSnapshot *remapped =
        spread_snapshot_derive(snapshot, spread_frame_new(drawing, "%s", ""));
    g_clear_pointer(&remapped->before, spread_snapshot_unref);
    if (snapshot->before) {
        remapped->before = spread_remap_snapshot(snapshot->before, graph, old_index, cancellable);
        remapped->uncluttered = snapshot->uncluttered && remapped->before;
    }
    remapped->unsaved = snapshot->unsaved;
    remapped->summary = spread_summarise_layout(drawing, cancellable);
    return remapped;
}
