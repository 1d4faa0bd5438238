/* Counts overlapping nodes and crossing edges by sweep and prune. Where that would need too many
 * tests, a seeded sample of the items is swept and the count is scaled up. */
#include "core/random.h"
#include "geometry/sweep.h"
#include "measure/scores.h"

/* About half a second's work. */
#define MAX_TESTS 3e8
/* In points: boxes that only touch do not overlap. */
#define OVERLAP_TOLERANCE 0.1
#define SEGMENTS_IN_CURVE 6
/* About 80 MB. The edges of a larger drawing are sampled. */
#define MAX_SEGMENTS 2e6
/* With more edges than this, a pilot sample of about PILOT_EDGES is swept first. If it has
 * PILOT_CROSSINGS, long edges are common enough for it to be accurate to a few per cent. */
#define MIN_EDGES_FOR_PILOT 200000
#define PILOT_EDGES 10000
#define PILOT_CROSSINGS 100000
/* In points. Each curve is shifted by up to this, so that no two meet exactly at a joint. */
#define CURVE_JITTER 1e-4

/* Counts the collisions of `item` with the `n` items after it. */
typedef int (*Counter)(const SpreadSweepItem *item, int n, const SpreadEdge *edges);

static SpreadScore sweep(GArray *array, Counter count, const SpreadEdge *edges,
                         GCancellable *cancellable)
{
    SpreadSweepItem *items = (SpreadSweepItem *)array->data;
    int n = (int)array->len;
    spread_sweep_sort(items, n);
    double n_tests = 0;
    for (int i = 0; i < n; i++)
        n_tests += spread_sweep_n_candidates(items, n, i);

    int stride = (int)(n_tests / MAX_TESTS) + 1;
    gint64 total = 0;
#pragma omp parallel for schedule(dynamic, 64) reduction(+ : total) if (n_tests > 1e5)
    for (int first = 0; first < n; first += stride) {
        SpreadRandom random = spread_random_new(0, first);
        int i = first + spread_random_below(&random, stride);
        if (i < n && !g_cancellable_is_cancelled(cancellable))
            total += count(&items[i], spread_sweep_n_candidates(items, n, i), edges);
    }
    return (SpreadScore){(double)total * stride, stride > 1};
}

static int count_overlaps(const SpreadSweepItem *item, int n, const SpreadEdge *edges)
{
    SpreadBox a = item->box;
    int count = 0;
    for (int k = 1; k <= n; k++) {
        const SpreadBox *b = &item[k].box;
        count += (a.x1 - b->x0 > OVERLAP_TOLERANCE) & (b->x1 - a.x0 > OVERLAP_TOLERANCE) &
                 (a.y1 - b->y0 > OVERLAP_TOLERANCE) & (b->y1 - a.y0 > OVERLAP_TOLERANCE);
    }
    return count;
}

SpreadScore spread_score_overlaps(const SpreadMeasureInput *input)
{
    const SpreadDrawing *drawing = input->drawing;
    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(SpreadSweepItem));
    for (int i = 0; i < drawing->graph->n_nodes; i++) {
        SpreadBox box =
            spread_box_around(drawing->position[i], spread_drawing_node_size(drawing, i));
        g_array_append_val(items, ((SpreadSweepItem){box, i}));
    }
    return sweep(items, count_overlaps, NULL, input->cancellable);
}

/* Negative if the ends of `b` are on opposite sides of the line through `a`. A segment is stored as
 * a box, and runs from (x0, y0) to (x1, y1). */
static inline double side_product(SpreadBox a, SpreadBox b)
{
    double dx = a.x1 - a.x0, dy = a.y1 - a.y0;
    return (dx * (b.y0 - a.y0) - dy * (b.x0 - a.x0)) * (dx * (b.y1 - a.y0) - dy * (b.x1 - a.x0));
}

static inline gboolean are_adjacent(SpreadEdge a, SpreadEdge b)
{
    return a.tail == b.tail || a.tail == b.head || a.head == b.tail || a.head == b.head;
}

static int count_crossings(const SpreadSweepItem *item, int n, const SpreadEdge *edges)
{
    int count = 0;
    for (const SpreadSweepItem *other = item + 1; other <= item + n; other++) {
        double first = side_product(item->box, other->box),
               second = side_product(other->box, item->box);
        if (MAX(first, second) < 0) /* one branch, which is rarely taken */
            count += !are_adjacent(edges[item->index], edges[other->index]);
    }
    return count;
}

