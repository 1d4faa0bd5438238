/* Minimises the total weighted edge span, after Gansner, Koutsofios, North and Vo, "A technique for
 * drawing directed graphs". The nodes of a `rank` set share a variable, and a cluster's height adds
 * to the cost. Every component starts at rank 0. */
#include "core/error.h"
#include "core/union-find.h"
#include "layout/layered/cycles.h"
#include "layout/layered/layering.h"
#include "layout/layered/network-simplex.h"

#include <glib/gi18n.h>

/* The cost of a rank of cluster height, in edges: enough to keep outside edges from stretching the
 * clusters in the files tried. */
#define CLUSTER_WEIGHT 8
/* Some ten seconds of the simplex method. */
#define MAX_STEPS 4e9

enum {
    FIRST,
    LAST
};

typedef struct {
    const SpreadLayeredInput *input;
    int n;
    int *leader;           /* the representative of each node's rank set */
    int extreme[2];        /* the leaders of the first and the last rank, or -1 */
    gboolean exclusive[2]; /* whether other nodes are kept out of those ranks */
    SpreadEdge *arcs;      /* the constraining edges between leaders, without cycles */
    int *edge_of;          /* parallel to `arcs` */
    int n_arcs;
} Ranking;

static void read_rank_set(Ranking *ranking, const SpreadSubgraph *subgraph)
{
    static const char *const words[2][2] = {{"min", "source"}, {"max", "sink"}};
    gboolean is_set = spread_attributes_equal(subgraph->attributes, 0, "rank", "same");
    for (int end = FIRST; end <= LAST; end++) {
        gboolean exclusive =
            spread_attributes_equal(subgraph->attributes, 0, "rank", words[end][1]);
        if (!exclusive && !spread_attributes_equal(subgraph->attributes, 0, "rank", words[end][0]))
            continue;
        is_set = TRUE;
        ranking->exclusive[end] |= exclusive;
        if (ranking->extreme[end] >= 0)
            spread_union_find_merge(ranking->leader, ranking->extreme[end], subgraph->nodes[0]);
        ranking->extreme[end] = subgraph->nodes[0];
    }
    for (int k = 1; is_set && k < subgraph->n_nodes; k++)
        spread_union_find_merge(ranking->leader, subgraph->nodes[0], subgraph->nodes[k]);
}

static void read_rank_sets(Ranking *ranking)
{
    const SpreadGraph *graph = ranking->input->graph;
    for (int v = 0; v < ranking->n; v++)
        ranking->leader[v] = v;
    for (int s = 0; s < graph->n_subgraphs; s++) {
        if (!graph->subgraphs[s].is_cluster && graph->subgraphs[s].n_nodes > 0)
            read_rank_set(ranking, &graph->subgraphs[s]);
    }
    for (int v = 0; v < ranking->n; v++)
        ranking->leader[v] = spread_union_find_root(ranking->leader, v);
    for (int end = FIRST; end <= LAST; end++) {
        if (ranking->extreme[end] >= 0)
            ranking->extreme[end] = ranking->leader[ranking->extreme[end]];
    }
    if (ranking->extreme[LAST] == ranking->extreme[FIRST])
        ranking->extreme[LAST] = -1;
}

static SpreadEdge reversed(SpreadEdge edge)
{
    return (SpreadEdge){edge.head, edge.tail};
}

static void make_acyclic(Ranking *ranking)
{
    const SpreadGraph *graph = ranking->input->graph;
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadEdge arc = {ranking->leader[graph->edges[e].tail],
                          ranking->leader[graph->edges[e].head]};
        if (arc.tail == arc.head || !ranking->input->edges[e].constrains)
            continue;
        gboolean reverse =
            arc.head == ranking->extreme[FIRST] || arc.tail == ranking->extreme[LAST];
        ranking->edge_of[ranking->n_arcs] = e;
        ranking->arcs[ranking->n_arcs++] = reverse ? reversed(arc) : arc;
    }

    /* In DOT even `a -- b` puts a above b. */
    g_autofree int *number = graph->directed || graph->source->format == SPREAD_SOURCE_DOT
                                 ? spread_acyclic_order(ranking->n, ranking->arcs, ranking->n_arcs)
                                 : spread_orient_edges(graph->adjacency);
    for (int a = 0; a < ranking->n_arcs; a++) {
        if (number[ranking->arcs[a].tail] > number[ranking->arcs[a].head])
            ranking->arcs[a] = reversed(ranking->arcs[a]);
    }
}

static const SpreadEdgeConstraint *constraint_of(const Ranking *ranking, int arc)
{
    return &ranking->input->edges[ranking->edge_of[arc]];
}

