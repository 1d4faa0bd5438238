#include "order/engine/slide.h"

#include "core/parallel.h"

/* What a slide reads of each place, side by side. */
typedef struct {
    float volume;
    float balance; /* the weight of the node's edges to the right, less that to the left */
    float link;    /* the weight of its edges to whatever is sliding; otherwise 0 */
    int node;
} Slot;

typedef struct {
    SpreadLine *line;
    SpreadRun *run;
    Slot *slots;
    int n;
    float node_cost; /* the mean */
    float temperature;
    float margin; /* a slide gives up once it is this much worse than its best */
    int range;
} Track;

typedef struct {
    int place;
    float score;
} Stop;

static Track track_new(SpreadLine *line, SpreadRun *run, int range)
{
    const SpreadCsr *graph = line->graph;
    Track track = {line, run, g_new(Slot, graph->n), graph->n, .range = range};
    double cost = 0;
    for (int i = 0; i < graph->n; i++) {
        float balance = 0;
        for (int e = graph->start[i]; e < graph->start[i + 1]; e++)
            balance += copysignf(graph->weight[e], line->place[graph->to[e]] - line->place[i]);
        track.slots[line->place[i]] = (Slot){(float)spread_line_volume(line, i), balance, 0, i};
        cost -= balance * line->x[i];
    }
    track.node_cost = (float)(cost / graph->n);
    track.margin = 0.5F * track.node_cost;
    return track;
}

static void track_finish(Track *track)
{
    for (int k = 0; k < track->n; k++)
        track->line->order[k] = track->slots[k].node;
    spread_line_pack(track->line, 0, track->n, 0);
    g_free(track->slots);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Track, track_finish)

static inline void look(const Track *track, const Slot *mover, int from, int way, guint draw,
                        Stop *best)
{
    const float *noise = track->run->noise->log_exponential;
    int n_steps = MIN(track->range, way > 0 ? track->n - 1 - from : from);
    float change = 0, ahead = way * mover->balance, least = best->score;
    float temperature = track->temperature, margin = track->margin, volume = mover->volume;
    int found = best->place;
    for (int step = 0, k = from + way; step < n_steps; step++, k += way) {
        const Slot *slot = &track->slots[k];
        change += volume * (way * slot->balance + slot->link) - slot->volume * (ahead - slot->link);
        ahead -= 2 * slot->link;
        float score = change + temperature * noise[(draw + k) % SPREAD_NOISE_SIZE];
        found = score < least ? k : found;
        least = MIN(score, least);
        if (change > least + margin)
            break;
    }
    *best = (Stop){found, least};
}

static inline void move_node(Track *track, int from, int to, int way)
{
    Slot *slots = track->slots, mover = slots[from];
    int *place = track->line->place;
    for (int k = from; k != to; k += way) {
        slots[k] = slots[k + way];
        slots[k].balance += 2 * way * slots[k].link;
        mover.balance -= 2 * way * slots[k].link;
        place[slots[k].node] = k;
    }
    slots[to] = mover;
    place[mover.node] = to;
}

SPREAD_VECTORISED static double sweep_nodes(Track *track)
{
    const SpreadCsr *graph = track->line->graph;
    const int *place = track->line->place;
    Slot *slots = track->slots;
    double gain = 0;
    for (int node = 0; node < track->n; node++) {
        for (int e = graph->start[node]; e < graph->start[node + 1]; e++)
            slots[place[graph->to[e]]].link = graph->weight[e];

        int from = place[node];
        guint draw = (guint)spread_random_bits(&track->run->random);
        Stop best = {from,
                     track->temperature *
                         track->run->noise->log_exponential[(draw + from) % SPREAD_NOISE_SIZE]};
        look(track, &slots[from], from, 1, draw, &best);
        look(track, &slots[from], from, -1, draw, &best);
        if (best.place > from)
            move_node(track, from, best.place, 1);
        else
            move_node(track, from, best.place, -1);
        gain -= best.score;

        for (int e = graph->start[node]; e < graph->start[node + 1]; e++)
            slots[place[graph->to[e]]].link = 0;
    }
    return gain;
}

static gboolean continues(const Track *track)
{
    return spread_run_continues(track->run, (gint64)track->n * 32);
}

void spread_slide_nodes(SpreadLine *line, SpreadRun *run, int range, int most_sweeps)
{
    g_auto(Track) track = track_new(line, run, range);
    track.temperature = 1e-6F * track.node_cost;
    for (int sweep = 0; sweep < most_sweeps && continues(&track); sweep++) {
        if (sweep_nodes(&track) < 1e-4 * track.node_cost * track.n)
            break;
    }
}

/* Segments. */

