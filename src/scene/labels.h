/* Labels of dots and of a matrix's axes. Their size is fixed in pixels, so they are placed anew for
 * each view. */
#pragma once

#include "scene/scene.h"

/* Labels as many visible nodes as fit, highest degree first. No label covers a dot or another
 * label, or crosses the edge of the view. The stack is empty if the view has no labels. */
SpreadLayerStack *spread_label_layers(const SpreadScene *scene, const SpreadViewport *view);
gboolean spread_labels_include(const SpreadLayerStack *labels, int node);

/* Whether the view contains some nodes, and few enough to label. O(n). */
gboolean spread_viewport_can_show_labels(const SpreadScene *scene, const SpreadViewport *view);

/* The margins needed round the graph for what does not scale with it: dots and labels. */
SpreadMargins spread_scene_margins(const SpreadScene *scene);

/* The node's `label`, or else its name, on one line and ellipsised. */
char *spread_node_label(const SpreadGraph *graph, int node);
