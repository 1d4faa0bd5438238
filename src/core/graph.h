/* A graph as read from a file. Its reader fills it in; from then on it never changes, so any
 * thread and any pane can share it. Every pointer below `adjacency` may be NULL. */
#pragma once

#include "core/attributes.h"
#include "core/csr.h"
#include "core/routes.h"

/* Readers refuse more than this, before they allocate for it. The fuzzers set lower limits. */
#ifndef SPREAD_MAX_NODES
#define SPREAD_MAX_NODES 50000000
#define SPREAD_MAX_EDGES 500000000
#endif

typedef enum {
    SPREAD_SOURCE_MEMORY,
    SPREAD_SOURCE_DOT,
    SPREAD_SOURCE_MATRIX,
    SPREAD_SOURCE_EDGE_LIST,
    SPREAD_SOURCE_CIRCUIT,
} SpreadSource;

typedef struct {
    char *name;
    int parent; /* an earlier subgraph, or -1 */
    gboolean is_cluster;
    int *nodes; /* with those of nested subgraphs */
    int n_nodes;
    SpreadAttributes *attributes; /* one item */
    SpreadPoint label_size;
} SpreadSubgraph;

/* Net i joins the nodes pins[start[i] … start[i + 1]). */
typedef struct {
    int n;
    int *start;
    int *pins;
} SpreadNets;

typedef struct {
    int *start;
    SpreadPoint *corners; /* from the node's centre; a node with none is an ellipse */
} SpreadOutlines;

typedef struct {
    int n_nodes, n_edges;
    SpreadEdge *edges; /* as in the file, with loops and parallel edges */
    gboolean directed;
    SpreadCsr *adjacency;

    double *edge_weight;
    double *edge_length; /* DOT's `len` in points, NAN where unset */
    char *name;
    char **node_names; /* held by `strings`; without them nodes are numbered from 1 */
    int n_rows;        /* positive for a rectangular matrix: nodes r1 …, then c1 … */
    SpreadAttributes *attributes, *node_attributes, *edge_attributes;
    SpreadSubgraph *subgraphs;
    int n_subgraphs;
    SpreadNets nets; /* a circuit's hyperedges */

    SpreadPoint *position; /* the file's own, x = NAN where a node has none */
    SpreadRoutes *routes;  /* the file's own */
    guint8 *pinned;

    /* With `size` the nodes are boxes with shapes and labels; without it they are dots. */
    SpreadPoint *size;
    SpreadOutlines outlines;
    SpreadPoint *edge_label_size;
    guint32 *node_colour, *edge_colour; /* of dots and their edges: 0xRRGGBBAA, 0 where unset */

    SpreadSource source;
    GBytes *text;    /* the file as UTF-8, for writers that must lose nothing */
    gpointer native; /* whatever else the reader of `source` keeps for itself */
    GDestroyNotify native_free;
    int n_graphs_in_file;
    GPtrArray *notices;    /* never NULL: what the reader guessed or passed over, for the user */
    GStringChunk *strings; /* never NULL */
} SpreadGraph;

/* Takes `edges` and `edge_weight` (NULL, or finite and not negative), and builds `adjacency`. */
SpreadGraph *spread_graph_new(int n_nodes, SpreadEdge *edges, double *edge_weight, int n_edges,
                              gboolean directed);
SpreadGraph *spread_graph_ref(const SpreadGraph *graph);
void spread_graph_unref(SpreadGraph *graph);

typedef struct {
    char text[16];
} SpreadNameBuffer;

/* The result lives as long as both the graph and the buffer. */
const char *spread_graph_node_name(const SpreadGraph *graph, int node, SpreadNameBuffer *buffer);

gboolean spread_graph_is_positioned(const SpreadGraph *graph);

/* Whether the point at `offset` from a box's centre is inside its shape. */
gboolean spread_graph_shape_contains(const SpreadGraph *graph, int node, SpreadPoint offset);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadGraph, spread_graph_unref)
