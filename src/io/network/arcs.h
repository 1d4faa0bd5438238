/* Adjacency lists and matrices give an undirected edge twice, once from each end. */
#pragma once

#include "io/network/builder.h"

typedef struct {
    int tail, head;
    double weight;
} SpreadArc;

/* Whether every SpreadArc has a reverse of the same weight. It compares sums of 64-bit hashes, in
 * O(m), so a wrong answer is possible but vastly unlikely. */
gboolean spread_arcs_are_symmetric(const GArray *arcs);

/* Adds the arcs as directed edges, or if they are symmetric, each pair as one undirected edge.
 * Returns whether they are directed. */
gboolean spread_arcs_add_to_network(const GArray *arcs, gboolean weighted, SpreadNetwork *network);

/* For arcs that each stand for an edge of their own. */
void spread_arcs_add_undirected(const GArray *arcs, gboolean weighted, SpreadNetwork *network);
