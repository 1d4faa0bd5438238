/* Highlights for hover, selection and search, as layers to draw over a scene. */
#pragma once

#include "scene/scene.h"

/* Start from SPREAD_NO_HIGHLIGHTS, since 0 is a node and an edge. Items out of range are ignored.
 */
typedef struct {
    int hovered;
    const int *selection; /* of nodes */
    int n_selected;
    int hovered_edge, selected_edge;
    const int *matches, *matching_edges; /* of a search */
    int n_matches, n_matching_edges;
    SpreadBox region;
} SpreadHighlights;

#define SPREAD_NO_HIGHLIGHTS                                                                       \
    ((SpreadHighlights){                                                                           \
        .hovered = -1, .region = SPREAD_BOX_EMPTY, .hovered_edge = -1, .selected_edge = -1})

/* A selection dims the rest, and its nodes and their neighbours are named, so they need no tooltip.
 * Also marks pinned nodes. Thousands of neighbours, matches or pins are sampled evenly, to keep
 * drawing fast. */
SpreadLayerStack *spread_highlight_layers(const SpreadScene *scene,
                                          const SpreadHighlights *highlights);
