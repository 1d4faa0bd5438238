#include "analysis/equivalent-subgraph.h"

#include "analysis/feedback-arcs.h"
#include "core/compare.h"

/* A reader can follow every cycle of a smaller component. */
#define MIN_REDUCED_NODES 9
/* The cyclic parts of dependency graphs have about a tenth of their edges as feedback arcs, and
 * state machines and social networks a fifth or more. */
#define MAX_FEEDBACK_FRACTION (1.0 / 6)
/* Testing single edges stops after visiting this many, which takes about a second. */
#define MAX_VISITS 3e8

typedef struct {
    const SpreadGraph *graph;
    const SpreadEdgeRole *role;
    guint8 *implied;
    int *component;
    int *place;      /* in an order with few feedback arcs */
    guint8 *reduced; /* by component */

    int *queue, *visited_by; /* for searches, which are numbered from 1 */
    int n_searches;
    double n_visits;
} Reduction;

static gboolean is_within_component(const Reduction *reduction, int e)
{
    SpreadEdge edge = reduction->graph->edges[e];
    return reduction->role[e] != SPREAD_EDGE_IGNORED &&
           reduction->component[edge.tail] == reduction->component[edge.head];
}

static int span_of(const Reduction *reduction, int e)
{
    SpreadEdge edge = reduction->graph->edges[e];
    return reduction->place[edge.head] - reduction->place[edge.tail];
}

static gboolean is_feedback_arc(const Reduction *reduction, int e)
{
    return is_within_component(reduction, e) && span_of(reduction, e) < 0;
}

static gboolean tail_is_reduced(const Reduction *reduction, int e)
{
    return reduction->reduced[reduction->component[reduction->graph->edges[e].tail]];
}

/* Returns whether there is any. */
static gboolean choose_components(Reduction *reduction, int n_components)
{
    const SpreadGraph *graph = reduction->graph;
    g_autofree int *n_nodes = g_new0(int, n_components);
    g_autofree int *n_edges = g_new0(int, n_components);
    g_autofree int *n_feedback = g_new0(int, n_components);
    for (int v = 0; v < graph->n_nodes; v++)
        n_nodes[reduction->component[v]]++;
    for (int e = 0; e < graph->n_edges; e++) {
        int c = reduction->component[graph->edges[e].tail];
        n_edges[c] += is_within_component(reduction, e) && span_of(reduction, e) != 0;
        n_feedback[c] += is_feedback_arc(reduction, e);
    }
    gboolean any = FALSE;
    for (int c = 0; c < n_components; c++) {
        reduction->reduced[c] =
            n_nodes[c] >= MIN_REDUCED_NODES && n_feedback[c] <= MAX_FEEDBACK_FRACTION * n_edges[c];
        any |= reduction->reduced[c];
    }
    return any;
}

/* Whether the remaining edges lead from the edge's tail to its head in two steps or more. */
static gboolean has_other_path(Reduction *reduction, SpreadEdge edge)
{
    const SpreadIncidence *out = spread_graph_incidence(reduction->graph, SPREAD_OUT);
    int search = ++reduction->n_searches;
    reduction->queue[0] = edge.tail;
    reduction->visited_by[edge.tail] = search;
    for (int next = 0, end = 1; next < end; next++) {
        int v = reduction->queue[next];
        reduction->n_visits += spread_csr_degree(&out->neighbours, v);
        for (int k = out->neighbours.start[v]; k < out->neighbours.start[v + 1]; k++) {
            int w = out->neighbours.to[k];
            if (reduction->implied[out->edge[k]] ||
                reduction->role[out->edge[k]] == SPREAD_EDGE_IGNORED ||
                reduction->visited_by[w] == search || (v == edge.tail && w == edge.head))
                continue;
            if (w == edge.head)
                return TRUE;
            reduction->visited_by[w] = search;
            reduction->queue[end++] = w;
        }
    }
    return FALSE;
}

typedef struct {
    double key;
    int edge;
} Candidate;

/* Feedback arcs are tested first, the shortest first, and then the other edges, the longest first.
 * So the paths that remain run forwards where they can, in short steps. */
static GArray *list_candidates(const Reduction *reduction)
{
    const SpreadGraph *graph = reduction->graph;
    GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    for (int e = 0; e < graph->n_edges; e++) {
        int span = span_of(reduction, e);
        if (reduction->role[e] != SPREAD_EDGE_REMOVABLE || reduction->implied[e] || span == 0 ||
            (is_within_component(reduction, e) && !tail_is_reduced(reduction, e)))
            continue;
        Candidate candidate = {is_feedback_arc(reduction, e) ? -span - 2.0 * graph->n_nodes : -span,
                               e};
        g_array_append_val(candidates, candidate);
    }
    g_array_sort(candidates, spread_compare_doubles);
    return candidates;
}

/* Returns how many edges it marked. */
static int test_single_edges(Reduction *reduction, GCancellable *cancellable)
{
    g_autofree int *queue = reduction->queue = g_new(int, reduction->graph->n_nodes);
    g_autofree int *visited_by = reduction->visited_by = g_new0(int, reduction->graph->n_nodes);
    g_autoptr(GArray) candidates = list_candidates(reduction);
    int n_marked = 0;
    for (guint k = 0; k < candidates->len && reduction->n_visits < MAX_VISITS &&
                      !g_cancellable_is_cancelled(cancellable);
         k++) {
        int e = g_array_index(candidates, Candidate, k).edge;
        reduction->implied[e] = has_other_path(reduction, reduction->graph->edges[e]);
        n_marked += reduction->implied[e];
    }
    return n_marked;
}

int spread_equivalent_subgraph(const SpreadGraph *graph, const SpreadEdgeRole *role,
                               guint8 *implied, GCancellable *cancellable)
{
    g_autofree guint8 *followed = g_new(guint8, graph->n_edges);
    for (int e = 0; e < graph->n_edges; e++)
        followed[e] = role[e] != SPREAD_EDGE_IGNORED;
    g_autofree int *component = g_new(int, graph->n_nodes);
    int n_components = spread_strong_components_by_role(graph, role, component);
    g_autofree int *place = spread_feedback_arc_order(graph, followed);
    g_autofree guint8 *reduced = g_new0(guint8, n_components);
    Reduction reduction = {graph, role, implied, component, place, reduced};
    if (!choose_components(&reduction, n_components))
        return spread_transitive_reduction(graph, role, implied, cancellable);

    g_autofree SpreadEdgeRole *forward_role = g_new(SpreadEdgeRole, graph->n_edges);
    for (int e = 0; e < graph->n_edges; e++)
        forward_role[e] = tail_is_reduced(&reduction, e) && is_feedback_arc(&reduction, e)
                              ? SPREAD_EDGE_IGNORED
                              : role[e];
    int n_implied = spread_transitive_reduction(graph, forward_role, implied, cancellable);
    n_implied += test_single_edges(&reduction, cancellable);
    return g_cancellable_is_cancelled(cancellable) ? -1 : n_implied;
}