static void link_segment(Track *track, int first, int last, gboolean linked)
{
    const SpreadCsr *graph = track->line->graph;
    for (int k = first; k <= last; k++) {
        int node = track->slots[k].node;
        for (int e = graph->start[node]; e < graph->start[node + 1]; e++) {
            Slot *slot = &track->slots[track->line->place[graph->to[e]]];
            slot->link = linked ? slot->link + graph->weight[e] : 0;
        }
    }
}

static void reverse_slots(Track *track, int first, int last)
{
    for (; first < last; first++, last--) {
        Slot slot = track->slots[first];
        track->slots[first] = track->slots[last];
        track->slots[last] = slot;
    }
}

static void rebalance(Track *track, int first, int last)
{
    const SpreadCsr *graph = track->line->graph;
    int *place = track->line->place;
    for (int k = first; k <= last; k++)
        place[track->slots[k].node] = k;
    for (int k = first; k <= last; k++) {
        int node = track->slots[k].node;
        float balance = 0;
        for (int e = graph->start[node]; e < graph->start[node + 1]; e++)
            balance += copysignf(graph->weight[e], place[graph->to[e]] - k);
        track->slots[k].balance = balance;
    }
}

static double change_by_turning(const Track *track, int first, int last, double volume)
{
    const SpreadCsr *graph = track->line->graph;
    double change = 0, left = 0;
    for (int k = first; k <= last; k++) {
        const Slot *slot = &track->slots[k];
        float outward = 0;
        for (int e = graph->start[slot->node]; e < graph->start[slot->node + 1]; e++) {
            int other = track->line->place[graph->to[e]];
            outward += graph->weight[e] * ((other > last) - (other < first));
        }
        change -= outward * (volume - 2 * left - slot->volume);
        left += slot->volume;
    }
    return change;
}

static void slide_segment(Track *track, int first, int last)
{
    Slot whole = {0};
    for (int k = first; k <= last; k++) {
        whole.volume += track->slots[k].volume;
        whole.balance += track->slots[k].balance;
    }
    const SpreadNoise *noise = track->run->noise;
    guint draw = (guint)spread_random_bits(&track->run->random);
    Stop best = {first,
                 track->temperature * noise->log_exponential[(draw + first) % SPREAD_NOISE_SIZE]};
    link_segment(track, first, last, TRUE);
    look(track, &whole, last, 1, draw, &best);
    look(track, &whole, first, -1, draw, &best);
    link_segment(track, first, last, FALSE);

    int from = MIN(first, best.place), to = MAX(last, best.place), span = last - first;
    if (best.place != first) {
        /* Three reversals make a rotation. */
        int middle = best.place > last ? from + (to - last) : from + span + 1;
        reverse_slots(track, from, to);
        reverse_slots(track, from, middle - 1);
        reverse_slots(track, middle, to);
        rebalance(track, from, to);
        first = best.place > last ? middle : from;
    }
    if (change_by_turning(track, first, first + span, whole.volume) <
        track->temperature * noise->exponential[(draw >> 16) % SPREAD_NOISE_SIZE]) {
        reverse_slots(track, first, first + span);
        rebalance(track, first, first + span);
    }
}

/* The place from `first` to `last` after which the least weight crosses. */
static int weakest_cut(const Track *track, int first, int last)
{
    float cut = 0, least = 0;
    int weakest = first;
    for (int k = first + 1; k <= last; k++) {
        cut += track->slots[k].balance;
        weakest = cut < least ? k : weakest;
        least = MIN(cut, least);
    }
    return weakest;
}

static void sweep_segments(Track *track, int length)
{
    Track wide = *track;
    wide.range = MAX(track->range, 8 * length);
    wide.margin = track->margin * length;
    for (int first = 0; first + 1 < track->n;) {
        int least = first + 1 + spread_random_below(&track->run->random, length);
        int last = weakest_cut(track, MIN(least, track->n - 1), MIN(least + length, track->n - 1));
        slide_segment(&wide, first, last);
        first = last + 1;
    }
}

void spread_slide_segments(SpreadLine *line, SpreadRun *run, int longest)
{
    g_auto(Track) track = track_new(line, run, 32);
    for (int length = MIN(longest, track.n / 2); length >= 2 && continues(&track); length /= 2)
        sweep_segments(&track, length);
}

void spread_slide_anneal(SpreadLine *line, SpreadRun *run, int range, const SpreadCooling *cooling)
{
    g_auto(Track) track = track_new(line, run, range);
    for (int sweep = 0; sweep < cooling->n_sweeps && continues(&track); sweep++) {
        track.temperature = (float)(spread_cooling_at(cooling, sweep) * track.node_cost);
        track.margin = 4 * track.temperature + 0.2F * track.node_cost;
        sweep_nodes(&track);
        if (sweep % (int)2 == 0)
            sweep_segments(&track, 2 << spread_random_below(&run->random, 6));
    }
}
