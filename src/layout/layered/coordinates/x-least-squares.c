/* x-coordinate assignment for drawings too large for the simplex method. Each layer in turn is
 * fitted to its neighbours by least squares under the separation constraints: an isotonic
 * regression, solved in O(n) by pooling adjacent violators. Reweighting by offset approximates the
 * simplex method's L1 objective. The sides of clusters are then straightened, by the
 * mean of the two nearest feasible solutions that push vertices to the right and to the left. */
#include "layout/layered/coordinates/coordinates.h"

/* Further sweeps make no visible difference at this size. The largest drawings get fewer, and this
 * many fits of a vertex in all. */
#define MAX_SWEEPS 60
#define MAX_DRAFT_SWEEPS 20
#define MIN_SWEEPS 8
#define MAX_FITS 4000000
/* Of a segment of a cluster's side: that of many edges. */
#define BORDER_WEIGHT 256
/* In points: a segment with this horizontal offset has half the weight. */
#define HALF_WEIGHT_OFFSET 100.0
#define REGULARISATION 1e-6

/* Consecutive vertices at minimum separation, which move together. */
typedef struct {
    int first_slot;
    double weight, weighted_sum;
} Pool;

typedef struct {
    SpreadLayeredCoordinates *coords;
    double *offset; /* of each slot, when its layer is tightly packed */
    Pool *pools;
} Solver;

static void pack_layer(Solver *solver, int layer)
{
    const SpreadLayeredCoordinates *coords = solver->coords;
    const int *vertex = coords->order->vertex;
    int first = coords->layering->layer_start[layer];
    int end = coords->layering->layer_start[layer + 1];
    for (int s = first + 1; s < end; s++)
        solver->offset[s] =
            solver->offset[s - 1] + spread_coords_separation(coords, vertex[s - 1], vertex[s]);
    for (int s = first; s < end; s++)
        coords->x[vertex[s]] = solver->offset[s] - solver->offset[end - 1] / 2;
}

static Pool pool_of_slot(const Solver *solver, int slot)
{
    const SpreadLayeredCoordinates *coords = solver->coords;
    int v = coords->order->vertex[slot];
    gboolean is_border = spread_vertex_is_border(&coords->layering->vertices[v]);
    Pool pool = {slot, REGULARISATION, REGULARISATION * (coords->x[v] - solver->offset[slot])};
    for (int side = 0; side < 2; side++) {
        const SpreadVertexAdjacency *adj = &coords->layering->adj[side];
        for (int k = adj->start[v]; k < adj->start[v + 1]; k++) {
            double offset = spread_coords_offset(coords, adj->edge[k], !side);
            double x = coords->x[v] + offset;
            double weight = (is_border ? BORDER_WEIGHT : coords->weight[adj->edge[k]]) /
                            (HALF_WEIGHT_OFFSET + fabs(offset));
            pool.weight += weight;
            pool.weighted_sum += weight * (x - solver->offset[slot]);
        }
    }
    return pool;
}

static double pool_mean(const Pool *pool)
{
    return pool->weighted_sum / pool->weight;
}

static void solve_layer(const Solver *solver, int layer)
{
    const SpreadLayeredCoordinates *coords = solver->coords;
    Pool *pools = solver->pools;
    int end = coords->layering->layer_start[layer + 1];
    int n = 0;
    for (int s = coords->layering->layer_start[layer]; s < end; s++) {
        pools[n++] = pool_of_slot(solver, s);
        for (; n > 1 && pool_mean(&pools[n - 2]) > pool_mean(&pools[n - 1]); n--) {
            pools[n - 2].weight += pools[n - 1].weight;
            pools[n - 2].weighted_sum += pools[n - 1].weighted_sum;
        }
    }
    for (; n-- > 0; end = pools[n].first_slot) {
        for (int s = pools[n].first_slot; s < end; s++)
            coords->x[coords->order->vertex[s]] = pool_mean(&pools[n]) + solver->offset[s];
    }
}

