/* The steps of spread_scene_new(). */
#pragma once

#include "scene/legend.h"

/* Sets `colours` and `sizes` as the style asks, and adds their keys. */
void spread_scene_map_nodes(SpreadScene *scene, const SpreadDrawing *origin);

/* Each of these four draws the graph, and sets `bounds`. */
void spread_scene_add_dots(SpreadScene *scene);
void spread_scene_add_boxes(SpreadScene *scene);
void spread_scene_add_matrix(SpreadScene *scene);
void spread_scene_add_arcs(SpreadScene *scene);

void spread_scene_add_overlays(SpreadScene *scene);

/* The layer of node dots, and a layer with one line per edge. */
SpreadLayer spread_scene_node_layer(SpreadScene *scene);
SpreadLayer spread_scene_edge_layer(SpreadScene *scene);

/* The control points of an edge between dots that is a loop or has a route, else NULL. A loop's
 * are written to `loop`. */
const SpreadPoint *spread_scene_edge_curve(const SpreadScene *scene, int edge, SpreadPoint loop[4],
                                           int *n_points);

/* The position of the matrix entry in the row of one node and the column of another. */
static inline SpreadPoint spread_scene_matrix_entry(const SpreadScene *scene, int row, int column)
{
    return (SpreadPoint){scene->positions[column].x, scene->positions[row].y};
}

static inline gboolean spread_primitive_is_closed(const SpreadPrimitive *primitive)
{
    return primitive->closed || primitive->kind == SPREAD_PRIMITIVE_ELLIPSE;
}
