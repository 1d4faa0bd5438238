#include "analysis/centrality.h"

#include "analysis/bfs.h"
#include "core/random.h"

#define DAMPING 0.85
/* The error shrinks by DAMPING or more in each iteration, so this many reach the tolerance. */
#define MAX_ITERATIONS 150
#define PAGERANK_TOLERANCE 1e-10
#define MIN_PARALLEL_NODES 20000

/* In visits of a node or an edge, of which one core makes about 10⁸ a second. */
#define MAX_EXACT_WORK 2e9
#define SAMPLED_WORK 5e8
#define MIN_SOURCES 64
#define SOURCES_PER_BLOCK 8
/* Scaled path counts stay above this, so that dividing by one cannot overflow. */
#define MIN_PATH_COUNT 1e-280

/* Each node's distinct successors or predecessors, apart from itself. */
static SpreadCsr *simple_neighbours(const SpreadGraph *graph, SpreadDirection direction)
{
    const SpreadCsr *all =
        graph->directed ? &spread_graph_incidence(graph, direction)->neighbours : graph->adjacency;
    SpreadCsr *simple = spread_csr_new(all->n, all->start[all->n]);
    g_autofree int *last_row = g_new0(int, all->n); /* from 1 */
    for (int i = 0, n_entries = 0; i < all->n; i++) {
        last_row[i] = i + 1;
        for (int k = all->start[i]; k < all->start[i + 1]; k++) {
            if (last_row[all->to[k]] != i + 1)
                simple->to[n_entries++] = all->to[k];
            last_row[all->to[k]] = i + 1;
        }
        simple->start[i + 1] = n_entries;
    }
    return simple;
}

double *spread_directed_degrees(const SpreadGraph *graph, SpreadDirection direction)
{
    g_autoptr(SpreadCsr) neighbours = simple_neighbours(graph, direction);
    double *degree = g_new(double, graph->n_nodes + 1);
    for (int i = 0; i < graph->n_nodes; i++)
        degree[i] = spread_csr_degree(neighbours, i);
    return degree;
}

/* The nodes sorted by their remaining degree; those of degree d begin at order[start[d]]. */
typedef struct {
    int *degree, *order, *place, *start;
} DegreeOrder;

static void sort_by_degree(DegreeOrder *sorted, int n, int max_degree)
{
    for (int i = 0; i < n; i++)
        sorted->start[sorted->degree[i]]++;
    for (int d = 1; d <= max_degree; d++)
        sorted->start[d] += sorted->start[d - 1];
    for (int i = 0; i < n; i++) {
        sorted->place[i] = --sorted->start[sorted->degree[i]];
        sorted->order[sorted->place[i]] = i;
    }
}

static void remove_edges_of(DegreeOrder *sorted, const SpreadCsr *neighbours, int node)
{
    for (int k = neighbours->start[node]; k < neighbours->start[node + 1]; k++) {
        int j = neighbours->to[k];
        if (sorted->degree[j] <= sorted->degree[node])
            continue;
        int front = sorted->start[sorted->degree[j]--]++;
        int displaced = sorted->order[front];
        sorted->order[sorted->place[j]] = displaced;
        sorted->place[displaced] = sorted->place[j];
        sorted->order[front] = j;
        sorted->place[j] = front;
    }
}

double *spread_core_numbers(const SpreadGraph *graph)
{
    int n = graph->n_nodes;
    g_autoptr(SpreadCsr) out = simple_neighbours(graph, SPREAD_OUT);
    g_autoptr(SpreadCsr) in = graph->directed ? simple_neighbours(graph, SPREAD_IN) : NULL;
    g_autofree int *degree = g_new(int, n);
    int max_degree = 0;
    for (int i = 0; i < n; i++) {
        degree[i] = spread_csr_degree(out, i) + (in ? spread_csr_degree(in, i) : 0);
        max_degree = MAX(max_degree, degree[i]);
    }
    g_autofree int *order = g_new(int, n);
    g_autofree int *place = g_new(int, n);
    g_autofree int *start = g_new0(int, max_degree + 1);
    DegreeOrder sorted = {degree, order, place, start};
    sort_by_degree(&sorted, n, max_degree);

    double *core = g_new(double, n + 1);
    for (int k = 0; k < n; k++) {
        int node = order[k];
        core[node] = degree[node];
        remove_edges_of(&sorted, out, node);
        if (in)
            remove_edges_of(&sorted, in, node);
    }
    return core;
}

/* Replaces `rank` by the next iterate, and returns the distance between them in the 1-norm. */
static double pagerank_step(const SpreadCsr *in, const double *out_degree, double *rank,
                            double *share, double *next)
{
    int n = in->n;
    double dangling = 0;
    for (int i = 0; i < n; i++) {
        share[i] = out_degree[i] > 0 ? rank[i] / out_degree[i] : 0;
        dangling += out_degree[i] > 0 ? 0 : rank[i];
    }
#pragma omp parallel for if (n > MIN_PARALLEL_NODES)
    for (int i = 0; i < n; i++) {
        double sum = dangling / n;
        for (int k = in->start[i]; k < in->start[i + 1]; k++)
            sum += share[in->to[k]];
        next[i] = DAMPING * sum + (1 - DAMPING) / n;
    }
    double change = 0;
    for (int i = 0; i < n; i++) {
        change += fabs(next[i] - rank[i]);
        rank[i] = next[i];
    }
    return change;
}

