/* How a graph's nodes, edges and clusters look, wherever a layout puts them and whatever the format
 * of the file. style/ resolves it from the attributes once, so that layout and rendering need
 * neither Graphviz nor attributes. */
#pragma once

#include "core/shape-table.h"

typedef enum {
    SPREAD_TAIL,
    SPREAD_HEAD,
} SpreadEdgeEnd;

/* In these three styles, a field that names something drawn is a shape's index. */
typedef struct {
    int body;
    int label; /* a cluster's label or a node's xlabel; a node's main label is in `body` */
} SpreadItemStyle;

typedef struct {
    int arrow, label;
    int port;            /* the shape that has the port's field */
    SpreadPoint compass; /* each coordinate -1, 0 or 1; zero for no compass point */
    int cluster;         /* the subgraph at whose box the edge stops, or -1 */
    gboolean clipped;
} SpreadEdgeEndStyle;

typedef struct {
    SpreadEdgeEndStyle ends[2];
    int first_strand, n_strands; /* in the shape table; none for an invisible edge */
    int arrow_fill;
    int label, external_label;
    double pen_width;
    SpreadDash dash;
    double taper[2];                    /* widths at the ends; both 0 for a plain line */
    double label_angle, label_distance; /* of the end labels, in radians and points */
    gboolean underlined;                /* a line connects the label to the edge */
    double bow; /* how far an unrouted edge bends to its left, or a loop extends from its node */
} SpreadEdgeStyle;

/* Node i's outline is the polygon corners[start[i] … start[i + 1]), relative to its centre. A node
 * with no corners is an ellipse. */
typedef struct {
    int *start;
    SpreadPoint *corners;
} SpreadOutlines;

/* Every pointer may be NULL. */
typedef struct {
    /* What layouts need. With `node_size` the nodes are boxes; without it they are dots. */
    SpreadPoint *node_size;
    SpreadOutlines outlines;
    SpreadPoint *edge_label_size;

    /* What is drawn for boxes. */
    SpreadShapeTable *shapes;
    SpreadItemStyle *nodes, *subgraphs;
    SpreadEdgeStyle *edges;
    int label, background; /* of the whole graph */

    /* What is drawn for dots: 0xRRGGBBAA, 0 where unset. */
    guint32 *node_colour, *edge_colour;
} SpreadAppearance;

void spread_appearance_free(SpreadAppearance *appearance);

/* Zero for a subgraph with no label. */
SpreadPoint spread_appearance_cluster_label_size(const SpreadAppearance *appearance, int subgraph);

/* Whether the point at `offset` from a box's centre is inside its outline. */
gboolean spread_appearance_node_contains(const SpreadAppearance *appearance, int node,
                                         SpreadPoint offset);
