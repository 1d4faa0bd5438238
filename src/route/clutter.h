/* The clutter that routing and label placement remove, counted in a drawing as it is drawn. */
#pragma once

#include "route/obstacles.h"

#include <gio/gio.h>

typedef struct {
    /* Edges that are drawn, and pass through a node other than their ends. */
    int n_edges_through;
    /* Labels of edges and clusters, `xlabel`s, and text larger than its node, that collide with a
     * node, another label or an edge. */
    int n_labels_colliding;
} SpreadClutter;

/* An edge is followed only to the first node in its way, so this takes about O(n + m) time. A node
 * that covers the centre of one of an edge's ends is an overlap, and does not count here. In a deep
 * pile only the first few nodes count. If cancelled, the counts are incomplete. `cancellable` may
 * be NULL. */
SpreadClutter spread_count_clutter(const SpreadDrawing *drawing, GCancellable *cancellable);

/* Whether a label that has a position collides with one of the obstacles' nodes. An `xlabel` does
 * so even if it only touches another node, because it then seems to be that node's. */
gboolean spread_label_meets_node(const SpreadObstacles *obstacles, const SpreadLabel *label);

/* Whether the label is a loop's, and the route of another loop at that node passes through it. */
gboolean spread_label_meets_sibling_loop(const SpreadDrawing *drawing, const SpreadLabel *label);

/* Marks in `colliding` each of the SpreadLabel that has a position and collides in one of those
 * ways or with another such label, and returns their number. */
int spread_find_colliding_labels(const SpreadObstacles *obstacles, const GArray *labels,
                                 guint8 *colliding);

/* Also marks the labels that can be moved and have an edge through them, but not the main labels
 * that a layout or the file has placed. */
void spread_mark_labels_under_edges(const SpreadObstacles *obstacles, const GArray *labels,
                                    guint8 *marked);