static void add_segment(GArray *items, SpreadPoint a, SpreadPoint b, int edge)
{
    SpreadBox ends = a.x <= b.x ? (SpreadBox){a.x, a.y, b.x, b.y} : (SpreadBox){b.x, b.y, a.x, a.y};
    g_array_append_val(items, ((SpreadSweepItem){ends, edge}));
}

static void add_route(GArray *items, const SpreadDrawing *drawing, int e)
{
    SpreadRoute route = spread_routes_get(drawing->routes, e);
    SpreadEdge edge = drawing->graph->edges[e];
    if (route.n_points < 4) {
        add_segment(items, drawing->position[edge.tail], drawing->position[edge.head], e);
        return;
    }
    SpreadRandom random = spread_random_new(0, e);
    SpreadPoint jitter;
    jitter.x = CURVE_JITTER * spread_random_signed(&random);
    jitter.y = CURVE_JITTER * spread_random_signed(&random);
    SpreadPoint last = {route.points[0].x + jitter.x, route.points[0].y + jitter.y};
    for (int k = 0; k + 3 < route.n_points; k += 3) {
        for (int step = 1; step <= SEGMENTS_IN_CURVE; step++) {
            SpreadPoint p = spread_bezier_at(&route.points[k], (double)step / SEGMENTS_IN_CURVE);
            p = (SpreadPoint){p.x + jitter.x, p.y + jitter.y};
            add_segment(items, last, p, e);
            last = p;
        }
    }
}

/* A sample of a fraction of the edges has the square of that fraction of the crossings. */
static SpreadScore scale_up(SpreadScore sample, int one_in)
{
    return (SpreadScore){sample.value * one_in * one_in, sample.estimate || one_in > 1};
}

static SpreadScore count_routed_crossings(const SpreadMeasureInput *input)
{
    const SpreadDrawing *drawing = input->drawing;
    const SpreadGraph *graph = drawing->graph;
    double n_segments = 0;
    for (int e = 0; e < graph->n_edges; e++) {
        int n_curves = spread_routes_get(drawing->routes, e).n_points / 3;
        n_segments += MAX(n_curves * SEGMENTS_IN_CURVE, 1);
    }
    int one_in = (int)(n_segments / MAX_SEGMENTS) + 1;

    SpreadRandom random = spread_random_new(0, 0);
    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(SpreadSweepItem));
    for (int e = 0; e < graph->n_edges; e++) {
        gboolean visible = !graph->appearance->edges || graph->appearance->edges[e].n_strands > 0;
        if (visible && spread_random_below(&random, one_in) == 0)
            add_route(items, drawing, e);
    }
    return scale_up(sweep(items, count_crossings, graph->edges, input->cancellable), one_in);
}

/* Among a sample of one edge in `one_in`. */
static SpreadScore count_straight_crossings(const SpreadMeasureInput *input, int one_in)
{
    const SpreadDrawing *drawing = input->drawing;
    const SpreadCsr *csr = drawing->graph->adjacency;
    SpreadRandom random = spread_random_new(0, 0);
    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(SpreadSweepItem));
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(SpreadEdge));
    for (int i = 0; i < csr->n; i++) {
        for (int k = csr->start[i]; k < csr->start[i + 1] && csr->to[k] < i; k++) {
            if (one_in > 1 && spread_random_below(&random, one_in) != 0)
                continue;
            add_segment(items, drawing->position[i], drawing->position[csr->to[k]],
                        (int)edges->len);
            g_array_append_val(edges, ((SpreadEdge){i, csr->to[k]}));
        }
    }
    return sweep(items, count_crossings, (const SpreadEdge *)edges->data, input->cancellable);
}

SpreadScore spread_score_crossings(const SpreadMeasureInput *input)
{
    if (input->drawing->routes)
        return count_routed_crossings(input);

    int n_edges = spread_csr_n_edges(input->drawing->graph->adjacency);
    if (n_edges > MIN_EDGES_FOR_PILOT) {
        SpreadScore pilot = count_straight_crossings(input, n_edges / PILOT_EDGES);
        if (pilot.value >= PILOT_CROSSINGS)
            return scale_up(pilot, n_edges / PILOT_EDGES);
    }
    int one_in = (int)(n_edges / MAX_SEGMENTS) + 1;
    return scale_up(count_straight_crossings(input, one_in), one_in);
}
