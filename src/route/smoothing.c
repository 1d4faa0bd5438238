#include "route/smoothing.h"

/* These were chosen by eye. Lengths are in margins. Two bends are merged if together they turn by
 * less than the angle with this cosine, and the new corner is not too far out. */
#define MIN_MERGED_COSINE (-0.2)
#define MAX_MERGED_HEIGHT 4.0
/* A corner moves outwards by the depth to which its arc will cut it, but no more than this. */
#define MAX_OUTWARD 5.0
/* One side of an arc is at most this many times as long as the other. */
#define MAX_ASYMMETRY 4.0
/* A change that is blocked is multiplied by this and tried again. */
#define REDUCTION 0.62
#define MAX_MOVE_TRIES 5
#define MAX_ARC_TRIES 12

static SpreadPoint *point_at(const GArray *polyline, int k)
{
    return &g_array_index(polyline, SpreadPoint, k);
}

static double cross(SpreadPoint a, SpreadPoint b)
{
    return a.x * b.y - a.y * b.x;
}

static gboolean is_clear(const SpreadSmoothing *smoothing, SpreadPoint a, SpreadPoint b)
{
    return spread_obstacles_first_hit(&smoothing->query, a, b) < 0;
}

/* The corners from first_free() to last_free() may be moved or removed. */
static int first_free(const SpreadSmoothing *smoothing)
{
    return 1 + smoothing->has_lead[0];
}

static int last_free(const SpreadSmoothing *smoothing, const GArray *polyline)
{
    return (int)polyline->len - 2 - smoothing->has_lead[1];
}

static void remove_needless_bends(const SpreadSmoothing *smoothing, GArray *polyline)
{
    for (int k = first_free(smoothing); k <= last_free(smoothing, polyline);) {
        if (is_clear(smoothing, *point_at(polyline, k - 1), *point_at(polyline, k + 1)))
            g_array_remove_index(polyline, k);
        else
            k++;
    }
}

/* Where the segments before p[1] and after p[2] meet, if that can replace both corners. */
static gboolean find_merged_corner(const SpreadSmoothing *smoothing, const SpreadPoint p[4],
                                   SpreadPoint *corner)
{
    SpreadPoint in = spread_direction(p[0], p[1]);
    SpreadPoint between = spread_direction(p[1], p[2]);
    SpreadPoint out = spread_direction(p[2], p[3]);
    if (cross(in, between) * cross(between, out) <= 0 || cross(in, between) * cross(in, out) <= 0 ||
        in.x * out.x + in.y * out.y < MIN_MERGED_COSINE)
        return FALSE;
    double extension = spread_distance(p[1], p[2]) * cross(between, out) / cross(in, out);
    *corner = spread_point_along(p[1], in, extension);
    return extension * fabs(cross(in, between)) <=
               MAX_MERGED_HEIGHT * smoothing->query.obstacles->margin &&
           is_clear(smoothing, p[1], *corner) && is_clear(smoothing, *corner, p[2]);
}

static void merge_bends(const SpreadSmoothing *smoothing, GArray *polyline)
{
    for (int k = first_free(smoothing); k < last_free(smoothing, polyline);) {
        SpreadPoint corner;
        if (find_merged_corner(smoothing, point_at(polyline, k - 1), &corner)) {
            *point_at(polyline, k) = corner;
            g_array_remove_index(polyline, k + 1);
        } else {
            k++;
        }
    }
}

/* How far along the segments before and after corner k its arc may reach: to their middles, where
 * the next arcs begin, or to the ends of the polyline. */
static void find_max_reach(const GArray *polyline, int k, double reach[2])
{
    const SpreadPoint *p = point_at(polyline, k);
    double before = spread_distance(p[-1], *p) / (k == 1 ? 1 : 2);
    double after = spread_distance(*p, p[1]) / (k + 2 == (int)polyline->len ? 1 : 2);
    reach[0] = MIN(before, MAX_ASYMMETRY * after);
    reach[1] = MIN(after, MAX_ASYMMETRY * before);
}

/* How much of `distance` the corner can move in `direction`, as a fraction. */
static double clear_fraction(const SpreadSmoothing *smoothing, const SpreadPoint *p,
                             SpreadPoint direction, double distance)
{
    double fraction = 1;
    for (int try = 0; try < MAX_MOVE_TRIES; try++) {
        SpreadPoint moved = spread_point_along(*p, direction, fraction * distance);
        if (is_clear(smoothing, p[-1], moved) && is_clear(smoothing, moved, p[1]))
            return fraction;
        fraction *= REDUCTION;
    }
    return 0;
}

/* Parallel edges have the same polyline. All reduce their distances as much as the outermost, whose
 * distance is `max_distance`, must; so they stay apart and in order. */
static void move_corner(const SpreadSmoothing *smoothing, SpreadPoint *p, SpreadPoint direction,
                        double distance, double max_distance)
{
    if (distance < max_distance)
        distance *= clear_fraction(smoothing, p, direction, max_distance);
    *p = spread_point_along(*p, direction,
                            distance * clear_fraction(smoothing, p, direction, distance));
}

/* An arc that is alone moves only half as far as its corner. */
static double lane_factor(const GArray *polyline)
{
    return polyline->len == 3 ? 2 : 1;
}

