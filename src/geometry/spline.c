#include "geometry/spline.h"

#include <string.h>

#define SAMPLES_PER_PIECE 8
#define TOLERANCE 0.05 /* points */
#define MAX_BISECTIONS 40
#define MAX_CHORDS 32

SpreadPoint spread_direction(SpreadPoint a, SpreadPoint b)
{
    double length = spread_distance(a, b);
    return length > 0 ? (SpreadPoint){(b.x - a.x) / length, (b.y - a.y) / length}
                      : (SpreadPoint){1, 0};
}

void spread_spline_assign(SpreadSpline *spline, const SpreadPoint *points, int n)
{
    g_array_set_size(spline, 0);
    g_array_append_vals(spline, points, n);
}

void spread_spline_reverse(SpreadSpline *spline)
{
    SpreadPoint *points = spread_spline_points(spline);
    for (guint i = 0, j = spline->len - 1; i < j; i++, j--) {
        SpreadPoint point = points[i];
        points[i] = points[j];
        points[j] = point;
    }
}

void spread_bezier_split(const SpreadPoint p[4], double t, SpreadPoint halves[7])
{
    SpreadPoint middle = spread_lerp(p[1], p[2], t);
    halves[0] = p[0];
    halves[6] = p[3];
    halves[1] = spread_lerp(p[0], p[1], t);
    halves[5] = spread_lerp(p[2], p[3], t);
    halves[2] = spread_lerp(halves[1], middle, t);
    halves[4] = spread_lerp(middle, halves[5], t);
    halves[3] = spread_lerp(halves[2], halves[4], t);
}

/* Wang's bound, from the second differences of the control points. */
int spread_bezier_n_chords(const SpreadPoint p[4], double tolerance)
{
    double bend = 2 * fmax(spread_distance(p[1], spread_lerp(p[0], p[2], 0.5)),
                           spread_distance(p[2], spread_lerp(p[1], p[3], 0.5)));
    return (int)fmin(fmax(ceil(sqrt(0.75 * bend / tolerance)), 1), MAX_CHORDS);
}

/* Returns the index of the piece that was split. */
static int split(const SpreadSpline *spline, double t, SpreadPoint halves[7])
{
    int piece = CLAMP((int)t, 0, spread_spline_n_pieces(spline) - 1);
    spread_bezier_split(&spread_spline_points(spline)[3 * piece], t - piece, halves);
    return piece;
}

SpreadPoint spread_spline_at(const SpreadSpline *spline, double t)
{
    SpreadPoint halves[7];
    split(spline, t, halves);
    return halves[3];
}

/* By a short chord, since a tangent vanishes where control points coincide. */
SpreadPoint spread_spline_tangent(const SpreadSpline *spline, double t)
{
    const double delta = 0.01;
    return spread_direction(
        spread_spline_at(spline, MAX(t - delta, 0)),
        spread_spline_at(spline, MIN(t + delta, spread_spline_n_pieces(spline))));
}

gboolean spread_spline_is_straight(const SpreadSpline *spline)
{
    const SpreadPoint *p = spread_spline_points(spline);
    SpreadPoint across = spread_left_normal(spread_direction(p[0], p[spline->len - 1]));
    for (guint k = 1; k < spline->len; k++) {
        if (fabs((p[k].x - p[0].x) * across.x + (p[k].y - p[0].y) * across.y) > TOLERANCE)
            return FALSE;
    }
    return TRUE;
}

static double chord(const SpreadSpline *spline, int sample)
{
    return spread_distance(spread_spline_at(spline, (double)sample / SAMPLES_PER_PIECE),
                           spread_spline_at(spline, (double)(sample + 1) / SAMPLES_PER_PIECE));
}

double spread_spline_length(const SpreadSpline *spline)
{
    double length = 0;
    for (int k = 0; k < SAMPLES_PER_PIECE * spread_spline_n_pieces(spline); k++)
        length += chord(spline, k);
    return length;
}

double spread_spline_parameter_at_fraction(const SpreadSpline *spline, double fraction)
{
    int n = SAMPLES_PER_PIECE * spread_spline_n_pieces(spline);
    double remaining = fraction * spread_spline_length(spline);
    for (int k = 0; k < n; k++) {
        double length = chord(spline, k);
        if (remaining < length)
            return (k + remaining / length) / SAMPLES_PER_PIECE;
        remaining -= length;
    }
    return spread_spline_n_pieces(spline);
}

void spread_spline_trim(SpreadSpline *spline, double from, double to)
{
    SpreadPoint halves[7];
    int last = split(spline, to, halves);
    memcpy(&spread_spline_points(spline)[3 * last], halves, 4 * sizeof(SpreadPoint));
    g_array_set_size(spline, 3 * last + 4);

    if (from > last)
        from = last + (from < to ? (from - last) / (to - last) : 1);
    int first = split(spline, from, halves);
    memcpy(&spread_spline_points(spline)[3 * first], &halves[3], 4 * sizeof(SpreadPoint));
    g_array_remove_range(spline, 0, 3 * first);
}

void spread_spline_bisect(const SpreadSpline *spline, SpreadContainsFunc contains,
                          gconstpointer data, double t[2], int n_steps)
{
    for (int k = 0; k < n_steps; k++) {
        double middle = (t[0] + t[1]) / 2;
        t[!contains(spread_spline_at(spline, middle), data)] = middle;
    }
}

void spread_spline_clip_start(SpreadSpline *spline, SpreadContainsFunc contains, gconstpointer data)
{
    int n = SAMPLES_PER_PIECE * spread_spline_n_pieces(spline);
    int sample = 0;
    while (sample <= n &&
           contains(spread_spline_at(spline, (double)sample / SAMPLES_PER_PIECE), data))
        sample++;
    if (sample == 0 || sample > n)
        return;

    double t[] = {(double)(sample - 1) / SAMPLES_PER_PIECE, (double)sample / SAMPLES_PER_PIECE};
    double n_steps = ceil(log2(chord(spline, sample - 1) / TOLERANCE));
    spread_spline_bisect(spline, contains, data, t, (int)fmin(fmax(n_steps, 0), MAX_BISECTIONS));
    spread_spline_trim(spline, t[1], spread_spline_n_pieces(spline));
}
