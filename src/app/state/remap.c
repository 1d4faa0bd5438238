#include "app/state/remap.h"

#include "analysis/find-node.h"
#include "app/state/record.h"
#include "core/method.h"
#include "layout/keep.h"
#include "route/complete-routes.h"
#include "route/reroute.h"

/* The nodes' positions and pins in the new graph, and those of the nodes that it lacks. */
typedef struct {
    SpreadPoint *position;
    guint8 *pinned;
    GString *absent_names;
    GArray *absent_positions;
    GByteArray *absent_pins;
} Places;

static SpreadPoint *no_positions(int n)
{
    SpreadPoint *position = g_new(SpreadPoint, n);
    for (int i = 0; i < n; i++)
        position[i] = SPREAD_NO_POINT;
    return position;
}

SpreadDrawing *spread_remap_positions(const SpreadDrawing *old, const SpreadGraphMatch *match,
                                      const SpreadGraph *graph)
{
    g_autofree SpreadPoint *position = no_positions(graph->n_nodes);
    gboolean any_remains = FALSE;
    for (int i = 0; i < match->n_old; i++) {
        if (match->new_node[i] >= 0) {
            position[match->new_node[i]] = old->position[i];
            any_remains = TRUE;
        }
    }
    return any_remains ? spread_keep_complete(graph, position) : NULL;
}

static void add_place(Places *places, int node, const char *name, SpreadPoint position,
                      guint8 pinned)
{
    if (node >= 0) {
        places->position[node] = position;
        places->pinned[node] = pinned;
        return;
    }
    g_string_append_len(places->absent_names, name, (gssize)strlen(name) + 1);
    g_array_append_val(places->absent_positions, position);
    g_byte_array_append(places->absent_pins, &pinned, 1);
}

static void add_absent_places(Places *places, GVariant *absent, const SpreadGraph *graph)
{
    int n;
    g_autofree const char **names = spread_record_get_names(absent, "names", &n);
    g_autofree int *nodes = spread_find_named_nodes(graph, names);
    g_autofree SpreadPoint *position =
        spread_record_get_exactly(absent, "positions", SPREAD_POINTS, n);
    g_autofree guint8 *pinned = spread_record_get_exactly(absent, "pinned", SPREAD_BYTES, n);
    for (int k = 0; position && pinned && k < n; k++) {
        if (spread_record_point_is_valid(position[k]))
            add_place(places, nodes[k], names[k], position[k], pinned[k]);
    }
}

static GVariant *record_absent(const Places *places)
{
    guint n = places->absent_pins->len;
    if (n == 0)
        return NULL;
    g_auto(GVariantDict) record = G_VARIANT_DICT_INIT(NULL);
    spread_record_set_names(&record, "names", places->absent_names);
    spread_record_set_array(&record, "positions", SPREAD_POINTS, places->absent_positions->data, n);
    spread_record_set_array(&record, "pinned", SPREAD_BYTES, places->absent_pins->data, n);
    return g_variant_ref_sink(g_variant_dict_end(&record));
}

static SpreadDrawing *place_nodes(const SpreadDrawing *old, const SpreadGraphMatch *match,
                                  const SpreadGraph *graph, GVariant **absent)
{
    g_autofree SpreadPoint *position = no_positions(graph->n_nodes);
    g_autoptr(GString) names = g_string_new(NULL);
    g_autoptr(GArray) positions = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    g_autoptr(GByteArray) pins = g_byte_array_new();
    Places places = {position, g_new0(guint8, graph->n_nodes), names, positions, pins};
    if (*absent)
        add_absent_places(&places, *absent, graph);
    for (int i = 0; i < match->n_old; i++)
        add_place(&places, match->new_node[i], match->old_names[i], old->position[i],
                  old->pinned && old->pinned[i]);
    g_clear_pointer(absent, g_variant_unref);
    *absent = record_absent(&places);

    SpreadDrawing *drawing = spread_keep_complete(graph, position);
    for (int i = 0; drawing->pinned && i < graph->n_nodes; i++)
        places.pinned[i] |= drawing->pinned[i];
    g_free(drawing->pinned);
    drawing->pinned = places.pinned;
    return drawing;
}

/* A new node joins a neighbour's community, or else the largest. */
static SpreadPartition *remap_communities(const SpreadPartition *old, const int *old_node,
                                          const SpreadGraph *graph)
{
    g_autofree int *label = g_new0(int, graph->n_nodes);
    for (int e = 0; e < graph->n_edges; e++) {
        const int ends[] = {graph->edges[e].tail, graph->edges[e].head};
        for (int k = 0; k < 2; k++) {
            if (old_node[ends[1 - k]] >= 0)
                label[ends[k]] = old->group[old_node[ends[1 - k]]];
        }
    }
    for (int i = 0; i < graph->n_nodes; i++) {
        if (old_node[i] >= 0)
            label[i] = old->group[old_node[i]];
        label[i] = MIN(label[i], graph->n_nodes - 1);
    }
    return spread_partition_new(label, graph->n_nodes);
}

/* For each edge of `graph`, the edge of `old` with the same ends, or -1. Parallel edges are matched
 * in their order. */
