/* Algorithm 1 of Safro, Ron and Brandt, "Graph minimum linear arrangement by multilevel weighted
 * edge contractions", in O(nodes + edges). Nodes without edges are all seeds; of the others, at
 * least a fifth are not. */
#include "numeric/seeds.h"

#include <math.h>
#include <string.h>

#define LARGE_VOLUME_FACTOR 2.0 /* η, as in the paper */
#define MAX_SEED_FRACTION 0.8   /* a level that shrinks less than this is not worth its cost */
#define MIN_PARALLEL_SIZE 20000

/* Ties are shuffled only among this many consecutive nodes, which keeps memory access local. */
#define SHUFFLE_WINDOW 2048

/* The approximate sort has 16 buckets for each doubling, over 64 doublings. */
#define STEP_BITS 4
#define N_BUCKETS (64 << STEP_BITS)

typedef struct {
    const SpreadCsr *graph;
    const double *volume;
    guint8 *is_seed;
    float *total; /* the weight of each node's edges */
    float *scale; /* d / (ρ · total): times an edge's weight, the fraction interpolated along it */
    float *future; /* ϑ */
} Selection;

static void compute_weights(Selection *selection, int max_parents, double coupling)
{
    const SpreadCsr *graph = selection->graph;
#pragma omp parallel for schedule(static, 1024) if (graph->start[graph->n] > MIN_PARALLEL_SIZE)
    for (int i = 0; i < graph->n; i++) {
        float total = 0;
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++)
            total += graph->weight[k];
        int degree = spread_csr_degree(graph, i);
        double parents = CLAMP(ceil(coupling * degree), 1, max_parents);
        selection->total[i] = total;
        selection->scale[i] = total > 0 ? (float)(degree / (parents * total)) : 0;
    }
}

static void predict_volumes(Selection *selection)
{
    const SpreadCsr *graph = selection->graph;
#pragma omp parallel for schedule(static, 1024) if (graph->start[graph->n] > MIN_PARALLEL_SIZE)
    for (int i = 0; i < graph->n; i++) {
        if (selection->is_seed[i])
            continue;
        double future = selection->volume[i];
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            int j = graph->to[k];
            float fraction =
                MIN(selection->scale[j] * graph->weight[k], (float)!selection->is_seed[j]);
            future += selection->volume[j] * fraction;
        }
        selection->future[i] = (float)future;
    }
}

static int select_large_volumes(Selection *selection)
{
    int n = selection->graph->n, n_selected = 0;
    double sum = 0;
    for (int i = 0; i < n; i++)
        sum += selection->future[i];
    for (int i = 0; i < n; i++) {
        selection->is_seed[i] = selection->future[i] > LARGE_VOLUME_FACTOR * sum / n;
        n_selected += selection->is_seed[i];
    }
    return n_selected;
}

/* The leading bits of a positive float rise with its logarithm. */
static int approximate_log(float value)
{
    guint32 bits;
    memcpy(&bits, &value, sizeof bits);
    return (int)(bits >> (23 - STEP_BITS));
}

static int *sort_approximately(const float *key, int n, SpreadRandom *random)
{
    int top = 0, next[N_BUCKETS + 1] = {0};
    for (int i = 0; i < n; i++)
        top = MAX(top, approximate_log(key[i]));
    for (int i = 0; i < n; i++)
        next[MIN(top - approximate_log(key[i]), N_BUCKETS - 1) + 1]++;
    for (int bucket = 0; bucket < N_BUCKETS; bucket++)
        next[bucket + 1] += next[bucket];

    int *order = g_new0(int, n);
    for (int first = 0; first < n; first += SHUFFLE_WINDOW) {
        int window[SHUFFLE_WINDOW], count = MIN(SHUFFLE_WINDOW, n - first);
        for (int k = 0; k < count; k++)
            window[k] = first + k;
        spread_random_shuffle(random, window, count);
        for (int k = 0; k < count; k++)
            order[next[MIN(top - approximate_log(key[window[k]]), N_BUCKETS - 1)]++] = window[k];
    }
    return order;
}

static int select_weakly_coupled(Selection *selection, const int *order, double coupling)
{
    const SpreadCsr *graph = selection->graph;
    int n_seeds = 0;
    for (int at = 0; at < graph->n; at++) {
        int i = order[at];
        if (!selection->is_seed[i]) {
            float to_seeds = 0;
            for (int k = graph->start[i]; k < graph->start[i + 1]; k++)
                to_seeds += graph->weight[k] * (float)selection->is_seed[graph->to[k]];
            selection->is_seed[i] = to_seeds <= coupling * selection->total[i];
        }
        n_seeds += selection->is_seed[i];
    }
    return n_seeds;
}

/* Not in the paper, whose rule can stall on steeply graded weights. A maximal independent set and
 * its complement both have a member next to every other node, and one of them is at most half. */
static int select_at_most_half(Selection *selection, const int *order, int n_isolated)
{
    int n = selection->graph->n;
    memset(selection->is_seed, 0, n);
    int n_seeds = select_weakly_coupled(selection, order, 0);
    if (2 * (n_seeds - n_isolated) <= n - n_isolated)
        return n_seeds;
    for (int i = 0; i < n; i++)
        selection->is_seed[i] =
            !selection->is_seed[i] || spread_csr_degree(selection->graph, i) == 0;
    return n - n_seeds + n_isolated;
}

int spread_choose_seeds(const SpreadCsr *graph, const double *volume, int max_parents,
                        double coupling, SpreadRandom *random, guint8 *is_seed)
{
    int n = graph->n, n_isolated = 0;
    g_autofree float *total = g_new(float, n);
    g_autofree float *scale = g_new(float, n);
    g_autofree float *future = g_new(float, n);
    Selection selection = {graph, volume, is_seed, total, scale, future};
    for (int i = 0; i < n; i++) {
        is_seed[i] = FALSE;
        n_isolated += spread_csr_degree(graph, i) == 0;
    }

    compute_weights(&selection, max_parents, coupling);
    predict_volumes(&selection);
    if (select_large_volumes(&selection) > 0)
        predict_volumes(&selection);
    g_autofree int *order = sort_approximately(future, n, random);
    int n_seeds = select_weakly_coupled(&selection, order, coupling);
    if (n_seeds - n_isolated > MAX_SEED_FRACTION * (n - n_isolated))
        n_seeds = select_at_most_half(&selection, order, n_isolated);
    return n_seeds;
}
