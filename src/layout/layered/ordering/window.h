/* The best order within a window of a few layers by a few vertices. */
#pragma once

#include "layout/layered/ordering/order.h"

/* The limits. A window's time is linear in its depth, but grows as the square of width factorial.
 */
#define SPREAD_WINDOW_WIDTH 5
#define SPREAD_WINDOW_DEPTH 8
#define SPREAD_WINDOW_PERMUTATIONS 120 /* of one row */

/* A row is a run of slots; the rows are in consecutive layers, from the top. */
typedef struct {
    int n_rows;
    int first_slot[SPREAD_WINDOW_DEPTH];
    int width[SPREAD_WINDOW_DEPTH];
} SpreadLayerWindow;

/* Every permutation of a full row; the first is the identity. */
typedef struct {
    int width, n, n_pairs;
    guint8 items[SPREAD_WINDOW_PERMUTATIONS][SPREAD_WINDOW_WIDTH];
    guint16 inversions[SPREAD_WINDOW_PERMUTATIONS]; /* a bit for each inverted pair */
} SpreadRowPermutations;

SpreadRowPermutations spread_row_permutations(int width);

/* No row may be wider than `perms`. Applies the valid permutations of the rows that minimise the
 * crossings of the whole graph. Returns whether the crossings fell; if not, nothing moves. */
gboolean spread_solve_window(SpreadLayerOrder *order, const SpreadLayerWindow *window,
                             const SpreadRowPermutations *perms);