static int *match_edges(const SpreadGraph *old, const int *old_node, const SpreadGraph *graph,
                        int *n_matched)
{
    g_autoptr(GHashTable) first = g_hash_table_new(g_int64_hash, g_int64_equal);
    g_autofree gint64 *keys = g_new(gint64, old->n_edges);
    g_autofree int *next = g_new(int, old->n_edges);
    for (int e = old->n_edges - 1; e >= 0; e--) {
        keys[e] = (gint64)old->edges[e].tail * old->n_nodes + old->edges[e].head;
        next[e] = GPOINTER_TO_INT(g_hash_table_lookup(first, &keys[e])) - 1;
        g_hash_table_insert(first, &keys[e], GINT_TO_POINTER(e + 1));
    }
    int *old_edge = g_new(int, graph->n_edges);
    *n_matched = 0;
    for (int e = 0; e < graph->n_edges; e++) {
        int tail = old_node[graph->edges[e].tail];
        int head = old_node[graph->edges[e].head];
        gint64 key = tail >= 0 && head >= 0 ? (gint64)tail * old->n_nodes + head : -1;
        int found = GPOINTER_TO_INT(g_hash_table_lookup(first, &key)) - 1;
        old_edge[e] = found;
        if (found >= 0) {
            g_hash_table_insert(first, &keys[found], GINT_TO_POINTER(next[found] + 1));
            ++*n_matched;
        }
    }
    return old_edge;
}

static gboolean is_same_node(const SpreadDrawing *old, int old_node, const SpreadDrawing *drawing,
                             int node)
{
    return old_node >= 0 && spread_distance(spread_drawing_node_size(old, old_node),
                                            spread_drawing_node_size(drawing, node)) == 0;
}

/* To the router, a new or resized node is one that has just moved to where it is. */
static gboolean route_round_new_nodes(SpreadDrawing *drawing, const guint8 *is_same,
                                      GCancellable *cancellable, GError **error)
{
    g_autoptr(SpreadDrawing) previous = spread_drawing_copy(drawing);
    for (int i = 0; i < drawing->graph->n_nodes; i++)
        previous->position[i].x += is_same[i] ? 0 : 1;
    return spread_reroute(drawing, previous, cancellable, error);
}

static gboolean remap_routes(const SpreadDrawing *old, const int *old_node, const int *old_edge,
                             SpreadDrawing *drawing, GCancellable *cancellable, GError **error)
{
    const SpreadGraph *graph = drawing->graph;
    drawing->routes = spread_routes_new(old->routes->origin, graph->n_edges, graph->n_subgraphs);
    g_autofree guint8 *is_same = g_new(guint8, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++) {
        is_same[i] = is_same_node(old, old_node[i], drawing, i);
        if (is_same[i])
            spread_routes_set_node_label(drawing->routes, i,
                                         spread_routes_node_label(old->routes, old_node[i]));
    }
    g_autoptr(GArray) unrouted = g_array_new(FALSE, FALSE, sizeof(int));
    for (int e = 0; e < graph->n_edges; e++) {
        gboolean kept = old_edge[e] >= 0 && is_same[graph->edges[e].tail] &&
                        is_same[graph->edges[e].head] &&
                        !spread_drawing_hides_edge(old, old_edge[e]);
        SpreadRoute route = spread_routes_get(kept ? old->routes : NULL, old_edge[e]);
        spread_routes_set(drawing->routes, e, &route);
        if (!kept && spread_edge_is_drawn(drawing, e))
            g_array_append_val(unrouted, e);
    }
    if (old->routes->origin == SPREAD_ROUTES_FROM_BUNDLING)
        return TRUE;
    SpreadJob job = {.graph = graph, .cancellable = cancellable};
    g_autofree guint8 *changes = g_new0(guint8, graph->n_edges);
    g_autoptr(GArray) labels = spread_complete_routes(drawing, unrouted, changes, &job, error);
    return labels && route_round_new_nodes(drawing, is_same, cancellable, error);
}

SpreadDrawing *spread_remap_drawing(const SpreadDrawing *old, const SpreadGraphMatch *match,
                                    const SpreadGraph *graph, GVariant **absent,
                                    GCancellable *cancellable, GError **error)
{
    g_autoptr(SpreadDrawing) drawing = place_nodes(old, match, graph, absent);
    drawing->recipe = g_strdup(old->recipe);
    drawing->dot_diameter = old->dot_diameter;
    g_autofree int *old_node = g_new(int, graph->n_nodes);
    for (int i = 0; i < graph->n_nodes; i++)
        old_node[i] = -1;
    for (int i = 0; i < match->n_old; i++) {
        if (match->new_node[i] >= 0)
            old_node[match->new_node[i]] = i;
    }
    if (old->communities)
        drawing->communities = remap_communities(old->communities, old_node, graph);
    if (!old->routes && !old->implied)
        return g_steal_pointer(&drawing);

    int n_matched;
    g_autofree int *old_edge = match_edges(old->graph, old_node, graph, &n_matched);
    /* The path that implied an edge may have lost one of its own. */
    if (old->implied && n_matched == old->graph->n_edges) {
        drawing->implied = g_new(guint8, graph->n_edges);
        for (int e = 0; e < graph->n_edges; e++)
            drawing->implied[e] = old_edge[e] >= 0 && old->implied[old_edge[e]];
    }
    if (old->routes && !remap_routes(old, old_node, old_edge, drawing, cancellable, error))
        return NULL;
    return g_steal_pointer(&drawing);
}
