/* The labels along the axes of a matrix or an arc diagram. */
#pragma once

#include "scene/scene.h"

/* Whether rows and columns, or the dots of an arc diagram, are far enough apart to label. */
gboolean spread_axes_have_room(const SpreadScene *scene, const SpreadViewport *view);

/* Labels each of `nodes` that is in view and fits beside those before it. */
void spread_label_axes(SpreadLayerStack *stack, const SpreadScene *scene,
                       const SpreadViewport *view, const int *nodes, int n);
