/* How each node, edge and cluster of a graph of boxes looks, wherever a layout may put it. It is
 * made once, with Graphviz's help, so that drawing needs neither Graphviz nor attributes. */
#pragma once

#include "io/dot/art/mark.h"
#include "io/dot/native.h"

/* Marks about an origin: a node's or label's centre, or the tip of an arrowhead that points along
 * the x axis. Sketches are known by number, and number 0 is blank. */
typedef struct {
    int first_mark, n_marks;
    int first_corner, n_corners; /* of a node's outline, in `points`; none for an ellipse */
    SpreadPoint size;            /* for an arrowhead, x is its length */
    SpreadBox field;             /* of a port: its cell or record field, or empty */
    guint32 colour;              /* of a colour that was looked up */
} SpreadSketch;

typedef struct {
    int arrow, label;
    int port;            /* the sketch that has its field */
    SpreadPoint compass; /* each coordinate -1, 0 or 1; zero for no compass point */
    int cluster;         /* the subgraph at whose box the edge stops, or -1 */
    gboolean clipped;
} SpreadEndLook;

typedef struct {
    int colour;
    double share; /* of the edge's length; NAN where the strands lie side by side */
} SpreadStrand;

typedef enum {
    SPREAD_TAIL,
    SPREAD_HEAD,
} SpreadEnd;

typedef struct {
    SpreadEndLook ends[2];
    int first_strand, n_strands; /* none for an invisible edge */
    int arrow_fill;
    int label, external_label;
    double pen_width;
    SpreadDash dash;
    double taper[2];                    /* widths at the ends; both 0 for a plain line */
    double label_angle, label_distance; /* of the end labels, in radians and points */
    gboolean underlined;                /* the label is tied to the edge by a line */
    double bow; /* how far an unrouted edge bends to its left, or a loop stands out */
} SpreadEdgeLook;

typedef struct {
    int body, label; /* a node's own label is part of its body: this is its external one */
} SpreadItemLook;

/* The side of the square that a cluster's body is sketched as. */
#define SPREAD_FRAME_SIDE 144.0

struct SpreadArtwork {
    GArray *sketches, *marks, *points, *strands;
    GStringChunk *strings;
    SpreadItemLook *nodes, *subgraphs;
    SpreadEdgeLook *edges;
    int label, background;
};

SpreadArtwork *spread_artwork_new(void);
void spread_artwork_free(SpreadArtwork *artwork);

static inline SpreadSketch *spread_artwork_sketch(const SpreadArtwork *artwork, int number)
{
    return &g_array_index(artwork->sketches, SpreadSketch, number);
}

/* Appends the marks that a string of xdot operations draws. */
void spread_artwork_add_xdot(SpreadArtwork *artwork, char *operations);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadArtwork, spread_artwork_free)
