#include "layout/layered/routing/path.h"

/* In points. */
#define LINE_TOLERANCE 0.1
/* Of the way to the corner: control points here approximate a quarter circle. */
#define ARC_CONTROL 0.55

static SpreadPoint from_end(const SpreadPath *path, int n_back)
{
    return g_array_index(path->points, SpreadPoint, path->points->len - 1 - n_back);
}

static gboolean is_on_line(SpreadPoint point, SpreadPoint a, SpreadPoint b)
{
    double area = (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
    return fabs(area) <= LINE_TOLERANCE * spread_distance(a, b);
}

void spread_path_start(SpreadPath *path, SpreadPoint point)
{
    spread_spline_assign(path->points, &point, 1);
    path->ends_straight = FALSE;
}

void spread_path_line_to(SpreadPath *path, SpreadPoint end)
{
    if (spread_distance(from_end(path, 0), end) < LINE_TOLERANCE)
        return;
    if (path->ends_straight && is_on_line(end, from_end(path, 3), from_end(path, 0)))
        g_array_set_size(path->points, path->points->len - 3);
    SpreadPoint start = from_end(path, 0);
    SpreadPoint piece[] = {spread_lerp(start, end, 1.0 / 3), spread_lerp(start, end, 2.0 / 3), end};
    g_array_append_vals(path->points, piece, 3);
    path->ends_straight = TRUE;
}

void spread_path_curve_to(SpreadPath *path, SpreadPoint a, SpreadPoint b, SpreadPoint end)
{
    if (is_on_line(a, from_end(path, 0), end) && is_on_line(b, from_end(path, 0), end)) {
        spread_path_line_to(path, end);
        return;
    }
    g_array_append_vals(path->points, (SpreadPoint[]){a, b, end}, 3);
    path->ends_straight = FALSE;
}

void spread_path_polyline_to(SpreadPath *path, const SpreadPoint *points, int n, double radius)
{
    for (int k = 0; k + 1 < n; k++) {
        SpreadPoint corner = points[k];
        double before = spread_distance(from_end(path, 0), corner);
        double after = spread_distance(corner, points[k + 1]);
        if (radius == 0 || MIN(before, after) < LINE_TOLERANCE) {
            spread_path_line_to(path, corner);
            continue;
        }
        SpreadPoint start = spread_lerp(corner, from_end(path, 0), MIN(radius / before, 1));
        SpreadPoint end = spread_lerp(corner, points[k + 1], MIN(radius / after, 0.5));
        spread_path_line_to(path, start);
        spread_path_curve_to(path, spread_lerp(start, corner, ARC_CONTROL),
                             spread_lerp(end, corner, ARC_CONTROL), end);
    }
    if (n > 0)
        spread_path_line_to(path, points[n - 1]);
}
