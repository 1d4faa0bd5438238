/* A circuit's nets as edges whose total length follows the half-perimeter wire length. */
#pragma once

#include "core/graph.h"

/* NULL for a graph without nets. */
SpreadCsr *spread_net_model_new(const SpreadGraph *graph);
