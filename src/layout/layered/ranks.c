/* Ranks that make the edges as short as they can be, weighted, after Gansner, Koutsofios, North and
 * Vo, "A technique for drawing directed graphs". Nodes of one `rank` share a variable, and a
 * cluster pulls its first and last ranks together. Every component starts at rank 0. */
#include "layout/layered/ranks.h"

#include "core/error.h"
#include "core/union-find.h"
#include "layout/layered/cycles.h"
#include "layout/layered/links.h"
#include "layout/layered/simplex.h"

#include <glib/gi18n.h>

/* What a rank more in a cluster costs, in edges. Enough to keep outside edges from stretching the
 * clusters of the files tried. */
#define CLUSTER_PULL 8
/* Some ten seconds of the simplex method. */
#define MAX_STEPS 4e9

enum {
    FIRST,
    LAST
};

typedef struct {
    const SpreadLayerRequest *request;
    int n;
    int *leader;       /* the node that stands for each node's rank set */
    int extreme[2];    /* the leaders of the first and the last rank, or -1 */
    gboolean alone[2]; /* whether other nodes are kept out of those ranks */
    SpreadEdge *arcs;  /* the constraining edges between leaders, without cycles */
    int *edge_of;      /* beside `arcs` */
    int n_arcs;
} Ranking;

static void read_rank_set(Ranking *ranking, const SpreadSubgraph *subgraph)
{
    static const char *const words[2][2] = {{"min", "source"}, {"max", "sink"}};
    gboolean is_set = spread_attributes_equal(subgraph->attributes, 0, "rank", "same");
    for (int end = FIRST; end <= LAST; end++) {
        gboolean alone = spread_attributes_equal(subgraph->attributes, 0, "rank", words[end][1]);
        if (!alone && !spread_attributes_equal(subgraph->attributes, 0, "rank", words[end][0]))
            continue;
        is_set = TRUE;
        ranking->alone[end] |= alone;
        if (ranking->extreme[end] >= 0)
            spread_union_find_merge(ranking->leader, ranking->extreme[end], subgraph->nodes[0]);
        ranking->extreme[end] = subgraph->nodes[0];
    }
    for (int k = 1; is_set && k < subgraph->n_nodes; k++)
        spread_union_find_merge(ranking->leader, subgraph->nodes[0], subgraph->nodes[k]);
}

static void read_rank_sets(Ranking *ranking)
{
    const SpreadGraph *graph = ranking->request->graph;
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

static void direct_edges(Ranking *ranking)
{
    const SpreadGraph *graph = ranking->request->graph;
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadEdge arc = {ranking->leader[graph->edges[e].tail],
                          ranking->leader[graph->edges[e].head]};
        if (arc.tail == arc.head || !ranking->request->edges[e].constrains)
            continue;
        gboolean backwards =
            arc.head == ranking->extreme[FIRST] || arc.tail == ranking->extreme[LAST];
        ranking->edge_of[ranking->n_arcs] = e;
        ranking->arcs[ranking->n_arcs++] = backwards ? reversed(arc) : arc;
    }

    /* In DOT even `a -- b` puts a above b. */
    g_autofree int *number = graph->directed || graph->source->format == SPREAD_SOURCE_DOT
                                 ? spread_break_cycles(ranking->n, ranking->arcs, ranking->n_arcs)
                                 : spread_choose_directions(graph->adjacency);
    for (int a = 0; a < ranking->n_arcs; a++) {
        if (number[ranking->arcs[a].tail] > number[ranking->arcs[a].head])
            ranking->arcs[a] = reversed(ranking->arcs[a]);
    }
}

static const SpreadEdgeRequest *asked_of(const Ranking *ranking, int arc)
{
    return &ranking->request->edges[ranking->edge_of[arc]];
}

