/* The steps of spread_scene_new(). */
#pragma once

#include "scene/legend.h"
#include "scene/trace.h"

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
