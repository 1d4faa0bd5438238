/* Node-by-node minimisation, segment minimisation and annealing from section 2.3.3 of Safro's
 * thesis. A sweep costs O(edges + nodes × range).
 *
 * The thesis gives each distance a temperature of its own and moves segments only downhill. Here
 * one temperature serves, a slide goes as far as it stays affordable, and segments anneal too and
 * may turn round. */
#include "order/engine/slide.h"

#include "order/engine/track.h"

#include <string.h>

/* The margins and the gain are in units of the mean cost of a node. They were chosen on Petit's
 * benchmark, where a margin five times as wide found nothing better. */
#define STRICT_MARGIN 0.5F
#define ANNEALING_MARGIN 0.2F
#define MARGIN_PER_DEGREE 4
#define NEGLIGIBLE_GAIN 1e-4
/* Enough to let nodes drift where the cost is flat. */
#define MIN_TEMPERATURE 1e-6F
#define SEGMENT_RANGE 3 /* in its own lengths */
#define N_SCALES 6      /* a scale is a power of 2, and its segments are up to twice as long */
#define MAX_SEGMENT_NODES ((2 << N_SCALES) + 1)

/* Moves the node at `from` to `to`, over whatever is sliding the other way. Returns the change in
 * its balance. */
static inline float step_aside(SpreadTrack *track, int from, int to)
{
    float turned = copysignf(2, (float)(from - to)) * track->link[from];
    track->link[from] = 0;
    track->volume[to] = track->volume[from];
    track->balance[to] = track->balance[from] + turned;
    track->line->order[to] = track->line->order[from];
    track->line->place[track->line->order[to]] = to;
    return turned;
}

static inline void move_node(SpreadTrack *track, int from, int to, int way)
{
    int node = track->line->order[from];
    float volume = track->volume[from], balance = track->balance[from];
    for (int k = from; k != to; k += way)
        balance -= step_aside(track, k + way, k);
    track->volume[to] = volume;
    track->balance[to] = balance;
    track->line->order[to] = node;
    track->line->place[node] = to;
}

/* Returns the gain. */
static double sweep_nodes(SpreadTrack *track)
{
    const SpreadCsr *graph = track->line->graph;
    const int *place = track->line->place;
    double gain = 0;
    for (int node = 0; node < graph->n; node++) {
        for (int e = graph->start[node]; e < graph->start[node + 1]; e++)
            track->link[place[graph->to[e]]] = graph->weight[e];

        int from = place[node];
        SpreadStop stop =
            spread_track_choose(track, from, from, track->volume[from], track->balance[from]);
        if (stop.place > from)
            move_node(track, from, stop.place, 1);
        else
            move_node(track, from, stop.place, -1);
        gain -= stop.score;

        for (int e = graph->start[node]; e < graph->start[node + 1]; e++)
            track->link[place[graph->to[e]]] = 0;
    }
    return gain;
}

static void link_segment(SpreadTrack *track, int first, int last)
{
    const SpreadLine *line = track->line;
    for (int k = first; k <= last; k++) {
        int node = line->order[k];
        for (int e = line->graph->start[node]; e < line->graph->start[node + 1]; e++)
            track->link[line->place[line->graph->to[e]]] += line->graph->weight[e];
    }
}

static void reverse(int *order, int first, int last)
{
    for (; first < last; first++, last--) {
        int node = order[first];
        order[first] = order[last];
        order[last] = node;
    }
}

/* Leaves no link at the places that it passes or leaves. */
static void move_segment(SpreadTrack *track, int first, int last, int shift)
{
    int count = last - first + 1, nodes[MAX_SEGMENT_NODES];
    memcpy(nodes, track->line->order + first, sizeof(int) * count);
    memset(track->link + first, 0, sizeof(float) * count);
    for (int k = last + 1; k <= last + shift; k++)
        step_aside(track, k, k - count);
    for (int k = first - 1; k >= first + shift; k--)
        step_aside(track, k, k + count);
    memcpy(track->line->order + first + shift, nodes, sizeof(int) * count);
    spread_track_update(track, first + shift, last + shift);
}

