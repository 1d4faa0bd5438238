/* Builds the proper layered graph from the ranks, in time linear in its size.
 *
 * dot doubles every rank as soon as one edge has a label. Here an inter-rank layer is added only
 * where a label or an apex needs one, which keeps the drawing short and the ordering fast. */
#include "layout/layered/layering.h"

#include "core/buckets.h"
#include "core/compare.h"
#include "core/error.h"
#include "core/union-find.h"
#include "layout/layered/precedences.h"
#include "layout/layered/trunks.h"

#include <glib/gi18n.h>

/* A longer run of empty ranks would only shrink the nodes out of sight. */
#define MAX_EMPTY_RANKS 16

typedef struct {
    SpreadLayering *layering;
    const SpreadLayeredInput *input;
    int *rank; /* counting only ranks that have nodes */
    int *layer_of_rank;
    int *first_dummy; /* of each trunk, or 0 */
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

/* Sets the builder's ranks. Returns those given that have nodes, ascending. */
static GArray *skip_empty_ranks(Builder *builder, const int *rank)
{
    int n = builder->input->graph->n_nodes;
    GArray *used = g_array_append_vals(g_array_new(FALSE, TRUE, sizeof(int)), rank, n);
    g_array_sort(used, spread_compare_ints);
    int *values = (int *)used->data;
    int n_used = 0;
    for (int k = 0; k < n; k++) {
        if (k == 0 || values[k] != values[k - 1])
            values[n_used++] = values[k];
    }
    for (int v = 0; v < n; v++)
        builder->rank[v] =
            (int)((int *)bsearch(&rank[v], values, n_used, sizeof(int), spread_compare_ints) -
                  values);
    return g_array_set_size(used, MAX(n_used, 1));
}

static void number_layers(Builder *builder, const int *rank)
{
    const SpreadGraph *graph = builder->input->graph;
    SpreadLayering *layering = builder->layering;
    g_autoptr(GArray) used = skip_empty_ranks(builder, rank);
    int n_ranks = (int)used->len;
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
    layering->n_empty_above = g_new0(guint8, 2 * n_ranks);
    for (int r = 0; r < n_ranks; r++) {
        int n_empty = r > 0 ? g_array_index(used, int, r) - g_array_index(used, int, r - 1) - 1 : 0;
        layering->n_empty_above[layering->n_layers] = MIN(n_empty, MAX_EMPTY_RANKS);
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

static int top_layer(const Builder *builder, int e)
{
    SpreadEdge edge = builder->input->graph->edges[e];
    return MIN(get_vertex(builder, edge.tail)->layer, get_vertex(builder, edge.head)->layer);
}

/* Returns the index of the first. */
static int add_dummies(Builder *builder, int e, int cluster)
{
    SpreadEdge edge = builder->input->graph->edges[e];
    int first = (int)builder->vertices->len;
    int bottom = MAX(get_vertex(builder, edge.tail)->layer, get_vertex(builder, edge.head)->layer);
    int label_layer = has_label(builder, e) ? middle_layer(builder, edge) : -1;
    for (int l = top_layer(builder, e) + 1; l < bottom; l++)
        add_vertex(builder, l == label_layer ? SPREAD_VERTEX_LABEL : SPREAD_VERTEX_DUMMY, l,
                   cluster, e);
    return first;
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

    int owner = builder->layering->trunk[e] >= 0 ? builder->layering->trunk[e] : e;
    if (builder->first_dummy[owner] == 0)
        builder->first_dummy[owner] = add_dummies(builder, owner, cluster);
    int dummy = builder->first_dummy[owner] + top_layer(builder, e) - top_layer(builder, owner);
    int last = tail.layer < head.layer ? edge.tail : edge.head;
    for (int k = 1; k < ABS(head.layer - tail.layer); k++, last = dummy++)
        add_segment(builder, last, dummy);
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

typedef struct {
    double x;
    int node;
} FirstNode;

static int compare_first_nodes(const void *first, const void *second)
{
    int by_x = spread_compare_doubles(first, second);
    return by_x ? by_x : ((const FirstNode *)first)->node - ((const FirstNode *)second)->node;
}

/* Gives each vertex a key below n_vertices that orders the components. A cluster joins its
 * members' components into one; element n + c stands for cluster c. */
static int *find_components(const SpreadLayering *layering)
{
    const SpreadLayeredInput *input = layering->input;
    int n = input->graph->n_nodes;
    g_autofree int *sets = g_new(int, n + input->n_clusters);
    for (int v = 0; v < n + input->n_clusters; v++)
        sets[v] = v;
    for (int e = 0; e < input->graph->n_edges; e++)
        spread_union_find_merge(sets, input->graph->edges[e].tail, input->graph->edges[e].head);
    for (int c = 1; c < input->n_clusters; c++)
        spread_union_find_merge(sets, n + c,
                                n + (input->clusters[c].parent ? input->clusters[c].parent : c));
    g_autofree FirstNode *sorted = g_new(FirstNode, n + 1);
    for (int v = 0; v < n; v++) {
        spread_union_find_merge(sets, v, input->cluster_of[v] ? n + input->cluster_of[v] : v);
        sorted[v] = (FirstNode){input->component_x[v], v};
    }
    qsort(sorted, n, sizeof(FirstNode), compare_first_nodes);
    g_autofree int *key = g_new(int, (guint)n);
    for (int k = 0; k < n; k++)
        key[sorted[k].node] = k;

    int *component = g_new(int, layering->n_vertices);
    for (int v = 0; v < layering->n_vertices; v++) {
        const SpreadLayerVertex *vertex = &layering->vertices[v];
        int member = v < n              ? v
                     : vertex->edge < 0 ? n + vertex->cluster
                                        : input->graph->edges[vertex->edge].tail;
        component[v] = key[spread_union_find_root(sets, member)];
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

static void index_segments(SpreadLayering *layering)
{
    int n_edges = layering->input->graph->n_edges;
    layering->segment_edge = g_new(int, layering->n_segments);
    for (int s = 0, e = 0; s < layering->n_segments; s++) {
        while (e < n_edges && s >= layering->first_segment[e + 1])
            e++;
        layering->segment_edge[s] = e < n_edges ? e : -1;
    }
    for (int side = 0; side < 2; side++)
        layering->adj[side] = spread_adjacency_new(layering->n_vertices, layering->segments,
                                                   layering->n_segments, side == SPREAD_ABOVE);
}

typedef struct {
    double key;
    int segment;
} PortKey;

/* Spreads the distinct ports on one side of node v evenly over the range of `port_order`. */
static void order_ports_of(SpreadLayering *layering, int v, SpreadSide side)
{
    const SpreadVertexAdjacency *adj = &layering->adj[side];
    int n = spread_adj_degree(adj, v);
    g_autofree PortKey *keys = g_new(PortKey, n + 1);
    for (int k = 0; k < n; k++) {
        int s = adj->edge[adj->start[v] + k];
        int e = layering->segment_edge[s];
        const SpreadPort *port = &layering->ports[e][layering->input->graph->edges[e].head == v];
        keys[k] = (PortKey){spread_port_key(port, layering->input->node_size[v]), s};
    }
    qsort(keys, n, sizeof(PortKey), spread_compare_doubles);
    gint64 n_distinct = 1;
    for (int k = 1; k < n; k++)
        n_distinct += keys[k].key != keys[k - 1].key;
    for (gint64 k = 0, index = 0; k < n; k++) {
        index += k > 0 && keys[k].key != keys[k - 1].key;
        layering->port_order[keys[k].segment][!side] =
            ((2 * index + 1) << SPREAD_PORT_BITS) / (2 * n_distinct);
    }
}

static void order_ports(SpreadLayering *layering)
{
    layering->port_order = g_malloc_n(layering->n_segments + 1, sizeof *layering->port_order);
    memset(layering->port_order, 1 << (SPREAD_PORT_BITS - 1),
           sizeof *layering->port_order * layering->n_segments);
    for (int side = 0; side < 2; side++) {
        for (int v = 0; layering->ports && v < layering->input->graph->n_nodes; v++)
            order_ports_of(layering, v, side);
    }
    for (int side = 0; side < 2; side++) {
        layering->far_port[side] = g_new(guint8, layering->n_segments);
        for (int k = 0; k < layering->n_segments; k++)
            layering->far_port[side][k] = layering->port_order[layering->adj[side].edge[k]][side];
    }
}

SpreadLayering *spread_layering_new(const SpreadLayeredInput *input, const int *rank,
                                    GError **error)
{
    g_autoptr(SpreadLayering) layering = g_new0(SpreadLayering, 1);
    g_autoptr(GArray) vertices = g_array_new(FALSE, FALSE, sizeof(SpreadLayerVertex));
    g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(SpreadEdge));
    g_autofree int *used_rank = g_new(int, input->graph->n_nodes);
    g_autofree int *first_dummy = g_new0(int, input->graph->n_edges);
    Builder builder = {layering, input, used_rank, NULL, first_dummy, vertices, segments};
    layering->input = input;

    number_layers(&builder, rank);
    layering->trunk = spread_find_trunks(input, used_rank);
    layering->ports = spread_find_ports(input, used_rank);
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
    index_segments(layering);
    order_ports(layering);
    assign_slot_ranges(layering);
    spread_find_precedences(layering);
    return g_steal_pointer(&layering);
}

void spread_layering_free(SpreadLayering *layering)
{
    for (int side = 0; side < 2; side++) {
        spread_adjacency_clear(&layering->adj[side]);
        spread_adjacency_clear(&layering->precedence_adj[side]);
        g_free(layering->far_port[side]);
    }
    g_free(layering->vertices);
    g_free(layering->layer_start);
    g_free(layering->is_inter_rank);
    g_free(layering->cluster_layers);
    g_free(layering->segments);
    g_free(layering->first_segment);
    g_free(layering->n_empty_above);
    g_free(layering->segment_edge);
    g_free(layering->trunk);
    g_free(layering->ports);
    g_free(layering->port_order);
    g_free(layering->precedences);
    g_free(layering->first_precedence);
    g_free(layering);
}