static void add_edges(const Ranking *ranking, SpreadNetworkSimplex *simplex)
{
    for (int a = 0; a < ranking->n_arcs; a++) {
        SpreadEdge arc = ranking->arcs[a];
        const SpreadEdgeConstraint *edge = constraint_of(ranking, a);
        spread_simplex_constrain(simplex, arc.tail, arc.head, edge->minlen);
        spread_simplex_add_cost(simplex, arc.tail, arc.head, 0, edge->weight);
    }
    for (int v = 0; v < ranking->n; v++) {
        if (ranking->leader[v] == v && ranking->extreme[FIRST] >= 0)
            spread_simplex_constrain(simplex, ranking->extreme[FIRST], v,
                                     ranking->exclusive[FIRST]);
        if (ranking->leader[v] == v && ranking->extreme[LAST] >= 0)
            spread_simplex_constrain(simplex, v, ranking->extreme[LAST], ranking->exclusive[LAST]);
    }
}

/* Variables n + 2c and n + 2c + 1 are the first and last ranks of cluster c. */
static void add_clusters(const Ranking *ranking, SpreadNetworkSimplex *simplex)
{
    const SpreadLayeredInput *input = ranking->input;
    for (int v = 0; v < ranking->n; v++) {
        for (int c = input->cluster_of[v]; c > 0; c = input->clusters[c].parent) {
            spread_simplex_constrain(simplex, ranking->n + 2 * c, ranking->leader[v], 0);
            spread_simplex_constrain(simplex, ranking->leader[v], ranking->n + 2 * c + 1, 0);
        }
    }
    for (int c = 1; c < input->n_clusters; c++)
        spread_simplex_add_cost(simplex, ranking->n + 2 * c, ranking->n + 2 * c + 1, 0,
                                CLUSTER_WEIGHT);
}

/* A node with equal in- and out-weight moves to the feasible rank with the fewest nodes. */
static void balance(const Ranking *ranking, int *rank, int n_ranks)
{
    g_auto(SpreadVertexAdjacency) in =
        spread_adjacency_new(ranking->n, ranking->arcs, ranking->n_arcs, TRUE);
    g_auto(SpreadVertexAdjacency) out =
        spread_adjacency_new(ranking->n, ranking->arcs, ranking->n_arcs, FALSE);
    g_autofree int *population = g_new0(int, n_ranks);
    g_autofree guint8 *is_grouped = g_new0(guint8, ranking->n);
    for (int v = 0; v < ranking->n; v++) {
        population[rank[v]]++;
        if (ranking->leader[v] != v || ranking->input->cluster_of[v] > 0)
            is_grouped[v] = is_grouped[ranking->leader[v]] = TRUE;
    }
    for (int v = 0; v < ranking->n; v++) {
        if (is_grouped[v] || spread_adj_degree(&in, v) == 0 || spread_adj_degree(&out, v) == 0)
            continue;
        gint64 net_weight = 0;
        int low = ranking->exclusive[FIRST];
        int high = n_ranks - 1 - ranking->exclusive[LAST];
        for (int k = in.start[v]; k < in.start[v + 1]; k++) {
            net_weight -= constraint_of(ranking, in.edge[k])->weight;
            low = MAX(low, rank[in.to[k]] + constraint_of(ranking, in.edge[k])->minlen);
        }
        for (int k = out.start[v]; k < out.start[v + 1]; k++) {
            net_weight += constraint_of(ranking, out.edge[k])->weight;
            high = MIN(high, rank[out.to[k]] - constraint_of(ranking, out.edge[k])->minlen);
        }
        population[rank[v]]--;
        for (int r = low; net_weight == 0 && r <= high; r++)
            rank[v] = population[r] < population[rank[v]] ? r : rank[v];
        population[rank[v]]++;
    }
}

int *spread_rank_nodes(const SpreadLayeredInput *input, GCancellable *cancellable, GError **error)
{
    int n = input->graph->n_nodes;
    g_autofree int *leader = g_new(int, n);
    g_autofree SpreadEdge *arcs = g_new(SpreadEdge, input->graph->n_edges);
    g_autofree int *edge_of = g_new(int, input->graph->n_edges);
    Ranking ranking = {input, n, leader, {-1, -1}, .arcs = arcs, .edge_of = edge_of};
    g_autoptr(SpreadNetworkSimplex) simplex = spread_simplex_new(n + 2 * input->n_clusters);

    read_rank_sets(&ranking);
    make_acyclic(&ranking);
    add_edges(&ranking, simplex);
    add_clusters(&ranking, simplex);
    const gint64 *solution = spread_simplex_solve(simplex, MAX_STEPS, cancellable);
    if (!solution) {
        if (!g_cancellable_set_error_if_cancelled(cancellable, error))
            spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                        _("The graph is too large to draw in layers."));
        return NULL;
    }

    int *rank = g_new(int, n + 1);
    int n_ranks = 1;
    for (int v = 0; v < n; v++) {
        /* spread_layering_new() rejects more ranks than this. */
        rank[v] = (int)MIN(solution[leader[v]], SPREAD_MAX_VERTICES);
        n_ranks = MAX(n_ranks, rank[v] + 1);
    }
    balance(&ranking, rank, n_ranks);
    return rank;
}
