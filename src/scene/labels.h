/* The labels of dots, of a matrix's axes, and of boxes whose own text is too small to read. Their
 * size is fixed in pixels, so they are a stack of their own for each view. */
#pragma once

#include "scene/labels/text.h"

/* Labels the most important nodes in view. No label covers another or crosses the edge of the view.
 * The stack is empty if the view has no labels. */
SpreadLayerStack *spread_label_layers(const SpreadScene *scene, const SpreadViewport *view);

/* Labels as many as fit of the nodes that a stack of highlights names. */
SpreadLayerStack *spread_name_layers(const SpreadScene *scene, const SpreadViewport *view,
                                     const SpreadLayerStack *highlights);

gboolean spread_labels_include(const SpreadLayerStack *labels, int node);

/* Whether the view contains some nodes, and few enough to label them all. O(n). */
gboolean spread_viewport_can_show_labels(const SpreadScene *scene, const SpreadViewport *view);
