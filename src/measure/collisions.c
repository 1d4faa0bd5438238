/* Overlapping nodes and crossing edges, both by one sweep from left to right: an item is tested
 * against the later ones whose x ranges meet its own. Where that would be too many tests, a seeded
 * sample of the items is swept and the count scaled up. */
#include "core/random.h"
#include "measure/parts.h"

#include <stdlib.h>

/* About half a second's work. */
#define MAX_TESTS 3e8
/* In points: boxes that only touch do not overlap. */
#define OVERLAP_TOLERANCE 0.1
#define SEGMENTS_IN_CURVE 6
/* In points. Each curve is shifted by up to this, so that no two meet exactly at a joint. */
#define CURVE_JITTER 1e-4

/* A segment, or a box by its corners; in both, a.x ≤ b.x. */
typedef struct {
    SpreadPoint a, b;
    SpreadEdge edge;
} Item;

typedef int (*Counter)(const Item *item, const Item *others, int n_others);

static int by_left_end(const void *first, const void *second)
{
    double a = ((const Item *)first)->a.x;
    double b = ((const Item *)second)->a.x;
    return (a > b) - (a < b);
}

static int count_in_reach(const Item *items, int n, int i)
{
    int low = i + 1;
    for (int high = n; low < high;) {
        int middle = low + (high - low) / 2;
        if (items[middle].a.x <= items[i].b.x)
            low = middle + 1;
        else
            high = middle;
    }
    return low - i - 1;
}

static SpreadScore sweep(GArray *array, Counter count, GCancellable *cancellable)
{
    Item *items = (Item *)array->data;
    int n = (int)array->len;
    if (n < 2)
        return (SpreadScore){0};
    qsort(items, n, sizeof(Item), by_left_end);
    double n_tests = 0;
    for (int i = 0; i < n; i++)
        n_tests += count_in_reach(items, n, i);

    int stride = (int)(n_tests / MAX_TESTS) + 1;
    gint64 total = 0;
#pragma omp parallel for schedule(dynamic, 64) reduction(+ : total) if (n_tests > 1e5)
    for (int first = 0; first < n; first += stride) {
        SpreadRandom random = spread_random_new(0, first);
        int i = first + spread_random_below(&random, stride);
        if (i < n && !g_cancellable_is_cancelled(cancellable))
            total += count(&items[i], &items[i + 1], count_in_reach(items, n, i));
    }
    return (SpreadScore){(double)total * stride, stride > 1};
}

static int count_overlaps(const Item *box, const Item *others, int n_others)
{
    int count = 0;
    for (const Item *other = others; other < others + n_others; other++)
        count += (box->b.x - other->a.x > OVERLAP_TOLERANCE) &
                 (other->b.x - box->a.x > OVERLAP_TOLERANCE) &
                 (box->b.y - other->a.y > OVERLAP_TOLERANCE) &
                 (other->b.y - box->a.y > OVERLAP_TOLERANCE);
    return count;
}

SpreadScore spread_score_overlaps(const SpreadSubject *subject)
{
    const SpreadDrawing *drawing = subject->drawing;
    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(Item));
    for (int i = 0; i < drawing->graph->n_nodes; i++) {
        SpreadBox box =
            spread_box_around(drawing->position[i], spread_drawing_node_size(drawing, i));
        g_array_append_val(items, ((Item){{box.x0, box.y0}, {box.x1, box.y1}}));
    }
    return sweep(items, count_overlaps, subject->cancellable);
}

static inline double side_of(const Item *line, SpreadPoint p)
{
    return (line->b.x - line->a.x) * (p.y - line->a.y) -
           (line->b.y - line->a.y) * (p.x - line->a.x);
}

static int count_crossings(const Item *segment, const Item *others, int n_others)
{
    SpreadEdge edge = segment->edge;
    int count = 0;
    for (const Item *other = others; other < others + n_others; other++) {
        gboolean cross = (side_of(segment, other->a) * side_of(segment, other->b) < 0) &
                         (side_of(other, segment->a) * side_of(other, segment->b) < 0);
        count += cross && other->edge.tail != edge.tail && other->edge.tail != edge.head &&
                 other->edge.head != edge.tail && other->edge.head != edge.head;
    }
    return count;
}

static void add_segment(GArray *items, SpreadPoint a, SpreadPoint b, SpreadEdge edge)
{
    Item item = a.x <= b.x ? (Item){a, b, edge} : (Item){b, a, edge};
    g_array_append_val(items, item);
}

static void add_route(GArray *items, const SpreadDrawing *drawing, int e)
{
    SpreadRoute route = spread_routes_get(drawing->routes, e);
    SpreadEdge edge = drawing->graph->edges[e];
    if (route.n_points < 4) {
        add_segment(items, drawing->position[edge.tail], drawing->position[edge.head], edge);
        return;
    }
    SpreadRandom random = spread_random_new(0, e);
    SpreadPoint shift;
    shift.x = CURVE_JITTER * spread_random_signed(&random);
    shift.y = CURVE_JITTER * spread_random_signed(&random);
    SpreadPoint last = {route.points[0].x + shift.x, route.points[0].y + shift.y};
    for (int k = 0; k + 3 < route.n_points; k += 3) {
        for (int step = 1; step <= SEGMENTS_IN_CURVE; step++) {
            SpreadPoint p = spread_bezier_at(&route.points[k], (double)step / SEGMENTS_IN_CURVE);
            p = (SpreadPoint){p.x + shift.x, p.y + shift.y};
            add_segment(items, last, p, edge);
            last = p;
        }
    }
}

SpreadScore spread_score_crossings(const SpreadSubject *subject)
{
    const SpreadDrawing *drawing = subject->drawing;
    const SpreadCsr *csr = drawing->graph->adjacency;
    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(Item));
    for (int e = 0; drawing->routes && e < drawing->graph->n_edges; e++)
        add_route(items, drawing, e);
    for (int i = 0; !drawing->routes && i < csr->n; i++) {
        for (int k = csr->start[i]; k < csr->start[i + 1] && csr->to[k] < i; k++)
            add_segment(items, drawing->position[i], drawing->position[csr->to[k]],
                        (SpreadEdge){i, csr->to[k]});
    }
    return sweep(items, count_crossings, subject->cancellable);
}
