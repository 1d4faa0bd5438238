/* A drawing of labelled boxes as a list of marks, in the order in which they are painted: what a
 * DOT file asks for, with nothing of DOT left in it. */
#pragma once

#include "core/drawing.h"
#include "core/primitive.h"

typedef struct {
    GArray *marks;      /* SpreadPrimitive */
    GArray *points;     /* SpreadPoint */
    SpreadGraph *graph; /* holds the texts */
    SpreadBox bounds;
    guint32 background; /* the file's `bgcolor`, or 0 */
} SpreadDisplayList;

/* For a graph with sizes. Takes no lock and O(n + m) time, so it can follow an animation. */
SpreadDisplayList *spread_display_list_new(const SpreadDrawing *drawing);
void spread_display_list_free(SpreadDisplayList *ink);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadDisplayList, spread_display_list_free)
