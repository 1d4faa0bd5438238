/* The windows tile the grid three times: unshifted, shifted half a window in x, and shifted half a
 * window in y. Each tiling has four colours, not the two of Ron, Safro and Brandt, because H
 * couples diagonally adjacent windows. */
#include "density/multigrid/window-order.h"

#define SIDE SPREAD_BATCH_SIDE
#define N_COLOURS 12

/* A block of this many squares a side has one batch of each colour, and its part of H (300 kB)
 * stays in the processor's cache while they are solved. */
#define BLOCK (8 * SIDE)
/* Blocks at the boundary leave lanes empty, so grids under this many squares, which nearly fit in
 * the cache anyway, are ordered by colour instead. */
#define MIN_BLOCKED_SQUARES 40000

static void append_offset(GArray *starts, guint position)
{
    int start = (int)position;
    g_array_append_val(starts, start);
}

static void add_window(GArray *groups, guint first_group, SpreadSubgrid window,
                       gboolean on_boundary)
{
    if (groups->len == first_group ||
        g_array_index(groups, SpreadSubgridGroup, groups->len - 1).n_windows == SPREAD_BATCH_LANES)
        g_array_set_size(groups, groups->len + 1);
    SpreadSubgridGroup *group = &g_array_index(groups, SpreadSubgridGroup, groups->len - 1);
    group->windows[group->n_windows++] = window;
    group->on_boundary |= on_boundary;
}

/* Boundary windows cost more, so they are grouped together: those of the lower half before the
 * interior ones and the others after, which keeps each thread's work balanced and contiguous. */
static void add_colour(SpreadWindowOrder *order, int colour, SpreadSubgrid area)
{
    int width = order->width, height = order->height;
    int across = SIDE * (colour % 4 == 1 || colour % 4 == 2) - (colour / 4 == 1) * SIDE / 2;
    int up = SIDE * (colour % 2) - (colour / 4 == 2) * SIDE / 2;
    int x_end = MIN(area.x + area.width + MIN(across, 0), width);
    int y_end = MIN(area.y + area.height + MIN(up, 0), height);
    guint first_group = order->groups->len;
    for (int pass = 0; pass < 3; pass++) {
        for (int y = area.y + up; y < y_end; y += 2 * SIDE) {
            for (int x = area.x + across; x < x_end; x += 2 * SIDE) {
                gboolean on_boundary = x <= 0 || y <= 0 || x + SIDE >= width || y + SIDE >= height;
                SpreadSubgrid window = {MAX(x, 0), MAX(y, 0)};
                window.width = MIN(x + SIDE, width) - window.x;
                window.height = MIN(y + SIDE, height) - window.y;
                if (pass == (!on_boundary ? 1 : 2 * y < height ? 0 : 2))
                    add_window(order->groups, first_group, window, on_boundary);
            }
        }
    }
}

static void order_by_colour(SpreadWindowOrder *order, int n_colours)
{
    for (int colour = 0; colour < n_colours; colour++) {
        guint first = order->groups->len;
        add_colour(order, colour, (SpreadSubgrid){0, 0, order->width + SIDE, order->height + SIDE});
        for (guint group = first; group < order->groups->len; group++)
            append_offset(order->task_start, group + 1);
        append_offset(order->phase_start, order->task_start->len - 1);
    }
}

static void order_by_block(SpreadWindowOrder *order)
{
    for (int phase = 0; phase < 4; phase++) {
        for (int y = BLOCK * (phase / 2); y < order->height + SIDE / 2; y += 2 * BLOCK) {
            for (int x = BLOCK * (phase % 2); x < order->width + SIDE / 2; x += 2 * BLOCK) {
                for (int colour = 0; colour < N_COLOURS; colour++)
                    add_colour(order, colour, (SpreadSubgrid){x, y, BLOCK, BLOCK});
                append_offset(order->task_start, order->groups->len);
            }
        }
        append_offset(order->phase_start, order->task_start->len - 1);
    }
}

SpreadWindowOrder spread_window_order_new(int width, int height)
{
    SpreadWindowOrder order = {width, height, g_array_new(FALSE, TRUE, sizeof(SpreadSubgridGroup)),
                               g_array_new(FALSE, FALSE, sizeof(int)),
                               g_array_new(FALSE, FALSE, sizeof(int))};
    append_offset(order.task_start, 0);
    append_offset(order.phase_start, 0);
    if (width * height >= MIN_BLOCKED_SQUARES)
        order_by_block(&order);
    else
        order_by_colour(&order, MAX(width, height) > SIDE ? N_COLOURS : 1);
    return order;
}

void spread_window_order_clear(SpreadWindowOrder *order)
{
    g_array_unref(order->groups);
    g_array_unref(order->task_start);
    g_array_unref(order->phase_start);
}
