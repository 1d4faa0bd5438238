/* Dummy vertices and all else that turns ranks into a proper layered graph, in O(its size).
 *
 * dot doubles every rank as soon as one edge has a label. Here a minor layer is added only where a
 * label or an apex needs one, which keeps the drawing short and the ordering quick. */
#include "layout/layered/layering.h"

#include "analysis/components.h"
#include "core/error.h"
#include "layout/layered/cycles.h"

#include <glib/gi18n.h>

typedef struct {
    SpreadLayering *layering;
    const SpreadLayerRequest *request;
    const int *rank;
    int *layer_of_rank;
    GArray *vertices, *segments;
} Builder;

static gboolean has_label(const Builder *builder, int e)
{
    return builder->request->edges[e].label_size.y > 0;
}

/* Twice the rank that is halfway along an edge; for one within a rank, half a rank above it. */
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
    const SpreadGraph *graph = builder->request->graph;
    SpreadLayering *layering = builder->layering;
    int n_ranks = 1;
    for (int v = 0; v < graph->n_nodes; v++)
        n_ranks = MAX(n_ranks, builder->rank[v] + 1);
    g_autofree guint8 *has_minor_above = g_new0(guint8, n_ranks);
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadEdge edge = graph->edges[e];
        int middle = doubled_middle(builder, edge);
        gboolean is_flat = builder->rank[edge.tail] == builder->rank[edge.head];
        if (edge.tail != edge.head && middle % 2 != 0 && (is_flat || has_label(builder, e)))
            has_minor_above[(middle + 1) / 2] = TRUE;
    }

    builder->layer_of_rank = g_new(int, n_ranks);
    layering->is_minor = g_new0(guint8, 2 * n_ranks);
    for (int r = 0; r < n_ranks; r++) {
        if (has_minor_above[r])
            layering->is_minor[layering->n_layers++] = TRUE;
        builder->layer_of_rank[r] = layering->n_layers++;
    }
}

static const SpreadVertex *vertex_at(const Builder *builder, int v)
{
    return &g_array_index(builder->vertices, SpreadVertex, v);
}

