/* The steps of spread_scene_new(). */
#pragma once

#include "scene/curves.h"
#include "scene/legend.h"

/* Sets `colours` and `sizes` as the style asks, and adds their keys. */
void spread_scene_map_nodes(SpreadScene *scene, const SpreadDrawing *origin);

/* Sets `colours` from `communities`. */
void spread_scene_colour_communities(SpreadScene *scene);

/* Tints the background under dots that are coloured by community, and extends `bounds`. */
void spread_scene_add_community_tint(SpreadScene *scene);

/* Each of these four draws the graph, and sets `bounds`. */
void spread_scene_add_dots(SpreadScene *scene);
void spread_scene_add_boxes(SpreadScene *scene);
void spread_scene_add_matrix(SpreadScene *scene);
void spread_scene_add_arcs(SpreadScene *scene);

void spread_scene_add_overlays(SpreadScene *scene);

/* Says in the legend how many edges are implied, if any are. */
void spread_scene_add_implied_note(SpreadScene *scene);

/* Adds an implied edge between boxes to `stack`, dashed. */
void spread_scene_draw_implied_edge(const SpreadScene *scene, int edge, guint32 colour,
                                    SpreadLayerStack *stack);

/* Draws the edges between dots in the style of `layer`, and extends `bounds` to their curves. */
void spread_scene_add_dot_edges(SpreadScene *scene, SpreadLayer layer);

/* The layer of node dots, and a layer with one line per edge. */
SpreadLayer spread_scene_node_layer(SpreadScene *scene);
SpreadLayer spread_scene_edge_layer(SpreadScene *scene);
