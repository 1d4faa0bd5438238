/* Three tests, the cheapest first: the graph has weak ties, its modularity is well above chance,
 * and the drawing mixes its communities. All but the search for communities work on samples. */
#include "analysis/bfs.h"
#include "analysis/leiden.h"
#include "analysis/modularity.h"
#include "core/random.h"
#include "geometry/kd-tree.h"
#include "unclutter/communities.h"

/* A smaller graph is read node by node. */
#define MIN_NODES 50

/* The thresholds lie between the figures of networks and those of meshes, power grids, trees and
 * random graphs, which docs/methods/communities.md lists. */
#define WEAK_OVERLAP 0.18
#define MIN_WEAK_FRACTION 0.05
#define MIN_EXCESS_MODULARITY 0.12
#define MAX_PURITY 0.67

#define SAMPLED_EDGES 600
#define MIN_BALL 50 /* nodes; smaller balls overlap little even in a mesh */
#define SAMPLED_NODES 2000
#define N_NEAREST 10

/* Reaches whole levels from `source` until there are `min_size` nodes or `max_radius` levels.
 * Returns the radius. */
static int grow_ball(SpreadBfs *ball, int source, int min_size, int max_radius)
{
    int radius = 0;
    spread_bfs_reset(ball);
    spread_bfs_add_source(ball, source);
    while (radius < max_radius && ball->n_reached < min_size && ball->n_expanded < ball->n_reached)
        spread_bfs_run(ball, ++radius);
    return radius;
}

/* The Jaccard index of two balls of equal radius around the ends of a random edge, without the
 * nodes that sets of their sizes would share by chance. */
static double overlap_at_random_edge(SpreadBfs *first, SpreadBfs *second, SpreadRandom *random)
{
    const SpreadCsr *graph = first->graph;
    int i = graph->to[spread_random_below(random, graph->start[graph->n])];
    int j = graph->to[graph->start[i] + spread_random_below(random, spread_csr_degree(graph, i))];
    int radius = grow_ball(first, i, MIN_BALL, G_MAXINT);
    grow_ball(second, j, G_MAXINT, radius);
    int shared = 0;
    for (int k = 0; k < first->n_reached; k++)
        shared += second->depth[first->order[k]] >= 0;
    double chance = (double)first->n_reached * second->n_reached / graph->n;
    return (shared - chance) / MAX(first->n_reached + second->n_reached - shared - chance, 1);
}

/* A weak tie (Granovetter) joins nodes whose surroundings differ. A mesh of any dimension has none,
 * although its modularity is high. */
static double weak_tie_fraction(const SpreadCsr *graph, SpreadRandom *random,
                                GCancellable *cancellable)
{
    g_auto(SpreadBfs) first = spread_bfs_new(graph);
    g_auto(SpreadBfs) second = spread_bfs_new(graph);
    int n_weak = 0;
    for (int s = 0; s < SAMPLED_EDGES && !g_cancellable_is_cancelled(cancellable); s++)
        n_weak += overlap_at_random_edge(&first, &second, random) < WEAK_OVERLAP;
    return (double)n_weak / SAMPLED_EDGES;
}

/* The fraction of a node's nearest in the drawing that are in its community. A small community
 * counts fewer of them, since most of its nodes lie on its border. */
static double purity(const SpreadDrawing *drawing, const SpreadPartition *communities,
                     SpreadRandom *random)
{
    int n = communities->n_nodes, n_same = 0, n_pairs = 0;
    const int *group = communities->group;
    g_autofree int *size = g_new0(int, communities->n_groups);
    for (int i = 0; i < n; i++)
        size[group[i]]++;
    g_autoptr(SpreadKdTree) tree = spread_kd_tree_new(drawing->position, n);
    for (int s = 0; s < MIN(n, SAMPLED_NODES); s++) {
        int i = n > SAMPLED_NODES ? spread_random_below(random, n) : s, nearest[N_NEAREST];
        int wanted = MIN(N_NEAREST, size[group[i]] / 3);
        int count = wanted > 0 ? spread_kd_tree_nearest(tree, drawing->position[i], i, INFINITY,
                                                        wanted, nearest)
                               : 0;
        for (int k = 0; k < count; k++)
            n_same += group[nearest[k]] == group[i];
        n_pairs += count;
    }
    return n_pairs > 0 ? (double)n_same / n_pairs : 1;
}

SpreadPartition *spread_hidden_communities(const SpreadDrawing *drawing, guint64 seed,
                                           GCancellable *cancellable)
{
    const SpreadCsr *graph = drawing->graph->adjacency;
    SpreadRandom random = spread_random_new(seed, 0);
    if (graph->n < MIN_NODES || spread_csr_n_edges(graph) == 0 ||
        weak_tie_fraction(graph, &random, cancellable) < MIN_WEAK_FRACTION)
        return NULL;

    SpreadLeidenOptions options = spread_leiden_defaults();
    options.seed = seed;
    g_autoptr(SpreadPartition) communities = spread_leiden(graph, &options, cancellable);
    if (!communities)
        return NULL;
    double excess =
        spread_modularity(graph, communities) - spread_rewired_modularity(graph, seed, cancellable);
    gboolean hidden =
        excess >= MIN_EXCESS_MODULARITY && purity(drawing, communities, &random) <= MAX_PURITY;
    return hidden ? g_steal_pointer(&communities) : NULL;
}
