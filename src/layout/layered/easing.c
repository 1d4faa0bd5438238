/* Coordinates along the layers for a drawing that is too large for the simplex method. Each layer
 * in turn goes as near as it can, by least squares, to where its neighbours pull it; that is
 * isotonic regression, solved by pooling adjacent violators in O(n). Long segments pull less and
 * less, which brings the result nearer to the simplex method's. It does not keep cluster borders
 * straight. */
#include "layout/layered/plan.h"

/* More change little that can be seen in a drawing of this size. */
#define SWEEPS 60
/* In points: a segment that runs this far sideways pulls half as hard for each point. */
#define HALVING_RUN 100.0
#define INERTIA 1e-6

/* Neighbours that press on each other, and so move as one. */
typedef struct {
    int first_slot;
    double weight, weighted_wish;
} Pool;

typedef struct {
    SpreadLayerPlan *plan;
    double *offset; /* of each slot, when its layer is packed tight */
    int *pull;      /* of each segment */
    Pool *pools;
} Easer;

static void pack_layer(Easer *easer, int layer)
{
    const SpreadLayerPlan *plan = easer->plan;
    const int *at = plan->order->at;
    int first = plan->layering->layer_start[layer];
    int end = plan->layering->layer_start[layer + 1];
    for (int s = first + 1; s < end; s++)
        easer->offset[s] = easer->offset[s - 1] + spread_plan_separation(plan, at[s - 1], at[s]);
    for (int s = first; s < end; s++)
        plan->x[at[s]] = easer->offset[s] - easer->offset[end - 1] / 2;
}

static Pool pool_of_slot(const Easer *easer, int slot)
{
    const SpreadLayerPlan *plan = easer->plan;
    int v = plan->order->at[slot];
    Pool pool = {slot, INERTIA, INERTIA * (plan->x[v] - easer->offset[slot])};
    for (int side = 0; side < 2; side++) {
        const SpreadLinks *links = &plan->layering->links[side];
        for (int k = links->start[v]; k < links->start[v + 1]; k++) {
            double x = plan->x[links->to[k]];
            double weight = easer->pull[links->pair[k]] / (HALVING_RUN + fabs(x - plan->x[v]));
            pool.weight += weight;
            pool.weighted_wish += weight * (x - easer->offset[slot]);
        }
    }
    return pool;
}

static double place_of(const Pool *pool)
{
    return pool->weighted_wish / pool->weight;
}

static void ease_layer(const Easer *easer, int layer)
{
    const SpreadLayerPlan *plan = easer->plan;
    Pool *pools = easer->pools;
    int end = plan->layering->layer_start[layer + 1];
    int n = 0;
    for (int s = plan->layering->layer_start[layer]; s < end; s++) {
        pools[n++] = pool_of_slot(easer, s);
        for (; n > 1 && place_of(&pools[n - 2]) > place_of(&pools[n - 1]); n--) {
            pools[n - 2].weight += pools[n - 1].weight;
            pools[n - 2].weighted_wish += pools[n - 1].weighted_wish;
        }
    }
    for (; n-- > 0; end = pools[n].first_slot) {
        for (int s = pools[n].first_slot; s < end; s++)
            plan->x[plan->order->at[s]] = place_of(&pools[n]) + easer->offset[s];
    }
}

gboolean spread_ease_along_layers(SpreadLayerPlan *plan, GCancellable *cancellable, GError **error)
{
    const SpreadLayering *layering = plan->layering;
    g_autofree double *offset = g_new0(double, layering->n_vertices);
    g_autofree int *pull = g_new(int, layering->n_segments);
    g_autofree Pool *pools = g_new(Pool, layering->n_vertices);
    Easer easer = {plan, offset, pull, pools};
    for (int s = 0; s < layering->n_segments; s++)
        pull[s] = spread_segment_pull(layering, s);
    for (int l = 0; l < layering->n_layers; l++)
        pack_layer(&easer, l);

    for (int sweep = 0; sweep < SWEEPS; sweep++) {
        if (g_cancellable_set_error_if_cancelled(cancellable, error))
            return FALSE;
        for (int l = 0; l < layering->n_layers; l++)
            ease_layer(&easer, sweep % 2 ? layering->n_layers - 1 - l : l);
    }
    return TRUE;
}
