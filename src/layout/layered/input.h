/* The input of the layered layout: sizes and attributes, with Graphviz's meanings and defaults.
 *
 * All phases work in layer space, where x runs along a layer and y down through the layers. Only
 * the finished drawing is transformed to the `rankdir`. */
#pragma once

#include "core/graph.h"

/* Nodes plus dummy vertices. A larger drawing would take minutes and be unreadable. */
#define SPREAD_MAX_VERTICES 2000000

typedef enum {
    SPREAD_RANKDIR_TB,
    SPREAD_RANKDIR_LR,
    SPREAD_RANKDIR_BT,
    SPREAD_RANKDIR_RL,
} SpreadRankdir;

/* As `rankdir` spells them. Ends with NULL. */
extern const char *const spread_rankdir_names[];

typedef struct {
    int weight;
    int minlen; /* in ranks */
    gboolean constrains;
    SpreadPoint label_size; /* zero without a label */
} SpreadEdgeConstraint;

/* Cluster 0 is the whole graph, and a parent comes before its children. */
typedef struct {
    int parent;
    int subgraph;
    double inset[2][2]; /* between members and box: [x, y][before, after] */
    SpreadPoint min_size;
} SpreadLayeredCluster;

typedef struct {
    const SpreadGraph *graph;
    SpreadRankdir rankdir;
    double nodesep, ranksep;
    gboolean auto_ranksep; /* the file does not set `ranksep` */
    SpreadPoint *node_size;
    SpreadEdgeConstraint *edges;
    SpreadLayeredCluster *clusters;
    int n_clusters;
    int *cluster_of; /* each node's innermost */
} SpreadLayeredInput;

SpreadRankdir spread_rankdir_of(const SpreadGraph *graph);

/* From layer space to the drawing's axes, and back. */
SpreadPoint spread_rankdir_apply(SpreadRankdir rankdir, SpreadPoint point);
SpreadPoint spread_rankdir_undo(SpreadRankdir rankdir, SpreadPoint point);

/* If so, x in layer space runs up the page, which puts labels and loops above their edges and
 * nodes; the reading order of a layer is then reversed. */
static inline gboolean spread_rankdir_is_horizontal(SpreadRankdir rankdir)
{
    return rankdir == SPREAD_RANKDIR_LR || rankdir == SPREAD_RANKDIR_RL;
}

static inline SpreadPoint spread_rankdir_size(SpreadRankdir rankdir, SpreadPoint size)
{
    return spread_rankdir_is_horizontal(rankdir) ? (SpreadPoint){size.y, size.x} : size;
}

SpreadLayeredInput *spread_layered_input_new(const SpreadGraph *graph, SpreadRankdir rankdir);
void spread_layered_input_free(SpreadLayeredInput *input);

/* The lowest common ancestor of two clusters. */
int spread_common_cluster(const SpreadLayeredInput *input, int a, int b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadLayeredInput, spread_layered_input_free)
