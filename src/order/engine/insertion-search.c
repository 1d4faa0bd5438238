/* The Gumbel-max trick: adding to each candidate's cost the temperature times the logarithm of an
 * exponential variate, and taking the minimum, samples the Boltzmann distribution without exp(). */
#include "order/engine/insertion-search.h"

#include "core/parallel.h"

SpreadInsertionSearch spread_insertion_search_new(SpreadArrangement *arrangement,
                                                  SpreadOrderingTrial *trial, int range)
{
    int n = arrangement->graph->n;
    SpreadInsertionSearch search = {
        .arrangement = arrangement,
        .trial = trial,
        .volume = g_new0(float, n),
        .balance = g_new0(float, n),
        .link = g_new0(float, n),
        .range = range,
    };
    spread_insertion_search_update(&search, 0, n - 1);

    double cut = 0, cost = 0;
    for (int k = 0; k + 1 < n; k++) {
        cut += search.balance[k];
        cost += cut * (search.volume[k] + search.volume[k + 1]) / 2;
    }
    search.node_cost = (float)(cost / n);
    return search;
}

void spread_insertion_search_clear(SpreadInsertionSearch *search)
{
    spread_arrangement_pack(search->arrangement, 0, search->arrangement->graph->n, 0);
    g_free(search->volume);
    g_free(search->balance);
    g_free(search->link);
}

void spread_insertion_search_update(SpreadInsertionSearch *search, int first, int last)
{
    const SpreadArrangement *arrangement = search->arrangement;
    const SpreadCsr *graph = arrangement->graph;
    for (int k = first; k <= last; k++)
        arrangement->position[arrangement->order[k]] = k;
    for (int k = first; k <= last; k++) {
        int node = arrangement->order[k];
        float balance = 0;
        for (int e = graph->start[node]; e < graph->start[node + 1]; e++)
            balance +=
                copysignf(graph->weight[e], (float)(arrangement->position[graph->to[e]] - k));
        search->volume[k] = (float)spread_arrangement_volume(arrangement, node);
        search->balance[k] = balance;
    }
}

static inline float noise_at(const SpreadInsertionSearch *search, guint bits, int position)
{
    return search->temperature *
           search->trial->noise->log_exponential[(bits + position) % SPREAD_NOISE_SIZE];
}

/* `direction` is 1 or -1, and `ahead` is the moving nodes' balance in that direction. */
static inline SpreadInsertion scan(const SpreadInsertionSearch *search, SpreadInsertion best,
                                   float volume, float ahead, int from, int direction, guint bits)
{
    int n_steps =
        MIN(search->range, direction > 0 ? search->arrangement->graph->n - 1 - from : from);
    float change = 0;
    for (int step = 0, k = from + direction; step < n_steps; step++, k += direction) {
        float link = search->link[k];
        change += volume * ((float)direction * search->balance[k] + link) -
                  search->volume[k] * (ahead - link);
        ahead -= 2 * link;
        float score = change + noise_at(search, bits, k);
        best.position = score < best.score ? k : best.position;
        best.score = MIN(score, best.score);
        if (change > best.score + search->margin)
            break;
    }
    return best;
}

SPREAD_VECTORISED static SpreadInsertion choose(const SpreadInsertionSearch *search, int first,
                                                int last, float volume, float balance)
{
    guint bits = (guint)spread_random_bits(&search->trial->random);
    SpreadInsertion best = {first, noise_at(search, bits, first)};
    best = scan(search, best, volume, balance, last, 1, bits);
    return scan(search, best, volume, -balance, first, -1, bits);
}

SpreadInsertion spread_insertion_search_choose(const SpreadInsertionSearch *search, int first,
                                               int last, float volume, float balance)
{
    return choose(search, first, last, volume, balance);
}
