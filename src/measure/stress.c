/* The mean squared relative error of drawn distances against hops, at the scale that makes it
 * least: 1 − mean(r)² / mean(r²), where r is drawn distance over hops. Pairs in different
 * components do not count. One breadth-first search for each source. */
#include "measure/parts.h"
#include "measure/sources.h"

/* Right to a few per cent; drawings of one graph share their sources, so they compare closer. */
#define MOST_SOURCES 100

typedef struct {
    double count, sum, sum_of_squares;
} Moments;

static Moments search_from(const SpreadDrawing *drawing, int source, int *queue, guint8 *seen)
{
    const SpreadCsr *csr = drawing->graph->adjacency;
    Moments moments = {0};
    int back = 0;
    queue[back++] = source;
    seen[source] = TRUE;
    for (int front = 0, hops = 1; front < back; hops++) {
        for (int level_end = back; front < level_end; front++) {
            for (int k = csr->start[queue[front]]; k < csr->start[queue[front] + 1]; k++) {
                int j = csr->to[k];
                if (seen[j])
                    continue;
                seen[j] = TRUE;
                queue[back++] = j;
                double r = spread_distance(drawing->position[source], drawing->position[j]) / hops;
                moments.sum += r;
                moments.sum_of_squares += r * r;
            }
        }
    }
    for (int k = 0; k < back; k++)
        seen[queue[k]] = FALSE;
    moments.count = back - 1;
    return moments;
}

SpreadScore spread_score_stress(const SpreadSubject *subject)
{
    const SpreadCsr *csr = subject->drawing->graph->adjacency;
    int n = csr->n;
    if (csr->start[n] == 0)
        return SPREAD_NO_SCORE;
    int n_sources = MIN(n, MOST_SOURCES);
    g_autofree int *sources = spread_sample_sources(subject->drawing->graph, n_sources);
    g_autofree Moments *moments = g_new0(Moments, n_sources);
#pragma omp parallel if (n > 256)
    {
        g_autofree int *queue = g_new(int, n);
        g_autofree guint8 *seen = g_new0(guint8, n);
#pragma omp for schedule(dynamic)
        for (int s = 0; s < n_sources; s++) {
            if (!g_cancellable_is_cancelled(subject->cancellable))
                moments[s] = search_from(subject->drawing, sources[s], queue, seen);
        }
    }
    Moments all = {0};
    for (int s = 0; s < n_sources; s++) {
        all.count += moments[s].count;
        all.sum += moments[s].sum;
        all.sum_of_squares += moments[s].sum_of_squares;
    }
    double stress = 1 - all.sum * all.sum / (all.count * all.sum_of_squares);
    return (SpreadScore){stress < 0 ? 0 : stress, n_sources < n};
}
