#pragma once

#include "layout/layered/request.h"

#include <gio/gio.h>

/* Each node's rank, from 0; NULL if cancelled. */
int *spread_rank_nodes(const SpreadLayerRequest *request, GCancellable *cancellable,
                       GError **error);