static int add_vertex(Builder *builder, SpreadVertexKind kind, int layer, int cluster, int edge)
{
    SpreadVertex vertex = {kind, layer, cluster, edge};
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
    SpreadEdge edge = builder->request->graph->edges[e];
    SpreadVertex tail = *vertex_at(builder, edge.tail);
    SpreadVertex head = *vertex_at(builder, edge.head);
    int cluster = spread_common_cluster(builder->request, tail.cluster, head.cluster);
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
    const SpreadGraph *graph = builder->request->graph;
    int *first_segment = builder->layering->first_segment = g_new0(int, graph->n_edges + 1);
    for (int v = 0; v < graph->n_nodes; v++)
        add_vertex(builder, SPREAD_VERTEX_NODE, builder->layer_of_rank[builder->rank[v]],
                   builder->request->cluster_of[v], -1);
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
    const SpreadLayerRequest *request = builder->request;
    int(*span)[2] = builder->layering->cluster_layers =
        g_malloc_n(request->n_clusters, sizeof *span);
    for (int c = 0; c < request->n_clusters; c++) {
        span[c][0] = G_MAXINT;
        span[c][1] = -1;
    }
    for (guint v = 0; v < builder->vertices->len; v++) {
        const SpreadVertex *vertex = vertex_at(builder, v);
        widen(span[vertex->cluster], vertex->layer, vertex->layer);
    }
    for (int c = request->n_clusters - 1; c > 0 && !is_too_large(builder); c--) {
        widen(span[request->clusters[c].parent], span[c][0], span[c][1]);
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

/* A cluster holds its members together, so it ties their components into one. */
static int *find_components(const SpreadLayering *layering)
{
    const SpreadLayerRequest *request = layering->request;
    int n = layering->n_vertices;
    int n_ties = layering->n_segments;
    g_autofree SpreadEdge *ties = g_new(SpreadEdge, (gsize)n_ties + n + request->n_clusters);
    for (int s = 0; s < n_ties; s++)
        ties[s] = layering->segments[s];
    for (int v = 0; v < n; v++) {
        if (layering->vertices[v].cluster > 0)
            ties[n_ties++] = (SpreadEdge){v, n + layering->vertices[v].cluster};
    }
    for (int c = 1; c < request->n_clusters; c++) {
        if (request->clusters[c].parent > 0)
            ties[n_ties++] = (SpreadEdge){n + c, n + request->clusters[c].parent};
    }
    g_autoptr(SpreadCsr) csr = spread_csr_from_edges(n + request->n_clusters, ties, NULL, n_ties);
    int *component = g_new(int, csr->n);
    spread_connected_components(csr, component);
    return component;
}

static void allot_slots(SpreadLayering *layering)
{
    int n = layering->n_vertices;
    g_autofree int *component = find_components(layering);
    g_autofree SpreadEdge *pairs = g_new(SpreadEdge, n + 1);
    gboolean is_sideways = spread_flow_is_sideways(layering->request->flow);
    for (int v = 0; v < n; v++)
        pairs[v] = (SpreadEdge){is_sideways ? n - 1 - component[v] : component[v], v};
    g_auto(SpreadLinks) by_component = spread_links_gather(n, pairs, n, FALSE);
    for (int k = 0; k < n; k++)
        pairs[k] = (SpreadEdge){layering->vertices[by_component.to[k]].layer, by_component.to[k]};
    g_auto(SpreadLinks) by_layer = spread_links_gather(layering->n_layers, pairs, n, FALSE);

    const int *at = by_layer.to;
    for (int first = 0, end = 0; first < n; first = end) {
        int layer_end = by_layer.start[layering->vertices[at[first]].layer + 1];
        while (end < layer_end && component[at[end]] == component[at[first]])
            end++;
        for (int slot = first; slot < end; slot++) {
            layering->vertices[at[slot]].first_slot = first;
            layering->vertices[at[slot]].end_slot = end;
        }
    }
    layering->layer_start = g_steal_pointer(&by_layer.start);
}

static void find_precedences(SpreadLayering *layering)
{
    const SpreadGraph *graph = layering->request->graph;
    const SpreadVertex *vertices = layering->vertices;
    g_autofree SpreadEdge *flat = g_new(SpreadEdge, graph->n_edges + 1);
    gboolean is_sideways = spread_flow_is_sideways(layering->request->flow);
    int n_flat = 0;
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadEdge edge = graph->edges[e];
        if (edge.tail != edge.head && vertices[edge.tail].layer == vertices[edge.head].layer &&
            vertices[edge.tail].cluster == vertices[edge.head].cluster &&
            layering->request->edges[e].constrains && layering->request->edges[e].weight > 0)
            flat[n_flat++] = is_sideways ? (SpreadEdge){edge.head, edge.tail} : edge;
    }
    g_autofree int *number = spread_break_cycles(graph->n_nodes, flat, n_flat);

    g_autofree SpreadEdge *pairs = g_new(SpreadEdge, n_flat + 1);
    int n = 0;
    for (int f = 0; f < n_flat; f++) {
        if (number[flat[f].tail] < number[flat[f].head])
            pairs[n++] = (SpreadEdge){number[flat[f].tail], f};
    }
    g_auto(SpreadLinks) by_tail = spread_links_gather(graph->n_nodes, pairs, n, FALSE);
    for (int k = 0; k < n; k++)
        pairs[k] = (SpreadEdge){vertices[flat[by_tail.to[k]].tail].layer, by_tail.to[k]};
    g_auto(SpreadLinks) by_layer = spread_links_gather(layering->n_layers, pairs, n, FALSE);

    layering->n_precedences = n;
    layering->precedences = g_new(SpreadEdge, n + 1);
    for (int k = 0; k < n; k++)
        layering->precedences[k] = flat[by_layer.to[k]];
    layering->first_precedence = g_steal_pointer(&by_layer.start);
    for (int side = 0; side < 2; side++)
        layering->keeps[side] =
            spread_links_gather(layering->n_vertices, layering->precedences, n, side == 0);
}

SpreadLayering *spread_layering_new(const SpreadLayerRequest *request, const int *rank,
                                    GError **error)
{
    g_autoptr(SpreadLayering) layering = g_new0(SpreadLayering, 1);
    g_autoptr(GArray) vertices = g_array_new(FALSE, FALSE, sizeof(SpreadVertex));
    g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(SpreadEdge));
    Builder builder = {layering, request, rank, .vertices = vertices, .segments = segments};
    layering->request = request;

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
        layering->links[side] = spread_links_gather(layering->n_vertices, layering->segments,
                                                    layering->n_segments, side == SPREAD_ABOVE);
    allot_slots(layering);
    find_precedences(layering);
    return g_steal_pointer(&layering);
}

void spread_layering_free(SpreadLayering *layering)
{
    for (int side = 0; side < 2; side++) {
        spread_links_clear(&layering->links[side]);
        spread_links_clear(&layering->keeps[side]);
    }
    g_free(layering->vertices);
    g_free(layering->layer_start);
    g_free(layering->is_minor);
    g_free(layering->cluster_layers);
    g_free(layering->segments);
    g_free(layering->first_segment);
    g_free(layering->precedences);
    g_free(layering->first_precedence);
    g_free(layering);
}
