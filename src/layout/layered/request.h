/* What a graph asks of a layered drawing, with Graphviz's meanings and defaults.
 *
 * Every stage works in one frame, where x runs along a layer and y down through the layers; only
 * the finished drawing is turned to the direction asked for. */
#pragma once

#include "core/graph.h"

/* Nodes and bends together. A larger drawing would take minutes, and nobody could read it. */
#define SPREAD_MAX_VERTICES 2000000

typedef enum {
    SPREAD_FLOW_DOWN,
    SPREAD_FLOW_RIGHT,
    SPREAD_FLOW_UP,
    SPREAD_FLOW_LEFT,
} SpreadFlow;

/* As `rankdir` spells them. Ends with NULL. */
extern const char *const spread_flow_names[];

typedef struct {
    int weight;
    int least_span; /* in ranks */
    gboolean constrains;
    SpreadPoint label_size; /* zero without a label */
} SpreadEdgeRequest;

/* Cluster 0 is the whole graph, and a parent comes before its children. */
typedef struct {
    int parent;
    int subgraph;
    double inset[2][2]; /* between members and box: [along, down][before, after] */
    SpreadPoint least_size;
} SpreadCluster;

typedef struct {
    const SpreadGraph *graph;
    SpreadFlow flow;
    double node_gap, rank_gap;
    gboolean rank_gap_is_free; /* the file leaves it to us */
    SpreadPoint *node_size;
    SpreadEdgeRequest *edges;
    SpreadCluster *clusters;
    int n_clusters;
    int *cluster_of; /* each node's innermost */
} SpreadLayerRequest;

SpreadFlow spread_flow_of(const SpreadGraph *graph);

/* From the frame of the stages to the drawing's. */
SpreadPoint spread_flow_turn(SpreadFlow flow, SpreadPoint point);
SpreadPoint spread_flow_turn_back(SpreadFlow flow, SpreadPoint point);

/* Then a layer's x runs up the page, which puts labels and loops above their edges and nodes; so
 * what should be read first must come last in its layer. */
static inline gboolean spread_flow_is_sideways(SpreadFlow flow)
{
    return flow == SPREAD_FLOW_RIGHT || flow == SPREAD_FLOW_LEFT;
}

static inline SpreadPoint spread_flow_size(SpreadFlow flow, SpreadPoint size)
{
    return spread_flow_is_sideways(flow) ? (SpreadPoint){size.y, size.x} : size;
}

SpreadLayerRequest *spread_layer_request_new(const SpreadGraph *graph, SpreadFlow flow);
void spread_layer_request_free(SpreadLayerRequest *request);

/* The innermost cluster that holds both clusters. */
int spread_common_cluster(const SpreadLayerRequest *request, int a, int b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadLayerRequest, spread_layer_request_free)
