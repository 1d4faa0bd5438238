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
/* About half a second of the simplex method, which is seldom enough for more variables than this.
 */
#define MAX_STEPS 1.5e8
#define MAX_VARIABLES 15000
/* For each layer, the cost of a point by which the drawing is too wide for the screen. */
#define EXCESS_WIDTH_WEIGHT 8

static gboolean shows_bend(const SpreadLayering *layering, int v)
{
    SpreadVertexKind kind = layering->vertices[v].kind;
    return kind == SPREAD_VERTEX_LABEL ||
           (kind == SPREAD_VERTEX_DUMMY && layering->input->splines != SPREAD_SPLINES_CURVED);
}

/* A label, or a corner of a polyline, may lie anywhere between its edge's ends. Where a node fans
 * out to several, they align with the far ends, so that each edge bends only once. */
static gboolean fans_out_to_bends(const SpreadLayering *layering, SpreadEdge segment)
{
    return (shows_bend(layering, segment.head) && !shows_bend(layering, segment.tail) &&
            spread_adj_degree(&layering->adj[SPREAD_BELOW], segment.tail) >= MIN_FAN_OUT) ||
           (shows_bend(layering, segment.tail) && !shows_bend(layering, segment.head) &&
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
            coords->weight[s] = omega[fans_out_to_bends(layering, segment) ? 2 : n_nodes] *
                                layering->input->edges[e].weight;
        }
    }
}

/* Two borders that are also neighbours in the layer above already have their constraint. */
static gboolean is_repeated(const SpreadLayeredCoordinates *coords, int left, int right)
{
    const SpreadLayering *layering = coords->layering;
    const SpreadVertexAdjacency *above = &layering->adj[SPREAD_ABOVE];
    return spread_vertex_is_border(&layering->vertices[left]) &&
           spread_vertex_is_border(&layering->vertices[right]) &&
           spread_adj_degree(above, left) > 0 && spread_adj_degree(above, right) > 0 &&
           coords->order->slot[above->to[above->start[left]]] + 1 ==
               coords->order->slot[above->to[above->start[right]]];
}

static void add_separations(const SpreadLayeredCoordinates *coords, const int *variable,
                            SpreadNetworkSimplex *simplex)
{
    const SpreadLayering *layering = coords->layering;
    for (int s = 0; s + 1 < layering->n_vertices; s++) {
        int u = coords->order->vertex[s];
        int w = coords->order->vertex[s + 1];
        if (layering->vertices[u].layer == layering->vertices[w].layer &&
            !is_repeated(coords, u, w))
            spread_simplex_constrain(simplex, variable[u], variable[w],
                                     (gint64)spread_coords_separation(coords, u, w));
    }
}

/* Variables `left` and `left + 1` are the sides of the drawing. */
static void add_width_cost(SpreadLayeredCoordinates *coords, const int *variable, int left,
                           SpreadNetworkSimplex *simplex)
{
    const SpreadLayering *layering = coords->layering;
    for (int l = 0; l < layering->n_layers && layering->n_vertices > 0; l++) {
        int first = coords->order->vertex[layering->layer_start[l]];
        int last = coords->order->vertex[layering->layer_start[l + 1] - 1];
        spread_simplex_constrain(simplex, left, variable[first],
                                 (gint64)coords->extent[first].left);
        spread_simplex_constrain(simplex, variable[last], left + 1,
                                 (gint64)coords->extent[last].right);
    }
    double allowance = MAX(layering->input->aspect * spread_measure_bands(coords),
                           spread_legible_width(layering->input));
    spread_simplex_add_cost(simplex, left, left + 1, (gint64)MIN(allowance, G_MAXINT),
                            EXCESS_WIDTH_WEIGHT * layering->n_layers);
}

static void add_costs(const SpreadLayeredCoordinates *coords, const int *variable,
                      SpreadNetworkSimplex *simplex)
{
    const SpreadLayering *layering = coords->layering;
    for (int s = 0; s < layering->n_segments; s++) {
        int upper = variable[layering->segments[s].tail];
        int lower = variable[layering->segments[s].head];
        gint64 shift = (gint64)(spread_coords_lane(coords, s, SPREAD_ABOVE) -
                                spread_coords_lane(coords, s, SPREAD_BELOW));
        spread_simplex_add_cost(simplex, upper, lower, shift, coords->weight[s]);
        spread_simplex_add_cost(simplex, lower, upper, -shift, coords->weight[s]);
    }
    for (int v = 0; v < layering->n_vertices; v++) {
        const SpreadLayerVertex *vertex = &layering->vertices[v];
        if (vertex->kind != SPREAD_VERTEX_LEFT_BORDER ||
            vertex->layer != layering->cluster_layers[vertex->cluster][0])
            continue;
        spread_simplex_add_cost(simplex, variable[v], variable[v + 1], 0, CLUSTER_WEIGHT);
    }
}

static gboolean solve_exactly(SpreadLayeredCoordinates *coords, GCancellable *cancellable)
{
    const SpreadLayering *layering = coords->layering;
    g_autofree int *variable = g_new(int, layering->n_vertices);
    int n = spread_number_x_variables(layering, variable);
    if (n > MAX_VARIABLES && layering->n_segments > n)
        return FALSE;
    g_autoptr(SpreadNetworkSimplex) simplex = spread_simplex_new(n + 2);
    add_separations(coords, variable, simplex);
    add_costs(coords, variable, simplex);
    if (layering->input->aspect > 0)
        add_width_cost(coords, variable, n, simplex);
    const gint64 *solution = spread_simplex_solve(simplex, MAX_STEPS, cancellable);
    for (int v = 0; solution && v < layering->n_vertices; v++)
        coords->x[v] = (double)solution[variable[v]];
    return solution != NULL;
}

gboolean spread_assign_x(SpreadLayeredCoordinates *coords, gboolean is_draft,
                         GCancellable *cancellable, GError **error)
{
    weigh_segments(coords);
    if (is_draft || !solve_exactly(coords, cancellable))
        return spread_assign_x_least_squares(coords, is_draft, cancellable, error);
    spread_balance_x(coords);
    return TRUE;
}
