/* The `stress` layout: Zheng, Pawar and Goodman, "Graph Drawing by Stochastic Gradient Descent".
 * From random positions, each epoch moves pairs of nodes towards their distance in the graph, by
 * steps that shrink exponentially. Components are packed side by side. terms.h gives the costs. */
#include "core/compare.h"
#include "geometry/procrustes.h"
#include "layout/force/stages.h"
#include "layout/layouts.h"
#include "layout/normalise.h"
#include "layout/stress/terms.h"

#include <glib/gi18n.h>

/* The paper's: the last step size is EPSILON over the largest weight. */
#define MIN_EPOCHS 30
#define EPSILON 0.1
#define N_PIVOTS 200

/* Small components get more epochs, and then more starts, as far as this many updates allow for
 * the whole graph: about 15 ms. One start leaves a short cycle twisted now and then. */
#define UPDATE_BUDGET 2e7
#define MAX_EPOCHS 60
#define MAX_STARTS 8

/* All pairs of this many nodes take 18 MB and about 0.2 s. */
#define MAX_EXACT_NODES 3000
/* A node's term with a pivot takes 8 bytes, so very large graphs get fewer pivots. */
#define MAX_PIVOT_TERMS 40000000
#define MIN_PIVOTS 16

/* In points; the range keeps the cubes of distances within a float's. */
#define MIN_LENGTH 1e-2
#define MAX_LENGTH 1e5

#define TERMS_PROGRESS 0.4

typedef struct {
    SpreadComponent *comp;
    gboolean has_lengths; /* the component's weights are lengths in points */
    const guint8 *pinned; /* NULL unless the component has a pin */
    SpreadRandom random;
    SpreadStressTerms *terms;
    SpreadStressNodes nodes;
    /* With pins, the node (x, y) is at origin + scale·(x, y). */
    SpreadPoint origin;
    double scale;
    int n_epochs;        /* of the schedule of step sizes */
    int n_done, n_total; /* with pins, some are run twice */
} Descent;

static void descent_clear(Descent *descent)
{
    g_clear_pointer(&descent->terms, spread_stress_terms_free);
    g_free(descent->nodes.x);
    g_free(descent->nodes.y);
    g_free(descent->nodes.mobility);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Descent, descent_clear)

static gboolean is_pinned(const Descent *descent, int i)
{
    return descent->pinned && descent->pinned[descent->comp->nodes[i]];
}

static SpreadPoint pin_of(const Descent *descent, int i)
{
    return descent->comp->job->graph->source->position[descent->comp->nodes[i]];
}

static gboolean find_terms(Descent *descent, GError **error)
{
    const SpreadCsr *graph = descent->comp->graph;
    SpreadStressProblem problem = {descent->comp, descent->has_lengths ? graph->weight : NULL,
                                   descent->pinned, TERMS_PROGRESS};
    int n_pivots = CLAMP(MAX_PIVOT_TERMS / graph->n, MIN_PIVOTS, N_PIVOTS);
    descent->terms = graph->n <= MAX_EXACT_NODES
                         ? spread_exact_terms_new(&problem, &descent->random, error)
                         : spread_sparse_terms_new(&problem, n_pivots, &descent->random, error);
    return descent->terms != NULL;
}

static void place_at_random(Descent *descent)
{
    int n = descent->comp->graph->n;
    double side = 1 / sqrtf(descent->terms->min_weight);
    for (int i = 0; i < n; i++) {
        descent->nodes.x[i] = (float)(side * spread_random_unit(&descent->random));
        descent->nodes.y[i] = (float)(side * spread_random_unit(&descent->random));
        descent->nodes.mobility[i] = 1;
    }
}

/* The points in a unit of length: where the file gives none, as many as `force` would take. */
static double natural_scale(const Descent *descent)
{
    const SpreadGraph *graph = descent->comp->job->graph;
    SpreadForceModel model = {graph, graph->adjacency, .size = graph->appearance->node_size};
    return descent->has_lengths ? 1 : spread_force_scale(&model, descent->comp);
}

/* Sets the component's positions, centred and in points. Frames are not rotated, which would make
 * them jump. Returns the scale. */
