/* Adding to each stop's price the logarithm of an exponential variate, times the temperature, and
 * taking the least draws from the Boltzmann distribution with no call of exp(). */
#include "order/engine/track.h"

#include "core/parallel.h"

SpreadTrack spread_track_new(SpreadLine *line, SpreadRun *run, int range)
{
    int n = line->graph->n;
    SpreadTrack track = {
        .line = line,
        .run = run,
        .volume = g_new0(float, n),
        .balance = g_new0(float, n),
        .link = g_new0(float, n),
        .range = range,
    };
    spread_track_update(&track, 0, n - 1);

    double cut = 0, cost = 0;
    for (int k = 0; k + 1 < n; k++) {
        cut += track.balance[k];
        cost += cut * (track.volume[k] + track.volume[k + 1]) / 2;
    }
    track.node_cost = (float)(cost / n);
    return track;
}

void spread_track_clear(SpreadTrack *track)
{
    spread_line_pack(track->line, 0, track->line->graph->n, 0);
    g_free(track->volume);
    g_free(track->balance);
    g_free(track->link);
}

void spread_track_update(SpreadTrack *track, int first, int last)
{
    const SpreadLine *line = track->line;
    const SpreadCsr *graph = line->graph;
    for (int k = first; k <= last; k++)
        line->place[line->order[k]] = k;
    for (int k = first; k <= last; k++) {
        int node = line->order[k];
        float balance = 0;
        for (int e = graph->start[node]; e < graph->start[node + 1]; e++)
            balance += copysignf(graph->weight[e], (float)(line->place[graph->to[e]] - k));
        track->volume[k] = (float)spread_line_volume(line, node);
        track->balance[k] = balance;
    }
}

static inline float noise_at(const SpreadTrack *track, guint draw, int place)
{
    return track->temperature *
           track->run->noise->log_exponential[(draw + place) % SPREAD_NOISE_SIZE];
}

/* `way` is 1 or -1, and `ahead` the slider's balance as seen going that way. */
static inline SpreadStop look(const SpreadTrack *track, SpreadStop best, float volume, float ahead,
                              int from, int way, guint draw)
{
    int n_steps = MIN(track->range, way > 0 ? track->line->graph->n - 1 - from : from);
    float change = 0;
    for (int step = 0, k = from + way; step < n_steps; step++, k += way) {
        float link = track->link[k];
        change +=
            volume * ((float)way * track->balance[k] + link) - track->volume[k] * (ahead - link);
        ahead -= 2 * link;
        float score = change + noise_at(track, draw, k);
        best.place = score < best.score ? k : best.place;
        best.score = MIN(score, best.score);
        if (change > best.score + track->margin)
            break;
    }
    return best;
}

SPREAD_VECTORISED static SpreadStop choose(const SpreadTrack *track, int first, int last,
                                           float volume, float balance)
{
    guint draw = (guint)spread_random_bits(&track->run->random);
    SpreadStop best = {first, noise_at(track, draw, first)};
    best = look(track, best, volume, balance, last, 1, draw);
    return look(track, best, volume, -balance, first, -1, draw);
}

SpreadStop spread_track_choose(const SpreadTrack *track, int first, int last, float volume,
                               float balance)
{
    return choose(track, first, last, volume, balance);
}
