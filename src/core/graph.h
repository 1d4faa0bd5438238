/* A graph: its topology, names and attributes. Its appearance and its source are separate objects.
 * A reader fills it in; from then on it is immutable, so threads and panes can share it. */
#pragma once

#include "core/appearance.h"
#include "core/attributes.h"
#include "core/csr.h"
#include "core/source.h"

/* Readers reject larger graphs before allocating memory. The fuzzers set lower limits. */
#ifndef SPREAD_MAX_NODES
#define SPREAD_MAX_NODES 50000000
#define SPREAD_MAX_EDGES 500000000
#endif

/* A group of nodes that the file declares, as DOT's `subgraph` does. */
typedef struct {
    char *name;
    int parent; /* an earlier subgraph, or -1 */
    gboolean is_cluster;
    int *nodes; /* including those of nested subgraphs */
    int n_nodes;
    SpreadAttributes *attributes; /* one item */
} SpreadSubgraph;

/* A circuit's hyperedges: net i joins the nodes pins[start[i] … start[i + 1]). */
typedef struct {
    int n;
    int *start;
    int *pins;
} SpreadNets;

typedef enum {
    SPREAD_OUT, /* from tail to head */
    SPREAD_IN,
} SpreadDirection;

/* Each node's out-edges or in-edges, in the file's order, with loops and parallel edges. */
typedef struct {
    SpreadCsr neighbours; /* the other end of each edge; it has no weights */
    int *edge;            /* parallel to `neighbours.to` */
} SpreadIncidence;

typedef struct SpreadGraph SpreadGraph;

/* How a subgraph view corresponds to its parent; see core/subgraph-view.h. Each array has -1 for an
 * item with no counterpart. */
typedef struct {
    SpreadGraph *parent;
    int *parent_node, *parent_edge, *parent_subgraph; /* indexed by the view's items */
    int *view_node, *view_edge;                       /* indexed by the parent's items */
} SpreadParentMap;

struct SpreadGraph {
    int n_nodes, n_edges;
    SpreadEdge *edges; /* as in the file, with loops and parallel edges */
    gboolean directed;
    SpreadCsr *adjacency; /* symmetric and simple */
    SpreadAppearance *appearance;
    SpreadSource *source;
    GStringChunk *strings;

    /* Each of the rest may be NULL. */
    double *edge_weight;
    double *edge_length; /* the preferred length in points, NAN where unset */
    char *name;
    char **node_names; /* owned by `strings`; without them nodes are numbered from 1 */
    int n_rows;        /* positive for a rectangular matrix: nodes r1 …, then c1 … */
    SpreadAttributes *attributes, *node_attributes, *edge_attributes;
    SpreadSubgraph *subgraphs;
    int n_subgraphs;
    int *edge_subgraph; /* the innermost subgraph that declares each edge, or -1 */
    SpreadNets nets;
    SpreadParentMap *parent_map;   /* of a subgraph view */
    SpreadIncidence *incidence[2]; /* private: see spread_graph_incidence() */
};

/* Takes ownership of `edges` and `edge_weight` (NULL, or finite and not negative), and builds
 * `adjacency`. */
SpreadGraph *spread_graph_new(int n_nodes, SpreadEdge *edges, double *edge_weight, int n_edges,
                              gboolean directed);
SpreadGraph *spread_graph_ref(const SpreadGraph *graph);
void spread_graph_unref(SpreadGraph *graph);

/* Built on first use, in O(n + m), and kept by the graph. Safe on any thread. */
const SpreadIncidence *spread_graph_incidence(const SpreadGraph *graph, SpreadDirection direction);

typedef struct {
    char text[16];
} SpreadNameBuffer;

/* The result lives as long as both the graph and the buffer. */
const char *spread_graph_node_name(const SpreadGraph *graph, int node, SpreadNameBuffer *buffer);

/* Whether the file gives every node a position. */
gboolean spread_graph_is_positioned(const SpreadGraph *graph);

gboolean spread_graph_has_clusters(const SpreadGraph *graph);

/* Whether the nodes are labelled boxes with individual sizes, rather than dots. */
static inline gboolean spread_graph_has_boxes(const SpreadGraph *graph)
{
    return graph->appearance->node_size != NULL;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadGraph, spread_graph_unref)
