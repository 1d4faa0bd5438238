#include "scene/ink/path.h"

#include <string.h>

#define SAMPLES_PER_PIECE 8
/* In points. */
#define PRECISION 0.05
#define MOST_BISECTIONS 40

SpreadPoint spread_heading(SpreadPoint a, SpreadPoint b)
{
    double length = spread_distance(a, b);
    return length > 0 ? (SpreadPoint){(b.x - a.x) / length, (b.y - a.y) / length}
                      : (SpreadPoint){1, 0};
}

void spread_path_assign(SpreadPath *path, const SpreadPoint *points, int n)
{
    g_array_set_size(path, 0);
    g_array_append_vals(path, points, n);
}

void spread_path_reverse(SpreadPath *path)
{
    SpreadPoint *points = spread_path_points(path);
    for (guint i = 0, j = path->len - 1; i < j; i++, j--) {
        SpreadPoint point = points[i];
        points[i] = points[j];
        points[j] = point;
    }
}

/* De Casteljau: `halves` gets the Béziers before and after `place`, which share their middle
 * point. Returns the number of the piece. */
static int split(const SpreadPath *path, double place, SpreadPoint halves[7])
{
    int piece = CLAMP((int)place, 0, spread_path_n_pieces(path) - 1);
    double t = place - piece;
    const SpreadPoint *p = &spread_path_points(path)[3 * piece];
    SpreadPoint middle = spread_between(p[1], p[2], t);
    halves[0] = p[0];
    halves[6] = p[3];
    halves[1] = spread_between(p[0], p[1], t);
    halves[5] = spread_between(p[2], p[3], t);
    halves[2] = spread_between(halves[1], middle, t);
    halves[4] = spread_between(middle, halves[5], t);
    halves[3] = spread_between(halves[2], halves[4], t);
    return piece;
}

SpreadPoint spread_path_at(const SpreadPath *path, double place)
{
    SpreadPoint halves[7];
    split(path, place, halves);
    return halves[3];
}

/* By a short chord, since a tangent vanishes where control points coincide. */
SpreadPoint spread_path_heading(const SpreadPath *path, double place)
{
    const double reach = 0.01;
    return spread_heading(spread_path_at(path, MAX(place - reach, 0)),
                          spread_path_at(path, MIN(place + reach, spread_path_n_pieces(path))));
}

gboolean spread_path_is_straight(const SpreadPath *path)
{
    const SpreadPoint *p = spread_path_points(path);
    SpreadPoint across = spread_left_of(spread_heading(p[0], p[path->len - 1]));
    for (guint k = 1; k < path->len; k++) {
        if (fabs((p[k].x - p[0].x) * across.x + (p[k].y - p[0].y) * across.y) > PRECISION)
            return FALSE;
    }
    return TRUE;
}

static double chord(const SpreadPath *path, int sample)
{
    return spread_distance(spread_path_at(path, (double)sample / SAMPLES_PER_PIECE),
                           spread_path_at(path, (double)(sample + 1) / SAMPLES_PER_PIECE));
}

double spread_path_place_at_share(const SpreadPath *path, double share)
{
    int n = SAMPLES_PER_PIECE * spread_path_n_pieces(path);
    double left = 0;
    for (int k = 0; k < n; k++)
        left += share * chord(path, k);
    for (int k = 0; k < n; k++) {
        double length = chord(path, k);
        if (left < length)
            return (k + left / length) / SAMPLES_PER_PIECE;
        left -= length;
    }
    return spread_path_n_pieces(path);
}

void spread_path_trim(SpreadPath *path, double from, double to)
{
    SpreadPoint halves[7];
    int last = split(path, to, halves);
    memcpy(&spread_path_points(path)[3 * last], halves, 4 * sizeof(SpreadPoint));
    g_array_set_size(path, 3 * last + 4);

    if (from > last)
        from = last + (from < to ? (from - last) / (to - last) : 1);
    int first = split(path, from, halves);
    memcpy(&spread_path_points(path)[3 * first], &halves[3], 4 * sizeof(SpreadPoint));
    g_array_remove_range(path, 0, 3 * first);
}

void spread_path_clip_start(SpreadPath *path, SpreadRegion contains, gconstpointer data)
{
    int n = SAMPLES_PER_PIECE * spread_path_n_pieces(path);
    int sample = 0;
    while (sample <= n && contains(spread_path_at(path, (double)sample / SAMPLES_PER_PIECE), data))
        sample++;
    if (sample == 0 || sample > n)
        return;

    double inside = (double)(sample - 1) / SAMPLES_PER_PIECE;
    double outside = (double)sample / SAMPLES_PER_PIECE;
    double gap = chord(path, sample - 1);
    for (int k = 0; k < MOST_BISECTIONS && gap > PRECISION; k++, gap /= 2) {
        double middle = (inside + outside) / 2;
        *(contains(spread_path_at(path, middle), data) ? &inside : &outside) = middle;
    }
    spread_path_trim(path, outside, spread_path_n_pieces(path));
}
