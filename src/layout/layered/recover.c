#include "layout/layered/recover.h"

#include "core/error.h"

#include <glib/gi18n.h>
#include <stdlib.h>

/* In points: files round their coordinates. */
#define SAME_LEVEL 1.0
#define SAMPLES_IN_CURVE 8

typedef struct {
    double y, half_height;
    int node;
} Level;

static int compare_levels(const void *first, const void *second)
{
    double a = ((const Level *)first)->y;
    double b = ((const Level *)second)->y;
    return (a > b) - (a < b);
}

/* Returns the number of ranks, or 0 if the nodes of two would overlap. */
static int group_levels(const SpreadDrawing *drawing, SpreadFlow flow, int *rank)
{
    int n = drawing->graph->n_nodes;
    g_autofree Level *levels = g_new(Level, n);
    for (int v = 0; v < n; v++)
        levels[v] = (Level){spread_flow_turn_back(flow, drawing->position[v]).y,
                            spread_flow_size(flow, spread_drawing_node_size(drawing, v)).y / 2, v};
    qsort(levels, n, sizeof(Level), compare_levels);

    int n_ranks = 0;
    double floor_above = -INFINITY;
    for (int first = 0, k = 0; first < n; first = k, n_ranks++) {
        double lowest = -INFINITY;
        for (; k < n && levels[k].y - levels[first].y <= SAME_LEVEL; k++) {
            if (levels[k].y - levels[k].half_height < floor_above - SAME_LEVEL)
                return 0;
            lowest = MAX(lowest, levels[k].y + levels[k].half_height);
            rank[levels[k].node] = n_ranks;
        }
        floor_above = lowest;
    }
    return n_ranks;
}

/* A few scattered nodes may keep clear of each other's levels by chance, so without routes some
 * must share one. Returns the edges that join two ranks, or -1 if there are no layers. */
static int rate_layers(const SpreadDrawing *drawing, SpreadFlow flow, int *rank)
{
    const SpreadGraph *graph = drawing->graph;
    int n_ranks = group_levels(drawing, flow, rank);
    if (n_ranks == 0 || (n_ranks == graph->n_nodes && n_ranks > 2 && !drawing->routes))
        return -1;
    int n_between = 0;
    for (int e = 0; e < graph->n_edges; e++)
        n_between += rank[graph->edges[e].tail] != rank[graph->edges[e].head];
    return n_between;
}

int *spread_recover_ranks(const SpreadDrawing *drawing, SpreadFlow *flow, GError **error)
{
    const SpreadGraph *graph = drawing->graph;
    g_autofree int *rank = g_new0(int, graph->n_nodes + 1);
    SpreadFlow asked = spread_flow_of(graph);
    SpreadFlow across = (asked + 1) % 2;
    *flow = asked;
    if (graph->n_nodes == 0)
        return g_steal_pointer(&rank);

    int rating_across = rate_layers(drawing, across, rank);
    int rating = rate_layers(drawing, asked, rank);
    if (rating <= 0 && rating_across > rating) {
        *flow = across;
        rating = rate_layers(drawing, across, rank);
    }
    if (rating >= 0)
        return g_steal_pointer(&rank);
    spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                _("The drawing has no layers. Crossings can be reduced only after a layered "
                  "layout, such as “layered” or “graphviz-dot”."));
    return NULL;
}

/* A minor layer is halfway between its neighbours. */
static double *find_levels(const SpreadDrawing *drawing, const SpreadLayering *layering)
{
    double *level = g_new0(double, layering->n_layers);
    for (int v = 0; v < drawing->graph->n_nodes; v++)
        level[layering->vertices[v].layer] =
            spread_flow_turn_back(layering->request->flow, drawing->position[v]).y;
    for (int l = 1; l < layering->n_layers; l++)
        level[l] = layering->is_minor[l] ? (level[l - 1] + level[l + 1]) / 2 : level[l];
    return level;
}

/* The edge as a line of many pieces, in the frame of the stages, from its tail. */
static void trace_edge(const SpreadDrawing *drawing, SpreadFlow flow, int e, GArray *line)
{
    SpreadRoute route = spread_routes_get(drawing->routes, e);
    g_array_set_size(line, 0);
    g_array_append_val(line, drawing->position[drawing->graph->edges[e].tail]);
    for (int k = 0; k + 3 < route.n_points; k += 3) {
        for (int step = 1; step <= SAMPLES_IN_CURVE; step++) {
            SpreadPoint p = spread_bezier_at(&route.points[k], (double)step / SAMPLES_IN_CURVE);
            g_array_append_val(line, p);
        }
    }
    g_array_append_val(line, drawing->position[drawing->graph->edges[e].head]);
    for (guint k = 0; k < line->len; k++) {
        SpreadPoint *p = &g_array_index(line, SpreadPoint, k);
        *p = spread_flow_turn_back(flow, *p);
    }
}

/* Gives each of the edge's dummies the x at which the line first comes down to its level. */
static void key_dummies(const SpreadLayering *layering, int e, const GArray *line,
                        const double *level, double *key)
{
    const SpreadPoint *first = &g_array_index(line, SpreadPoint, 0);
    const SpreadPoint *last = &g_array_index(line, SpreadPoint, line->len - 1);
    int step = first->y < last->y ? 1 : -1;
    const SpreadPoint *p = step > 0 ? first : last;
    for (int s = layering->first_segment[e] + 1; s < layering->first_segment[e + 1]; s++) {
        int v = layering->segments[s].tail;
        if (layering->vertices[v].kind == SPREAD_VERTEX_APEX) {
            key[v] = (first->x + last->x) / 2;
            continue;
        }
        double y = level[layering->vertices[v].layer];
        while (p[step].y < y && p + step != first && p + step != last)
            p += step;
        key[v] =
            p[step].y > p->y ? spread_lerp(*p, p[step], (y - p->y) / (p[step].y - p->y)).x : p->x;
    }
}

SpreadLayerOrder *spread_recover_order(const SpreadDrawing *drawing, const SpreadLayering *layering)
{
    SpreadFlow flow = layering->request->flow;
    g_autofree double *level = find_levels(drawing, layering);
    g_autofree double *key = g_new0(double, layering->n_vertices);
    g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(SpreadPoint));
    for (int v = 0; v < drawing->graph->n_nodes; v++)
        key[v] = spread_flow_turn_back(flow, drawing->position[v]).x;
    for (int e = 0; e < drawing->graph->n_edges; e++) {
        trace_edge(drawing, flow, e, line);
        key_dummies(layering, e, line, level, key);
    }
    return spread_layer_order_new(layering, key);
}