double *spread_pagerank(const SpreadGraph *graph, GCancellable *cancellable)
{
    int n = graph->n_nodes;
    g_autoptr(SpreadCsr) in = simple_neighbours(graph, SPREAD_IN);
    g_autofree double *out_degree = spread_directed_degrees(graph, SPREAD_OUT);
    g_autofree double *share = g_new(double, n);
    g_autofree double *next = g_new(double, n);
    g_autofree double *rank = g_new(double, n + 1);
    for (int i = 0; i < n; i++)
        rank[i] = 1.0 / n;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
        if (g_cancellable_is_cancelled(cancellable))
            return NULL;
        if (pagerank_step(in, out_degree, rank, share, next) < PAGERANK_TOLERANCE)
            break;
    }
    return g_steal_pointer(&rank);
}

/* What Brandes's algorithm knows of one node, for the current source. */
typedef struct {
    double received; /* the sum of its predecessors' `sent` */
    double sent;     /* its number of shortest paths, relative to the largest at its depth */
    double credit;   /* (1 + its dependency) / received */
} PathCounts;

/* The paper's counts overflow on a large grid, so each depth is scaled; only ratios are used. */
static void count_paths(const SpreadBfs *bfs, PathCounts *counts)
{
    const SpreadCsr *out = bfs->graph;
    for (int k = 0; k < bfs->n_reached; k++)
        counts[bfs->order[k]].received = k == 0;
    for (int first = 0, end = 0; first < bfs->n_reached; first = end) {
        int depth = bfs->depth[bfs->order[first]];
        double max = 0;
        for (; end < bfs->n_reached && bfs->depth[bfs->order[end]] == depth; end++)
            max = MAX(max, counts[bfs->order[end]].received);
        for (int k = first; k < end; k++) {
            int v = bfs->order[k];
            double sent = counts[v].sent = MAX(counts[v].received / max, MIN_PATH_COUNT);
            for (int a = out->start[v]; a < out->start[v + 1]; a++) {
                if (bfs->depth[out->to[a]] > depth)
                    counts[out->to[a]].received += sent;
            }
        }
    }
}

static void add_dependencies(const SpreadBfs *bfs, PathCounts *counts, double *sum)
{
    const SpreadCsr *out = bfs->graph;
    for (int k = bfs->n_reached - 1; k > 0; k--) {
        int v = bfs->order[k];
        double credit = 0;
        for (int a = out->start[v]; a < out->start[v + 1]; a++) {
            if (bfs->depth[out->to[a]] > bfs->depth[v])
                credit += counts[out->to[a]].credit;
        }
        double dependency = counts[v].sent * credit;
        counts[v].credit = (1 + dependency) / counts[v].received;
        sum[v] += dependency;
    }
}

static double *sum_dependencies(const SpreadCsr *out, const int *sources, int n_sources,
                                GCancellable *cancellable)
{
    g_auto(SpreadBfs) bfs = spread_bfs_new(out);
    g_autofree PathCounts *counts = g_new0(PathCounts, out->n);
    double *sum = g_new0(double, out->n);
    for (int s = 0; s < n_sources && !g_cancellable_is_cancelled(cancellable); s++) {
        spread_bfs_reset(&bfs);
        spread_bfs_add_source(&bfs, sources[s]);
        spread_bfs_run(&bfs, G_MAXINT);
        count_paths(&bfs, counts);
        add_dependencies(&bfs, counts, sum);
    }
    return sum;
}

double *spread_betweenness(const SpreadGraph *graph, int n_sources, GCancellable *cancellable)
{
    int n = graph->n_nodes;
    g_autofree double *total = g_new0(double, n + 1);
    if (n < 3)
        return g_steal_pointer(&total);
    g_autoptr(SpreadCsr) out = simple_neighbours(graph, SPREAD_OUT);
    SpreadRandom random = spread_random_new(1, 0);
    g_autofree int *sources = spread_random_permutation(&random, n);
    double scale = (double)n / n_sources / (n - 1) / (n - 2);
#pragma omp parallel for ordered schedule(static, 1)
    for (int first = 0; first < n_sources; first += SOURCES_PER_BLOCK) {
        if (g_cancellable_is_cancelled(cancellable))
            continue;
        g_autofree double *sum = sum_dependencies(
            out, &sources[first], MIN(SOURCES_PER_BLOCK, n_sources - first), cancellable);
#pragma omp ordered
        for (int i = 0; i < n; i++)
            total[i] += scale * sum[i];
    }
    return g_cancellable_is_cancelled(cancellable) ? NULL : g_steal_pointer(&total);
}

int spread_betweenness_default_sources(const SpreadGraph *graph)
{
    int n = graph->n_nodes;
    double work = (double)n + graph->adjacency->start[n];
    return n * work <= MAX_EXACT_WORK ? n : MIN(n, MAX(MIN_SOURCES, (int)(SAMPLED_WORK / work)));
}