static double store_free(const Descent *descent, gboolean is_final)
{
    SpreadPoint *position = descent->comp->position;
    int n = descent->comp->graph->n;
    for (int i = 0; i < n; i++)
        position[i] = (SpreadPoint){descent->nodes.x[i], descent->nodes.y[i]};
    if (is_final)
        spread_normalise_rotation(position, n);
    else
        spread_centre_points(position, n);
    double scale = natural_scale(descent);
    spread_scale_points(position, n, scale, scale);
    return scale;
}

static void store_pinned(const Descent *descent)
{
    for (int i = 0; i < descent->comp->graph->n; i++) {
        SpreadPoint moved = {descent->origin.x + descent->scale * descent->nodes.x[i],
                             descent->origin.y + descent->scale * descent->nodes.y[i]};
        descent->comp->position[i] = is_pinned(descent, i) ? pin_of(descent, i) : moved;
    }
}

static void emit_frame(const Descent *descent)
{
    if (descent->comp->fixed)
        store_pinned(descent);
    else
        store_free(descent, FALSE);
    g_autofree char *stage =
        g_strdup_printf(_("stress, epoch %d of %d"), descent->n_done, descent->n_total);
    spread_component_emit_frame(descent->comp, stage);
}

static void run_epoch(Descent *descent, int epoch)
{
    SpreadStressTerms *terms = descent->terms;
    double max_eta = 1.0 / terms->min_weight;
    double min_eta = EPSILON / terms->max_weight;
    double eta = max_eta * pow(min_eta / max_eta, epoch / (descent->n_epochs - 1.0));
    terms->descend(terms, descent->nodes, (float)eta, &descent->random);
}

/* Rewinds the random numbers to the start that ended with the least stress, so that it can be run
 * again with frames. */
static void choose_start(Descent *descent, int n_starts)
{
    SpreadRandom best = descent->random;
    double min_stress = INFINITY;
    for (int k = 0; k < n_starts; k++) {
        SpreadRandom start = descent->random;
        place_at_random(descent);
        for (int epoch = 0; epoch < descent->n_epochs; epoch++)
            run_epoch(descent, epoch);
        double stress = descent->terms->stress(descent->terms, descent->nodes);
        if (stress < min_stress) {
            min_stress = stress;
            best = start;
        }
    }
    descent->random = best;
}

static gboolean run_epochs(Descent *descent, int first, GError **error)
{
    for (int epoch = first; epoch < descent->n_epochs; epoch++) {
        run_epoch(descent, epoch);
        double done = ++descent->n_done / (double)descent->n_total;
        if (!spread_component_progress(descent->comp, TERMS_PROGRESS + (1 - TERMS_PROGRESS) * done,
                                       error))
            return FALSE;
        if (spread_component_is_observed(descent->comp))
            emit_frame(descent);
    }
    return TRUE;
}

/* Fits the stored layout, of this `scale`, to the pins, and fixes the pinned nodes. Pins far apart
 * enlarge it, unless the file gives lengths; pins close together never shrink it. */
static void align_with_pins(Descent *descent, double scale)
{
    SpreadComponent *comp = descent->comp;
    g_autofree SpreadPoint *from = g_new(SpreadPoint, comp->graph->n);
    g_autofree SpreadPoint *to = g_new(SpreadPoint, comp->graph->n);
    int n_pins = 0;
    for (int i = 0; i < comp->graph->n; i++) {
        if (is_pinned(descent, i)) {
            from[n_pins] = comp->position[i];
            to[n_pins++] = pin_of(descent, i);
        }
    }
    SpreadSimilarity fit = spread_procrustes(from, to, n_pins);
    fit.scale = descent->has_lengths ? 1 : MAX(fit.scale, 1);
    spread_similarity_apply(&fit, comp->position, comp->graph->n);

    descent->origin = fit.to;
    descent->scale = scale * fit.scale;
    for (int i = 0; i < comp->graph->n; i++) {
        SpreadPoint p = is_pinned(descent, i) ? pin_of(descent, i) : comp->position[i];
        descent->nodes.x[i] = (float)((p.x - descent->origin.x) / descent->scale);
        descent->nodes.y[i] = (float)((p.y - descent->origin.y) / descent->scale);
        descent->nodes.mobility[i] = is_pinned(descent, i) ? 0 : 1;
    }
    comp->fixed = TRUE;
}

