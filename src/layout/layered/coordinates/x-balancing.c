/* The simplex method returns an extreme point of the optimal set, so a parent of two lies above one
 * child although any x between them is optimal. Balancing moves each vertex, alone and then with
 * its vertically aligned chain, to the middle of its interval of minimum cost. */
#include "layout/layered/coordinates/coordinates.h"

#define ROUNDS 4
/* Keeps the time linear on a graph that is one long path. */
#define MAX_CHAIN 64

typedef struct {
    double offset; /* of the segment's far end; the sort key */
    int weight;
} Neighbour;

typedef struct {
    SpreadLayeredCoordinates *coords;
    int members[MAX_CHAIN];
    int n_members;
    GArray *neighbours;
} Chain;

/* The vertically aligned neighbour on one side whose only neighbour in v's layer is v, or -1. */
static int next_in_chain(const SpreadLayeredCoordinates *coords, int v, SpreadSide side)
{
    const SpreadVertexAdjacency *adj = coords->layering->adj;
    for (int k = adj[side].start[v]; k < adj[side].start[v + 1]; k++) {
        int w = adj[side].to[k];
        if (spread_coords_offset(coords, adj[side].edge[k], !side) == 0 &&
            spread_adj_degree(&adj[!side], w) == 1)
            return w;
    }
    return -1;
}

static void gather_neighbours(Chain *chain)
{
    const SpreadLayeredCoordinates *coords = chain->coords;
    g_array_set_size(chain->neighbours, 0);
    for (int m = 0; m < chain->n_members; m++) {
        int v = chain->members[m];
        int before = chain->members[MAX(m - 1, 0)];
        int after = chain->members[MIN(m + 1, chain->n_members - 1)];
        for (int side = 0; side < 2; side++) {
            const SpreadVertexAdjacency *adj = &coords->layering->adj[side];
            for (int k = adj->start[v]; k < adj->start[v + 1]; k++) {
                if (adj->to[k] == before || adj->to[k] == after)
                    continue;
                Neighbour neighbour = {spread_coords_offset(coords, adj->edge[k], !side),
                                       coords->weight[adj->edge[k]]};
                g_array_append_val(chain->neighbours, neighbour);
            }
        }
    }
}

/* The midpoint of the two weighted medians; 0 if the total weight is 0. */
static double best_shift(GArray *array)
{
    g_array_sort(array, spread_compare_doubles);
    const Neighbour *neighbours = (const Neighbour *)array->data;
    gint64 total = 0;
    for (guint k = 0; k < array->len; k++)
        total += neighbours[k].weight;
    double low = NAN;
    gint64 cumulative = 0;
    for (guint k = 0; k < array->len && total > 0; k++) {
        cumulative += neighbours[k].weight;
        if (2 * cumulative >= total && isnan(low))
            low = neighbours[k].offset;
        if (2 * cumulative > total)
            return (low + neighbours[k].offset) / 2;
    }
    return 0;
}

static double clamp_shift(const SpreadLayeredCoordinates *coords, int v, double shift)
{
    const int *layer_start = &coords->layering->layer_start[coords->layering->vertices[v].layer];
    int slot = coords->order->slot[v];
    if (shift < 0 && slot > layer_start[0]) {
        int left = coords->order->vertex[slot - 1];
        return MAX(shift,
                   coords->x[left] + spread_coords_separation(coords, left, v) - coords->x[v]);
    }
    if (shift > 0 && slot + 1 < layer_start[1]) {
        int right = coords->order->vertex[slot + 1];
        return MIN(shift,
                   coords->x[right] - spread_coords_separation(coords, v, right) - coords->x[v]);
    }
    return shift;
}

static void centre_chain(Chain *chain)
{
    gather_neighbours(chain);
    double shift = best_shift(chain->neighbours);
    for (int m = 0; m < chain->n_members; m++)
        shift = clamp_shift(chain->coords, chain->members[m], shift);
    for (int m = 0; m < chain->n_members; m++)
        chain->coords->x[chain->members[m]] += shift;
}

static void centre_vertex(Chain *chain, int v)
{
    chain->members[0] = v;
    chain->n_members = 1;
    centre_chain(chain);
    for (int side = 0; side < 2; side++) {
        chain->n_members = 1;
        for (int w = v;
             chain->n_members < MAX_CHAIN && (w = next_in_chain(chain->coords, w, side)) >= 0;)
            chain->members[chain->n_members++] = w;
        if (chain->n_members > 1)
            centre_chain(chain);
    }
}

/* A long edge's dummy vertices are moved as the chain of the first one. */
static gboolean starts_chain(const SpreadLayering *layering, int v)
{
    const SpreadVertexAdjacency *above = &layering->adj[SPREAD_ABOVE];
    SpreadVertexKind kind = layering->vertices[v].kind;
    if (kind == SPREAD_VERTEX_DUMMY || kind == SPREAD_VERTEX_LABEL)
        return layering->vertices[above->to[above->start[v]]].kind == SPREAD_VERTEX_NODE;
    return !spread_vertex_is_border(&layering->vertices[v]);
}

void spread_balance_x(SpreadLayeredCoordinates *coords)
{
    g_autoptr(GArray) neighbours = g_array_new(FALSE, FALSE, sizeof(Neighbour));
    Chain chain = {coords, .neighbours = neighbours};
    int n = coords->layering->n_vertices;
    for (int round = 0; round < ROUNDS; round++) {
        for (int s = 0; s < n; s++) {
            int v = coords->order->vertex[round % 2 ? s : n - 1 - s];
            if (starts_chain(coords->layering, v))
                centre_vertex(&chain, v);
        }
    }
}
