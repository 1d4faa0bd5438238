/* Converts a parsed DOT graph to a SpreadGraph. */
#pragma once

#include "io/dot/builder.h"

/* The result has names, attributes, subgraphs and the file's layout, but no styles. The builder
 * can then only be freed. */
SpreadGraph *spread_dot_convert(SpreadDotBuilder *builder);