static void state_edges(const Ranking *ranking, SpreadSimplex *simplex)
{
    for (int a = 0; a < ranking->n_arcs; a++) {
        SpreadEdge arc = ranking->arcs[a];
        const SpreadEdgeRequest *asked = asked_of(ranking, a);
        spread_simplex_separate(simplex, arc.tail, arc.head, asked->least_span);
        spread_simplex_pull(simplex, arc.tail, arc.head, 0, asked->weight);
    }
    for (int v = 0; v < ranking->n; v++) {
        if (ranking->leader[v] == v && ranking->extreme[FIRST] >= 0)
            spread_simplex_separate(simplex, ranking->extreme[FIRST], v, ranking->alone[FIRST]);
        if (ranking->leader[v] == v && ranking->extreme[LAST] >= 0)
            spread_simplex_separate(simplex, v, ranking->extreme[LAST], ranking->alone[LAST]);
    }
}

/* Variables n + 2c and n + 2c + 1 are the first and last ranks of cluster c. */
static void state_clusters(const Ranking *ranking, SpreadSimplex *simplex)
{
    const SpreadLayerRequest *request = ranking->request;
    for (int v = 0; v < ranking->n; v++) {
        for (int c = request->cluster_of[v]; c > 0; c = request->clusters[c].parent) {
            spread_simplex_separate(simplex, ranking->n + 2 * c, ranking->leader[v], 0);
            spread_simplex_separate(simplex, ranking->leader[v], ranking->n + 2 * c + 1, 0);
        }
    }
    for (int c = 1; c < request->n_clusters; c++)
        spread_simplex_pull(simplex, ranking->n + 2 * c, ranking->n + 2 * c + 1, 0, CLUSTER_PULL);
}

/* A node that is pulled equally both ways goes to the emptiest rank that it can reach. */
static void balance(const Ranking *ranking, int *rank, int n_ranks)
{
    g_auto(SpreadLinks) in = spread_links_gather(ranking->n, ranking->arcs, ranking->n_arcs, TRUE);
    g_auto(SpreadLinks) out =
        spread_links_gather(ranking->n, ranking->arcs, ranking->n_arcs, FALSE);
    g_autofree int *population = g_new0(int, n_ranks);
    g_autofree guint8 *tied = g_new0(guint8, ranking->n);
    for (int v = 0; v < ranking->n; v++) {
        population[rank[v]]++;
        if (ranking->leader[v] != v || ranking->request->cluster_of[v] > 0)
            tied[v] = tied[ranking->leader[v]] = TRUE;
    }
    for (int v = 0; v < ranking->n; v++) {
        if (tied[v] || spread_links_degree(&in, v) == 0 || spread_links_degree(&out, v) == 0)
            continue;
        gint64 pull = 0;
        int low = ranking->alone[FIRST];
        int high = n_ranks - 1 - ranking->alone[LAST];
        for (int k = in.start[v]; k < in.start[v + 1]; k++) {
            pull -= asked_of(ranking, in.pair[k])->weight;
            low = MAX(low, rank[in.to[k]] + asked_of(ranking, in.pair[k])->least_span);
        }
        for (int k = out.start[v]; k < out.start[v + 1]; k++) {
            pull += asked_of(ranking, out.pair[k])->weight;
            high = MIN(high, rank[out.to[k]] - asked_of(ranking, out.pair[k])->least_span);
        }
        population[rank[v]]--;
        for (int r = low; pull == 0 && r <= high; r++)
            rank[v] = population[r] < population[rank[v]] ? r : rank[v];
        population[rank[v]]++;
    }
}

int *spread_rank_nodes(const SpreadLayerRequest *request, GCancellable *cancellable, GError **error)
{
    int n = request->graph->n_nodes;
    g_autofree int *leader = g_new(int, n);
    g_autofree SpreadEdge *arcs = g_new(SpreadEdge, request->graph->n_edges);
    g_autofree int *edge_of = g_new(int, request->graph->n_edges);
    Ranking ranking = {request, n, leader, {-1, -1}, .arcs = arcs, .edge_of = edge_of};
    g_autoptr(SpreadSimplex) simplex = spread_simplex_new(n + 2 * request->n_clusters);

    read_rank_sets(&ranking);
    direct_edges(&ranking);
    state_edges(&ranking, simplex);
    state_clusters(&ranking, simplex);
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
        /* A drawing with more ranks than this is refused by the next stage. */
        rank[v] = (int)MIN(solution[leader[v]], SPREAD_MAX_VERTICES);
        n_ranks = MAX(n_ranks, rank[v] + 1);
    }
    balance(&ranking, rank, n_ranks);
    return rank;
}
