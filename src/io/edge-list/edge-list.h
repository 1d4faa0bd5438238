/* Tables of edges, of adjacencies and of nodes, as programs and spreadsheets write them. */
#pragma once

#include "io/read.h"

/* Recognises anything, so it is tried last. It refuses text whose rows are not alike. */
extern const SpreadReader spread_edge_list_reader;
extern const SpreadReader spread_adjacency_matrix_reader;

/* Adds the rows of `table` to the network as nodes with attributes, joined by id. Notices go to
 * `table`. */
gboolean spread_node_table_parse(SpreadNetwork *network, SpreadInput *table, GError **error);
