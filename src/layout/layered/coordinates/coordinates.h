/* Coordinate assignment for an ordered layering, in layer space (see input.h). */
#pragma once

#include "layout/layered/ordering/order.h"

/* In points: the width of each further loop, and a label's distance from its edge. */
#define SPREAD_LOOP_STEP 18.0
#define SPREAD_LABEL_GAP 3.0

/* The space that a vertex occupies around its position. */
typedef struct {
    double left, right, half_height;
} SpreadVertexExtent;

/* The horizontal strip that contains a layer's vertices. Edges cross only between bands. */
typedef struct {
    double y, half_height;
} SpreadLayerBand;

typedef struct {
    SpreadLayerOrder *order;
    const SpreadLayering *layering;
    SpreadVertexExtent *extent;
    guint8 *is_direct; /* of each edge: flat, and drawn straight instead of arched */
    double *flat_gap;  /* of each node: the gap that direct edges need on its right */
    int *weight;       /* of each segment: the cost of a point of horizontal offset */
    double *x;
    SpreadLayerBand *bands;
    SpreadBox *cluster_boxes; /* the first bounds the whole drawing */
} SpreadLayeredCoordinates;

/* Copies `order`. Returns NULL if cancelled. */
SpreadLayeredCoordinates *spread_coords_new(const SpreadLayerOrder *order,
                                            GCancellable *cancellable, GError **error);
void spread_coords_free(SpreadLayeredCoordinates *coords);

/* The minimum distance between the positions of two adjacent vertices of a layer. */
double spread_coords_separation(const SpreadLayeredCoordinates *coords, int left, int right);

/* The vertical gap between band l and the next. */
static inline double spread_coords_gap(const SpreadLayeredCoordinates *coords, int l)
{
    const SpreadLayerBand *band = &coords->bands[l];
    return band[1].y - band[1].half_height - band[0].y - band[0].half_height;
}

static inline SpreadPoint spread_coords_centre(const SpreadLayeredCoordinates *coords, int v)
{
    return (SpreadPoint){coords->x[v], coords->bands[coords->layering->vertices[v].layer].y};
}

SpreadBox spread_coords_vertex_box(const SpreadLayeredCoordinates *coords, int v);

/* From layer space to the drawing's coordinates, whose lower left corner is the origin. */
SpreadPoint spread_coords_map_point(const SpreadLayeredCoordinates *coords, SpreadPoint point);
SpreadBox spread_coords_map_box(const SpreadLayeredCoordinates *coords, SpreadBox box);

/* The steps of spread_coords_new(). */
void spread_measure_vertices(SpreadLayeredCoordinates *coords);
gboolean spread_assign_x(SpreadLayeredCoordinates *coords, GCancellable *cancellable,
                         GError **error);
gboolean spread_assign_x_least_squares(SpreadLayeredCoordinates *coords, GCancellable *cancellable,
                                       GError **error);
void spread_balance_x(SpreadLayeredCoordinates *coords);
void spread_assign_y(SpreadLayeredCoordinates *coords);

/* Leaves out the segments of cluster borders, and the arches of direct edges. */
gint64 spread_count_visible_crossings(const SpreadLayeredCoordinates *coords);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadLayeredCoordinates, spread_coords_free)
