/* x-coordinate assignment: minimises the weighted horizontal offsets of the segments, subject to
 * the separation of neighbours. The linear programme is that of Gansner, Koutsofios, North and Vo,
 * "A technique for drawing directed graphs".
 *
 * Forcing long edges to be straight, as Brandes and Köpf do, would make the programme smaller, but
 * makes dense drawings up to three times as wide. */
#include "layout/layered/coordinates/coordinates.h"
#include "layout/layered/network-simplex.h"

/* The paper's Ω, indexed by how many of a segment's ends are real nodes. */
static const int omega[] = {8, 2, 1};
/* The cost of a point of cluster width: that of a few edges. */
#define CLUSTER_WEIGHT 16
#define MIN_FAN_OUT 3
/* About a second of the simplex method, which is enough for some 20 000 vertices. */
#define MAX_STEPS 2e8

/* A label may lie anywhere between its edge's ends. Where a node fans out to several labels, they
 * align with the far ends, so that each edge bends only once. */
static gboolean fans_out_to_labels(const SpreadLayering *layering, SpreadEdge segment)
{
    const SpreadLayerVertex *vertices = layering->vertices;
    return (vertices[segment.head].kind == SPREAD_VERTEX_LABEL &&
            spread_adj_degree(&layering->adj[SPREAD_BELOW], segment.tail) >= MIN_FAN_OUT) ||
           (vertices[segment.tail].kind == SPREAD_VERTEX_LABEL &&
            spread_adj_degree(&layering->adj[SPREAD_ABOVE], segment.head) >= MIN_FAN_OUT);
}

static void weigh_segments(SpreadLayeredCoordinates *coords)
{
    const SpreadLayering *layering = coords->layering;
    for (int e = 0; e < layering->input->graph->n_edges; e++) {
        for (int s = layering->first_segment[e]; s < layering->first_segment[e + 1]; s++) {
            SpreadEdge segment = layering->segments[s];
            int n_nodes = (layering->vertices[segment.tail].kind == SPREAD_VERTEX_NODE) +
                          (layering->vertices[segment.head].kind == SPREAD_VERTEX_NODE);
            coords->weight[s] = omega[fans_out_to_labels(layering, segment) ? 2 : n_nodes] *
                                layering->input->edges[e].weight;
        }
    }
}

/* A cluster's side is straight, so its border vertices share one variable. */
static int number_variables(const SpreadLayering *layering, int *variable)
{
    const SpreadVertexAdjacency *above = &layering->adj[SPREAD_ABOVE];
    int n = 0;
    for (int v = 0; v < layering->n_vertices; v++) {
        gboolean continues =
            spread_vertex_is_border(&layering->vertices[v]) && spread_adj_degree(above, v) > 0;
        variable[v] = continues ? variable[above->to[above->start[v]]] : n++;
    }
    return n;
}

static void add_separations(const SpreadLayeredCoordinates *coords, const int *variable,
                            SpreadNetworkSimplex *simplex)
{
    const SpreadLayering *layering = coords->layering;
    for (int s = 0; s + 1 < layering->n_vertices; s++) {
        int u = coords->order->vertex[s];
        int w = coords->order->vertex[s + 1];
        if (layering->vertices[u].layer == layering->vertices[w].layer)
            spread_simplex_constrain(simplex, variable[u], variable[w],
                                     (gint64)spread_coords_separation(coords, u, w));
    }
}

static void add_costs(const SpreadLayeredCoordinates *coords, const int *variable,
                      SpreadNetworkSimplex *simplex)
{
    const SpreadLayering *layering = coords->layering;
    for (int s = 0; s < layering->n_segments; s++) {
        int upper = variable[layering->segments[s].tail];
        int lower = variable[layering->segments[s].head];
        spread_simplex_add_cost(simplex, upper, lower, 0, coords->weight[s]);
        spread_simplex_add_cost(simplex, lower, upper, 0, coords->weight[s]);
    }
    for (int v = 0; v < layering->n_vertices; v++) {
        const SpreadLayerVertex *vertex = &layering->vertices[v];
        if (vertex->kind != SPREAD_VERTEX_LEFT_BORDER ||
            vertex->layer != layering->cluster_layers[vertex->cluster][0])
            continue;
        spread_simplex_add_cost(simplex, variable[v], variable[v + 1], 0, CLUSTER_WEIGHT);
    }
}

gboolean spread_assign_x(SpreadLayeredCoordinates *coords, GCancellable *cancellable,
                         GError **error)
{
    const SpreadLayering *layering = coords->layering;
    g_autofree int *variable = g_new(int, layering->n_vertices);
    g_autoptr(SpreadNetworkSimplex) simplex =
        spread_simplex_new(number_variables(layering, variable));
    weigh_segments(coords);
    add_separations(coords, variable, simplex);
    add_costs(coords, variable, simplex);
    gboolean may_approximate = layering->input->n_clusters == 1;
    const gint64 *solution =
        spread_simplex_solve(simplex, may_approximate ? MAX_STEPS : INFINITY, cancellable);
    if (!solution)
        return spread_assign_x_least_squares(coords, cancellable, error);
    for (int v = 0; v < layering->n_vertices; v++)
        coords->x[v] = (double)solution[variable[v]];
    return TRUE;
}
