/* Coordinate assignment for an ordered layering, in layer space (see input.h). */
#pragma once

#include "layout/layered/ordering/order.h"

/* In points: the width of each further loop, and a label's distance from its edge. */
#define SPREAD_LOOP_STEP 18.0
#define SPREAD_LABEL_GAP 3.0

/* From this size, exact x coordinates take a large fraction of a second. */
#define SPREAD_MANY_VERTICES 2500

/* The space that a vertex occupies around its position. */
typedef struct {
    double left, right, half_height;
} SpreadVertexExtent;

/* The horizontal strip that contains a layer's vertices. Edges cross only between bands. */
typedef struct {
    double y, half_height;
    double overhang[2]; /* how far the clusters that begin and end here extend beyond it */
    int n_tracks;       /* in the gap below */
} SpreadLayerBand;

/* A segment of an orthogonal edge. */
typedef struct {
    double x[2];  /* of its vertical parts, by SpreadSide */
    double depth; /* of its horizontal part, as a fraction of the gap */
} SpreadTrack;

/* Where a segment meets a vertex. */
typedef struct {
    int segment, trunk;
    gboolean is_fixed; /* by a port */
    double lane, far_x;
    int point; /* counts the distinct points, from the left */
} SpreadAttachment;

typedef struct {
    SpreadLayerOrder *order;
    const SpreadLayering *layering;
    SpreadVertexExtent *extent;
    guint8 *is_direct;     /* of each edge: flat, and drawn straight instead of arched */
    double *flat_gap;      /* of each node: the gap that direct edges need on its right */
    int *weight;           /* of each segment: the cost of a point of horizontal offset */
    SpreadPortPair *ports; /* those of the layering, with their lanes; or NULL */
    SpreadTrack *tracks;   /* of each segment, if edges are orthogonal; or NULL */
    double *x;
    SpreadLayerBand *bands;
    SpreadBox *cluster_boxes; /* the first bounds the whole drawing */
} SpreadLayeredCoordinates;

/* Copies `order`. Returns NULL if cancelled. */
SpreadLayeredCoordinates *spread_coords_new(const SpreadLayerOrder *order,
                                            GCancellable *cancellable, GError **error);
/* The same with approximate x coordinates, in linear time: for comparing large candidates. */
SpreadLayeredCoordinates *spread_coords_new_draft(const SpreadLayerOrder *order,
                                                  GCancellable *cancellable, GError **error);
void spread_coords_free(SpreadLayeredCoordinates *coords);

/* The minimum distance between the positions of two adjacent vertices of a layer. */
double spread_coords_separation(const SpreadLayeredCoordinates *coords, int left, int right);

static inline double spread_band_border(const SpreadLayerBand *band, SpreadSide side)
{
    return side == SPREAD_ABOVE ? band->y - band->half_height : band->y + band->half_height;
}

/* The vertical gap between band l and the next. */
static inline double spread_coords_gap(const SpreadLayeredCoordinates *coords, int l)
{
    return spread_band_border(&coords->bands[l + 1], SPREAD_ABOVE) -
           spread_band_border(&coords->bands[l], SPREAD_BELOW);
}

/* The port at one end of a segment; NULL if that end is free, or not at a node. */
static inline const SpreadPort *spread_coords_port(const SpreadLayeredCoordinates *coords,
                                                   int segment, SpreadSide end)
{
    const SpreadLayering *layering = coords->layering;
    const SpreadGraph *graph = layering->input->graph;
    if (!coords->ports || spread_segment_end(layering, segment, end) >= graph->n_nodes)
        return NULL;
    int e = layering->segment_edge[segment];
    const SpreadPort *port =
        &coords->ports[e][graph->edges[e].head == spread_segment_end(layering, segment, end)];
    return spread_port_is_fixed(port) ? port : NULL;
}

/* The x at which one end of a segment meets its band, relative to its vertex. */
static inline double spread_coords_lane(const SpreadLayeredCoordinates *coords, int segment,
                                        SpreadSide end)
{
    const SpreadPort *port = spread_coords_port(coords, segment, end);
    return port ? port->lane : 0;
}

static inline double spread_coords_end_x(const SpreadLayeredCoordinates *coords, int segment,
                                         SpreadSide end)
{
    return coords->x[spread_segment_end(coords->layering, segment, end)] +
           spread_coords_lane(coords, segment, end);
}

/* How far right of a segment's end `near` its other end is. */
static inline double spread_coords_offset(const SpreadLayeredCoordinates *coords, int segment,
                                          SpreadSide near)
{
    return spread_coords_end_x(coords, segment, !near) - spread_coords_end_x(coords, segment, near);
}

/* How far node v extends to the right with its lanes and loops, but without its `xlabel`. */
static inline double spread_coords_loop_reach(const SpreadLayeredCoordinates *coords, int v)
{
    SpreadPoint xlabel = coords->layering->input->xlabel_size[v];
    return coords->extent[v].right - (xlabel.y > 0 ? xlabel.x + SPREAD_LABEL_GAP : 0);
}

/* Call this for each of a node's loops, from the innermost, with `enclosed` zero at first. Returns
 * how far above and below the node's centre the loop must pass to clear the labels inside it, or 0
 * if there are none. */
static inline double spread_loop_clearance(double *enclosed, double node_height,
                                           double label_height)
{
    double clearance = *enclosed > 0 ? MAX(*enclosed, node_height / 2) + SPREAD_LOOP_STEP / 2 : 0;
    *enclosed = MAX(clearance, label_height / 2);
    return clearance;
}

/* Fills `attachments` with the SpreadAttachment of each segment on one side of v, from the left,
 * and returns the number of distinct points. v is not a border. */
int spread_list_attachments(const SpreadLayeredCoordinates *coords, int v, SpreadSide side,
                            GArray *attachments);

static inline SpreadPoint spread_coords_centre(const SpreadLayeredCoordinates *coords, int v)
{
    return (SpreadPoint){coords->x[v], coords->bands[coords->layering->vertices[v].layer].y};
}

SpreadBox spread_coords_vertex_box(const SpreadLayeredCoordinates *coords, int v);

/* From layer space to the drawing's coordinates, whose lower left corner is the origin. */
SpreadPoint spread_coords_map_point(const SpreadLayeredCoordinates *coords, SpreadPoint point);
SpreadBox spread_coords_map_box(const SpreadLayeredCoordinates *coords, SpreadBox box);

/* The steps of spread_coords_new(). Lanes that may be on either side of their node are placed only
 * once there is a first x. */
void spread_measure_vertices(SpreadLayeredCoordinates *coords, gboolean has_x);
void spread_place_lanes(SpreadLayeredCoordinates *coords, gboolean has_x);
double spread_measure_bands(SpreadLayeredCoordinates *coords); /* returns the expected height */
/* A cluster's side is straight, so its border vertices share one variable. Returns how many there
 * are. */
int spread_number_x_variables(const SpreadLayering *layering, int *variable);
gboolean spread_assign_x(SpreadLayeredCoordinates *coords, gboolean is_draft,
                         GCancellable *cancellable, GError **error);
gboolean spread_assign_x_least_squares(SpreadLayeredCoordinates *coords, gboolean is_draft,
                                       GCancellable *cancellable, GError **error);
void spread_balance_x(SpreadLayeredCoordinates *coords);
void spread_assign_tracks(SpreadLayeredCoordinates *coords);
void spread_assign_y(SpreadLayeredCoordinates *coords);

/* Leaves out the segments of cluster borders, and the arches of direct edges. */
gint64 spread_count_visible_crossings(const SpreadLayeredCoordinates *coords);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadLayeredCoordinates, spread_coords_free)
