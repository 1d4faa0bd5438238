/* The windows cover the grid three times: as they come, shifted half a window across, and shifted
 * half a window up. Each cover has four colours, not the two of Ron, Safro and Brandt, because H
 * reaches the window diagonally next door. */
#include "density/multigrid/tiling.h"

#define SIDE SPREAD_BATCH_SIDE
#define N_COLOURS 12

/* A block of this many squares a side has one batch of each colour, and its part of H (300 kB)
 * stays in the processor's cache while they are solved. */
#define BLOCK (8 * SIDE)
/* Blocks at the walls leave lanes empty, so grids under this many squares, which are about the size
 * of the cache anyway, go colour by colour instead. */
#define MIN_BLOCKED_SQUARES 40000

typedef struct {
    SpreadTiling tiling;
    int width, height;
} Builder;

static void mark(GArray *starts, guint position)
{
    int start = (int)position;
    g_array_append_val(starts, start);
}

static void add_window(GArray *groups, guint first_group, SpreadWindowPatch window, gboolean walled)
{
    if (groups->len == first_group ||
        g_array_index(groups, SpreadPatchGroup, groups->len - 1).n_windows == SPREAD_BATCH_LANES)
        g_array_set_size(groups, groups->len + 1);
    SpreadPatchGroup *group = &g_array_index(groups, SpreadPatchGroup, groups->len - 1);
    group->windows[group->n_windows++] = window;
    group->walled |= walled;
}

/* Windows at a wall cost more, so they are grouped with each other: those of the lower half before
 * the inner ones and the others after, which keeps each thread's share fair and in one piece. */
static void add_colour(Builder *builder, int colour, SpreadWindowPatch area)
{
    int width = builder->width, height = builder->height;
    int across = SIDE * (colour % 4 == 1 || colour % 4 == 2) - (colour / 4 == 1) * SIDE / 2;
    int up = SIDE * (colour % 2) - (colour / 4 == 2) * SIDE / 2;
    int x_end = MIN(area.x + area.width + MIN(across, 0), width);
    int y_end = MIN(area.y + area.height + MIN(up, 0), height);
    guint first_group = builder->tiling.groups->len;
    for (int part = 0; part < 3; part++) {
        for (int y = area.y + up; y < y_end; y += 2 * SIDE) {
            for (int x = area.x + across; x < x_end; x += 2 * SIDE) {
                gboolean walled = x <= 0 || y <= 0 || x + SIDE >= width || y + SIDE >= height;
                SpreadWindowPatch window = {MAX(x, 0), MAX(y, 0)};
                window.width = MIN(x + SIDE, width) - window.x;
                window.height = MIN(y + SIDE, height) - window.y;
                if (part == (!walled ? 1 : 2 * y < height ? 0 : 2))
                    add_window(builder->tiling.groups, first_group, window, walled);
            }
        }
    }
}

static void go_by_colours(Builder *builder, int n_colours)
{
    SpreadTiling *tiling = &builder->tiling;
    for (int colour = 0; colour < n_colours; colour++) {
        guint first = tiling->groups->len;
        add_colour(builder, colour,
                   (SpreadWindowPatch){0, 0, builder->width + SIDE, builder->height + SIDE});
        for (guint group = first; group < tiling->groups->len; group++)
            mark(tiling->task_start, group + 1);
        mark(tiling->phase_start, tiling->task_start->len - 1);
    }
}

static void go_by_blocks(Builder *builder)
{
    SpreadTiling *tiling = &builder->tiling;
    for (int phase = 0; phase < 4; phase++) {
        for (int y = BLOCK * (phase / 2); y < builder->height + SIDE / 2; y += 2 * BLOCK) {
            for (int x = BLOCK * (phase % 2); x < builder->width + SIDE / 2; x += 2 * BLOCK) {
                for (int colour = 0; colour < N_COLOURS; colour++)
                    add_colour(builder, colour, (SpreadWindowPatch){x, y, BLOCK, BLOCK});
                mark(tiling->task_start, tiling->groups->len);
            }
        }
        mark(tiling->phase_start, tiling->task_start->len - 1);
    }
}

SpreadTiling spread_tiling_new(int width, int height)
{
    Builder builder = {{g_array_new(FALSE, TRUE, sizeof(SpreadPatchGroup)),
                        g_array_new(FALSE, FALSE, sizeof(int)),
                        g_array_new(FALSE, FALSE, sizeof(int))},
                       width,
                       height};
    mark(builder.tiling.task_start, 0);
    mark(builder.tiling.phase_start, 0);
    if (width * height >= MIN_BLOCKED_SQUARES)
        go_by_blocks(&builder);
    else
        go_by_colours(&builder, MAX(width, height) > SIDE ? N_COLOURS : 1);
    return builder.tiling;
}

void spread_tiling_clear(SpreadTiling *tiling)
{
    g_array_unref(tiling->groups);
    g_array_unref(tiling->task_start);
    g_array_unref(tiling->phase_start);
}
