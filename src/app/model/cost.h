/* Rough predictions of what a layout will cost, to warn before a very long or large run. */
#pragma once

#include "core/method.h"

/* A sentence on the expected time and memory if either is large, or else NULL. */
char *spread_cost_warning(const SpreadMethod *layout, const SpreadGraph *graph);
