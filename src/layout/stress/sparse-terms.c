/* The sparse stress model of Ortmann, Klimenta and Brandes, as Zheng, Pawar and Goodman use it. The
 * nodes nearest to a pivot are its region. A node's term with a pivot stands for its terms with the
 * nodes of that region, and moves only the node.
 *
 * An epoch takes the pivots in random order, each with all nodes at once, which is vectorised; the
 * shuffled edges come in between. */
#include "core/buckets.h"
#include "core/compare.h"
#include "core/parallel.h"
#include "layout/stress/distances.h"
#include "layout/stress/terms.h"

/* The nodes of a block stay in the cache while this many pivots move them. */
#define BLOCK 1024
#define PIVOTS_PER_PASS 4
#define MIN_PARALLEL_NODES 20000

typedef struct {
    int i, j;
    float distance;
} EdgeTerm;

typedef struct {
    SpreadStressTerms base;
    const SpreadCsr *graph;
    const float *length;
    int n_pivots;
    int *pivot;
    int *order;              /* of the pivots in the last epoch */
    float *distance, *count; /* a row of all nodes for each pivot; see weigh_terms() */
    int n_edges;
    EdgeTerm *edges; /* shuffled */
} SparseTerms;

static float length_of(const SparseTerms *terms, int entry)
{
    return terms->length ? terms->length[entry] : 1;
}

static float *row_of(const SparseTerms *terms, float *rows, int p)
{
    return rows + (gsize)p * terms->graph->n;
}

SPREAD_VECTORISED static void relax_block(SpreadStressNodes nodes, int first, int end,
                                          SpreadPoint pivot, const float *distance,
                                          const float *count, float eta)
{
    float pivot_x = (float)pivot.x;
    float pivot_y = (float)pivot.y;
#pragma omp simd
    for (int i = first; i < end; i++) {
        float dx = nodes.x[i] - pivot_x;
        float dy = nodes.y[i] - pivot_y;
        float pull = nodes.mobility[i] * spread_stress_pull(dx, dy, distance[i], eta * count[i]);
        nodes.x[i] -= pull * dx;
        nodes.y[i] -= pull * dy;
    }
}

static void relax_pivots(const SparseTerms *terms, SpreadStressNodes nodes, const int *pivots,
                         int n_pivots, float eta)
{
    int n = terms->graph->n;
    SpreadPoint at[PIVOTS_PER_PASS];
    for (int k = 0; k < n_pivots; k++)
        at[k] = (SpreadPoint){nodes.x[terms->pivot[pivots[k]]], nodes.y[terms->pivot[pivots[k]]]};
#pragma omp parallel for if (n >= MIN_PARALLEL_NODES)
    for (int first = 0; first < n; first += BLOCK) {
        for (int k = 0; k < n_pivots; k++) {
            relax_block(nodes, first, MIN(first + BLOCK, n), at[k],
                        row_of(terms, terms->distance, pivots[k]),
                        row_of(terms, terms->count, pivots[k]), eta);
        }
    }
}

static inline void relax_pair(SpreadStressNodes nodes, EdgeTerm term, float eta)
{
    float dx = nodes.x[term.i] - nodes.x[term.j];
    float dy = nodes.y[term.i] - nodes.y[term.j];
    if (dx == 0 && dy == 0) {
        dx = cosf((float)term.i) * term.distance / 100;
        dy = sinf((float)term.i) * term.distance / 100;
    }
    float pull = spread_stress_pull(dx, dy, term.distance, eta);
    nodes.x[term.i] -= nodes.mobility[term.i] * pull * dx;
    nodes.y[term.i] -= nodes.mobility[term.i] * pull * dy;
    nodes.x[term.j] += nodes.mobility[term.j] * pull * dx;
    nodes.y[term.j] += nodes.mobility[term.j] * pull * dy;
}

static int random_entry(const SpreadCsr *graph, int node, SpreadRandom *random)
{
    return graph->start[node] + spread_random_below(random, spread_csr_degree(graph, node));
}

