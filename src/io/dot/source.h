/* The `reader_data` of a graph that was read from DOT: what only the DOT writer needs. */
#pragma once

#include "core/attributes.h"

typedef struct {
    gboolean strict;
    gboolean latin1;                                 /* the file declared it, and was not UTF-8 */
    SpreadAttributes *node_defaults, *edge_defaults; /* one item each */
} SpreadDotSource;
