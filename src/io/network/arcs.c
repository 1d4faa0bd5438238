#include "io/network/arcs.h"

#include "io/network/values.h"

/* The finaliser of SplitMix64. */
static guint64 mix(guint64 x)
{
    x = (x ^ (x >> 30)) * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9);
    x = (x ^ (x >> 27)) * G_GUINT64_CONSTANT(0x94d049bb133111eb);
    return x ^ (x >> 31);
}

static guint64 hash_arc(int tail, int head, double weight)
{
    guint64 bits;
    memcpy(&bits, &weight, sizeof bits);
    return mix(mix((guint64)tail << 32 | (guint32)head) + bits);
}

gboolean spread_arcs_are_symmetric(const GArray *arcs)
{
    guint64 balance = 0;
    for (guint k = 0; k < arcs->len; k++) {
        SpreadArc arc = g_array_index(arcs, SpreadArc, k);
        balance +=
            hash_arc(arc.tail, arc.head, arc.weight) - hash_arc(arc.head, arc.tail, arc.weight);
    }
    return balance == 0;
}

static void add_arc(SpreadArc arc, gboolean directed, gboolean weighted, SpreadNetwork *network)
{
    SpreadElement edge = spread_network_add_edge(network, arc.tail, arc.head, directed);
    char buffer[G_ASCII_DTOSTR_BUF_SIZE];
    if (weighted)
        spread_network_set(network, edge, "weight", spread_value_format_real(arc.weight, buffer),
                           SPREAD_VALUE_INTEGER);
}

void spread_arcs_add_undirected(const GArray *arcs, gboolean weighted, SpreadNetwork *network)
{
    for (guint k = 0; k < arcs->len; k++)
        add_arc(g_array_index(arcs, SpreadArc, k), FALSE, weighted, network);
}

gboolean spread_arcs_add_to_network(const GArray *arcs, gboolean weighted, SpreadNetwork *network)
{
    gboolean directed = network->input->options.direction == SPREAD_READ_DIRECTED ||
                        !spread_arcs_are_symmetric(arcs);
    for (guint k = 0; k < arcs->len; k++) {
        SpreadArc arc = g_array_index(arcs, SpreadArc, k);
        if (directed || arc.tail <= arc.head)
            add_arc(arc, directed, weighted, network);
    }
    return directed;
}
