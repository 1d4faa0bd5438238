/* Rank assignment (layer assignment). */
#pragma once

#include "layout/layered/input.h"

#include <gio/gio.h>

/* Each node's rank, from 0; NULL if the job is cancelled or the graph is too large. */
int *spread_rank_nodes(const SpreadLayeredInput *input, GCancellable *cancellable, GError **error);