int spread_number_x_variables(const SpreadLayering *layering, int *variable)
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

/* `pairs` joins the variables of the vertices in each slot and the next. Moves each variable of
 * `sorted`, a topological order, only as far as its predecessors require; or the reverse. */
static void push_apart(const SpreadLayeredCoordinates *coords, const SpreadEdge *pairs,
                       const int *sorted, int n, gboolean leftwards, double *x)
{
    const SpreadLayering *layering = coords->layering;
    const int *vertex = coords->order->vertex;
    g_auto(SpreadVertexAdjacency) adj =
        spread_adjacency_new(n, pairs, layering->n_vertices, leftwards);
    for (int i = 0; i < n; i++) {
        int u = sorted[leftwards ? n - 1 - i : i];
        for (int k = adj.start[u]; k < adj.start[u + 1]; k++) {
            int w = adj.to[k];
            if (w == u)
                continue;
            double gap =
                spread_coords_separation(coords, vertex[adj.edge[k]], vertex[adj.edge[k] + 1]);
            x[w] = leftwards ? MIN(x[w], x[u] - gap) : MAX(x[w], x[u] + gap);
        }
    }
}

static void straighten_clusters(SpreadLayeredCoordinates *coords)
{
    const SpreadLayering *layering = coords->layering;
    g_autofree int *variable = g_new(int, layering->n_vertices);
    int n = spread_number_x_variables(layering, variable);
    g_autofree double *right = g_new0(double, n);
    g_autofree int *n_members = g_new0(int, n);
    g_autofree SpreadEdge *pairs = g_new(SpreadEdge, layering->n_vertices);
    for (int s = 0; s < layering->n_vertices; s++) {
        int v = coords->order->vertex[s];
        gboolean is_last = s + 1 == layering->layer_start[layering->vertices[v].layer + 1];
        pairs[s] = (SpreadEdge){variable[v], variable[coords->order->vertex[s + !is_last]]};
        right[variable[v]] += (coords->x[v] - right[variable[v]]) / ++n_members[variable[v]];
    }
    g_autofree int *number = spread_break_cycles(n, pairs, layering->n_vertices);
    g_autofree int *sorted = g_new(int, n);
    for (int u = 0; u < n; u++)
        sorted[number[u]] = u;
    g_autofree double *left = g_memdup2(right, sizeof(double) * n);
    push_apart(coords, pairs, sorted, n, FALSE, right);
    push_apart(coords, pairs, sorted, n, TRUE, left);
    for (int v = 0; v < layering->n_vertices; v++)
        coords->x[v] = (left[variable[v]] + right[variable[v]]) / 2;
}

gboolean spread_assign_x_least_squares(SpreadLayeredCoordinates *coords, gboolean is_draft,
                                       GCancellable *cancellable, GError **error)
{
    const SpreadLayering *layering = coords->layering;
    g_autofree double *offset = g_new0(double, layering->n_vertices);
    g_autofree Pool *pools = g_new(Pool, layering->n_vertices);
    Solver solver = {coords, offset, pools};
    for (int l = 0; l < layering->n_layers; l++)
        pack_layer(&solver, l);

    int max_sweeps = is_draft ? MAX_DRAFT_SWEEPS : MAX_SWEEPS;
    int n_sweeps = CLAMP(MAX_FITS / MAX(layering->n_vertices, 1), MIN_SWEEPS, max_sweeps);
    for (int sweep = 0; sweep < n_sweeps; sweep++) {
        if (g_cancellable_set_error_if_cancelled(cancellable, error))
            return FALSE;
        for (int l = 0; l < layering->n_layers; l++)
            solve_layer(&solver, sweep % 2 ? layering->n_layers - 1 - l : l);
    }
    if (layering->input->n_clusters > 1)
        straighten_clusters(coords);
    return TRUE;
}
