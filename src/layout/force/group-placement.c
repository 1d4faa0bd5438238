/* Packs the discs of each component of the quotient graph into a circle. They grow to their full
 * size, so that small ones can still pass each other, while stress majorisation on sampled pairs
 * keeps the distances that their nodes had in the start, and edges attract them weakly. */
#include "core/random.h"
#include "layout/components.h"
#include "layout/force/group-stages.h"
#include "overlap/box-set.h"

/* The margin around a disc, as a fraction of its radius and in points. Chosen by eye. */
#define RELATIVE_MARGIN 0.15
#define MARGIN (0.7 * SPREAD_EDGE_LENGTH)
#define TOLERATED_OVERLAP (MARGIN / 2)

/* Chosen for stress on networks of co-authors and of trust. The rates are the fractions of the way
 * that a disc moves in a step. */
#define FILL 0.72         /* of the circle, by the discs with their margins */
#define MEAN_DISTANCE 0.8 /* of two nodes, in radii of the circle */
#define STRESS_RATE 0.3
#define EDGE_RATE 0.01
#define FIRST_SCALE 0.5
#define SAMPLED_PAIRS 64 /* for each disc in each step */

#define ANCHOR_RANGE 0.6 /* of a disc's radius */
#define MAX_STEPS 150
#define MIN_STEPS 20
#define STEP_BUDGET 2e7 /* steps times the pairs and edges */
#define SWEEPS_PER_STEP 3
#define MAX_PAIRS_PER_DISC 32

typedef struct {
    SpreadGroupDisc *discs;
    SpreadPoint *size; /* of each disc's square, with its margin */
} Placement;

/* The discs of one component. */
typedef struct {
    SpreadBoxSet set;       /* where they are now */
    SpreadGroupDisc *start; /* where they were */
    double scale;           /* from the start's distances to the targets */
    SpreadPoint centre;
    double radius;
    SpreadRandom random;
} Packing;

static double area_of(const SpreadBoxSet *set, int i)
{
    return set->size[i].x * set->size[i].y;
}

/* The root mean square distance between the nodes of two groups in the start. */
static double start_distance(const SpreadGroupDisc *a, const SpreadGroupDisc *b)
{
    double between = spread_distance(a->centre, b->centre);
    return sqrt(between * between + a->scatter * a->scatter + b->scatter * b->scatter);
}

/* The circle is about the centre of the discs' area, and they are scaled about that to suit it. */
static Packing packing_new(const Placement *placement, const SpreadComponent *comp)
{
    int n = comp->graph->n;
    Packing packing = {spread_box_set_new(n), g_new(SpreadGroupDisc, n),
                       .random = spread_random_new(comp->job->seed, comp->nodes[0])};
    SpreadBoxSet *set = &packing.set;
    double area = 0, squares = 0;
    for (int i = 0; i < n; i++) {
        packing.start[i] = placement->discs[comp->nodes[i]];
        set->size[i] = placement->size[comp->nodes[i]];
        area += area_of(set, i);
        packing.centre =
            spread_lerp(packing.centre, packing.start[i].centre, area_of(set, i) / area);
    }
    SpreadGroupDisc middle = {packing.centre};
    for (int i = 0; i < n; i++)
        squares += area_of(set, i) * pow(start_distance(&middle, &packing.start[i]), 2);
    packing.radius = sqrt(area / FILL) / 2;
    packing.scale = squares > 0 ? MEAN_DISTANCE * packing.radius / sqrt(2 * squares / area) : 0;
    for (int i = 0; i < n; i++) {
        set->centre[i] = spread_lerp(packing.centre, packing.start[i].centre, packing.scale);
        set->centre[i].x += MARGIN * spread_random_signed(&packing.random);
        set->centre[i].y += MARGIN * spread_random_signed(&packing.random);
    }
    return packing;
}

static void packing_clear(Packing *packing)
{
    spread_box_set_clear(&packing->set);
    g_free(packing->start);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Packing, packing_clear)

/* The weighted mean of the positions that put disc i at its target distance from each other. */
static SpreadPoint majorise(Packing *packing, int i)
{
    const SpreadBoxSet *set = &packing->set;
    SpreadPoint mean = set->centre[i];
    double total = 0;
    for (int s = 0; s < MIN(set->n, SAMPLED_PAIRS); s++) {
        int j = set->n > SAMPLED_PAIRS ? spread_random_below(&packing->random, set->n) : s;
        double distance = spread_distance(set->centre[i], set->centre[j]);
        if (distance == 0)
            continue;
        double target = MAX(packing->scale * start_distance(&packing->start[i], &packing->start[j]),
                            (set->size[i].x + set->size[j].x) / 2);
        double weight = area_of(set, j) / (target * target);
        total += weight;
        mean = spread_lerp(mean, spread_lerp(set->centre[j], set->centre[i], target / distance),
                           weight / total);
    }
    return mean;
}

static SpreadPoint barycentre(const SpreadBoxSet *set, const SpreadCsr *graph, int i)
{
    SpreadPoint sum = {0, 0};
    double total = 0;
    for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
        sum.x += graph->weight[k] * set->centre[graph->to[k]].x;
        sum.y += graph->weight[k] * set->centre[graph->to[k]].y;
        total += graph->weight[k];
    }
    return (SpreadPoint){sum.x / total, sum.y / total};
}

static SpreadPoint within_circle(SpreadPoint p, SpreadPoint centre, double radius)
{
    double distance = spread_distance(centre, p);
    return distance > radius ? spread_lerp(centre, p, radius / distance) : p;
}