static const guint8 *pins_if_any(const SpreadComponent *comp)
{
    const SpreadSource *source = comp->job->graph->source;
    for (int i = 0; source->pinned && source->position && i < comp->graph->n; i++) {
        if (source->pinned[comp->nodes[i]])
            return source->pinned;
    }
    return NULL;
}

static gboolean lay_out_component(SpreadComponent *comp, gpointer has_lengths, GError **error)
{
    g_auto(Descent) descent = {comp, GPOINTER_TO_INT(has_lengths), pins_if_any(comp),
                               spread_random_new(comp->job->seed, comp->nodes[0])};
    if (comp->graph->n == 1) {
        comp->fixed = is_pinned(&descent, 0);
        comp->position[0] = comp->fixed ? pin_of(&descent, 0) : (SpreadPoint){0, 0};
        return TRUE;
    }
    int n = comp->graph->n;
    double affordable_epochs = UPDATE_BUDGET / (comp->job->graph->n_nodes * (n / 2.0));
    descent.n_epochs = (int)CLAMP(affordable_epochs, MIN_EPOCHS, MAX_EPOCHS);
    descent.n_total = descent.n_epochs + (descent.pinned ? descent.n_epochs / 2 : 0);
    descent.nodes = (SpreadStressNodes){g_new(float, n), g_new(float, n), g_new(float, n)};
    if (!find_terms(&descent, error))
        return FALSE;
    int n_starts = (int)MIN(affordable_epochs / descent.n_epochs - 1, MAX_STARTS);
    if (n_starts > 1 && n > 3)
        choose_start(&descent, n_starts);
    place_at_random(&descent);
    if (!run_epochs(&descent, 0, error))
        return FALSE;
    double scale = store_free(&descent, TRUE);
    if (!descent.pinned)
        return TRUE;

    /* Only the later half of the epochs is repeated: larger steps would undo the alignment. */
    align_with_pins(&descent, scale);
    if (!run_epochs(&descent, descent.n_epochs - descent.n_epochs / 2, error))
        return FALSE;
    store_pinned(&descent);
    return TRUE;
}

static float *entry_of(const SpreadCsr *adjacency, float *values, int i, int j)
{
    const int *entry = bsearch(&j, adjacency->to + adjacency->start[i],
                               spread_csr_degree(adjacency, i), sizeof j, spread_compare_ints);
    return values + (entry - adjacency->to);
}

/* The length in points of each entry of the adjacency, or NULL if no edge has a `len`. Of parallel
 * edges the shortest counts, and the default is Graphviz's. */
static float *find_lengths(const SpreadGraph *graph)
{
    const SpreadCsr *adjacency = graph->adjacency;
    float *length = NULL;
    for (int e = 0; graph->edge_length && e < graph->n_edges; e++) {
        SpreadEdge edge = graph->edges[e];
        if (edge.tail == edge.head || !(graph->edge_length[e] > 0))
            continue;
        length = length ? length : g_new0(float, adjacency->start[adjacency->n]);
        float given = (float)CLAMP(graph->edge_length[e], MIN_LENGTH, MAX_LENGTH);
        float *entry = entry_of(adjacency, length, edge.tail, edge.head);
        *entry = *entry > 0 ? MIN(*entry, given) : given;
        *entry_of(adjacency, length, edge.head, edge.tail) = *entry;
    }
    for (int k = 0; length && k < adjacency->start[adjacency->n]; k++)
        length[k] = length[k] > 0 ? length[k] : (float)SPREAD_POINTS_PER_INCH;
    return length;
}

static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    g_autofree float *length = find_lengths(job->graph);
    SpreadCsr graph = *job->graph->adjacency;
    graph.weight = length ? length : graph.weight;
    SpreadComponentLayout layout = {&graph, job->graph->appearance->node_size, lay_out_component,
                                    GINT_TO_POINTER(length != NULL)};
    return spread_lay_out_components(job, &layout, error);
}

const SpreadMethod spread_stress_method = {
    .name = "stress",
    .label = N_("Stress"),
    .summary = N_("Distances in the drawing follow distances in the graph"),
    .kind = SPREAD_METHOD_LAYOUT,
    .run = run,
};
