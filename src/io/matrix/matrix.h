/* Sparse matrices: Matrix Market, Harwell-Boeing and Rutherford-Boeing files. */
#pragma once

#include "io/read.h"

extern const SpreadReader spread_matrix_reader;
extern const SpreadReader spread_bare_matrix_reader; /* with a size line but no banner */
extern const SpreadReader spread_harwell_boeing_reader;

/* Takes a new graph's positions from `input->coordinates`, or adds a notice why it cannot. */
void spread_matrix_add_coordinates(SpreadGraph *graph, SpreadInput *input);

/* P A Pᵀ, with the values, field and symmetry of the graph's file; for a graph from any other
 * source and for a subgraph view, its adjacency pattern. `order` lists the nodes from first to
 * last. */
GBytes *spread_matrix_write_permuted(const SpreadGraph *graph, const int *order, GError **error);
