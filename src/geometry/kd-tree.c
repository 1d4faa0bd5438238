/* The tree is implicit: the middle item of a range splits it, along the axis stored with it. */
#include "geometry/kd-tree.h"

#define LEAF_SIZE 8
/* Smaller ranges are not worth a separate task. */
#define TASK_SIZE 8192

typedef struct {
    double at[2];
    int index, axis;
} Item;

struct SpreadKdTree {
    int n;
    Item *items;
};

static int longer_axis(const Item *items, int n)
{
    SpreadBox box = SPREAD_BOX_EMPTY;
    for (int i = 0; i < n; i++)
        box = spread_box_with_point(box, (SpreadPoint){items[i].at[0], items[i].at[1]});
    return spread_box_height(box) > spread_box_width(box);
}

/* Hoare's selection. */
static void move_median_to_middle(Item *items, int n, int axis)
{
    int middle = n / 2;
    for (int low = 0, high = n - 1; low < high;) {
        double pivot = items[middle].at[axis];
        int i = low;
        int j = high;
        while (i <= j) {
            while (items[i].at[axis] < pivot)
                i++;
            while (items[j].at[axis] > pivot)
                j--;
            if (i <= j) {
                Item item = items[i];
                items[i++] = items[j];
                items[j--] = item;
            }
        }
        low = j < middle ? i : low;
        high = middle < i ? j : high;
    }
}

static void build(Item *items, int n)
{
    if (n <= LEAF_SIZE)
        return;
    int axis = longer_axis(items, n);
    move_median_to_middle(items, n, axis);
    items[n / 2].axis = axis;
#pragma omp task if (n > TASK_SIZE)
    build(items, n / 2);
    build(items + n / 2 + 1, n - n / 2 - 1);
}

SpreadKdTree *spread_kd_tree_new(const SpreadPoint *points, int n)
{
    SpreadKdTree *tree = g_new(SpreadKdTree, 1);
    *tree = (SpreadKdTree){n, g_new(Item, n)};
    for (int i = 0; i < n; i++)
        tree->items[i] = (Item){{points[i].x, points[i].y}, i};
#pragma omp parallel if (n > TASK_SIZE)
#pragma omp single
    build(tree->items, n);
    return tree;
}

void spread_kd_tree_free(SpreadKdTree *tree)
{
    if (tree)
        g_free(tree->items);
    g_free(tree);
}

int spread_kd_tree_point(const SpreadKdTree *tree, int k)
{
    return tree->items[k].index;
}

typedef struct {
    double at[2];
    int excluded, n_wanted, n_found;
    double bound; /* squared, as are the distances */
    double distance[SPREAD_MAX_NEIGHBOURS];
    int *nearest;
} Query;

static inline void consider(Query *query, const Item *item)
{
    double dx = item->at[0] - query->at[0];
    double dy = item->at[1] - query->at[1];
    double distance = dx * dx + dy * dy;
    if (distance >= query->bound || item->index == query->excluded)
        return;
    query->n_found = MIN(query->n_found + 1, query->n_wanted);
    int k = query->n_found - 1;
    for (; k > 0 && query->distance[k - 1] > distance; k--) {
        query->distance[k] = query->distance[k - 1];
        query->nearest[k] = query->nearest[k - 1];
    }
    query->distance[k] = distance;
    query->nearest[k] = item->index;
    if (query->n_found == query->n_wanted)
        query->bound = query->distance[query->n_found - 1];
}

static void search(Query *query, const Item *items, int n)
{
    if (n <= LEAF_SIZE) {
        for (int i = 0; i < n; i++)
            consider(query, &items[i]);
        return;
    }
    const Item *split = &items[n / 2];
    const Item *halves[] = {items, split + 1};
    int sizes[] = {n / 2, n - n / 2 - 1};
    double offset = query->at[split->axis] - split->at[split->axis];
    int near = offset > 0;
    search(query, halves[near], sizes[near]);
    consider(query, split);
    if (offset * offset < query->bound)
        search(query, halves[!near], sizes[!near]);
}

int spread_kd_tree_nearest(const SpreadKdTree *tree, SpreadPoint point, int excluded, double radius,
                           int k, int *nearest)
{
    g_assert(k <= SPREAD_MAX_NEIGHBOURS);
    Query query = {{point.x, point.y}, excluded, k, .bound = radius * radius, .nearest = nearest};
    if (k > 0)
        search(&query, tree->items, tree->n);
    return query.n_found;
}
