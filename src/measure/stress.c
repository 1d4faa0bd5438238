/* The mean squared relative error of drawn distances against hops, at the scale that minimises it:
 * 1 − mean(r)² / mean(r²), where r is drawn distance over hops. Pairs in different components do
 * not count. One breadth-first search for each source. */
#include "analysis/bfs.h"
#include "core/random.h"
#include "measure/scores.h"

/* A graph of up to 2,000 nodes or so is scored from every node. Larger ones are scored from a
 * sample of MIN_SOURCES or more, which is accurate to a few per cent; drawings of one graph share
 * the sample, so their difference is more accurate than that. */
#define MAX_PAIRS 4000000
#define MIN_SOURCES 100
/* Past two million nodes and ends of edges there are fewer, to keep to a few seconds' work. */
#define MAX_VISITS 2e8
#define MIN_SOURCES_IF_HUGE 16

typedef struct {
    double count, sum, sum_of_squares;
} Moments;

static Moments search_from(const SpreadDrawing *drawing, int source, SpreadBfs *bfs)
{
    spread_bfs_reset(bfs);
    spread_bfs_add_source(bfs, source);
    spread_bfs_run(bfs, G_MAXINT);
    Moments moments = {.count = bfs->n_reached - 1};
    for (int k = 1; k < bfs->n_reached; k++) {
        int j = bfs->order[k];
        double r = spread_distance(drawing->position[source], drawing->position[j]) / bfs->depth[j];
        moments.sum += r;
        moments.sum_of_squares += r * r;
    }
    return moments;
}

SpreadScore spread_score_stress(const SpreadMeasureInput *input)
{
    const SpreadCsr *csr = input->drawing->graph->adjacency;
    int n = csr->n;
    if (csr->start[n] == 0)
        return SPREAD_NO_SCORE;
    int n_sources = MIN(n, MAX(MAX_PAIRS / n, MIN_SOURCES));
    n_sources =
        (int)MIN(n_sources, MAX(MAX_VISITS / ((double)n + csr->start[n]), MIN_SOURCES_IF_HUGE));
    SpreadRandom random = spread_random_new(0, 0);
    g_autofree int *sources = spread_random_permutation(&random, n);
    g_autofree Moments *moments = g_new0(Moments, n_sources);
#pragma omp parallel if (n > 256)
    {
        g_auto(SpreadBfs) bfs = spread_bfs_new(csr);
#pragma omp for schedule(dynamic)
        for (int s = 0; s < n_sources; s++) {
            if (!g_cancellable_is_cancelled(input->cancellable))
                moments[s] = search_from(input->drawing, sources[s], &bfs);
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
