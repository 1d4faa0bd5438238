/* The sample of nodes from which stress is measured. */
#pragma once

#include "core/graph.h"

/* Lists `count` different nodes, at most all. They are those that NumPy's
 * default_rng(0).choice(n, count, replace=False) picks from the nodes sorted by name. So the sample
 * does not depend on the order of a file, and a figure can be checked with a few lines of SciPy. */
int *spread_sample_sources(const SpreadGraph *graph, int count);
