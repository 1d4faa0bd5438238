/* Primitives (paths, ellipses and text) in painting order, each with its own paint. */
#pragma once

#include "core/drawing.h"
#include "core/primitive.h"

#define SPREAD_MAX_BOX_POINTS 25

typedef struct {
    GArray *primitives; /* SpreadPrimitive */
    GArray *points;     /* SpreadPoint */

    /* Set by spread_display_list_from_drawing(). */
    SpreadGraph *graph; /* owns the strings */
    SpreadBox bounds;
    guint32 background; /* the file's `bgcolor`, or 0 */
    GHashTable *images; /* owns the primitives' images, once they are loaded */
} SpreadDisplayList;

SpreadDisplayList *spread_display_list_new(void);
void spread_display_list_free(SpreadDisplayList *list);

/* For a graph with a shape table. Takes no lock and O(n + m) time, so it can follow animations. */
SpreadDisplayList *spread_display_list_from_drawing(const SpreadDrawing *drawing);

/* The lines, arrowheads and labels of these edges alone, whether the drawing hides them or not. */
SpreadDisplayList *spread_display_list_from_edges(const SpreadDrawing *drawing, const int *edges,
                                                  int n_edges);

/* Copies the points. The result is valid until the next call. */
SpreadPrimitive *spread_display_list_append(SpreadDisplayList *list, SpreadPrimitive primitive,
                                            const SpreadPoint *points);

static inline SpreadPrimitive *spread_display_list_get(const SpreadDisplayList *list, guint i)
{
    return &g_array_index(list->primitives, SpreadPrimitive, i);
}

static inline SpreadPoint *spread_display_list_points(const SpreadDisplayList *list,
                                                      const SpreadPrimitive *primitive)
{
    return &g_array_index(list->points, SpreadPoint, primitive->first_point);
}

/* A rectangle with a stroke one unit wide. Writes its points: 4 if `corner_radius` is 0, and
 * SPREAD_MAX_BOX_POINTS otherwise. */
SpreadPrimitive spread_box_primitive(SpreadBox box, double corner_radius, guint32 fill,
                                     guint32 stroke, SpreadPoint *points);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadDisplayList, spread_display_list_free)
