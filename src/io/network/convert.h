/* Turns what a builder has collected into a graph. */
#pragma once

#include "io/network/builder.h"

/* Renames the nodes from `name_column`, if it is set and can name them all. */
void spread_network_apply_names(SpreadNetwork *network);

/* Applies the options for direction and weights. The attributes `x` and `y`, or `pos`, become
 * positions, `r`, `g` and `b` a colour, and groups clusters. The network can then only be freed. */
SpreadGraph *spread_network_convert(SpreadNetwork *network, GError **error);

/* Sets one cell of a graph's table, with the escapes that a label needs. */
void spread_network_store_value(SpreadAttributes *table, int index,
                                const SpreadNetworkValue *value);
