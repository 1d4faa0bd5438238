/* Algorithm 1 of Safro, Ron and Brandt, "Graph minimum linear arrangement by multilevel weighted
 * edge contractions", in O(nodes + edges). Nodes without edges are all seeds; of the others, at
 * least a fifth are not. */
#include "numeric/seeds.h"

#include <math.h>
#include <string.h>

#define OUTSTANDING 2.0 /* η, as in the paper */
#define MAX_SEEDS 0.8   /* a level that shrinks less than this is not worth its cost */
#define THREADED_FROM 20000

/* Ties are shuffled only among this many consecutive nodes, which keeps the walk in the cache. */
#define SHUFFLE_WINDOW 2048

/* The rough sort tells 16 steps in each doubling, over 64 doublings. */
#define STEP_BITS 4
#define N_BUCKETS (64 << STEP_BITS)

typedef struct {
    const SpreadCsr *graph;
    const double *volume;
    guint8 *is_seed;
    float *total;  /* the weight of each node's edges */
    float *reach;  /* d / (ρ · total): times an edge's weight, the share that goes along it */
    float *future; /* ϑ */
} Choice;

static void weigh_nodes(Choice *choice, int most_parents, double coupling)
{
    const SpreadCsr *graph = choice->graph;
#pragma omp parallel for schedule(static, 1024) if (graph->start[graph->n] > THREADED_FROM)
    for (int i = 0; i < graph->n; i++) {
        float total = 0;
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++)
            total += graph->weight[k];
        int degree = spread_csr_degree(graph, i);
        double parents = CLAMP(ceil(coupling * degree), 1, most_parents);
        choice->total[i] = total;
        choice->reach[i] = total > 0 ? (float)(degree / (parents * total)) : 0;
    }
}

static void predict_volumes(Choice *choice)
{
    const SpreadCsr *graph = choice->graph;
#pragma omp parallel for schedule(static, 1024) if (graph->start[graph->n] > THREADED_FROM)
    for (int i = 0; i < graph->n; i++) {
        if (choice->is_seed[i])
            continue;
        double future = choice->volume[i];
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            int j = graph->to[k];
            float share = MIN(choice->reach[j] * graph->weight[k], (float)!choice->is_seed[j]);
            future += choice->volume[j] * share;
        }
        choice->future[i] = (float)future;
    }
}

static int take_outstanding(Choice *choice)
{
    int n = choice->graph->n, n_taken = 0;
    double sum = 0;
    for (int i = 0; i < n; i++)
        sum += choice->future[i];
    for (int i = 0; i < n; i++) {
        choice->is_seed[i] = choice->future[i] > OUTSTANDING * sum / n;
        n_taken += choice->is_seed[i];
    }
    return n_taken;
}

/* The leading bits of a positive float rise with its logarithm. */
static int rough_logarithm(float value)
{
    guint32 bits;
    memcpy(&bits, &value, sizeof bits);
    return (int)(bits >> (23 - STEP_BITS));
}

static int *sort_roughly(const float *key, int n, SpreadRandom *random)
{
    int top = 0, next[N_BUCKETS + 1] = {0};
    for (int i = 0; i < n; i++)
        top = MAX(top, rough_logarithm(key[i]));
    for (int i = 0; i < n; i++)
        next[MIN(top - rough_logarithm(key[i]), N_BUCKETS - 1) + 1]++;
    for (int bucket = 0; bucket < N_BUCKETS; bucket++)
        next[bucket + 1] += next[bucket];

    int *order = g_new0(int, n);
    for (int first = 0; first < n; first += SHUFFLE_WINDOW) {
        int window[SHUFFLE_WINDOW], count = MIN(SHUFFLE_WINDOW, n - first);
        for (int k = 0; k < count; k++)
            window[k] = first + k;
        spread_random_shuffle(random, window, count);
        for (int k = 0; k < count; k++)
            order[next[MIN(top - rough_logarithm(key[window[k]]), N_BUCKETS - 1)]++] = window[k];
    }
    return order;
}

static int take_weakly_coupled(Choice *choice, const int *order, double coupling)
{
    const SpreadCsr *graph = choice->graph;
    int n_seeds = 0;
    for (int at = 0; at < graph->n; at++) {
        int i = order[at];
        if (!choice->is_seed[i]) {
            float to_seeds = 0;
            for (int k = graph->start[i]; k < graph->start[i + 1]; k++)
                to_seeds += graph->weight[k] * (float)choice->is_seed[graph->to[k]];
            choice->is_seed[i] = to_seeds <= coupling * choice->total[i];
        }
        n_seeds += choice->is_seed[i];
    }
    return n_seeds;
}

/* Not in the paper, whose rule can stall on steeply graded weights. A maximal independent set and
 * its complement both have a member next to every other node, and one of them is at most half. */
static int take_at_most_half(Choice *choice, const int *order, int n_isolated)
{
    int n = choice->graph->n;
    memset(choice->is_seed, 0, n);
    int n_seeds = take_weakly_coupled(choice, order, 0);
    if (2 * (n_seeds - n_isolated) <= n - n_isolated)
        return n_seeds;
    for (int i = 0; i < n; i++)
        choice->is_seed[i] = !choice->is_seed[i] || spread_csr_degree(choice->graph, i) == 0;
    return n - n_seeds + n_isolated;
}

int spread_choose_seeds(const SpreadCsr *graph, const double *volume, int most_parents,
                        double coupling, SpreadRandom *random, guint8 *is_seed)
{
    int n = graph->n, n_isolated = 0;
    g_autofree float *total = g_new(float, n);
    g_autofree float *reach = g_new(float, n);
    g_autofree float *future = g_new(float, n);
    Choice choice = {graph, volume, is_seed, total, reach, future};
    for (int i = 0; i < n; i++) {
        is_seed[i] = FALSE;
        n_isolated += spread_csr_degree(graph, i) == 0;
    }

    weigh_nodes(&choice, most_parents, coupling);
    predict_volumes(&choice);
    if (take_outstanding(&choice) > 0)
        predict_volumes(&choice);
    g_autofree int *order = sort_roughly(future, n, random);
    int n_seeds = take_weakly_coupled(&choice, order, coupling);
    if (n_seeds - n_isolated > MAX_SEEDS * (n - n_isolated))
        n_seeds = take_at_most_half(&choice, order, n_isolated);
    return n_seeds;
}
