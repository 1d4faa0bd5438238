/* The simplex method ends at a corner of its set of best solutions, so a parent of two stands over
 * one child though anywhere between them is as good. This moves each vertex, alone and then with
 * the upright chain that hangs on it, to the middle of the stretch in which its cost is least. */
#include "layout/layered/plan.h"

#define ROUNDS 4
/* Keeps the time linear on a graph that is one long path. */
#define LONGEST_CHAIN 64

typedef struct {
    double offset; /* of the segment's far end */
    int weight;
} Pull;

typedef struct {
    SpreadLayerPlan *plan;
    int members[LONGEST_CHAIN];
    int n_members;
    GArray *pulls;
} Chain;

/* The upright neighbour on one side that has no other neighbour towards v, or -1. */
static int next_in_chain(const SpreadLayerPlan *plan, int v, SpreadSide side)
{
    const SpreadLinks *links = plan->layering->links;
    for (int k = links[side].start[v]; k < links[side].start[v + 1]; k++) {
        int w = links[side].to[k];
        if (plan->x[w] == plan->x[v] && spread_links_degree(&links[!side], w) == 1)
            return w;
    }
    return -1;
}

static void gather_pulls(Chain *chain)
{
    const SpreadLayerPlan *plan = chain->plan;
    g_array_set_size(chain->pulls, 0);
    for (int m = 0; m < chain->n_members; m++) {
        int v = chain->members[m];
        int before = chain->members[MAX(m - 1, 0)];
        int after = chain->members[MIN(m + 1, chain->n_members - 1)];
        for (int side = 0; side < 2; side++) {
            const SpreadLinks *links = &plan->layering->links[side];
            for (int k = links->start[v]; k < links->start[v + 1]; k++) {
                if (links->to[k] == before || links->to[k] == after)
                    continue;
                Pull pull = {plan->x[links->to[k]] - plan->x[v],
                             spread_segment_pull(plan->layering, links->pair[k])};
                g_array_append_val(chain->pulls, pull);
            }
        }
    }
}

static int compare_pulls(gconstpointer first, gconstpointer second)
{
    double a = ((const Pull *)first)->offset;
    double b = ((const Pull *)second)->offset;
    return (a > b) - (a < b);
}

/* Halfway between the two weighted medians; 0 if nothing pulls. */
static double best_shift(GArray *array)
{
    g_array_sort(array, compare_pulls);
    const Pull *pulls = (const Pull *)array->data;
    gint64 total = 0;
    for (guint k = 0; k < array->len; k++)
        total += pulls[k].weight;
    double low = NAN;
    gint64 passed = 0;
    for (guint k = 0; k < array->len && total > 0; k++) {
        passed += pulls[k].weight;
        if (2 * passed >= total && isnan(low))
            low = pulls[k].offset;
        if (2 * passed > total)
            return (low + pulls[k].offset) / 2;
    }
    return 0;
}

static double within_room(const SpreadLayerPlan *plan, int v, double shift)
{
    const int *layer_start = &plan->layering->layer_start[plan->layering->vertices[v].layer];
    int slot = plan->order->slot[v];
    if (shift < 0 && slot > layer_start[0]) {
        int left = plan->order->at[slot - 1];
        return MAX(shift, plan->x[left] + spread_plan_separation(plan, left, v) - plan->x[v]);
    }
    if (shift > 0 && slot + 1 < layer_start[1]) {
        int right = plan->order->at[slot + 1];
        return MIN(shift, plan->x[right] - spread_plan_separation(plan, v, right) - plan->x[v]);
    }
    return shift;
}

static void centre_chain(Chain *chain)
{
    gather_pulls(chain);
    double shift = best_shift(chain->pulls);
    for (int m = 0; m < chain->n_members; m++)
        shift = within_room(chain->plan, chain->members[m], shift);
    for (int m = 0; m < chain->n_members; m++)
        chain->plan->x[chain->members[m]] += shift;
}

static void centre_vertex(Chain *chain, int v)
{
    chain->members[0] = v;
    chain->n_members = 1;
    centre_chain(chain);
    for (int side = 0; side < 2; side++) {
        chain->n_members = 1;
        for (int w = v;
             chain->n_members < LONGEST_CHAIN && (w = next_in_chain(chain->plan, w, side)) >= 0;)
            chain->members[chain->n_members++] = w;
        if (chain->n_members > 1)
            centre_chain(chain);
    }
}

/* Of a long edge's dummies, the first speaks for all. */
static gboolean leads(const SpreadLayering *layering, int v)
{
    const SpreadLinks *above = &layering->links[SPREAD_ABOVE];
    SpreadVertexKind kind = layering->vertices[v].kind;
    if (kind == SPREAD_VERTEX_DUMMY || kind == SPREAD_VERTEX_LABEL)
        return layering->vertices[above->to[above->start[v]]].kind == SPREAD_VERTEX_NODE;
    return !spread_vertex_is_border(&layering->vertices[v]);
}

void spread_centre_nodes(SpreadLayerPlan *plan)
{
    g_autoptr(GArray) pulls = g_array_new(FALSE, FALSE, sizeof(Pull));
    Chain chain = {plan, .pulls = pulls};
    int n = plan->layering->n_vertices;
    for (int round = 0; round < ROUNDS; round++) {
        for (int s = 0; s < n; s++) {
            int v = plan->order->at[round % 2 ? s : n - 1 - s];
            if (leads(plan->layering, v))
                centre_vertex(&chain, v);
        }
    }
}
