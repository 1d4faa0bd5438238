#include "layout/normalise.h"

#define MIN_ANISOTROPY 0.12 /* smallest visible (λ₁ - λ₂) / (λ₁ + λ₂) of the covariance */
#define N_ANGLES 90
#define MAX_SAMPLES 1500
#define DOT_AREA 400.0 /* square points for each dot */
#define BOX_PADDING 12.0
#define BOX_FILL 0.4

double spread_centre_points(SpreadPoint *position, int n)
{
    SpreadPoint centre = spread_centroid(position, n);
    double squares = 0;
    for (int i = 0; i < n; i++) {
        position[i].x -= centre.x;
        position[i].y -= centre.y;
        squares += position[i].x * position[i].x + position[i].y * position[i].y;
    }
    return sqrt(squares / MAX(n, 1));
}

void spread_scale_points(SpreadPoint *position, int n, double x_factor, double y_factor)
{
    for (int i = 0; i < n; i++) {
        position[i].x *= x_factor;
        position[i].y *= y_factor;
    }
}

double spread_mean_edge_length(const SpreadCsr *graph, const SpreadPoint *position)
{
    /* A large graph is sampled by CSR entries, so that all edges are equally likely. */
    int n_entries = graph->start[graph->n], stride = (n_entries / 20000) | 1, count = 0;
    double sum = 0;
    for (int k = 0, i = 0; k < n_entries; k += stride, count++) {
        while (graph->start[i + 1] <= k)
            i++;
        sum += spread_distance(position[i], position[graph->to[k]]);
    }
    return sum / MAX(count, 1);
}

/* Rotates p by the angle that makes the unit vector `axis` horizontal. */
static SpreadPoint rotate(SpreadPoint p, SpreadPoint axis)
{
    return (SpreadPoint){p.x * axis.x + p.y * axis.y, p.y * axis.x - p.x * axis.y};
}

static SpreadPoint min_area_axis(const SpreadPoint *position, int n)
{
    SpreadPoint step = {cos(G_PI_2 / N_ANGLES), -sin(G_PI_2 / N_ANGLES)};
    SpreadPoint axis = {G_SQRT2 / 2, -G_SQRT2 / 2}, best = {1, 0};
    double min_area = INFINITY;
    for (int a = 0; a < N_ANGLES; a++, axis = rotate(axis, step)) {
        SpreadBox box = SPREAD_BOX_EMPTY;
        for (int i = 0; i < n; i += 1 + n / MAX_SAMPLES)
            box = spread_box_with_point(box, rotate(position[i], axis));
        double width = spread_box_width(box), height = spread_box_height(box);
        if (width * height < min_area) {
            min_area = width * height;
            best = width >= height ? axis : (SpreadPoint){-axis.y, axis.x};
        }
    }
    return best;
}

void spread_normalise_rotation(SpreadPoint *position, int n)
{
    if (spread_centre_points(position, n) == 0)
        return;
    double xx = 0, xy = 0, yy = 0;
    for (int i = 0; i < n; i++) {
        xx += position[i].x * position[i].x;
        xy += position[i].x * position[i].y;
        yy += position[i].y * position[i].y;
    }
    double angle = atan2(2 * xy, xx - yy) / 2;
    SpreadPoint axis = hypot(2 * xy, xx - yy) > MIN_ANISOTROPY * (xx + yy)
                           ? (SpreadPoint){cos(angle), sin(angle)}
                           : min_area_axis(position, n);
    for (int i = 0; i < n; i++)
        position[i] = rotate(position[i], axis);
}

double spread_min_rms_radius(const SpreadPoint *size, const int *nodes, int n)
{
    double area = size ? 0 : DOT_AREA * n;
    for (int i = 0; size && i < n; i++)
        area += (size[nodes[i]].x + BOX_PADDING) * (size[nodes[i]].y + BOX_PADDING) / BOX_FILL;
    return sqrt(area / (2 * G_PI));
}

SpreadPoint *spread_interpolate_points(const SpreadHierarchy *hierarchy,
                                       const SpreadPoint *position, int from, int to)
{
    SpreadPoint *fine = g_memdup2(position, sizeof(SpreadPoint) * hierarchy->levels[from].graph->n);
    for (int level = from - 1; level >= to; level--) {
        g_autofree SpreadPoint *coarse = fine;
        fine = g_new(SpreadPoint, hierarchy->levels[level].graph->n);
        spread_level_interpolate(&hierarchy->levels[level], &coarse->x, &fine->x, 2);
    }
    return fine;
}
