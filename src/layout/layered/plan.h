/* Where the vertices of an ordered layering go, in the frame of the stages. */
#pragma once

#include "core/drawing.h"
#include "layout/layered/ordering/order.h"

#include <gio/gio.h>

/* In points: how far each further loop reaches from its node, and a label's distance from its
 * edge. */
#define SPREAD_LOOP_STEP 18.0
#define SPREAD_LABEL_GAP 3.0

/* The room that a vertex takes, from its own point. */
typedef struct {
    double left, right, half_height;
} SpreadReach;

/* A layer's vertices lie in a band, and edges cross only between bands. */
typedef struct {
    double y, half_height;
} SpreadBand;

typedef struct {
    SpreadLayerOrder *order;
    const SpreadLayering *layering;
    SpreadReach *reach;
    guint8 *runs_level; /* each edge: within a layer, straight from node to node and not arched */
    double *level_room; /* each node: the gap that such edges ask for on its right */
    double *x;
    SpreadBand *bands;
    SpreadBox *cluster_boxes; /* the first is round the whole drawing */
} SpreadLayerPlan;

/* Copies `order`. Returns NULL if cancelled. */
SpreadLayerPlan *spread_plan_new(const SpreadLayerOrder *order, GCancellable *cancellable,
                                 GError **error);
void spread_plan_free(SpreadLayerPlan *plan);

/* The least distance between the points of two vertices that stand side by side. */
double spread_plan_separation(const SpreadLayerPlan *plan, int left, int right);

/* The room between band l and the next. */
static inline double spread_plan_gap(const SpreadLayerPlan *plan, int l)
{
    const SpreadBand *band = &plan->bands[l];
    return band[1].y - band[1].half_height - band[0].y - band[0].half_height;
}

static inline SpreadPoint spread_plan_centre(const SpreadLayerPlan *plan, int v)
{
    return (SpreadPoint){plan->x[v], plan->bands[plan->layering->vertices[v].layer].y};
}

SpreadBox spread_plan_vertex_box(const SpreadLayerPlan *plan, int v);

/* From the plan's frame to the drawing's, whose lower left corner is the origin. */
SpreadPoint spread_plan_point(const SpreadLayerPlan *plan, SpreadPoint point);
SpreadBox spread_plan_box(const SpreadLayerPlan *plan, SpreadBox box);

/* The steps that make a plan. */
void spread_measure_vertices(SpreadLayerPlan *plan);
gboolean spread_place_along_layers(SpreadLayerPlan *plan, GCancellable *cancellable,
                                   GError **error);
gboolean spread_ease_along_layers(SpreadLayerPlan *plan, GCancellable *cancellable, GError **error);
void spread_centre_nodes(SpreadLayerPlan *plan);
void spread_place_bands(SpreadLayerPlan *plan);

/* How hard a segment pulls to be upright. */
int spread_segment_pull(const SpreadLayering *layering, int segment);

/* Those that a reader will see: none of borders, nor of arches that are not drawn. */
gint64 spread_plan_count_crossings(const SpreadLayerPlan *plan);

/* The finished drawing, with routes. */
SpreadDrawing *spread_plan_draw(const SpreadLayerPlan *plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadLayerPlan, spread_plan_free)
