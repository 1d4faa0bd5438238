/* Which nodes deserve a label first. */
#pragma once

#include "scene/scene.h"

/* Sorts nodes (int) by their mapped size and then their degree, the greatest first. Ties are broken
 * by a hash, so that they favour no part of the drawing. */
void spread_sort_by_importance(const SpreadScene *scene, GArray *nodes);

/* Whether a node stands out enough to be named while most are not. No node of a mesh does. */
gboolean spread_is_prominent(const SpreadScene *scene, int node);

/* Whether its degree is many times the mean. */
gboolean spread_is_hub(const SpreadScene *scene, int node);

/* The most important node of a community. */
typedef struct {
    int node;
    int n_members;
} SpreadRepresentative;

/* The representatives of the scene's communities, that of the largest first. O(n). */
GArray *spread_find_representatives(const SpreadScene *scene);

/* The area of the drawing for each node, in square points, ignoring outliers. */
double spread_area_per_node(const SpreadScene *scene);
