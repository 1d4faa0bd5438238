/* The guarantee behind the relaxation: boxes are laid down one by one, pinned ones first and then
 * from the largest, and one that would overlap goes to the nearest place where it does not. */
#include "overlap/box-set.h"

/* In points: what a moved box keeps clear, so that rounding cannot make it touch. */
#define CLEARANCE 0.05
/* Places that are tried exactly, before a box is simply put at the side of the pile. */
#define MAX_TRIES 2000

typedef struct {
    SpreadPile *pile;
    double cell;
    GHashTable *cells; /* the laid boxes that meet each cell, as a GArray of their numbers */
    SpreadBox bounds;
} Ground;

typedef struct {
    gint64 x0, y0, x1, y1;
} CellRange;

static CellRange cells_of(const Ground *ground, SpreadBox box)
{
    const double furthest = 1e15;
    double sides[] = {box.x0, box.y0, box.x1, box.y1};
    gint64 cells[4];
    for (int k = 0; k < 4; k++)
        cells[k] = (gint64)CLAMP(floor(sides[k] / ground->cell), -furthest, furthest);
    return (CellRange){cells[0], cells[1], cells[2], cells[3]};
}

/* Far cells may share a key, which costs a few needless tests and nothing else. */
static gpointer cell_key(gint64 x, gint64 y)
{
    return GUINT_TO_POINTER((guint)x * 40503U + (guint)y);
}

static void lay(Ground *ground, int i)
{
    SpreadBox box = spread_pile_box(ground->pile, i);
    CellRange range = cells_of(ground, box);
    ground->bounds = spread_box_union(ground->bounds, box);
    for (gint64 y = range.y0; y <= range.y1; y++) {
        for (gint64 x = range.x0; x <= range.x1; x++) {
            GArray *laid = g_hash_table_lookup(ground->cells, cell_key(x, y));
            if (!laid) {
                laid = g_array_new(FALSE, FALSE, sizeof(int));
                g_hash_table_insert(ground->cells, cell_key(x, y), laid);
            }
            g_array_append_val(laid, i);
        }
    }
}

/* A laid box that `box` overlaps, or -1. */
static int find_obstacle(const Ground *ground, SpreadBox box)
{
    CellRange range = cells_of(ground, box);
    for (gint64 y = range.y0; y <= range.y1; y++) {
        for (gint64 x = range.x0; x <= range.x1; x++) {
            const GArray *laid = g_hash_table_lookup(ground->cells, cell_key(x, y));
            for (guint k = 0; laid && k < laid->len; k++) {
                SpreadBox other = spread_pile_box(ground->pile, g_array_index(laid, int, k));
                if (box.x0 < other.x1 && other.x0 < box.x1 && box.y0 < other.y1 &&
                    other.y0 < box.y1)
                    return g_array_index(laid, int, k);
            }
        }
    }
    return -1;
}

static int by_distance(gconstpointer first, gconstpointer second, gpointer home)
{
    const SpreadPoint *a = first;
    const SpreadPoint *b = second;
    double difference =
        spread_distance(*a, *(SpreadPoint *)home) - spread_distance(*b, *(SpreadPoint *)home);
    difference = difference != 0 ? difference : a->x != b->x ? a->x - b->x : a->y - b->y;
    return (difference > 0) - (difference < 0);
}

/* The four places from which a box at `place` would just clear `obstacle`. */
static void list_ways_out(SpreadPoint place, SpreadPoint size, SpreadBox obstacle,
                          SpreadPoint *ways)
{
    ways[0] = (SpreadPoint){obstacle.x0 - size.x / 2 - CLEARANCE, place.y};
    ways[1] = (SpreadPoint){obstacle.x1 + size.x / 2 + CLEARANCE, place.y};
    ways[2] = (SpreadPoint){place.x, obstacle.y0 - size.y / 2 - CLEARANCE};
    ways[3] = (SpreadPoint){place.x, obstacle.y1 + size.y / 2 + CLEARANCE};
}

/* A best-first search: a blocked place leads to the four ways out of what blocks it. */
static SpreadPoint nearest_free_place(const Ground *ground, SpreadPoint home, SpreadPoint size)
{
    g_autoptr(GTree) places = g_tree_new_full(by_distance, &home, g_free, NULL);
    SpreadPoint place = home;
    SpreadPoint ways[4];
    for (int tries = 0; tries < MAX_TRIES; tries++) {
        int obstacle = find_obstacle(ground, spread_box_around(place, size));
        if (obstacle < 0)
            return place;
        list_ways_out(place, size, spread_pile_box(ground->pile, obstacle), ways);
        for (int k = 0; k < 4; k++)
            g_tree_insert(places, g_memdup2(&ways[k], sizeof(SpreadPoint)), NULL);
        GTreeNode *next = g_tree_upper_bound(places, &place);
        if (!next)
            break;
        place = *(SpreadPoint *)g_tree_node_key(next);
    }
    list_ways_out(home, size, ground->bounds, ways);
    g_qsort_with_data(ways, 4, sizeof(SpreadPoint), by_distance, &home);
    return ways[0];
}

static int by_precedence(gconstpointer first, gconstpointer second, gpointer data)
{
    const SpreadPile *pile = data;
    int a = *(const int *)first;
    int b = *(const int *)second;
    double larger = pile->size[b].x * pile->size[b].y - pile->size[a].x * pile->size[a].y;
    int pinned = !pile->pinned[a] - !pile->pinned[b];
    return pinned != 0 ? pinned : (larger > 0) - (larger < 0);
}

/* About a box across, but such that the largest covers a bounded number of cells. */
static double cell_side(const SpreadPile *pile)
{
    const double most_cells_across = 32;
    double sum = 0;
    double longest = 1;
    for (int i = 0; i < pile->n; i++) {
        sum += pile->size[i].x + pile->size[i].y;
        longest = MAX(longest, MAX(pile->size[i].x, pile->size[i].y));
    }
    return MAX(sum / (2 * MAX(pile->n, 1)), longest / most_cells_across);
}

void spread_pile_settle(SpreadPile *pile, GCancellable *cancellable)
{
    g_autoptr(GHashTable) cells =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    Ground ground = {pile, cell_side(pile), cells, SPREAD_BOX_EMPTY};
    g_autofree int *order = g_new(int, pile->n);
    for (int i = 0; i < pile->n; i++)
        order[i] = i;
    g_qsort_with_data(order, pile->n, sizeof(int), by_precedence, pile);

    for (int k = 0; k < pile->n && !g_cancellable_is_cancelled(cancellable); k++) {
        int i = order[k];
        if (!pile->pinned[i])
            pile->centre[i] = nearest_free_place(&ground, pile->centre[i], pile->size[i]);
        lay(&ground, i);
    }
}
