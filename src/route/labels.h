/* The text that lies outside nodes, and where it is drawn if the routes give it no position. */
#pragma once

#include "geometry/occupancy-grid.h"
#include "route/edge-path.h"

/* In points: between a label and its owner. */
#define SPREAD_OWNER_GAP 2.0

typedef enum {
    SPREAD_LABEL_NODE_TEXT, /* a node's own text, where it is larger than the node */
    SPREAD_LABEL_CLUSTER,
    /* The rest can be moved. */
    SPREAD_LABEL_NODE_EXTERNAL,
    SPREAD_LABEL_EDGE,
    SPREAD_LABEL_EDGE_EXTERNAL,
    SPREAD_LABEL_TAIL,
    SPREAD_LABEL_HEAD,
} SpreadLabelKind;

typedef struct {
    SpreadLabelKind kind;
    int owner; /* a node, subgraph or edge */
    int shape; /* 0 if the owner has no such label */
    SpreadPoint size;
    SpreadPoint centre;    /* SPREAD_NO_POINT until it is placed */
    gboolean is_ambiguous; /* placement found no position that clearly belongs to the owner */
} SpreadLabel;

static inline gboolean spread_label_is_of_edge(const SpreadLabel *label)
{
    return label->kind >= SPREAD_LABEL_EDGE;
}

static inline SpreadBox spread_label_box(const SpreadLabel *label)
{
    return spread_box_around(label->centre, label->size);
}

/* A label that can be moved, at the position that the drawing's routes give it. */
SpreadLabel spread_label_get(const SpreadDrawing *drawing, SpreadLabelKind kind, int owner);
/* Stores its position. */
void spread_label_store(const SpreadLabel *label, SpreadRoutes *routes);

/* Removes from `routes` the positions of the SpreadLabel that are `marked`. */
void spread_labels_unplace(const GArray *labels, const guint8 *marked, SpreadRoutes *routes);

/* Every SpreadLabel that is drawn: those of clusters, of nodes, then edge by edge. O(n + m). */
GArray *spread_labels_list(const SpreadDrawing *drawing, const SpreadClusterLayout *clusters);

/* Above and to the left of the node. */
SpreadPoint spread_node_label_default_position(const SpreadLabel *label,
                                               const SpreadDrawing *drawing);

/* Beside the finished `path` of its edge. `occupancy` starts zeroed, and records the nodes and the
 * labels placed so far. This is quick enough for animations; route/label-placement.h does better.
 */
SpreadPoint spread_edge_label_default_position(const SpreadLabel *label, const SpreadEdgePath *path,
                                               SpreadOccupancyGrid *occupancy);
