/* x-coordinate assignment for drawings too large for the simplex method. Each layer in turn is
 * fitted to its neighbours by least squares under the separation constraints: an isotonic
 * regression, solved in O(n) by pooling adjacent violators. Reweighting by offset approximates the
 * simplex method's L1 objective. Cluster borders are not kept straight. */
#include "layout/layered/coordinates/coordinates.h"

/* Further sweeps make no visible difference at this size. */
#define SWEEPS 60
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
    Pool pool = {slot, REGULARISATION, REGULARISATION * (coords->x[v] - solver->offset[slot])};
    for (int side = 0; side < 2; side++) {
        const SpreadVertexAdjacency *adj = &coords->layering->adj[side];
        for (int k = adj->start[v]; k < adj->start[v + 1]; k++) {
            double x = coords->x[adj->to[k]];
            double weight =
                coords->weight[adj->edge[k]] / (HALF_WEIGHT_OFFSET + fabs(x - coords->x[v]));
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

gboolean spread_assign_x_least_squares(SpreadLayeredCoordinates *coords, GCancellable *cancellable,
                                       GError **error)
{
    const SpreadLayering *layering = coords->layering;
    g_autofree double *offset = g_new0(double, layering->n_vertices);
    g_autofree Pool *pools = g_new(Pool, layering->n_vertices);
    Solver solver = {coords, offset, pools};
    for (int l = 0; l < layering->n_layers; l++)
        pack_layer(&solver, l);

    for (int sweep = 0; sweep < SWEEPS; sweep++) {
        if (g_cancellable_set_error_if_cancelled(cancellable, error))
            return FALSE;
        for (int l = 0; l < layering->n_layers; l++)
            solve_layer(&solver, sweep % 2 ? layering->n_layers - 1 - l : l);
    }
    return TRUE;
}
