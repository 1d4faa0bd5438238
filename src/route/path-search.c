#include "route/path-search.h"

#include "core/priority-queue.h"

/* Weighting the heuristic makes the search follow one nearly straight path instead of all of them,
 * and lengthens the result by at most this factor. */
#define HEURISTIC_WEIGHT 1.06
/* In margins: a bend costs as much as this length. */
#define BEND_COST 0.3
/* A search gives up after so many segments, as it must when an end is enclosed. Searches that
 * succeed on the test corpus use a fraction of this. */
#define BASE_SEGMENTS 300
#define SEGMENTS_PER_CELL 60

/* The end of a segment that starts at the end of `parent`. */
typedef struct {
    SpreadPoint point;
    double cost;
    int obstacle, corner; /* -1 for the ends of the path */
    int parent, first_child, next_sibling;
} Segment;

struct SpreadPathSearch {
    Segment *segments;
    int capacity;
    SpreadPriorityQueue queue;
    guint8 *reached; /* by obstacle: one bit for each corner */

    /* Of the present search. */
    const SpreadObstacleQuery *query;
    int n_segments, max_segments;
    double max_length;
};

SpreadPathSearch *spread_path_search_new(const SpreadObstacles *obstacles, int max_segments)
{
    SpreadPathSearch *search = g_new(SpreadPathSearch, 1);
    *search = (SpreadPathSearch){g_new(Segment, max_segments), max_segments,
                                 spread_priority_queue_new(max_segments),
                                 g_new0(guint8, obstacles->items->len)};
    return search;
}

void spread_path_search_free(SpreadPathSearch *search)
{
    g_free(search->segments);
    spread_priority_queue_clear(&search->queue);
    g_free(search->reached);
    g_free(search);
}

static gboolean is_reached(const SpreadPathSearch *search, int obstacle, int corner)
{
    return obstacle >= 0 && (search->reached[obstacle] >> corner & 1);
}

static void push(SpreadPathSearch *search, int parent, SpreadPoint point, int obstacle, int corner)
{
    Segment *from = &search->segments[parent];
    double cost = from->cost + spread_distance(from->point, point) +
                  (obstacle >= 0 ? BEND_COST * search->query->obstacles->margin : 0);
    double remaining = spread_distance(point, search->query->ends[1]);
    if (search->n_segments == search->max_segments || cost + remaining > search->max_length ||
        is_reached(search, obstacle, corner))
        return;
    int k = search->n_segments++;
    search->segments[k] = (Segment){point, cost, obstacle, corner, parent, -1, from->first_child};
    from->first_child = k;
    spread_priority_queue_push(&search->queue, k, cost + HEURISTIC_WEIGHT * remaining);
}

/* Does nothing if it was done before. */
static void push_tangents(SpreadPathSearch *search, int parent, int obstacle)
{
    const Segment *segments = search->segments;
    for (int k = segments[parent].first_child; k >= 0; k = segments[k].next_sibling) {
        if (segments[k].obstacle == obstacle)
            return;
    }
    int corners[2];
    SpreadPoint points[2];
    int n =
        spread_obstacles_tangents(search->query, obstacle, segments[parent].point, corners, points);
    for (int k = 0; k < n; k++)
        push(search, parent, points[k], obstacle, corners[k]);
}

/* Returns the segment that reaches the target, or -1. */
static int find_target(SpreadPathSearch *search)
{
    const SpreadObstacleQuery *query = search->query;
    search->segments[0] = (Segment){query->ends[0], 0, -1, -1, -1, -1, -1};
    search->n_segments = 1;
    push(search, 0, query->ends[1], -1, -1);
    for (int k; (k = spread_priority_queue_pop(&search->queue)) >= 0;) {
        const Segment *segment = &search->segments[k];
        if (is_reached(search, segment->obstacle, segment->corner))
            continue;
        int hit = spread_obstacles_first_hit(query, search->segments[segment->parent].point,
                                             segment->point);
        if (hit >= 0) {
            push_tangents(search, segment->parent, hit);
        } else if (segment->obstacle < 0) {
            return k;
        } else {
            search->reached[segment->obstacle] |= 1U << segment->corner;
            push(search, k, query->ends[1], -1, -1);
        }
    }
    return -1;
}

static void reset(SpreadPathSearch *search)
{
    while (spread_priority_queue_pop(&search->queue) >= 0)
        continue;
    for (int k = 0; k < search->n_segments; k++) {
        if (search->segments[k].obstacle >= 0)
            search->reached[search->segments[k].obstacle] = 0;
    }
}

double spread_path_search_run(SpreadPathSearch *search, const SpreadObstacleQuery *query,
                              double max_length, GArray *polyline)
{
    double n_cells = spread_distance(query->ends[0], query->ends[1]) / query->obstacles->cell_side;
    search->query = query;
    search->max_length = max_length;
    search->max_segments = (int)fmin(BASE_SEGMENTS + SEGMENTS_PER_CELL * n_cells, search->capacity);
    int last = find_target(search);
    reset(search);
    if (last < 0)
        return INFINITY;
    g_array_set_size(polyline, 0);
    for (int k = last; k >= 0; k = search->segments[k].parent)
        g_array_append_val(polyline, search->segments[k].point);
    spread_spline_reverse(polyline);
    return search->segments[last].cost;
}
