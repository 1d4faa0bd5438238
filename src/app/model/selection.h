/* Nodes and edges of one graph: what is selected, pointed at or found. A selection is immutable and
 * knows its graph, so it can be shown in any pane, whatever part of the graph that shows. NULL is
 * the empty selection, and every function accepts it. */
#pragma once

#include "core/graph.h"

typedef struct {
    SpreadGraph *graph;
    int *nodes, n_nodes; /* in the order in which they were chosen */
    int *edges, n_edges;
    gboolean is_entry; /* of a matrix: the first node is its row, and the last its column */
} SpreadSelection;

/* Copies the arrays, without negative and repeated indices. */
SpreadSelection *spread_selection_new(const SpreadGraph *graph, const int *nodes, int n_nodes,
                                      const int *edges, int n_edges);
SpreadSelection *spread_selection_of_node(const SpreadGraph *graph, int node);
SpreadSelection *spread_selection_of_edge(const SpreadGraph *graph, int edge);
SpreadSelection *spread_selection_of_entry(const SpreadGraph *graph, int row, int column);
SpreadSelection *spread_selection_ref(const SpreadSelection *selection);
void spread_selection_unref(SpreadSelection *selection);

/* Replaces the reference in `slot`. Returns FALSE if that had the same items already. */
gboolean spread_selection_assign(SpreadSelection **slot, const SpreadSelection *selection);

/* The items of `graph` that show those of `selection`. `graph` may be NULL. */
SpreadSelection *spread_selection_map(const SpreadSelection *selection, const SpreadGraph *graph);

/* The nodes of both, or `selection` without `other` if that is one of its nodes. Both must be of
 * the same graph. */
SpreadSelection *spread_selection_toggle(const SpreadSelection *selection,
                                         const SpreadSelection *other);

gboolean spread_selection_has_node(const SpreadSelection *selection, int node);

static inline int spread_selection_n_nodes(const SpreadSelection *selection)
{
    return selection ? selection->n_nodes : 0;
}

/* The only item, or -1 if the selection is anything else. */
static inline int spread_selection_node(const SpreadSelection *selection)
{
    return spread_selection_n_nodes(selection) == 1 && !selection->is_entry ? selection->nodes[0]
                                                                            : -1;
}

static inline int spread_selection_edge(const SpreadSelection *selection)
{
    return selection && selection->n_edges == 1 && selection->n_nodes == 0 ? selection->edges[0]
                                                                           : -1;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadSelection, spread_selection_unref)
