/* Each node that is still free becomes a seed and takes its free neighbours. The aggregate then
 * takes the free nodes that have two neighbours in it, then those with three, and so on: in a grid,
 * these are the other corners of the seed's cell. O(edges). */
#include "numeric/greedy-aggregation.h"

#define FREE (-1)

typedef struct {
    const SpreadCsr *graph;
    int *parent;
    int *members, n_members; /* of the current aggregate */
    int *n_links;            /* by node: its edges to the members that have been visited */
    int *linked_to;          /* by node: the aggregate that `n_links` is for, plus 1 */
} Aggregation;

/* Adds the free nodes that reach `min_links` through the members from `first` to `end`. */
static void add_layer(Aggregation *state, int aggregate, int first, int end, int min_links)
{
    const SpreadCsr *graph = state->graph;
    for (int m = first; m < end; m++) {
        for (int e = graph->start[state->members[m]]; e < graph->start[state->members[m] + 1];
             e++) {
            int node = graph->to[e];
            if (state->parent[node] != FREE)
                continue;
            state->n_links[node] =
                state->linked_to[node] == aggregate + 1 ? state->n_links[node] + 1 : 1;
            state->linked_to[node] = aggregate + 1;
            if (state->n_links[node] >= min_links) {
                state->parent[node] = aggregate;
                state->members[state->n_members++] = node;
            }
        }
    }
}

static void grow(Aggregation *state, int seed, int aggregate)
{
    state->parent[seed] = aggregate;
    state->members[0] = seed;
    state->n_members = 1;
    for (int first = 0, min_links = 1; first < state->n_members; min_links++) {
        int end = state->n_members;
        add_layer(state, aggregate, first, end, min_links);
        first = end;
    }
}

int spread_aggregate_greedily(SpreadHierarchyLevel *level)
{
    int n = level->graph->n;
    level->parent_start = g_new(int, n + 1);
    level->parent = g_new(int, n);
    level->fraction = g_new(float, n);
    level->is_seed = g_new(guint8, n);
    for (int i = 0; i < n; i++) {
        level->parent_start[i] = i;
        level->parent[i] = FREE;
        level->fraction[i] = 1;
    }
    level->parent_start[n] = n;

    g_autofree int *members = g_new(int, n);
    g_autofree int *n_links = g_new(int, n);
    g_autofree int *linked_to = g_new0(int, n);
    Aggregation state = {level->graph, level->parent, members, 0, n_links, linked_to};
    int n_aggregates = 0;
    for (int i = 0; i < n; i++) {
        level->is_seed[i] = level->parent[i] == FREE;
        if (level->is_seed[i])
            grow(&state, i, n_aggregates++);
    }
    return n_aggregates;
}
