/* The top level of the multilevel ordering engine. */
#pragma once

#include "order/engine/trial.h"

typedef struct {
    SpreadObjective objective;
    SpreadEffort effort;
    const SpreadNoiseTable *noise;
} SpreadMultistartOptions;

/* A SpreadComponentOrderer, whose data is a SpreadMultistartOptions. It fails only if the job is
 * cancelled. */
gboolean spread_order_by_multistart(const SpreadOrderComponent *component, int *order,
                                    gconstpointer data, GError **error);
