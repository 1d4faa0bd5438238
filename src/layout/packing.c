/* Skyline packing: rectangles go in from the tallest down, each at the highest place in a strip
 * where it fits. A few widths of strip are tried, and the one that fills a screen best is kept. */
#include "layout/packing.h"

#include <stdlib.h>
#include <string.h>

#define ASPECT 1.5
#define MANY_RECTANGLES 2000 /* so many fill any strip evenly, and one try is enough */
#define LARGE_GROUP_GAP 0.02 /* of its side: without it a large group seems to touch the others */

typedef struct {
    SpreadPoint size;
    int index;
} Rectangle;

/* The strip is filled down to `depth` from `x` to the next step's x. */
typedef struct {
    double x, depth;
} Step;

typedef struct {
    Step *steps; /* the one after the last has the strip's width for its x */
    int n_steps;
} Skyline;

static int compare_tallest_first(const void *first, const void *second)
{
    const Rectangle *a = first, *b = second;
    if (a->size.y != b->size.y)
        return a->size.y > b->size.y ? -1 : 1;
    if (a->size.x != b->size.x)
        return a->size.x > b->size.x ? -1 : 1;
    return a->index - b->index;
}

static int find_place(const Skyline *skyline, double width, double *best_depth)
{
    const Step *steps = skyline->steps;
    int best = 0;
    *best_depth = INFINITY;
    for (int s = 0; s < skyline->n_steps && steps[s].x + width <= steps[skyline->n_steps].x; s++) {
        double depth = steps[s].depth;
        for (int t = s + 1; depth < *best_depth && steps[t].x < steps[s].x + width; t++)
            depth = MAX(depth, steps[t].depth);
        if (depth < *best_depth) {
            *best_depth = depth;
            best = s;
        }
    }
    return best;
}

static void cover(Skyline *skyline, int first, double width, double depth)
{
    Step *steps = skyline->steps;
    double right = steps[first].x + width;
    int end = first + 1;
    while (steps[end].x < right)
        end++;

    Step fresh[2];
    int n_fresh = 0;
    if (first == 0 || steps[first - 1].depth != depth)
        fresh[n_fresh++] = (Step){steps[first].x, depth};
    if (right < steps[end].x)
        fresh[n_fresh++] = (Step){right, steps[end - 1].depth};
    memmove(steps + first + n_fresh, steps + end, sizeof(Step) * (skyline->n_steps + 1 - end));
    memcpy(steps + first, fresh, sizeof(Step) * n_fresh);
    skyline->n_steps += n_fresh - (end - first);
}

/* Returns the width of the least screen that would show the result. */
static double pack_strip(const Rectangle *rectangles, int n, double width, SpreadPoint *corner)
{
    g_autofree Step *steps = g_new0(Step, n + 2);
    steps[1].x = width;
    Skyline skyline = {steps, 1};
    double screen = 0;
    for (const Rectangle *r = rectangles; r < rectangles + n; r++) {
        double depth;
        int step = find_place(&skyline, r->size.x, &depth);
        corner[r->index] = (SpreadPoint){steps[step].x, -depth};
        screen = MAX(screen, MAX(steps[step].x + r->size.x, ASPECT * (depth + r->size.y)));
        cover(&skyline, step, r->size.x, depth + r->size.y);
    }
    return screen;
}

void spread_pack_rectangles(const SpreadPoint *size, int n, SpreadPoint *corner)
{
    if (n == 0)
        return;
    g_autofree Rectangle *rectangles = g_new(Rectangle, n);
    double area = 0, widest = 0;
    for (int i = 0; i < n; i++) {
        rectangles[i] = (Rectangle){size[i], i};
        area += size[i].x * size[i].y;
        widest = MAX(widest, size[i].x);
    }
    qsort(rectangles, n, sizeof(Rectangle), compare_tallest_first);

    double narrowest = MAX(widest, sqrt(ASPECT * area)), best = narrowest, least_screen = INFINITY;
    for (int attempt = 0; n < MANY_RECTANGLES && attempt < 12; attempt++) {
        double width = narrowest * (1 + 0.06 * attempt);
        double screen = pack_strip(rectangles, n, width, corner);
        if (screen < least_screen) {
            least_screen = screen;
            best = width;
        }
    }
    pack_strip(rectangles, n, best, corner);
}

/* Numbers the rectangles: one for each group, but one for all that stay, or else -1, in `fixed`. */
static int assign_rectangles(const SpreadGroups *groups, int *rectangle, int *fixed)
{
    int count = 0;
    *fixed = -1;
    for (int g = 0; g < groups->n_groups; g++) {
        gboolean stays = groups->stays && groups->stays[g];
        if (stays && *fixed < 0)
            *fixed = count++;
        rectangle[g] = stays ? *fixed : count++;
    }
    return count;
}

void spread_pack_groups(const SpreadGroups *groups, SpreadPoint *position)
{
    g_autofree int *rectangle = g_new(int, groups->n_groups);
    int fixed, count = assign_rectangles(groups, rectangle, &fixed);
    if (count < 2)
        return;

    g_autofree SpreadBox *box = g_new(SpreadBox, count);
    g_autofree SpreadPoint *size = g_new(SpreadPoint, count);
    g_autofree SpreadPoint *shift = g_new0(SpreadPoint, count);
    for (int r = 0; r < count; r++)
        box[r] = SPREAD_BOX_EMPTY;
    for (int i = 0; i < groups->n_nodes; i++) {
        SpreadBox *around = &box[rectangle[groups->group[i]]];
        SpreadPoint node = groups->size ? groups->size[i] : (SpreadPoint){0, 0};
        *around = spread_box_union(*around, spread_box_around(position[i], node));
    }
    for (int r = 0; r < count; r++) {
        double gap = MAX(groups->gap, LARGE_GROUP_GAP * spread_box_longer_side(box[r]));
        box[r] = spread_box_padded(box[r], gap / 2);
        size[r] = (SpreadPoint){spread_box_width(box[r]), spread_box_height(box[r])};
    }

    spread_pack_rectangles(size, count, shift);
    for (int r = 0; r < count; r++)
        shift[r] = (SpreadPoint){shift[r].x - box[r].x0, shift[r].y - box[r].y1};
    SpreadPoint origin = fixed < 0 ? (SpreadPoint){0, 0} : shift[fixed];
    for (int i = 0; i < groups->n_nodes; i++) {
        position[i].x += shift[rectangle[groups->group[i]]].x - origin.x;
        position[i].y += shift[rectangle[groups->group[i]]].y - origin.y;
    }
}
