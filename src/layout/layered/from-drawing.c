#include "layout/layered/from-drawing.h"

#include "core/error.h"
#include "layout/layered/ordering/layer-sort.h"

#include <glib/gi18n.h>

/* In points: files round their coordinates. */
#define RANK_TOLERANCE 1.0
#define SAMPLES_PER_CURVE 8

typedef struct {
    double y; /* the sort key */
    double half_height;
    int node;
} NodeY;

/* Returns the number of ranks, or 0 if the nodes of two would overlap. */
static int group_into_ranks(const SpreadDrawing *drawing, SpreadRankdir rankdir, int *rank)
{
    int n = drawing->graph->n_nodes;
    g_autofree NodeY *nodes = g_new(NodeY, n);
    for (int v = 0; v < n; v++)
        nodes[v] =
            (NodeY){spread_rankdir_undo(rankdir, drawing->position[v]).y,
                    spread_rankdir_size(rankdir, spread_drawing_node_size(drawing, v)).y / 2, v};
    qsort(nodes, n, sizeof(NodeY), spread_compare_doubles);

    int n_ranks = 0;
    double previous_bottom = -INFINITY;
    for (int first = 0, k = 0; first < n; first = k, n_ranks++) {
        double bottom = -INFINITY;
        for (; k < n && nodes[k].y - nodes[first].y <= RANK_TOLERANCE; k++) {
            if (nodes[k].y - nodes[k].half_height < previous_bottom - RANK_TOLERANCE)
                return 0;
            bottom = MAX(bottom, nodes[k].y + nodes[k].half_height);
            rank[nodes[k].node] = n_ranks;
        }
        previous_bottom = bottom;
    }
    return n_ranks;
}

/* A few scattered nodes may be vertically disjoint by chance, so without routes some must share a
 * rank. Returns the number of edges between ranks, or -1 if there are no layers. */
static int score_ranks(const SpreadDrawing *drawing, SpreadRankdir rankdir, int *rank)
{
    const SpreadGraph *graph = drawing->graph;
    int n_ranks = group_into_ranks(drawing, rankdir, rank);
    if (n_ranks == 0 || (n_ranks == graph->n_nodes && n_ranks > 2 && !drawing->routes))
        return -1;
    int n_between = 0;
    for (int e = 0; e < graph->n_edges; e++)
        n_between += rank[graph->edges[e].tail] != rank[graph->edges[e].head];
    return n_between;
}

int *spread_ranks_from_drawing(const SpreadDrawing *drawing, SpreadRankdir *rankdir, GError **error)
{
    const SpreadGraph *graph = drawing->graph;
    g_autofree int *rank = g_new0(int, graph->n_nodes + 1);
    SpreadRankdir declared = spread_rankdir_of(graph);
    SpreadRankdir across = (declared + 1) % 2;
    *rankdir = declared;
    if (graph->n_nodes == 0)
        return g_steal_pointer(&rank);

    int score_across = score_ranks(drawing, across, rank);
    int score = score_ranks(drawing, declared, rank);
    if (score <= 0 && score_across > score) {
        *rankdir = across;
        score = score_ranks(drawing, across, rank);
    }
    if (score >= 0)
        return g_steal_pointer(&rank);
    spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                _("The drawing has no layers. Crossings can be reduced only after a layered "
                  "layout, such as “layered” or “graphviz-dot”."));
    return NULL;
}

/* An inter-rank layer is halfway between its neighbours. */
static double *find_layer_y(const SpreadDrawing *drawing, const SpreadLayering *layering)
{
    double *layer_y = g_new0(double, layering->n_layers);
    for (int v = 0; v < drawing->graph->n_nodes; v++)
        layer_y[layering->vertices[v].layer] =
            spread_rankdir_undo(layering->input->rankdir, drawing->position[v]).y;
    for (int l = 1; l < layering->n_layers; l++)
        layer_y[l] =
            layering->is_inter_rank[l] ? (layer_y[l - 1] + layer_y[l + 1]) / 2 : layer_y[l];
    return layer_y;
}

/* The edge as a polyline in layer space, from its tail. */
static void flatten_edge(const SpreadDrawing *drawing, SpreadRankdir rankdir, int e,
                         GArray *polyline)
{
    SpreadRoute route = spread_routes_get(drawing->routes, e);
    g_array_set_size(polyline, 0);
    g_array_append_val(polyline, drawing->position[drawing->graph->edges[e].tail]);
    for (int k = 0; k + 3 < route.n_points; k += 3) {
        for (int step = 1; step <= SAMPLES_PER_CURVE; step++) {
            SpreadPoint p = spread_bezier_at(&route.points[k], (double)step / SAMPLES_PER_CURVE);
            g_array_append_val(polyline, p);
        }
    }
    g_array_append_val(polyline, drawing->position[drawing->graph->edges[e].head]);
    for (guint k = 0; k < polyline->len; k++) {
        SpreadPoint *p = &g_array_index(polyline, SpreadPoint, k);
        *p = spread_rankdir_undo(rankdir, *p);
    }
}

/* The key of each dummy vertex is the x at which the polyline first reaches its layer. */
static void key_dummies(const SpreadLayering *layering, int e, const GArray *polyline,
                        const double *layer_y, double *key)
{
    const SpreadPoint *first = &g_array_index(polyline, SpreadPoint, 0);
    const SpreadPoint *last = &g_array_index(polyline, SpreadPoint, polyline->len - 1);
    int step = first->y < last->y ? 1 : -1;
    const SpreadPoint *p = step > 0 ? first : last;
    for (int s = layering->first_segment[e] + 1; s < layering->first_segment[e + 1]; s++) {
        int v = layering->segments[s].tail;
        if (layering->vertices[v].kind == SPREAD_VERTEX_APEX) {
            key[v] = (first->x + last->x) / 2;
            continue;
        }
        double y = layer_y[layering->vertices[v].layer];
        while (p[step].y < y && p + step != first && p + step != last)
            p += step;
        key[v] =
            p[step].y > p->y ? spread_lerp(*p, p[step], (y - p->y) / (p[step].y - p->y)).x : p->x;
    }
}

SpreadLayerOrder *spread_order_from_drawing(const SpreadDrawing *drawing,
                                            const SpreadLayering *layering)
{
    SpreadRankdir rankdir = layering->input->rankdir;
    g_autofree double *layer_y = find_layer_y(drawing, layering);
    g_autofree double *key = g_new0(double, layering->n_vertices);
    g_autoptr(GArray) polyline = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    for (int v = 0; v < drawing->graph->n_nodes; v++)
        key[v] = spread_rankdir_undo(rankdir, drawing->position[v]).x;
    for (int e = 0; e < drawing->graph->n_edges; e++) {
        flatten_edge(drawing, rankdir, e, polyline);
        key_dummies(layering, e, polyline, layer_y, key);
    }
    return spread_layer_order_new(layering, key);
}