static void move_corners_outwards(const SpreadSmoothing *smoothing, GArray *polyline,
                                  gboolean as_innermost)
{
    SpreadLane lane = smoothing->lane;
    for (int k = first_free(smoothing); k <= last_free(smoothing, polyline); k++) {
        SpreadPoint *p = point_at(polyline, k);
        SpreadPoint in = spread_direction(p[-1], *p);
        SpreadPoint out = spread_direction(*p, p[1]);
        double reach[2];
        find_max_reach(polyline, k, reach);
        double root_sum = sqrt(reach[0]) + sqrt(reach[1]);
        if (root_sum == 0)
            continue;
        double depth =
            smoothing->keeps_corners
                ? 0
                : fmin(spread_distance(in, out) * reach[0] * reach[1] / (root_sum * root_sum),
                       MAX_OUTWARD * smoothing->query.obstacles->margin);
        double from_innermost =
            as_innermost ? 0 : lane.max_bow + (cross(in, out) > 0 ? -lane.bow : lane.bow);
        move_corner(smoothing, p, spread_direction(out, in),
                    depth + lane_factor(polyline) * from_innermost,
                    depth + lane_factor(polyline) * 2 * lane.max_bow);
    }
}

/* Gives a polyline with no free corner one, which takes it to its lane. */
static void add_bow(const SpreadSmoothing *smoothing, GArray *polyline)
{
    SpreadLane lane = smoothing->lane;
    int k = first_free(smoothing);
    SpreadPoint from = *point_at(polyline, k - 1);
    SpreadPoint to = *point_at(polyline, k);
    SpreadPoint middle = spread_lerp(from, to, 0.5);
    g_array_insert_val(polyline, k, middle);
    move_corner(
        smoothing, point_at(polyline, k),
        spread_left_normal(lane.bow > 0 ? spread_direction(from, to) : spread_direction(to, from)),
        lane_factor(polyline) * fabs(lane.bow), lane_factor(polyline) * lane.max_bow);
}

/* The largest clear arc at corner k, up to a fraction of its full size. Returns its own fraction.
 */
static double find_arc(const SpreadSmoothing *smoothing, const GArray *polyline, int k,
                       double fraction, SpreadPoint arc[4])
{
    const SpreadPoint *p = point_at(polyline, k);
    double reach[2];
    find_max_reach(polyline, k, reach);
    for (int try = 0; try < MAX_ARC_TRIES; try++) {
        double limit = fraction * MAX(reach[0], reach[1]);
        arc[0] = spread_point_along(*p, spread_direction(*p, p[-1]), MIN(reach[0], limit));
        arc[3] = spread_point_along(*p, spread_direction(*p, p[1]), MIN(reach[1], limit));
        arc[1] = spread_lerp(arc[0], *p, 2.0 / 3);
        arc[2] = spread_lerp(arc[3], *p, 2.0 / 3);
        if (!spread_obstacles_block_curve(&smoothing->query, arc, 4))
            break;
        fraction *= REDUCTION;
    }
    return fraction;
}

/* Leaves out a line that only rounding makes longer than nothing. */
static void line_to(SpreadSpline *spline, SpreadPoint to, double min_length)
{
    SpreadPoint from = spread_spline_points(spline)[spline->len - 1];
    SpreadPoint line[] = {spread_lerp(from, to, 1.0 / 3), spread_lerp(from, to, 2.0 / 3), to};
    if (spread_distance(from, to) >= min_length)
        g_array_append_vals(spline, line, G_N_ELEMENTS(line));
}

void spread_smooth_polyline(const SpreadSmoothing *smoothing, GArray *polyline,
                            SpreadSpline *spline)
{
    remove_needless_bends(smoothing, polyline);
    merge_bends(smoothing, polyline);
    /* A larger arc cuts deeper, so a parallel edge's may be no larger than the innermost's. */
    g_autoptr(GArray) innermost = NULL;
    gboolean has_free_corner = first_free(smoothing) <= last_free(smoothing, polyline);
    if (has_free_corner && smoothing->lane.max_bow > 0) {
        innermost = g_array_copy(polyline);
        move_corners_outwards(smoothing, innermost, TRUE);
    }
    if (has_free_corner)
        move_corners_outwards(smoothing, polyline, FALSE);
    else if (smoothing->lane.bow != 0)
        add_bow(smoothing, polyline);

    double min_length = polyline->len > 2 ? 1e-6 * smoothing->query.obstacles->margin : 0;
    spread_spline_assign(spline, point_at(polyline, 0), 1);
    for (int k = 1; k + 1 < (int)polyline->len; k++) {
        if (smoothing->keeps_corners) {
            line_to(spline, *point_at(polyline, k), min_length);
            continue;
        }
        SpreadPoint arc[4];
        double fraction = innermost ? find_arc(smoothing, innermost, k, 1, arc) : 1;
        find_arc(smoothing, polyline, k, fraction, arc);
        line_to(spline, arc[0], min_length);
        g_array_append_vals(spline, &arc[1], 3);
    }
    line_to(spline, *point_at(polyline, (int)polyline->len - 1), min_length);
}