/* Applies everything but the collisions. */
static void move_discs(Packing *packing, const SpreadCsr *graph, double strength)
{
    SpreadBoxSet *set = &packing->set;
    for (int i = 0; i < set->n; i++) {
        const SpreadGroupDisc *disc = &packing->start[i];
        SpreadPoint p = spread_lerp(set->centre[i], majorise(packing, i), strength * STRESS_RATE);
        p = spread_lerp(p, barycentre(set, graph, i), strength * EDGE_RATE);
        set->centre[i] = isnan(disc->anchor.x)
                             ? within_circle(p, packing->centre, packing->radius - disc->radius)
                             : within_circle(p, disc->anchor, ANCHOR_RANGE * disc->radius);
    }
}

/* Separates each overlapping pair, moving the smaller disc more. Returns the deepest overlap. */
static double push_apart(SpreadBoxSet *set, double scale)
{
    const GArray *pairs = spread_box_set_overlaps(set, scale, (guint)set->n * MAX_PAIRS_PER_DISC);
    double deepest = 0;
    for (guint k = 0; k < pairs->len; k++) {
        int i = g_array_index(pairs, SpreadEdge, k).tail;
        int j = g_array_index(pairs, SpreadEdge, k).head;
        SpreadPoint a = set->centre[i], b = set->centre[j];
        if (spread_distance(a, b) == 0)
            b.x += 1;
        double distance = spread_distance(a, b);
        double depth = scale * (set->size[i].x + set->size[j].x) / 2 - distance;
        if (depth <= 0)
            continue;
        double share = area_of(set, j) / (area_of(set, i) + area_of(set, j));
        set->centre[i] = spread_lerp(a, b, -share * depth / distance);
        set->centre[j] = spread_lerp(b, a, (share - 1) * depth / distance);
        deepest = MAX(deepest, depth);
    }
    return deepest;
}

static gboolean place_component(SpreadComponent *comp, gpointer data, GError **error)
{
    int n = comp->graph->n;
    g_auto(Packing) packing = packing_new(data, comp);
    double cost = n * (SAMPLED_PAIRS + sqrt(n)) + comp->graph->start[n];
    int n_steps = n > 1 ? (int)CLAMP(STEP_BUDGET / cost, MIN_STEPS, MAX_STEPS) : 0;
    for (int step = 0; step < n_steps; step++) {
        double time = (double)step / n_steps;
        move_discs(&packing, comp->graph, 1 - time);
        for (int sweep = 0; sweep < SWEEPS_PER_STEP; sweep++)
            push_apart(&packing.set, MIN(1, FIRST_SCALE + 2 * time * (1 - FIRST_SCALE)));
        if (!spread_component_progress(comp, time, error))
            return FALSE;
    }
    for (int step = 0; step < MAX_STEPS && push_apart(&packing.set, 1) > TOLERATED_OVERLAP; step++)
        if (!spread_component_progress(comp, 1, error))
            return FALSE;
    for (int i = 0; i < n; i++) {
        comp->position[i] = packing.set.centre[i];
        comp->fixed |= !isnan(packing.start[i].anchor.x);
    }
    return TRUE;
}

/* The quotient as a graph. Edges of no weight join the anchored discs, because their components
 * cannot be moved apart and so must be placed together. */
static SpreadGraph *graph_of_discs(const SpreadCsr *quotient, const SpreadGroupDisc *discs)
{
    int capacity = spread_csr_n_edges(quotient) + quotient->n, n_edges = 0;
    SpreadEdge *edges = g_new(SpreadEdge, capacity);
    double *weights = g_new0(double, capacity);
    for (int i = 0, anchored = -1; i < quotient->n; i++) {
        for (int k = quotient->start[i]; k < quotient->start[i + 1]; k++) {
            if (quotient->to[k] < i)
                continue;
            weights[n_edges] = quotient->weight[k];
            edges[n_edges++] = (SpreadEdge){i, quotient->to[k]};
        }
        if (isnan(discs[i].anchor.x))
            continue;
        if (anchored >= 0)
            edges[n_edges++] = (SpreadEdge){anchored, i};
        anchored = i;
    }
    return spread_graph_new(quotient->n, edges, weights, n_edges, FALSE);
}

gboolean spread_force_place_discs(SpreadJob *job, const SpreadCsr *quotient, SpreadGroupDisc *discs,
                                  GError **error)
{
    g_autofree SpreadPoint *size = g_new(SpreadPoint, quotient->n);
    for (int g = 0; g < quotient->n; g++) {
        /* The packing of components has a gap of its own. */
        gboolean is_alone = spread_csr_degree(quotient, g) == 0 && isnan(discs[g].anchor.x);
        double margin = RELATIVE_MARGIN * discs[g].radius + (is_alone ? 0 : MARGIN);
        size[g].x = size[g].y = 2 * (discs[g].radius + margin);
    }
    g_autoptr(SpreadGraph) graph = graph_of_discs(quotient, discs);
    g_auto(SpreadJob) step = spread_job_step(job, job->method, NULL, 0, 1);
    step.graph = graph;
    Placement placement = {discs, size};
    SpreadComponentLayout layout = {graph->adjacency, size, place_component, &placement};
    g_autoptr(SpreadDrawing) drawing = spread_lay_out_components(&step, &layout, error);
    for (int g = 0; drawing && g < quotient->n; g++)
        discs[g].centre = drawing->position[g];
    return drawing != NULL;
}
