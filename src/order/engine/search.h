/* The multilevel engine as a whole. */
#pragma once

#include "order/engine/run.h"

typedef struct {
    SpreadObjective objective;
    SpreadEffort effort;
    const SpreadNoise *noise;
} SpreadSearch;

/* A SpreadPartOrderer, whose data is a SpreadSearch. It fails only if the job is cancelled. */
gboolean spread_search_part(const SpreadOrderPart *part, int *order, gconstpointer data,
                            GError **error);
