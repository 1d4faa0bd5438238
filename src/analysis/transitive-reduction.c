#include "analysis/transitive-reduction.h"

#include "analysis/strong-components.h"
#include "core/buckets.h"

#define WORD_BITS 64

/* The acyclic graph of the strong components, with each edge between two of them. */
typedef struct {
    const SpreadGraph *graph;
    const SpreadEdgeRole *role;
    int *component;
    SpreadBuckets out_edges; /* by component */
} Condensation;

int spread_strong_components_by_role(const SpreadGraph *graph, const SpreadEdgeRole *role,
                                     int *component)
{
    g_autofree int *tail = g_new(int, graph->n_edges);
    for (int e = 0; e < graph->n_edges; e++)
        tail[e] = role[e] == SPREAD_EDGE_IGNORED ? -1 : graph->edges[e].tail;
    g_auto(SpreadBuckets) out = spread_buckets_new(tail, graph->n_edges, graph->n_nodes);
    for (int k = 0; k < out.start[out.n]; k++)
        out.items[k] = graph->edges[out.items[k]].head;
    return spread_strong_components(&(SpreadCsr){out.n, out.start, out.items}, component);
}

static SpreadBuckets group_out_edges(const SpreadGraph *graph, const SpreadEdgeRole *role,
                                     const int *component, int n_components)
{
    g_autofree int *from = g_new(int, graph->n_edges);
    for (int e = 0; e < graph->n_edges; e++) {
        int c = component[graph->edges[e].tail];
        from[e] = role[e] == SPREAD_EDGE_IGNORED || c == component[graph->edges[e].head] ? -1 : c;
    }
    return spread_buckets_new(from, graph->n_edges, n_components);
}

static int head_component(const Condensation *dag, int e)
{
    return dag->component[dag->graph->edges[e].head];
}

/* The bit of component `c` in a word that stands for the components from `first` on. */
static guint64 bit_of(int c, int first)
{
    return c >= first && c - first < WORD_BITS ? (guint64)1 << (c - first) : 0;
}

/* Marks the edges into one word of components that a longer path also reaches. Components before
 * `first` reach none of them. */
static void mark_shortcuts(const Condensation *dag, int first, guint64 *descendants,
                           guint8 *implied)
{
    const SpreadBuckets *out = &dag->out_edges;
    for (int c = first; c < out->n; c++) {
        guint64 direct = 0;
        guint64 indirect = 0;
        for (int k = out->start[c]; k < out->start[c + 1]; k++) {
            int d = head_component(dag, out->items[k]);
            direct |= bit_of(d, first);
            indirect |= d >= first ? descendants[d] : 0;
        }
        descendants[c] = direct | indirect;
        for (int k = out->start[c]; (direct & indirect) && k < out->start[c + 1]; k++)
            implied[out->items[k]] |=
                (indirect & bit_of(head_component(dag, out->items[k]), first)) != 0;
    }
}

/* Of the edges from component `c` to another, one is enough: a required one, or else the first.
 * `chosen` is -1 for every component, before and after. */
static void mark_duplicates(const Condensation *dag, int c, int *chosen, guint8 *implied)
{
    const int *first = &dag->out_edges.items[dag->out_edges.start[c]];
    const int *end = first + spread_buckets_size(&dag->out_edges, c);
    for (const int *e = first; e < end; e++) {
        int *choice = &chosen[head_component(dag, *e)];
        if (*choice < 0 || dag->role[*e] == SPREAD_EDGE_REQUIRED)
            *choice = *e;
    }
    for (const int *e = first; e < end; e++) {
        SpreadEdge edge = dag->graph->edges[*e];
        SpreadEdge choice = dag->graph->edges[chosen[head_component(dag, *e)]];
        implied[*e] |= edge.tail != choice.tail || edge.head != choice.head;
    }
    for (const int *e = first; e < end; e++)
        chosen[head_component(dag, *e)] = -1;
}

int spread_transitive_reduction(const SpreadGraph *graph, const SpreadEdgeRole *role,
                                guint8 *implied, GCancellable *cancellable)
{
    g_autofree int *component = g_new(int, graph->n_nodes);
    int n_components = spread_strong_components_by_role(graph, role, component);
    g_auto(SpreadBuckets) out_edges = group_out_edges(graph, role, component, n_components);
    Condensation dag = {graph, role, component, out_edges};
    for (int e = 0; e < graph->n_edges; e++)
        implied[e] = FALSE;

    g_autofree guint64 *descendants = g_new0(guint64, n_components);
    for (int first = 0; first < n_components; first += WORD_BITS) {
        if (g_cancellable_is_cancelled(cancellable))
            return -1;
        mark_shortcuts(&dag, first, descendants, implied);
    }
    g_autofree int *chosen = g_new(int, n_components);
    for (int c = 0; c < n_components; c++)
        chosen[c] = -1;
    for (int c = 0; c < n_components; c++) {
        if (spread_buckets_size(&out_edges, c) > 1)
            mark_duplicates(&dag, c, chosen, implied);
    }

    int n_implied = 0;
    for (int e = 0; e < graph->n_edges; e++) {
        implied[e] &= role[e] == SPREAD_EDGE_REMOVABLE;
        n_implied += implied[e];
    }
    return n_implied;
}
