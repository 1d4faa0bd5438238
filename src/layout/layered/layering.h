/* The proper layered graph that ordering, coordinates and routes work on: every edge is a chain of
 * segments, each between two neighbouring layers. */
#pragma once

#include "layout/layered/links.h"
#include "layout/layered/request.h"

typedef enum {
    SPREAD_VERTEX_NODE, /* the graph's nodes come first, with their own numbers */
    SPREAD_VERTEX_DUMMY,
    SPREAD_VERTEX_LABEL, /* a dummy with its edge's label on its right */
    SPREAD_VERTEX_APEX,  /* of an edge within a layer, which arches through the layer above */
    SPREAD_VERTEX_LEFT_BORDER,
    SPREAD_VERTEX_RIGHT_BORDER, /* numbered next after its left border */
} SpreadVertexKind;

typedef struct {
    SpreadVertexKind kind;
    int layer;
    int cluster; /* the innermost; a border's own */
    int edge;    /* of a dummy, label or apex */
    /* Components stand side by side, so a vertex stays in slots first_slot … end_slot - 1. */
    int first_slot, end_slot;
} SpreadVertex;

typedef enum {
    SPREAD_ABOVE,
    SPREAD_BELOW,
} SpreadSide;

typedef struct {
    const SpreadLayerRequest *request;
    SpreadVertex *vertices;
    int n_vertices;

    int n_layers;
    int *layer_start;         /* slots are numbered layer after layer, each from left to right */
    guint8 *is_minor;         /* a layer between two ranks, for labels and apexes */
    int (*cluster_layers)[2]; /* each cluster's first and last */

    /* From the upper vertex to the lower. Edge e has first_segment[e] … first_segment[e + 1] - 1,
     * from the top; or, if it has an apex, one to its tail and one to its head. Loops have none.
     * The borders' segments come last. */
    SpreadEdge *segments;
    int n_segments;
    int *first_segment;
    SpreadLinks links[2]; /* by SpreadSide */

    /* Edges within a layer point the way of reading, but for those that close a cycle. In order of
     * layer, and of their tails along any path. */
    SpreadEdge *precedences;
    int n_precedences;
    int *first_precedence; /* of each layer */
    SpreadLinks keeps[2];  /* the vertices that each must keep on its left [0] and right [1] */
} SpreadLayering;

/* Fails where there would be more than SPREAD_MAX_VERTICES. */
SpreadLayering *spread_layering_new(const SpreadLayerRequest *request, const int *rank,
                                    GError **error);
void spread_layering_free(SpreadLayering *layering);

static inline gboolean spread_vertex_is_border(const SpreadVertex *vertex)
{
    return vertex->kind >= SPREAD_VERTEX_LEFT_BORDER;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadLayering, spread_layering_free)
