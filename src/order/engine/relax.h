/* From a coarse arrangement to a first fine one: each node goes where its own edges cost least. */
#pragma once

#include "numeric/aggregation.h"
#include "order/engine/line.h"

/* Seeds take the places of their aggregates, and the other nodes follow one by one. */
void spread_initialise_by_energy(SpreadLine *line, const SpreadLevel *level,
                                 const SpreadLine *coarse);

/* One sweep of Gauss-Seidel relaxation; of compatible relaxation if the seeds are `fixed`. */
void spread_relax(SpreadLine *line, const guint8 *fixed);