/* Clears the links, and on the way finds what turning the segment round would cost. */
static double unlink_segment(SpreadTrack *track, int first, int last, double volume)
{
    const SpreadLine *line = track->line;
    double change = 0, left = 0;
    for (int k = first; k <= last; k++) {
        int node = line->order[k];
        float outward = 0;
        for (int e = line->graph->start[node]; e < line->graph->start[node + 1]; e++) {
            int other = line->place[line->graph->to[e]];
            track->link[other] = 0;
            outward += line->graph->weight[e] * (float)((other > last) - (other < first));
        }
        change -= outward * (volume - 2 * left - track->volume[k]);
        left += track->volume[k];
    }
    return change;
}

static void slide_segment(SpreadTrack *track, int first, int last)
{
    float volume = 0, balance = 0;
    for (int k = first; k <= last; k++) {
        volume += track->volume[k];
        balance += track->balance[k];
    }
    link_segment(track, first, last);
    int stop = spread_track_choose(track, first, last, volume, balance).place;
    int shift = stop - (stop > last ? last : first);
    if (shift != 0)
        move_segment(track, first, last, shift);

    double change_by_turning = unlink_segment(track, first + shift, last + shift, volume);
    /* Turning for nothing would only take time. */
    if (change_by_turning != 0 &&
        change_by_turning < track->temperature * spread_run_exponential(track->run)) {
        reverse(track->line->order, first + shift, last + shift);
        spread_track_update(track, first + shift, last + shift);
    }
}

/* The place from `first` to `last` after which the least weight crosses. */
static int weakest_cut(const SpreadTrack *track, int first, int last)
{
    float cut = 0, least = 0;
    int weakest = first;
    for (int k = first + 1; k <= last; k++) {
        cut += track->balance[k];
        weakest = cut < least ? k : weakest;
        least = MIN(cut, least);
    }
    return weakest;
}

/* Cuts the line where it is weak into segments of about `length` nodes, and slides each. */
static void sweep_segments(const SpreadTrack *track, int length)
{
    SpreadTrack wide = *track;
    wide.range = MAX(track->range, SEGMENT_RANGE * length);
    wide.margin = track->margin * (float)length;
    for (int first = 0, end = track->line->graph->n - 1; first < end;) {
        int least = first + 1 + spread_random_below(&track->run->random, length);
        int last = weakest_cut(track, MIN(least, end), MIN(least + length, end));
        slide_segment(&wide, first, last);
        first = last + 1;
    }
}

static gboolean continues(const SpreadTrack *track)
{
    return spread_run_continues(track->run, track->line->graph, 8);
}

static SpreadTrack strict_track(SpreadLine *line, SpreadRun *run, int range)
{
    SpreadTrack track = spread_track_new(line, run, range);
    track.temperature = MIN_TEMPERATURE * track.node_cost;
    track.margin = STRICT_MARGIN * track.node_cost;
    return track;
}

void spread_slide_nodes(SpreadLine *line, SpreadRun *run, int range, int most_sweeps)
{
    g_auto(SpreadTrack) track = strict_track(line, run, range);
    for (int sweep = 0; sweep < most_sweeps && continues(&track); sweep++) {
        if (sweep_nodes(&track) < NEGLIGIBLE_GAIN * track.node_cost * line->graph->n)
            break;
    }
}

void spread_slide_segments(SpreadLine *line, SpreadRun *run, int range)
{
    g_auto(SpreadTrack) track = strict_track(line, run, range);
    for (int length = MIN(1 << N_SCALES, line->graph->n / 2); length >= 2 && continues(&track);
         length /= 4)
        sweep_segments(&track, length);
}

void spread_slide_anneal(SpreadLine *line, SpreadRun *run, int range, const SpreadCooling *cooling)
{
    g_auto(SpreadTrack) track = spread_track_new(line, run, range);
    for (int sweep = 0; sweep < cooling->n_sweeps && continues(&track); sweep++) {
        track.temperature = (float)(spread_cooling_at(cooling, sweep) * track.node_cost);
        track.margin = MARGIN_PER_DEGREE * track.temperature + ANNEALING_MARGIN * track.node_cost;
        sweep_nodes(&track);
        if (sweep % 2 == 0)
            sweep_segments(&track, 2 << spread_random_below(&run->random, N_SCALES));
    }
}