/* Not in the paper. Nodes with the same neighbours, such as the leaves of a hub, have the same
 * terms and would coincide. So each node also gets a term with one random node two hops away,
 * weighted for all those that it could have got through the same neighbour. */
static void relax_siblings(const SparseTerms *terms, SpreadStressNodes nodes, float eta,
                           SpreadRandom *random)
{
    const SpreadCsr *graph = terms->graph;
    for (int i = 0; i < graph->n; i++) {
        int first = random_entry(graph, i, random);
        int second = random_entry(graph, graph->to[first], random);
        int j = graph->to[second];
        if (j == i || bsearch(&j, graph->to + graph->start[i], spread_csr_degree(graph, i),
                              sizeof j, spread_compare_ints))
            continue;
        EdgeTerm term = {i, j, length_of(terms, first) + length_of(terms, second)};
        relax_pair(nodes, term, eta * (float)spread_csr_degree(graph, graph->to[first]) / 2);
    }
}

static void descend(SpreadStressTerms *base, SpreadStressNodes nodes, float eta,
                    SpreadRandom *random)
{
    SparseTerms *terms = (SparseTerms *)base;
    spread_random_shuffle(random, terms->order, terms->n_pivots);
    int edge = 0;
    for (int first = 0; first < terms->n_pivots; first += PIVOTS_PER_PASS) {
        int end = MIN(first + PIVOTS_PER_PASS, terms->n_pivots);
        relax_pivots(terms, nodes, terms->order + first, end - first, eta);
        for (; edge < (gint64)terms->n_edges * end / terms->n_pivots; edge++)
            relax_pair(nodes, terms->edges[edge], eta);
    }
    relax_siblings(terms, nodes, eta, random);
}

static void terms_free(SpreadStressTerms *base)
{
    SparseTerms *terms = (SparseTerms *)base;
    g_free(terms->pivot);
    g_free(terms->order);
    g_free(terms->distance);
    g_free(terms->count);
    g_free(terms->edges);
    g_free(terms);
}

static void widen_weight_range(SparseTerms *terms, float weight)
{
    terms->base.min_weight = MIN(terms->base.min_weight, weight);
    terms->base.max_weight = MAX(terms->base.max_weight, weight);
}

static void list_edges(SparseTerms *terms, SpreadRandom *random)
{
    const SpreadCsr *graph = terms->graph;
    for (int i = 0; i < graph->n; i++) {
        for (int k = graph->start[i]; k < graph->start[i + 1] && graph->to[k] < i; k++) {
            float length = length_of(terms, k);
            int place = spread_random_below(random, terms->n_edges + 1);
            terms->edges[terms->n_edges++] = terms->edges[place];
            terms->edges[place] = (EdgeTerm){i, graph->to[k], length};
            widen_weight_range(terms, 1 / (length * length));
        }
    }
}

/* A random node, with a probability in proportion to `chance`; -1 if all are zero. With
 * `only_pinned`, the others have none. */
static int draw_node(const SpreadStressProblem *problem, const float *chance, gboolean only_pinned,
                     SpreadRandom *random)
{
    const SpreadComponent *comp = problem->comp;
    double total = 0;
    for (int i = 0; i < comp->graph->n; i++)
        total += !only_pinned || problem->pinned[comp->nodes[i]] ? chance[i] : 0;
    double rest = total * spread_random_unit(random);
    int drawn = -1;
    for (int i = 0; i < comp->graph->n && rest >= 0; i++) {
        if (chance[i] > 0 && (!only_pinned || problem->pinned[comp->nodes[i]])) {
            rest -= chance[i];
            drawn = i;
        }
    }
    return drawn;
}

/* Each pivot is drawn with a probability in proportion to its distance from the earlier ones.
 * Pinned nodes take up to half of the places, since only a pivot affects distant nodes. Sets each
 * node's `region`. */
