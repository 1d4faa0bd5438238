/* Builds the proper layered graph from the ranks, in time linear in its size.
 *
 * dot doubles every rank as soon as one edge has a label. Here an inter-rank layer is added only
 * where a label or an apex needs one, which keeps the drawing short and the ordering fast. */
#include "layout/layered/layering.h"

#include "core/buckets.h"
#include "core/error.h"
#include "core/union-find.h"

#include <glib/gi18n.h>

typedef struct {
    SpreadLayering *layering;
    const SpreadLayeredInput *input;
    const int *rank;
    int *layer_of_rank;
    GArray *vertices, *segments;
} Builder;

static gboolean has_label(const Builder *builder, int e)
{
    return builder->input->edges[e].label_size.y > 0;
}

/* Twice the rank of an edge's midpoint; for a flat edge, that is half a rank above it. */
static int doubled_middle(const Builder *builder, SpreadEdge edge)
{
    int sum = builder->rank[edge.tail] + builder->rank[edge.head];
    return sum - (builder->rank[edge.tail] == builder->rank[edge.head]);
}

static int middle_layer(const Builder *builder, SpreadEdge edge)
{
    int middle = doubled_middle(builder, edge);
    return builder->layer_of_rank[(middle + 1) / 2] - (middle % 2 != 0);
}

static void number_layers(Builder *builder)
{
    const SpreadGraph *graph = builder->input->graph;
    SpreadLayering *layering = builder->layering;
    int n_ranks = 1;
    for (int v = 0; v < graph->n_nodes; v++)
        n_ranks = MAX(n_ranks, builder->rank[v] + 1);
    g_autofree guint8 *needs_layer_above = g_new0(guint8, n_ranks);
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadEdge edge = graph->edges[e];
        int middle = doubled_middle(builder, edge);
        gboolean is_flat = builder->rank[edge.tail] == builder->rank[edge.head];
        if (edge.tail != edge.head && middle % 2 != 0 && (is_flat || has_label(builder, e)))
            needs_layer_above[(middle + 1) / 2] = TRUE;
    }

    builder->layer_of_rank = g_new(int, n_ranks);
    layering->is_inter_rank = g_new0(guint8, 2 * n_ranks);
    for (int r = 0; r < n_ranks; r++) {
        if (needs_layer_above[r])
            layering->is_inter_rank[layering->n_layers++] = TRUE;
        builder->layer_of_rank[r] = layering->n_layers++;
    }
}

static const SpreadLayerVertex *get_vertex(const Builder *builder, int v)
{
    return &g_array_index(builder->vertices, SpreadLayerVertex, v);
}

static int add_vertex(Builder *builder, SpreadVertexKind kind, int layer, int cluster, int edge)
{
    SpreadLayerVertex vertex = {kind, layer, cluster, edge};
    g_array_append_val(builder->vertices, vertex);
    return (int)builder->vertices->len - 1;
}

static void add_segment(Builder *builder, int upper, int lower)
{
    SpreadEdge segment = {upper, lower};
    g_array_append_val(builder->segments, segment);
}

static gboolean is_too_large(const Builder *builder)
{
    return builder->vertices->len > SPREAD_MAX_VERTICES ||
           builder->segments->len > 4 * SPREAD_MAX_VERTICES ||
           builder->layering->n_layers > SPREAD_MAX_VERTICES;
}

static void add_edge(Builder *builder, int e)
{
    SpreadEdge edge = builder->input->graph->edges[e];
    SpreadLayerVertex tail = *get_vertex(builder, edge.tail);
    SpreadLayerVertex head = *get_vertex(builder, edge.head);
    int cluster = spread_common_cluster(builder->input, tail.cluster, head.cluster);
    if (tail.layer == head.layer) {
        int apex = add_vertex(builder, SPREAD_VERTEX_APEX, tail.layer - 1, cluster, e);
        add_segment(builder, apex, edge.tail);
        add_segment(builder, apex, edge.head);
        return;
    }

    int label_layer = has_label(builder, e) ? middle_layer(builder, edge) : -1;
    int last = tail.layer < head.layer ? edge.tail : edge.head;
    for (int l = MIN(tail.layer, head.layer) + 1; l < MAX(tail.layer, head.layer); l++) {
        SpreadVertexKind kind = l == label_layer ? SPREAD_VERTEX_LABEL : SPREAD_VERTEX_DUMMY;
        int dummy = add_vertex(builder, kind, l, cluster, e);
        add_segment(builder, last, dummy);
        last = dummy;
    }
    add_segment(builder, last, tail.layer < head.layer ? edge.head : edge.tail);
}

