/* The positions of a graph's nodes. A drawing is immutable once shared, so undo, history and
 * comparison are just lists of drawings. */
#pragma once

#include "core/graph.h"

typedef struct {
    SpreadGraph *graph;
    SpreadPoint *position;
    SpreadBox extent;    /* of the positions alone */
    double dot_diameter; /* of every node of a graph without sizes */

    /* Each of these may be NULL. */
    SpreadRoutes *routes;
    guint8 *pinned;  /* nodes that corrections must not move; initially the graph's */
    guint8 *implied; /* edges that other paths imply, which are hidden and have no route */
    SpreadPartition *communities; /* that the drawing shows, by position and colour */
    int *order;                   /* of a linear ordering: the nodes from first to last */
    char *recipe;                 /* the command-line options that made it */
} SpreadDrawing;

/* Copies `position`, which must be finite. */
SpreadDrawing *spread_drawing_new(const SpreadGraph *graph, const SpreadPoint *position);

/* The same graph, pins, implied edges and communities at other positions. Routes and order become
 * invalid and are dropped; see spread_reroute(). */
SpreadDrawing *spread_drawing_moved(const SpreadDrawing *drawing, const SpreadPoint *position);

/* An unshared copy, which the caller may modify. */
SpreadDrawing *spread_drawing_copy(const SpreadDrawing *drawing);

SpreadDrawing *spread_drawing_ref(const SpreadDrawing *drawing);
void spread_drawing_unref(SpreadDrawing *drawing);

static inline SpreadPoint spread_drawing_node_size(const SpreadDrawing *drawing, int node)
{
    return drawing->graph->appearance->node_size
               ? drawing->graph->appearance->node_size[node]
               : (SpreadPoint){drawing->dot_diameter, drawing->dot_diameter};
}

static inline gboolean spread_drawing_hides_edge(const SpreadDrawing *drawing, int edge)
{
    return drawing->implied && drawing->implied[edge];
}

/* The bounding box of all nodes, including their sizes. */
SpreadBox spread_drawing_bounds(const SpreadDrawing *drawing);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadDrawing, spread_drawing_unref)
