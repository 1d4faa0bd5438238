/* Skyline packing: in order of decreasing height, each rectangle takes the highest position where
 * it fits in a strip. Of several strip widths, the one that fills a screen best is kept. */
#include "layout/packing.h"

#include <stdlib.h>
#include <string.h>

#define ASPECT 1.5
#define MANY_RECTANGLES 2000 /* this many fill any strip evenly, so one width suffices */

typedef struct {
    SpreadPoint size;
    int index;
} Rectangle;

/* The strip is filled down to `depth` from `x` to the next segment's x. */
typedef struct {
    double x, depth;
} Segment;

typedef struct {
    Segment *segments; /* followed by a sentinel whose x is the strip's width */
    int n_segments;
} Skyline;

static int compare_tallest_first(const void *first, const void *second)
{
    const Rectangle *a = first, *b = second;
    if (a->size.y != b->size.y)
        return a->size.y > b->size.y ? -1 : 1;

    return a->index - b->index;
}

static int find_position(const Skyline *skyline, double width, double *best_depth)
{
    const Segment *segments = skyline->segments;
    int best = 0;
    *best_depth = INFINITY;
    for (int s = 0;
         s < skyline->n_segments && segments[s].x + width <= segments[skyline->n_segments].x; s++) {
        double depth = segments[s].depth;
        for (int t = s + 1; depth < *best_depth && segments[t].x < segments[s].x + width; t++)
            depth = MAX(depth, segments[t].depth);
        if (depth < *best_depth) {
            *best_depth = depth;
            best = s;
        }
    }
    return best;
}

static void add_to_skyline(Skyline *skyline, int first, double width, double depth)
{
    Segment *segments = skyline->segments;
    double right = segments[first].x + width;
    int end = first + 1;
    while (segments[end].x < right)
        end++;

    Segment added[2];
    int n_added = 0;
    if (first == 0 || segments[first - 1].depth != depth)
        added[n_added++] = (Segment){segments[first].x, depth};
    if (right < segments[end].x)
        added[n_added++] = (Segment){right, segments[end - 1].depth};
    memmove(segments + first + n_added, segments + end,
            sizeof(Segment) * (skyline->n_segments + 1 - end));
    memcpy(segments + first, added, sizeof(Segment) * n_added);
    skyline->n_segments += n_added - (end - first);
}

/* Returns the width of the smallest screen that shows the result. */
static double pack_strip(const Rectangle *rectangles, int n, double width, double aspect,
                         SpreadPoint *corner)
{
    g_autofree Segment *segments = g_new0(Segment, n + 2);
    segments[1].x = width;
    Skyline skyline = {segments, 1};
    double screen = 0;
    for (const Rectangle *r = rectangles; r < rectangles + n; r++) {
        double depth;
        int segment = find_position(&skyline, r->size.x, &depth);
        corner[r->index] = (SpreadPoint){segments[segment].x, -depth};
        screen = MAX(screen, MAX(segments[segment].x + r->size.x, aspect * (depth + r->size.y)));
        add_to_skyline(&skyline, segment, r->size.x, depth + r->size.y);
    }
    return screen;
}

void spread_pack_rectangles_to_aspect(const SpreadPoint *size, int n, double aspect,
                                      SpreadPoint *corner)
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

    double narrowest = MAX(widest, sqrt(aspect * area)), best = narrowest, min_screen = INFINITY;
    for (int attempt = 0; n < MANY_RECTANGLES && attempt < 12; attempt++) {
        double width = narrowest * (1 + 0.06 * attempt);
        double screen = pack_strip(rectangles, n, width, aspect, corner);
        if (screen < min_screen) {
            min_screen = screen;
            best = width;
        }
    }
    pack_strip(rectangles, n, best, aspect, corner);
}

void spread_pack_rectangles(const SpreadPoint *size, int n, SpreadPoint *corner)
{
    spread_pack_rectangles_to_aspect(size, n, ASPECT, corner);
}