static void add_nodes_and_edges(Builder *builder)
{
    const SpreadGraph *graph = builder->input->graph;
    int *first_segment = builder->layering->first_segment = g_new0(int, graph->n_edges + 1);
    for (int v = 0; v < graph->n_nodes; v++)
        add_vertex(builder, SPREAD_VERTEX_NODE, builder->layer_of_rank[builder->rank[v]],
                   builder->input->cluster_of[v], -1);
    for (int e = 0; e < graph->n_edges && !is_too_large(builder); e++) {
        if (graph->edges[e].tail != graph->edges[e].head)
            add_edge(builder, e);
        first_segment[e + 1] = (int)builder->segments->len;
    }
}

static void widen(int span[2], int first, int last)
{
    span[0] = MIN(span[0], first);
    span[1] = MAX(span[1], last);
}

static void add_borders(Builder *builder)
{
    const SpreadLayeredInput *input = builder->input;
    int(*span)[2] = builder->layering->cluster_layers = g_malloc_n(input->n_clusters, sizeof *span);
    for (int c = 0; c < input->n_clusters; c++) {
        span[c][0] = G_MAXINT;
        span[c][1] = -1;
    }
    for (guint v = 0; v < builder->vertices->len; v++) {
        const SpreadLayerVertex *vertex = get_vertex(builder, v);
        widen(span[vertex->cluster], vertex->layer, vertex->layer);
    }
    for (int c = input->n_clusters - 1; c > 0 && !is_too_large(builder); c--) {
        widen(span[input->clusters[c].parent], span[c][0], span[c][1]);
        for (int l = span[c][0]; l <= span[c][1]; l++) {
            int left = add_vertex(builder, SPREAD_VERTEX_LEFT_BORDER, l, c, -1);
            int right = add_vertex(builder, SPREAD_VERTEX_RIGHT_BORDER, l, c, -1);
            if (l > span[c][0]) {
                add_segment(builder, left - 2, left);
                add_segment(builder, right - 2, right);
            }
        }
    }
}

/* Gives each vertex a key below n_vertices that orders the components. A cluster joins its
 * members' components into one; element n + c stands for cluster c. */
static int *find_components(const SpreadLayering *layering)
{
    const SpreadLayeredInput *input = layering->input;
    int n = layering->n_vertices;
    g_autofree int *sets = g_new(int, n + input->n_clusters);
    for (int v = 0; v < n + input->n_clusters; v++)
        sets[v] = v;
    for (int s = 0; s < layering->n_segments; s++)
        spread_union_find_merge(sets, layering->segments[s].tail, layering->segments[s].head);
    for (int v = 0; v < n; v++) {
        for (int c = layering->vertices[v].cluster; c > 0; c = input->clusters[c].parent)
            spread_union_find_merge(sets, v, n + c);
    }
    int *component = g_new(int, n);
    for (int v = 0; v < n; v++) {
        int root = spread_union_find_root(sets, v);
        component[v] = spread_rankdir_is_horizontal(input->rankdir) ? n - 1 - root : root;
    }
    return component;
}

static void assign_slot_ranges(SpreadLayering *layering)
{
    int n = layering->n_vertices;
    g_autofree int *component = find_components(layering);
    g_auto(SpreadBuckets) sorted = spread_buckets_new(component, n, n);
    g_autofree SpreadEdge *pairs = g_new(SpreadEdge, n + 1);
    for (int k = 0; k < n; k++)
        pairs[k] = (SpreadEdge){layering->vertices[sorted.items[k]].layer, sorted.items[k]};
    g_auto(SpreadVertexAdjacency) by_layer =
        spread_adjacency_new(layering->n_layers, pairs, n, FALSE);

    const int *vertex = by_layer.to;
    for (int first = 0, end = 0; first < n; first = end) {
        int layer_end = by_layer.start[layering->vertices[vertex[first]].layer + 1];
        while (end < layer_end && component[vertex[end]] == component[vertex[first]])
            end++;
        for (int slot = first; slot < end; slot++) {
            layering->vertices[vertex[slot]].first_slot = first;
            layering->vertices[vertex[slot]].end_slot = end;
        }
    }
    layering->layer_start = g_steal_pointer(&by_layer.start);
}

