/* The first stage of weighted aggregation: which nodes go on to the next level. */
#pragma once

#include "core/csr.h"
#include "core/random.h"

/* Fills `is_seed` and returns how many there are. Every other node has a seed for a neighbour. */
int spread_choose_seeds(const SpreadCsr *graph, const double *volume, int most_parents,
                        double coupling, SpreadRandom *random, guint8 *is_seed);
