/* How an annealing cools. */
#pragma once

#include <math.h>

/* Temperatures are shares of the mean cost of a node, so that they suit any graph and level. */
typedef struct {
    double hot, cold;
    int n_sweeps;
} SpreadCooling;

static inline double spread_cooling_at(const SpreadCooling *cooling, int sweep)
{
    return cooling->hot * pow(cooling->cold / cooling->hot, (double)sweep / cooling->n_sweeps);
}