static void find_precedences(SpreadLayering *layering)
{
    const SpreadGraph *graph = layering->input->graph;
    const SpreadLayerVertex *vertices = layering->vertices;
    g_autofree SpreadEdge *flat = g_new(SpreadEdge, graph->n_edges + 1);
    gboolean is_horizontal = spread_rankdir_is_horizontal(layering->input->rankdir);
    int n_flat = 0;
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadEdge edge = graph->edges[e];
        if (edge.tail != edge.head && vertices[edge.tail].layer == vertices[edge.head].layer &&
            vertices[edge.tail].cluster == vertices[edge.head].cluster &&
            layering->input->edges[e].constrains && layering->input->edges[e].weight > 0)
            flat[n_flat++] = is_horizontal ? (SpreadEdge){edge.head, edge.tail} : edge;
    }
    g_autofree int *number = spread_break_cycles(graph->n_nodes, flat, n_flat);

    g_autofree int *key = g_new(int, n_flat);
    for (int f = 0; f < n_flat; f++)
        key[f] = number[flat[f].tail] < number[flat[f].head] ? number[flat[f].tail] : -1;
    g_auto(SpreadBuckets) by_tail = spread_buckets_new(key, n_flat, graph->n_nodes);
    int n = by_tail.start[by_tail.n];
    g_autofree SpreadEdge *pairs = g_new(SpreadEdge, n + 1);
    for (int k = 0; k < n; k++)
        pairs[k] = (SpreadEdge){vertices[flat[by_tail.items[k]].tail].layer, by_tail.items[k]};
    g_auto(SpreadVertexAdjacency) by_layer =
        spread_adjacency_new(layering->n_layers, pairs, n, FALSE);

    layering->precedences = g_new(SpreadEdge, n + 1);
    for (int k = 0; k < n; k++)
        layering->precedences[k] = flat[by_layer.to[k]];
    layering->first_precedence = g_steal_pointer(&by_layer.start);
    for (int side = 0; side < 2; side++)
        layering->precedence_adj[side] =
            spread_adjacency_new(layering->n_vertices, layering->precedences, n, side == 0);
}

SpreadLayering *spread_layering_new(const SpreadLayeredInput *input, const int *rank,
                                    GError **error)
{
    g_autoptr(SpreadLayering) layering = g_new0(SpreadLayering, 1);
    g_autoptr(GArray) vertices = g_array_new(FALSE, FALSE, sizeof(SpreadLayerVertex));
    g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(SpreadEdge));
    Builder builder = {layering, input, rank, .vertices = vertices, .segments = segments};
    layering->input = input;

    number_layers(&builder);
    add_nodes_and_edges(&builder);
    add_borders(&builder);
    g_free(builder.layer_of_rank);
    if (is_too_large(&builder)) {
        spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                    _("The graph is too large to draw in layers: it needs more than %d nodes and "
                      "bends."),
                    SPREAD_MAX_VERTICES);
        return NULL;
    }

    layering->n_vertices = (int)vertices->len;
    layering->vertices = g_array_steal(vertices, NULL);
    layering->n_segments = (int)segments->len;
    layering->segments = g_array_steal(segments, NULL);
    for (int side = 0; side < 2; side++)
        layering->adj[side] = spread_adjacency_new(layering->n_vertices, layering->segments,
                                                   layering->n_segments, side == SPREAD_ABOVE);
    assign_slot_ranges(layering);
    find_precedences(layering);
    return g_steal_pointer(&layering);
}

void spread_layering_free(SpreadLayering *layering)
{
    for (int side = 0; side < 2; side++) {
        spread_adjacency_clear(&layering->adj[side]);
        spread_adjacency_clear(&layering->precedence_adj[side]);
    }
    g_free(layering->vertices);
    g_free(layering->layer_start);
    g_free(layering->is_inter_rank);
    g_free(layering->cluster_layers);
    g_free(layering->segments);
    g_free(layering->first_segment);
    g_free(layering->precedences);
    g_free(layering->first_precedence);
    g_free(layering);
}
