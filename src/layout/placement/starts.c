/* No one kind of start suits all graphs. The Laplacian's eigenvectors separate a network's groups,
 * but fold a long strip, whose first few all run along it. Classical scaling of the distances lays
 * that out flat. So the starts take turns, and are rotated too, since the frame has corners. */
#include "layout/placement/starts.h"

#include "core/random.h"
#include "numeric/eigen.h"

#include <string.h>

#define N_MODES 3
/* Axes that this many steps cannot tell apart are about equally good. */
#define POWER_STEPS 40

/* N_MODES values a node: the smoothest eigenvectors, or noise if there are too few nodes. */
static double *find_modes(const SpreadCsr *graph, guint64 seed)
{
    double *modes = g_new(double, (gsize)graph->n *N_MODES);
    SpreadEigenOptions options = {.n_vectors = N_MODES, .normalised = TRUE, .seed = seed};
    if (graph->n > N_MODES && spread_eigen_solve(graph, &options, modes, NULL, NULL))
        return modes;
    SpreadRandom random = spread_random_new(seed, 0);
    for (int k = 0; k < graph->n * N_MODES; k++)
        modes[k] = spread_random_signed(&random);
    return modes;
}

/* Floyd and Warshall. An edge is as long as its nodes are wide, and longer if it is their weakest.
 */
static double *find_distances(const SpreadLevel *level)
{
    const SpreadCsr *graph = level->graph;
    int n = graph->n;
    double *distance = g_new(double, (gsize)n *n);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++)
            distance[i * n + j] = i == j ? 0 : INFINITY;
    }
    for (int i = 0; i < n; i++) {
        double heaviest = 0;
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++)
            heaviest = MAX(heaviest, graph->weight[k]);
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            int j = graph->to[k];
            double width = sqrt(level->volume[i]) + sqrt(level->volume[j]);
            double length = width * pow(heaviest / graph->weight[k], 0.25);
            distance[i * n + j] = distance[j * n + i] = MIN(distance[i * n + j], length);
        }
    }
    for (int k = 0; k < n; k++) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++)
                distance[i * n + j] =
                    MIN(distance[i * n + j], distance[i * n + k] + distance[k * n + j]);
        }
    }
    return distance;
}

/* Centres both coordinates, gives them length 1, and makes y orthogonal to x. */
static void orthonormalise(SpreadPoint *p, int n)
{
    SpreadPoint mean = spread_centroid(p, n);
    double xx = 0, xy = 0, yy = 0;
    for (int i = 0; i < n; i++) {
        p[i] = (SpreadPoint){p[i].x - mean.x, p[i].y - mean.y};
        xx += p[i].x * p[i].x;
        xy += p[i].x * p[i].y;
    }
    for (int i = 0; i < n && xx > 0; i++) {
        p[i] = (SpreadPoint){p[i].x / sqrt(xx), p[i].y - p[i].x * xy / xx};
        yy += p[i].y * p[i].y;
    }
    for (int i = 0; i < n && yy > 0; i++)
        p[i].y /= sqrt(yy);
}

/* The two main axes of the distances, by power iteration. */
static SpreadPoint *find_axes(const SpreadLevel *level, guint64 seed)
{
    int n = level->graph->n;
    g_autofree double *distance = find_distances(level);
    g_autofree SpreadPoint *next = g_new(SpreadPoint, n);
    SpreadPoint *axes = g_new(SpreadPoint, n);
    SpreadRandom random = spread_random_new(seed, 2);
    for (int i = 0; i < n; i++) {
        axes[i].x = spread_random_signed(&random);
        axes[i].y = spread_random_signed(&random);
    }
    for (int step = 0; step < POWER_STEPS; step++) {
        orthonormalise(axes, n);
        memset(next, 0, sizeof(SpreadPoint) * n);
        for (int k = 0; k < n * n; k++) {
            next[k / n].x -= distance[k] * distance[k] * axes[k % n].x;
            next[k / n].y -= distance[k] * distance[k] * axes[k % n].y;
        }
        memcpy(axes, next, sizeof(SpreadPoint) * n);
    }
    orthonormalise(axes, n);
    return axes;
}

/* Replaces each coordinate by the share of the volume that lies before it. */
static void even_out(const SpreadLevel *level, SpreadBox frame, SpreadPoint *position)
{
    int n = level->graph->n;
    g_autofree SpreadPoint *given = g_memdup2(position, sizeof(SpreadPoint) * n);
    for (int i = 0; i < n; i++) {
        SpreadPoint before = {0, 0};
        double all = 0;
        for (int j = 0; j < n; j++) {
            before.x += level->volume[j] * (j == i ? 0.5 : given[j].x < given[i].x);
            before.y += level->volume[j] * (j == i ? 0.5 : given[j].y < given[i].y);
            all += level->volume[j];
        }
        position[i] = (SpreadPoint){frame.x0 + spread_box_width(frame) * before.x / all,
                                    frame.y0 + spread_box_height(frame) * before.y / all};
    }
}

/* The first two modes, with as much of the third along each axis as `third` says. */
static SpreadPoint mixed(const double *modes, SpreadPoint third)
{
    return (SpreadPoint){modes[0] + third.x * modes[2], modes[1] + third.y * modes[2]};
}

SpreadPoint *spread_starts_new(const SpreadLevel *level, SpreadBox frame, int n_starts,
                               guint64 seed)
{
    int n = level->graph->n;
    g_autofree SpreadPoint *axes = find_axes(level, seed);
    g_autofree double *modes = n_starts > 1 ? find_modes(level->graph, seed) : NULL;
    SpreadRandom random = spread_random_new(seed, 1);
    SpreadPoint *starts = g_new(SpreadPoint, (gsize)n * n_starts);
    gboolean tall = spread_box_height(frame) > spread_box_width(frame);

    for (int s = 0; s < n_starts; s++) {
        SpreadPoint *start = starts + (gsize)s * n, third = {0, 0};
        if (s % 4 == 2) {
            third.x = spread_random_signed(&random);
            third.y = spread_random_signed(&random);
        }
        double angle = G_PI_2 * (tall + (double)s / n_starts);
        for (int i = 0; i < n; i++) {
            SpreadPoint p = !modes || s % 4 == 0 ? axes[i] : mixed(modes + i * N_MODES, third);
            start[i] = (SpreadPoint){p.x * cos(angle) - p.y * sin(angle),
                                     p.x * sin(angle) + p.y * cos(angle)};
        }
        even_out(level, frame, start);
    }
    return starts;
}
