/* The first stage of weighted aggregation: selecting the nodes of the next coarser level. */
#pragma once

#include "core/csr.h"
#include "core/random.h"

/* Fills `is_seed` and returns how many there are. Every other node has a seed for a neighbour. */
int spread_choose_seeds(const SpreadCsr *graph, const double *volume, int max_parents,
                        double coupling, SpreadRandom *random, guint8 *is_seed);