static gboolean choose_pivots(SparseTerms *terms, const SpreadStressProblem *problem, int *region,
                              SpreadRandom *random, GError **error)
{
    int n = terms->graph->n;
    g_auto(SpreadDistances) search = spread_distances_new(terms->graph, terms->length);
    g_autofree float *nearest = g_new(float, n);
    for (int i = 0; i < n; i++)
        nearest[i] = G_MAXFLOAT;
    for (int p = 0; p < terms->n_pivots; p++) {
        gboolean prefers_pinned = problem->pinned && p < terms->n_pivots / 2;
        int node = prefers_pinned ? draw_node(problem, nearest, TRUE, random) : -1;
        terms->pivot[p] = node >= 0 ? node : draw_node(problem, nearest, FALSE, random);
        float *distance = row_of(terms, terms->distance, p);
        spread_distances_from(&search, terms->pivot[p], distance);
        for (int i = 0; i < n; i++) {
            /* Ties are common, and would otherwise all go to the first pivots. */
            gboolean wins_tie = distance[i] == nearest[i] && spread_random_bits(random) % 2;
            if (distance[i] < nearest[i] || wins_tie) {
                nearest[i] = distance[i];
                region[i] = p;
            }
        }
        if (!spread_component_progress(problem->comp, problem->progress * p / terms->n_pivots,
                                       error))
            return FALSE;
    }
    return TRUE;
}

/* A term's weight is s/d², where s counts the nodes of the region within d/2 of the pivot. They are
 * counted in a histogram of the region's distances, whose bins are exact for unit lengths. */
static void weigh_terms(SparseTerms *terms, int p, const int *members, int n_members)
{
    float *distance = row_of(terms, terms->distance, p);
    float *count = row_of(terms, terms->count, p);
    float radius = 0;
    for (int k = 0; k < n_members; k++)
        radius = MAX(radius, distance[members[k]]);
    float bins_per_unit = terms->length && radius > 0 ? (float)(n_members - 1) / radius : 1;
    float last_bin = (float)(n_members - 1);
    g_autofree int *within = g_new0(int, n_members + 1);
    for (int k = 0; k < n_members; k++)
        within[(int)MIN(distance[members[k]] * bins_per_unit, last_bin)]++;
    for (int bin = 1; bin <= n_members; bin++)
        within[bin] += within[bin - 1];

    distance[terms->pivot[p]] = 1; /* any positive number, as the weight is zero */
    for (int i = 0; i < terms->graph->n; i++) {
        count[i] = (float)within[(int)MIN(distance[i] / 2 * bins_per_unit, last_bin)];
        if (i != terms->pivot[p])
            widen_weight_range(terms, count[i] / (distance[i] * distance[i]));
    }
    count[terms->pivot[p]] = 0;
}

SpreadStressTerms *spread_sparse_terms_new(const SpreadStressProblem *problem, int n_pivots,
                                           SpreadRandom *random, GError **error)
{
    const SpreadCsr *graph = problem->comp->graph;
    SparseTerms *terms = g_new(SparseTerms, 1);
    *terms = (SparseTerms){.base = {.min_weight = INFINITY, .descend = descend, .free = terms_free},
                           .graph = graph,
                           .length = problem->length,
                           .n_pivots = n_pivots,
                           .pivot = g_new(int, n_pivots),
                           .order = spread_random_permutation(random, n_pivots),
                           .distance = g_new(float, (gsize)n_pivots * graph->n),
                           .count = g_new(float, (gsize)n_pivots * graph->n),
                           .edges = g_new0(EdgeTerm, spread_csr_n_edges(graph))};
    g_autofree int *region = g_new0(int, graph->n);
    if (!choose_pivots(terms, problem, region, random, error)) {
        terms_free(&terms->base);
        return NULL;
    }
    g_auto(SpreadBuckets) regions = spread_buckets_new(region, graph->n, n_pivots);
    for (int p = 0; p < n_pivots; p++)
        weigh_terms(terms, p, regions.items + regions.start[p], spread_buckets_size(&regions, p));
    list_edges(terms, random);
    return &terms->base;
}
