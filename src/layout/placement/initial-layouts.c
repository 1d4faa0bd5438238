/* No single initial layout suits all graphs. The Laplacian's eigenvectors separate a network's
 * communities, but fold a long strip, whose first few all vary along its length. Classical scaling
 * of the distances unfolds it. So the two alternate, and are also rotated, as the domain has
 * corners. */
#include "core/random.h"
#include "layout/placement/stages.h"
#include "numeric/eigen.h"

#include <string.h>

#define N_EIGENVECTORS 3
/* Axes that this many iterations cannot distinguish are about equally good. */
#define POWER_STEPS 40

/* N_EIGENVECTORS values per node: the smoothest eigenvectors, or noise if nodes are too few. */
static double *find_eigenvectors(const SpreadCsr *graph, guint64 seed)
{
    double *vectors = g_new(double, (gsize)graph->n *N_EIGENVECTORS);
    SpreadEigenOptions options = {.n_vectors = N_EIGENVECTORS, .normalised = TRUE, .seed = seed};
    if (graph->n > N_EIGENVECTORS && spread_eigen_solve(graph, &options, vectors, NULL, NULL))
        return vectors;
    SpreadRandom random = spread_random_new(seed, 0);
    for (int k = 0; k < graph->n * N_EIGENVECTORS; k++)
        vectors[k] = spread_random_signed(&random);
    return vectors;
}

/* Floyd–Warshall. An edge is as long as its nodes are wide, and longer if it is relatively weak. */
static double *find_distances(const SpreadHierarchyLevel *level)
{
    const SpreadCsr *graph = level->graph;
    int n = graph->n;
    double *distance = g_new(double, (gsize)n *n);
    for (int k = 0; k < n * n; k++)
        distance[k] = k / n == k % n ? 0 : INFINITY;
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
static SpreadPoint *classical_scaling(const SpreadHierarchyLevel *level, guint64 seed)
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

/* Replaces each coordinate by the fraction of the volume that lies before it. */
static void equalise(const SpreadHierarchyLevel *level, SpreadBox domain, SpreadPoint *position)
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
        position[i] = (SpreadPoint){domain.x0 + spread_box_width(domain) * before.x / all,
                                    domain.y0 + spread_box_height(domain) * before.y / all};
    }
}

/* The first two eigenvectors, plus `third` times the third. */
static SpreadPoint mixed(const double *vectors, SpreadPoint third)
{
    return (SpreadPoint){vectors[0] + third.x * vectors[2], vectors[1] + third.y * vectors[2]};
}

SpreadPoint *spread_initial_layouts_new(const SpreadHierarchyLevel *level, SpreadBox domain,
                                        int n_starts, guint64 seed)
{
    int n = level->graph->n;
    g_autofree SpreadPoint *axes = classical_scaling(level, seed);
    g_autofree double *vectors = n_starts > 1 ? find_eigenvectors(level->graph, seed) : NULL;
    SpreadRandom random = spread_random_new(seed, 1);
    SpreadPoint *starts = g_new(SpreadPoint, (gsize)n * n_starts);
    gboolean tall = spread_box_height(domain) > spread_box_width(domain);

    for (int s = 0; s < n_starts; s++) {
        SpreadPoint *start = starts + (gsize)s * n, third = {0, 0};
        if (s % 4 == 2) {
            third.x = spread_random_signed(&random);
            third.y = spread_random_signed(&random);
        }
        double angle = G_PI_2 * (tall + (double)s / n_starts);
        for (int i = 0; i < n; i++) {
            SpreadPoint p =
                !vectors || s % 4 == 0 ? axes[i] : mixed(vectors + i * N_EIGENVECTORS, third);
            start[i] = (SpreadPoint){p.x * cos(angle) - p.y * sin(angle),
                                     p.x * sin(angle) + p.y * cos(angle)};
        }
        equalise(level, domain, start);
    }
    return starts;
}
