/* Decides whether a DOT graph is drawn as dots or as boxes, and gives it what either needs. */
#pragma once

#include "io/input.h"
#include "style/shape-cache.h"

gboolean spread_dot_dress(SpreadGraph *graph, SpreadInput *input, GError **error);

/* Books what the edges need, once the nodes are booked. */
void spread_dot_dress_edges(SpreadShapeTable *artwork, SpreadStudio *studio,
                            const SpreadGraph *graph);

/* Bends parallel edges and loops apart, once their labels have sizes. */
void spread_dot_fan_edges(SpreadShapeTable *artwork, const SpreadGraph *graph);

/* Books the first colour of an attribute's list. Returns 0 if there is none. */
int spread_dot_book_first_colour(SpreadStudio *studio, const SpreadAttributes *table, int item,
                                 const char *name);
