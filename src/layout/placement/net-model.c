/* The thesis gives a net of k pins a clique of total weight k/2, which suits squared lengths. Here
 * long edges cost their plain length, and that weight would make large nets count far too much.
 * Of k pins scattered over a square, the half-perimeter is 3(k − 1)/(k + 1) times that of two, so
 * that is the total weight that their edges get. */
#include "layout/placement/stages.h"

/* Each pin is joined to this many of the next, cyclically: a clique, for up to 17 pins. */
#define MAX_STRIDE 8

static int edges_in_net(int n_pins)
{
    return n_pins <= 2 * MAX_STRIDE ? n_pins * (n_pins - 1) / 2 : n_pins * MAX_STRIDE;
}

SpreadCsr *spread_net_model_new(const SpreadGraph *graph)
{
    const SpreadNets *nets = &graph->nets;
    gint64 n_edges = 0;
    for (int net = 0; net < nets->n; net++)
        n_edges += edges_in_net(nets->start[net + 1] - nets->start[net]);
    if (n_edges == 0 || n_edges > SPREAD_MAX_EDGES)
        return NULL;

    g_autofree SpreadEdge *edges = g_new(SpreadEdge, n_edges);
    g_autofree double *weights = g_new(double, n_edges);
    for (int net = 0, e = 0; net < nets->n; net++) {
        const int *pins = nets->pins + nets->start[net];
        int k = nets->start[net + 1] - nets->start[net], count = edges_in_net(k);
        for (int w = 0; w < count; w++, e++) {
            edges[e] = (SpreadEdge){pins[w % k], pins[(w % k + 1 + w / k) % k]};
            weights[e] = 3.0 * (k - 1) / (k + 1) / count;
        }
    }
    return spread_csr_from_edges(graph->n_nodes, edges, weights, (int)n_edges);
}
