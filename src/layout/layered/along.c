/* Coordinates along the layers: those that make the segments most nearly upright, by weight, while
 * neighbours keep their distance. The programme is that of Gansner, Koutsofios, North and Vo, "A
 * technique for drawing directed graphs".
 *
 * As in Brandes and Köpf's "Fast and simple horizontal coordinate assignment", the inner part of a
 * long edge is held straight outright wherever it crosses no other such part. Its dummies then
 * share one variable, which makes the programme several times smaller. */
#include "layout/layered/plan.h"
#include "layout/layered/simplex.h"

/* dot's weights, by how many of a segment's ends are nodes. */
static const int pulls[] = {8, 2, 1};
/* What a point of a cluster's width costs: as much as a few edges pulling it open. */
#define CLUSTER_PULL 16

static int edge_of_segment(const SpreadLayering *layering, int segment)
{
    int low = 0;
    for (int high = layering->request->graph->n_edges; high - low > 1;) {
        int middle = low + (high - low) / 2;
        if (layering->first_segment[middle] <= segment)
            low = middle;
        else
            high = middle;
    }
    return low;
}

int spread_segment_pull(const SpreadLayering *layering, int segment)
{
    const SpreadVertex *upper = &layering->vertices[layering->segments[segment].tail];
    const SpreadVertex *lower = &layering->vertices[layering->segments[segment].head];
    if (spread_vertex_is_border(upper))
        return 0;
    int n_nodes = (upper->kind == SPREAD_VERTEX_NODE) + (lower->kind == SPREAD_VERTEX_NODE);
    return pulls[n_nodes] * layering->request->edges[edge_of_segment(layering, segment)].weight;
}

/* The vertex above v if the segment to it is an inner one, else -1. */
static int inner_neighbour(const SpreadLayering *layering, int v)
{
    const SpreadLinks *above = &layering->links[SPREAD_ABOVE];
    if (layering->vertices[v].kind == SPREAD_VERTEX_NODE || spread_links_degree(above, v) == 0)
        return -1;
    int u = above->to[above->start[v]];
    return layering->vertices[u].kind == SPREAD_VERTEX_NODE ? -1 : u;
}

/* Borders never cross each other and must be straight, so `limit` first gets, for each slot, where
 * the next border on its right comes from. */
static void share_in_layer(const SpreadLayerOrder *order, int layer, int *limit, int *variable,
                           int *n_variables)
{
    const SpreadLayering *layering = order->layering;
    int first = layering->layer_start[layer];
    int end = layering->layer_start[layer + 1];
    for (int s = end - 1, next_border = G_MAXINT; s >= first; s--) {
        int u = inner_neighbour(layering, order->at[s]);
        limit[s] = next_border;
        if (u >= 0 && spread_vertex_is_border(&layering->vertices[u]))
            next_border = order->slot[u];
    }
    for (int s = first, last_shared = -1; s < end; s++) {
        int u = inner_neighbour(layering, order->at[s]);
        gboolean shares = u >= 0 && order->slot[u] > last_shared && order->slot[u] < limit[s];
        variable[order->at[s]] = shares ? variable[u] : (*n_variables)++;
        last_shared = shares ? order->slot[u] : last_shared;
    }
}

static void state_separations(const SpreadLayerPlan *plan, const int *variable, int n_variables,
                              SpreadSimplex *simplex)
{
    const SpreadLayering *layering = plan->layering;
    /* Straight edges run side by side for many layers: each such demand is made once. */
    g_autofree int *last_right = g_new0(int, n_variables);
    g_autofree gint64 *last_distance = g_new0(gint64, n_variables);
    for (int s = 0; s + 1 < layering->n_vertices; s++) {
        int u = plan->order->at[s];
        int w = plan->order->at[s + 1];
        if (layering->vertices[u].layer != layering->vertices[w].layer)
            continue;
        gint64 distance = (gint64)spread_plan_separation(plan, u, w);
        if (last_right[variable[u]] == variable[w] + 1 && last_distance[variable[u]] >= distance)
            continue;
        spread_simplex_separate(simplex, variable[u], variable[w], distance);
        last_right[variable[u]] = variable[w] + 1;
        last_distance[variable[u]] = distance;
    }
}

static void state_pulls(const SpreadLayering *layering, const int *variable, SpreadSimplex *simplex)
{
    for (int s = 0; s < layering->n_segments; s++) {
        int upper = variable[layering->segments[s].tail];
        int lower = variable[layering->segments[s].head];
        int pull = upper == lower ? 0 : spread_segment_pull(layering, s);
        spread_simplex_pull(simplex, upper, lower, 0, pull);
        spread_simplex_pull(simplex, lower, upper, 0, pull);
    }
    for (int v = 0; v < layering->n_vertices; v++) {
        const SpreadVertex *vertex = &layering->vertices[v];
        if (vertex->kind != SPREAD_VERTEX_LEFT_BORDER ||
            vertex->layer != layering->cluster_layers[vertex->cluster][0])
            continue;
        double width = layering->request->clusters[vertex->cluster].least_size.x;
        spread_simplex_separate(simplex, variable[v], variable[v + 1], (gint64)ceil(width));
        spread_simplex_pull(simplex, variable[v], variable[v + 1], 0, CLUSTER_PULL);
    }
}

gboolean spread_place_along_layers(SpreadLayerPlan *plan, GCancellable *cancellable, GError **error)
{
    const SpreadLayering *layering = plan->layering;
    g_autofree int *variable = g_new(int, layering->n_vertices);
    g_autofree int *limit = g_new(int, layering->n_vertices);
    int n_variables = 0;
    for (int l = 0; l < layering->n_layers; l++)
        share_in_layer(plan->order, l, limit, variable, &n_variables);

    g_autoptr(SpreadSimplex) simplex = spread_simplex_new(n_variables);
    state_separations(plan, variable, n_variables, simplex);
    state_pulls(layering, variable, simplex);
    const gint64 *solution = spread_simplex_solve(simplex, cancellable, error);
    for (int v = 0; solution && v < layering->n_vertices; v++)
        plan->x[v] = (double)solution[variable[v]];
    return solution != NULL;
}
