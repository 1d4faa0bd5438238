/* The distinct shapes of one graph: node bodies, labels, arrowheads and cluster outlines. Items
 * that look alike share a shape, and a graph's views share its table. */
#pragma once

#include "core/primitive.h"

/* The side of the square as which a cluster's outline is stored; it is stretched when drawn. */
#define SPREAD_CLUSTER_SHAPE_SIDE 144.0

/* Primitives relative to an origin: a node's or label's centre, or the tip of an arrowhead that
 * points along the x axis. Shapes are referred to by number, and number 0 is blank. */
typedef struct {
    int first_primitive, n_primitives;
    int first_corner, n_corners; /* of a node's outline, in `points`; none for an ellipse */
    SpreadPoint size;            /* for an arrowhead, x is its length */
    SpreadBox field;             /* of a port: its cell or record field, or empty */
    guint32 colour;              /* of a colour that was looked up by name */
} SpreadShape;

/* One line of an edge with several colours. */
typedef struct {
    int colour;      /* a shape */
    double fraction; /* of the edge's length; NAN where the strands lie side by side */
} SpreadStrand;

typedef struct {
    GArray *shapes, *primitives, *points, *strands;
    GStringChunk *strings;
} SpreadShapeTable;

SpreadShapeTable *spread_shape_table_new(void);
SpreadShapeTable *spread_shape_table_ref(SpreadShapeTable *table);
void spread_shape_table_unref(SpreadShapeTable *table);

static inline SpreadShape *spread_shape_table_get(const SpreadShapeTable *table, int number)
{
    return &g_array_index(table->shapes, SpreadShape, number);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadShapeTable, spread_shape_table_unref)
