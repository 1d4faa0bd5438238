/* The input of the layered layout: sizes and attributes, with Graphviz's meanings and defaults.
 *
 * All phases work in layer space, where x runs along a layer and y down through the layers. Only
 * the finished drawing is transformed to the `rankdir`. */
#pragma once

#include "core/graph.h"
#include "route/splines-attribute.h"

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
    SpreadPoint label_size; /* of `label` and `xlabel` together; zero without either */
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
    SpreadSplines splines;
    int min_trunk_size;        /* the fewest edges that share a trunk; 0 for no trunks */
    gboolean has_cluster_ends; /* some edge stops at a cluster's box */
    double aspect;             /* width over height of the screen to fill, or 0 */
    SpreadPoint *node_size, *xlabel_size;
    double *component_x; /* of each node; components lie in the order of their first nodes' */
    SpreadEdgeConstraint *edges;
    SpreadLayeredCluster *clusters;
    int n_clusters;
    int *cluster_of; /* each node's innermost */
} SpreadLayeredInput;

SpreadRankdir spread_rankdir_of(const SpreadGraph *graph);

/* In the drawing's axes: of an edge's `label` and `xlabel`, each zero if absent. */
void spread_edge_label_sizes(const SpreadGraph *graph, int e, SpreadPoint sizes[2]);

/* Zero without an arrowhead. */
double spread_arrow_length(const SpreadGraph *graph, int e, SpreadEdgeEnd end);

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

/* Reduces the separations that the file does not set. */
void spread_layered_input_compact(SpreadLayeredInput *input);

/* The input's `aspect`, or else that of a common screen. */
double spread_layered_aspect(const SpreadLayeredInput *input);

/* A drawing no wider than this fits a common screen at full size. */
double spread_legible_width(const SpreadLayeredInput *input);

/* The lowest common ancestor of two clusters. */
int spread_common_cluster(const SpreadLayeredInput *input, int a, int b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadLayeredInput, spread_layered_input_free)
