/* Greedy legalisation, which guarantees that no overlap remains. Boxes are placed one by one,
 * pinned ones first and then by decreasing area, each at the nearest free position. */
#include "geometry/grid.h"
#include "overlap/box-set.h"

/* In points: the gap around a moved box, so that rounding cannot make it overlap. */
#define CLEARANCE 0.05
/* After this many candidate positions, a box is placed outside the bounds of all others. */
#define MAX_TRIES 2000

/* Sets `obstacle` to a placed box that `box` overlaps, if there is one. */
static gboolean find_obstacle(const SpreadGrid *placed, SpreadBox box, SpreadBox *obstacle)
{
    for (SpreadGridQuery q = spread_grid_query(placed, box); spread_grid_query_next(&q);) {
        *obstacle = q.box;
        if (spread_boxes_overlap(box, q.box))
            return TRUE;
    }
    return FALSE;
}

static int by_distance(gconstpointer first, gconstpointer second, gpointer start)
{
    const SpreadPoint *a = first;
    const SpreadPoint *b = second;
    double difference =
        spread_distance(*a, *(SpreadPoint *)start) - spread_distance(*b, *(SpreadPoint *)start);
    difference = difference != 0 ? difference : a->x != b->x ? a->x - b->x : a->y - b->y;
    return (difference > 0) - (difference < 0);
}

/* The four positions at which a box, moved along one axis, just clears `obstacle`. */
static void list_exits(SpreadPoint position, SpreadPoint size, SpreadBox obstacle,
                       SpreadPoint *exits)
{
    exits[0] = (SpreadPoint){obstacle.x0 - size.x / 2 - CLEARANCE, position.y};
    exits[1] = (SpreadPoint){obstacle.x1 + size.x / 2 + CLEARANCE, position.y};
    exits[2] = (SpreadPoint){position.x, obstacle.y0 - size.y / 2 - CLEARANCE};
    exits[3] = (SpreadPoint){position.x, obstacle.y1 + size.y / 2 + CLEARANCE};
}

/* A best-first search, in which a blocked position leads to the four exits from its obstacle. */
static SpreadPoint nearest_free_position(const SpreadGrid *placed, SpreadBox bounds,
                                         SpreadPoint start, SpreadPoint size)
{
    g_autoptr(GTree) candidates = g_tree_new_full(by_distance, &start, g_free, NULL);
    SpreadPoint position = start;
    SpreadPoint exits[4];
    for (int tries = 0; tries < MAX_TRIES; tries++) {
        SpreadBox obstacle;
        if (!find_obstacle(placed, spread_box_around(position, size), &obstacle))
            return position;
        list_exits(position, size, obstacle, exits);
        for (int k = 0; k < 4; k++)
            g_tree_insert(candidates, g_memdup2(&exits[k], sizeof(SpreadPoint)), NULL);
        GTreeNode *next = g_tree_upper_bound(candidates, &position);
        if (!next)
            break;
        position = *(SpreadPoint *)g_tree_node_key(next);
    }
    list_exits(start, size, bounds, exits);
    g_qsort_with_data(exits, 4, sizeof(SpreadPoint), by_distance, &start);
    return exits[0];
}

static int by_precedence(gconstpointer first, gconstpointer second, gpointer data)
{
    const SpreadBoxSet *set = data;
    int a = *(const int *)first;
    int b = *(const int *)second;
    double larger = set->size[b].x * set->size[b].y - set->size[a].x * set->size[a].y;
    int pinned = !set->pinned[a] - !set->pinned[b];
    return pinned != 0 ? pinned : (larger > 0) - (larger < 0);
}

void spread_box_set_legalise(SpreadBoxSet *set, GCancellable *cancellable)
{
    if (spread_box_set_is_disjoint(set))
        return;
    g_autoptr(SpreadGrid) placed = spread_grid_new(spread_grid_cell_side(set->size, set->n));
    SpreadBox bounds = SPREAD_BOX_EMPTY;
    g_autofree int *order = g_new(int, set->n);
    for (int i = 0; i < set->n; i++)
        order[i] = i;
    g_qsort_with_data(order, set->n, sizeof(int), by_precedence, set);

    for (int k = 0; k < set->n && !g_cancellable_is_cancelled(cancellable); k++) {
        int i = order[k];
        if (!set->pinned[i])
            set->centre[i] = nearest_free_position(placed, bounds, set->centre[i], set->size[i]);
        spread_grid_add(placed, spread_box_set_box(set, i), i);
        bounds = spread_box_union(bounds, spread_box_set_box(set, i));
    }
}
