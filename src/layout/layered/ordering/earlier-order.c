#include "layout/layered/ordering/earlier-order.h"

#include "layout/layered/ordering/layer-sort.h"

/* Keeps the time linear; a vertex moves at least one slot a pass. */
#define MAX_PASSES 32

double *spread_earlier_x(const SpreadLayeredInput *input, const SpreadPoint *position,
                         SpreadRankdir rankdir)
{
    const SpreadCsr *csr = input->graph->adjacency;
    gboolean is_turned =
        spread_rankdir_is_horizontal(rankdir) != spread_rankdir_is_horizontal(input->rankdir);
    double *x = g_new(double, csr->n + 1);
    g_autofree int *queue = g_new(int, csr->n);
    int n_queued = 0;
    for (int v = 0; v < csr->n; v++) {
        x[v] = isnan(position[v].x)
                   ? NAN
                   : (is_turned ? -1 : 1) * spread_rankdir_undo(rankdir, position[v]).x;
        if (!isnan(x[v]))
            queue[n_queued++] = v;
    }
    for (int k = 0; k < n_queued; k++) {
        for (int j = csr->start[queue[k]]; j < csr->start[queue[k] + 1]; j++) {
            if (isnan(x[csr->to[j]]))
                x[queue[n_queued++] = csr->to[j]] = x[queue[k]];
        }
    }
    /* New components come last. */
    double last = spread_rankdir_is_horizontal(input->rankdir) ? -G_MAXINT : G_MAXINT;
    for (int v = 0; v < csr->n; v++)
        x[v] = isnan(x[v]) ? last : x[v];
    return x;
}

SpreadLayerOrder *spread_order_from_x(const SpreadLayering *layering, const double *x)
{
    const SpreadGraph *graph = layering->input->graph;
    g_autofree double *key = g_new0(double, layering->n_vertices);
    for (int v = 0; v < layering->n_vertices; v++) {
        const SpreadLayerVertex *vertex = &layering->vertices[v];
        if (vertex->kind == SPREAD_VERTEX_NODE) {
            key[v] = x[v];
        } else if (!spread_vertex_is_border(vertex)) {
            SpreadEdge edge = graph->edges[vertex->edge];
            int from = layering->vertices[edge.tail].layer;
            int to = layering->vertices[edge.head].layer;
            double t = from == to ? 0.5 : (double)(vertex->layer - from) / (to - from);
            key[v] = x[edge.tail] + t * (x[edge.head] - x[edge.tail]);
        }
    }
    return spread_layer_order_new(layering, key);
}

static gint64 displacement(const SpreadLayerOrder *order, const SpreadLayerOrder *earlier)
{
    gint64 sum = 0;
    for (int v = 0; v < order->layering->input->graph->n_nodes; v++)
        sum += ABS(order->slot[v] - earlier->slot[v]);
    return sum;
}

static SpreadLayerOrder *mirrored(const SpreadLayerOrder *order)
{
    SpreadLayerOrder *mirror = spread_layer_order_copy(order);
    for (int v = 0; v < order->layering->n_vertices; v++) {
        const SpreadLayerVertex *vertex = &order->layering->vertices[v];
        int image = v + (vertex->kind == SPREAD_VERTEX_LEFT_BORDER) -
                    (vertex->kind == SPREAD_VERTEX_RIGHT_BORDER);
        mirror->slot[image] = vertex->first_slot + vertex->end_slot - 1 - order->slot[v];
        mirror->vertex[mirror->slot[image]] = image;
    }
    mirror->crossings = spread_count_crossings(mirror, NULL);
    return mirror;
}

static gboolean swap_towards(SpreadLayerOrder *order, const SpreadLayerOrder *earlier)
{
    gboolean moved = FALSE;
    for (int s = 0; s + 1 < order->layering->n_vertices; s++) {
        int u = order->vertex[s];
        int w = order->vertex[s + 1];
        if (earlier->slot[u] > earlier->slot[w] && spread_may_swap(order->layering, u, w) &&
            spread_swap_cost(order, u, w) <= 0) {
            spread_move_vertex(order, u, s + 1);
            moved = TRUE;
        }
    }
    return moved;
}

void spread_resemble_order(SpreadLayerOrder *order, const SpreadLayerOrder *earlier)
{
    const SpreadLayering *layering = order->layering;
    if (layering->first_precedence[layering->n_layers] == 0) {
        g_autoptr(SpreadLayerOrder) mirror = mirrored(order);
        if (mirror->crossings <= order->crossings &&
            displacement(mirror, earlier) < displacement(order, earlier))
            spread_layer_order_assign(order, mirror);
    }
    for (int pass = 0; pass < MAX_PASSES && swap_towards(order, earlier); pass++)
        continue;
}
