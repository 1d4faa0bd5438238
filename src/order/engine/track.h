/* A line laid out for sliding, which is how the minimum linear arrangement is searched. Something
 * that slides past a node changes the cost by an amount that follows from their volumes, their
 * balances and the weight between them, so each place that it could stop at is priced in O(1). */
#pragma once

#include "order/engine/line.h"
#include "order/engine/run.h"

typedef struct {
    SpreadLine *line; /* whose `order` and `place` stay true, and `x` once the track is cleared */
    SpreadRun *run;

    /* By place. */
    float *volume;
    float *balance; /* the weight of the node's edges to the right, less that to the left */
    float *link;    /* the weight of its edges to whatever is sliding; otherwise 0 */

    float node_cost; /* the mean, at first */
    float temperature;
    float margin; /* a slide gives up once it is this much dearer than its best stop */
    int range;    /* and after this many places */
} SpreadTrack;

typedef struct {
    int place;
    float score; /* the change in cost, with noise in proportion to the temperature */
} SpreadStop;

SpreadTrack spread_track_new(SpreadLine *line, SpreadRun *run, int range);
void spread_track_clear(SpreadTrack *track);

/* Makes `place`, `volume` and `balance` follow the order again, from `first` to `last`. */
void spread_track_update(SpreadTrack *track, int first, int last);

/* Draws a stop from the Boltzmann distribution for the nodes from `first` to `last`, given their
 * total volume and balance, and their links. It is the furthest place passed, or else `first`. */
SpreadStop spread_track_choose(const SpreadTrack *track, int first, int last, float volume,
                               float balance);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadTrack, spread_track_clear)
