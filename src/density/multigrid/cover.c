#include "density/multigrid/cover.h"

#include <string.h>

/* Nodes are sorted into rows in this many blocks, whatever the number of threads. */
#define N_BLOCKS 8

SpreadGridSize spread_grid_of_side(SpreadBox frame, int longer_side)
{
    double per_point = longer_side / spread_box_longer_side(frame);
    return (SpreadGridSize){MAX((int)lround(spread_box_width(frame) * per_point), 1),
                            MAX((int)lround(spread_box_height(frame) * per_point), 1)};
}

SpreadGridSize spread_grid_of_spacing(const SpreadPlan *plan, double spacings)
{
    double least = sqrt((double)plan->graph->n / SPREAD_MAX_GRID_SQUARES);
    double square = MAX(spacings, least) * spread_plan_spacing(plan);
    double side = spread_box_longer_side(plan->frame) / square;
    return spread_grid_of_side(plan->frame, (int)lround(CLAMP(side, 1, SPREAD_MAX_GRID_SIDE)));
}

SpreadCover *spread_cover_new(const SpreadPlan *plan)
{
    SpreadCover *cover = g_new0(SpreadCover, 1);
    cover->plan = plan;
    cover->spot = g_new(SpreadSpot, plan->graph->n);
    cover->nodes = g_new(int, plan->graph->n);
    for (int i = 0; i < plan->graph->n; i++)
        cover->tallest = MAX(cover->tallest, plan->size[i].y);
    return cover;
}

void spread_cover_free(SpreadCover *cover)
{
    g_free(cover->spot);
    g_free(cover->row_start);
    g_free(cover->nodes);
    g_free(cover->density);
    g_free(cover);
}

static int row_of(const SpreadCover *cover, int node)
{
    return MIN((int)cover->spot[node].y, cover->grid.height - 1);
}

static int block_start(const SpreadCover *cover, int block)
{
    return (int)((gint64)cover->plan->graph->n * block / N_BLOCKS);
}

/* A counting sort, which keeps the nodes of a row in order. */
static void sort_into_rows(SpreadCover *cover)
{
    int height = cover->grid.height, pitch = height + 16; /* a cache line between blocks */
    g_autofree int *place = g_new0(int, (gsize)N_BLOCKS *pitch);
#pragma omp parallel if (spread_cover_is_large(cover))
    {
#pragma omp for schedule(static)
        for (int block = 0; block < N_BLOCKS; block++) {
            for (int i = block_start(cover, block), end = block_start(cover, block + 1); i < end;
                 i++) {
                cover->spot[i] = spread_cover_spot(cover, cover->plan->position[i]);
                place[block * pitch + row_of(cover, i)]++;
            }
        }
#pragma omp single
        for (int y = 0, total = 0; y <= height; y++) {
            cover->row_start[y] = total;
            for (int block = 0; block < N_BLOCKS; block++) {
                int count = place[block * pitch + y];
                place[block * pitch + y] = total;
                total += count;
            }
        }
#pragma omp for schedule(static)
        for (int block = 0; block < N_BLOCKS; block++) {
            for (int i = block_start(cover, block), end = block_start(cover, block + 1); i < end;
                 i++)
                cover->nodes[place[block * pitch + row_of(cover, i)]++] = i;
        }
    }
}

/* `sum` has room for a row, in double precision because a square may hold a million nodes. */
static void cover_row(SpreadCover *cover, int y, double *sum)
{
    SpreadGridSize grid = cover->grid;
    SpreadPoint half = {0.5 / cover->square.x, 0.5 / cover->square.y};
    int reach = (int)MIN(ceil(cover->tallest * half.y), grid.height);
    int end = cover->row_start[MIN(y + reach + 1, grid.height)];

    memset(sum, 0, sizeof *sum * grid.width);
    for (int k = cover->row_start[MAX(y - reach, 0)]; k < end; k++) {
        SpreadSpot spot = cover->spot[cover->nodes[k]];
        SpreadPoint size = cover->plan->size[cover->nodes[k]];
        double tall = MIN(spot.y + size.y * half.y, y + 1) - MAX(spot.y - size.y * half.y, y);
        if (tall <= 0)
            continue;
        double left = MAX(spot.x - size.x * half.x, 0);
        double right = MIN(spot.x + size.x * half.x, grid.width);
        for (int x = (int)left; x < right; x++)
            sum[x] += tall * (MIN(right, x + 1) - MAX(left, x));
    }
    for (int x = 0; x < grid.width; x++)
        cover->density[y * grid.width + x] = (float)sum[x];
}

void spread_cover_measure(SpreadCover *cover, SpreadGridSize grid)
{
    SpreadBox frame = cover->plan->frame;
    cover->grid = grid;
    cover->square =
        (SpreadPoint){spread_box_width(frame) / grid.width, spread_box_height(frame) / grid.height};
    cover->unit = sqrt(cover->square.x) * sqrt(cover->square.y);
    cover->row_start = g_renew(int, cover->row_start, grid.height + 1);
    cover->density = g_renew(float, cover->density, (gsize)grid.width *grid.height);
    sort_into_rows(cover);

#pragma omp parallel if (spread_cover_is_large(cover))
    {
        g_autofree double *sum = g_new(double, grid.width);
#pragma omp for schedule(static)
        for (int y = 0; y < grid.height; y++)
            cover_row(cover, y, sum);
    }
}

double spread_cover_overflow(const SpreadCover *cover)
{
    double excess = 0, total = 0;
    for (int square = 0; square < cover->grid.width * cover->grid.height; square++) {
        excess += MAX(cover->density[square] - 1, 0);
        total += cover->density[square];
    }
    return total > 0 ? excess / total : 0;
}
