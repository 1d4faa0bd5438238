/* Which rank each node goes in: the first stage of the layered layout. */
#pragma once

#include "layout/layered/request.h"

#include <gio/gio.h>

/* Each node's rank, from 0; NULL if the job is cancelled or the graph is too large. */
int *spread_rank_nodes(const SpreadLayerRequest *request, GCancellable *cancellable,
                       GError **error);
