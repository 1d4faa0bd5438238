/* What a node's label says, and how it is painted. */
#pragma once

#include "scene/scene.h"

/* A graph of up to this many nodes has margins for its labels. */
#define SPREAD_MAX_SMALL_GRAPH 160

/* In pixels: the font size of a label, and its distance from its dot. */
#define SPREAD_LABEL_SIZE 11.0
#define SPREAD_LABEL_GAP 3.5
/* From the middle of a line of text down to its baseline, as a fraction of the font size. */
#define SPREAD_MIDLINE 0.35

/* The node's `label`, or else its name, as plain text on one line, and ellipsised. */
char *spread_node_label(const SpreadGraph *graph, int node);

/* The same for a scene: shorter along an axis, and for a box the start of the text drawn in it,
 * which may be empty. */
char *spread_scene_node_label(const SpreadScene *scene, int node);

/* A label with a halo of the background's colour. It borrows `text`. */
SpreadPrimitive spread_label_primitive(const SpreadScene *scene, int node, const char *text,
                                       double size, gboolean bold);

/* The margins needed round the graph for what does not scale with it: dots and labels. */
SpreadMargins spread_scene_margins(const SpreadScene *scene);
