/* The proper layered graph used by ordering, coordinate assignment and routing: every edge is a
 * chain of segments between adjacent layers. A flat edge has both ends in one layer. */
#pragma once

#include "layout/layered/adjacency.h"
#include "layout/layered/ports.h"

#include <gio/gio.h>

/* A vertex's ports are ordered by a number of this many bits. */
#define SPREAD_PORT_BITS 8

typedef enum {
    SPREAD_VERTEX_NODE, /* the graph's nodes come first and keep their indices */
    SPREAD_VERTEX_DUMMY,
    SPREAD_VERTEX_LABEL, /* a dummy with its edge's label on its right */
    SPREAD_VERTEX_APEX,  /* of a flat edge, which arches through the layer above */
    SPREAD_VERTEX_LEFT_BORDER,
    SPREAD_VERTEX_RIGHT_BORDER, /* its index follows that of its left border */
} SpreadVertexKind;

typedef struct {
    SpreadVertexKind kind;
    int layer;
    int cluster; /* the innermost; for a border, the one it bounds */
    int edge;    /* of a dummy, label or apex; in a trunk, the longest */
    /* Components lie side by side, so a vertex stays in slots first_slot … end_slot - 1. */
    int first_slot, end_slot;
} SpreadLayerVertex;

typedef enum {
    SPREAD_ABOVE,
    SPREAD_BELOW,
} SpreadSide;

typedef struct {
    const SpreadLayeredInput *input;
    SpreadLayerVertex *vertices;
    int n_vertices;

    int n_layers;
    int *layer_start;         /* slots are numbered layer after layer, each from left to right */
    guint8 *is_inter_rank;    /* a layer between two ranks, for labels and apexes */
    guint8 *n_empty_above;    /* ranks without nodes, which take space but have no layer */
    int (*cluster_layers)[2]; /* each cluster's first and last */

    /* From the upper vertex to the lower. Edge e has first_segment[e] … first_segment[e + 1] - 1,
     * from the top; or, if it has an apex, one to its tail and one to its head. Loops have none.
     * The borders' segments come last. */
    SpreadEdge *segments;
    int n_segments;
    int *first_segment;
    int *segment_edge;            /* -1 for a border's */
    SpreadVertexAdjacency adj[2]; /* by SpreadSide */
    int *trunk; /* of each edge; see trunks.h. The edges of a trunk have parallel segments */

    SpreadPortPair *ports;   /* of each edge, or NULL */
    guint8 (*port_order)[2]; /* of each segment's ends, from the left of their vertex */
    guint8 *far_port[2];     /* parallel to adj[side].to: that of the neighbour's end */

    /* Pairs whose tail must be left of their head; see precedences.h. Sorted by layer, then
     * topologically by tail. */
    SpreadEdge *precedences;
    int *first_precedence; /* of each layer */
    SpreadVertexAdjacency
        precedence_adj[2]; /* vertices that must be to the left [0] and right [1] */
} SpreadLayering;

/* Each node's rank, from 0; NULL if the job is cancelled or the graph is too large. */
int *spread_rank_nodes(const SpreadLayeredInput *input, GCancellable *cancellable, GError **error);

/* Fails where there would be more than SPREAD_MAX_VERTICES. */
SpreadLayering *spread_layering_new(const SpreadLayeredInput *input, const int *rank,
                                    GError **error);
void spread_layering_free(SpreadLayering *layering);

static inline gboolean spread_vertex_is_border(const SpreadLayerVertex *vertex)
{
    return vertex->kind >= SPREAD_VERTEX_LEFT_BORDER;
}

static inline int spread_segment_end(const SpreadLayering *layering, int segment, SpreadSide end)
{
    return end == SPREAD_ABOVE ? layering->segments[segment].tail
                               : layering->segments[segment].head;
}

static inline gboolean spread_edge_has_port(const SpreadLayering *layering, int e)
{
    return layering->ports && (spread_port_is_fixed(&layering->ports[e][SPREAD_TAIL]) ||
                               spread_port_is_fixed(&layering->ports[e][SPREAD_HEAD]));
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadLayering, spread_layering_free)
