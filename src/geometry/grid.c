/* A hash table with chaining, whose entries say that a box covers a cell. */
#include "geometry/grid.h"

#define MIN_BUCKETS 64
/* Farther cells are merged into the outermost, which keeps their numbers within an int. */
#define MAX_CELL 1e9
#define MAX_CELLS_ACROSS_BOX 32
/* A query that covers this many cells for each box tests the boxes one by one instead. */
#define MAX_CELLS_PER_BOX 64

typedef struct {
    SpreadBox box;
    int item;
} Box;

typedef struct {
    int x, y;
    int box;
    int next; /* in the bucket, or -1 */
} Entry;

typedef struct {
    int first, last; /* entries, or -1 */
} Bucket;

struct SpreadGrid {
    double cell_side;
    GArray *boxes, *entries;
    Bucket *buckets;
    guint n_buckets; /* a power of two */
};

static int cell_at(const SpreadGrid *grid, double coordinate)
{
    double cell = floor(coordinate / grid->cell_side);
    return (int)(cell > -MAX_CELL ? MIN(cell, MAX_CELL) : -MAX_CELL);
}

static Bucket *bucket_of(const SpreadGrid *grid, int x, int y)
{
    guint hash = (guint)y * 0x9e3779b1U;
    return &grid->buckets[((hash ^ hash >> 15) + (guint)x) & (grid->n_buckets - 1)];
}

static void link_entry(SpreadGrid *grid, int k)
{
    Entry *entries = (Entry *)grid->entries->data;
    Bucket *bucket = bucket_of(grid, entries[k].x, entries[k].y);
    *(bucket->last < 0 ? &bucket->first : &entries[bucket->last].next) = k;
    bucket->last = k;
    entries[k].next = -1;
}

static void rehash(SpreadGrid *grid, guint n_buckets)
{
    grid->n_buckets = n_buckets;
    grid->buckets = g_renew(Bucket, grid->buckets, n_buckets);
    for (guint b = 0; b < n_buckets; b++)
        grid->buckets[b] = (Bucket){-1, -1};
    for (int k = 0; k < (int)grid->entries->len; k++)
        link_entry(grid, k);
}

SpreadGrid *spread_grid_new(double cell_side)
{
    SpreadGrid *grid = g_new(SpreadGrid, 1);
    *grid = (SpreadGrid){cell_side, g_array_new(FALSE, FALSE, sizeof(Box)),
                         g_array_new(FALSE, FALSE, sizeof(Entry))};
    rehash(grid, MIN_BUCKETS);
    return grid;
}

void spread_grid_free(SpreadGrid *grid)
{
    g_array_unref(grid->boxes);
    g_array_unref(grid->entries);
    g_free(grid->buckets);
    g_free(grid);
}

double spread_grid_cell_side(const SpreadPoint *sizes, int n)
{
    double sum = 0;
    double longest = 1;
    for (int i = 0; i < n; i++) {
        sum += sizes[i].x + sizes[i].y;
        longest = MAX(longest, MAX(sizes[i].x, sizes[i].y));
    }
    return MAX(sum / (2 * MAX(n, 1)), longest / MAX_CELLS_ACROSS_BOX);
}

void spread_grid_add(SpreadGrid *grid, SpreadBox box, int item)
{
    SpreadGridQuery cells = spread_grid_query(grid, box);
    for (int y = cells.y0; y <= cells.y1; y++) {
        for (int x = cells.x0; x <= cells.x1; x++) {
            if (grid->entries->len == grid->n_buckets)
                rehash(grid, 4 * grid->n_buckets);
            g_array_append_val(grid->entries, ((Entry){x, y, (int)grid->boxes->len}));
            link_entry(grid, (int)grid->entries->len - 1);
        }
    }
    g_array_append_val(grid->boxes, ((Box){box, item}));
}

SpreadGridQuery spread_grid_query(const SpreadGrid *grid, SpreadBox region)
{
    SpreadGridQuery query = {
        .grid = grid,
        .region = region,
        .x0 = cell_at(grid, region.x0),
        .y0 = cell_at(grid, region.y0),
        .x1 = cell_at(grid, region.x1),
        .y1 = cell_at(grid, region.y1),
    };
    query.x = query.x0;
    query.y = query.y0;
    query.scans_boxes = (query.x1 + 1.0 - query.x0) * (query.y1 + 1.0 - query.y0) >
                        (double)MAX_CELLS_PER_BOX * grid->boxes->len;
    query.next = query.scans_boxes ? 0 : bucket_of(grid, query.x, query.y)->first;
    return query;
}

static gboolean select_box(SpreadGridQuery *query, int k)
{
    const Box *box = &g_array_index(query->grid->boxes, Box, k);
    query->item = box->item;
    query->box = box->box;
    return spread_boxes_intersect(box->box, query->region);
}

/* A box that shares several cells with the region is reported from the first of them only. */
static gboolean is_first_shared_cell(const SpreadGridQuery *query)
{
    return (query->x == query->x0 || query->x == cell_at(query->grid, query->box.x0)) &&
           (query->y == query->y0 || query->y == cell_at(query->grid, query->box.y0));
}

static gboolean next_in_cells(SpreadGridQuery *query)
{
    while (query->y <= query->y1) {
        while (query->next >= 0) {
            const Entry *entry = &g_array_index(query->grid->entries, Entry, query->next);
            query->next = entry->next;
            if (entry->x == query->x && entry->y == query->y && select_box(query, entry->box) &&
                is_first_shared_cell(query))
                return TRUE;
        }
        if (++query->x > query->x1) {
            query->x = query->x0;
            query->y++;
        }
        query->next = bucket_of(query->grid, query->x, query->y)->first;
    }
    return FALSE;
}

gboolean spread_grid_query_next(SpreadGridQuery *query)
{
    if (!query->scans_boxes)
        return next_in_cells(query);
    while (query->next < (int)query->grid->boxes->len) {
        if (select_box(query, query->next++))
            return TRUE;
    }
    return FALSE;
}
