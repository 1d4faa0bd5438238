/* The best order within a window of a few layers by a few vertices. */
#pragma once

#include "layout/layered/ordering/order.h"

#define SPREAD_WINDOW_WIDTH 4
#define SPREAD_WINDOW_DEPTH 4
#define SPREAD_WINDOW_ORDERS 24 /* of one row */

/* A row is a run of slots; the rows are in consecutive layers, from the top. */
typedef struct {
    int n_rows;
    int first_slot[SPREAD_WINDOW_DEPTH];
    int width[SPREAD_WINDOW_DEPTH];
} SpreadLayerWindow;

/* Every order of a full row; the first is the one that it has. */
typedef struct {
    guint8 items[SPREAD_WINDOW_ORDERS][SPREAD_WINDOW_WIDTH];
    guint8 inversions[SPREAD_WINDOW_ORDERS]; /* a bit for each pair that has changed sides */
} SpreadRowOrders;

SpreadRowOrders spread_row_orders(void);

/* Gives the rows the lawful orders with the fewest crossings in the whole graph. Returns whether
 * that saved any; if not, nothing moves. */
gboolean spread_solve_window(SpreadLayerOrder *order, const SpreadLayerWindow *window,
                             const SpreadRowOrders *orders);
