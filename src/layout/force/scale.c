/* Scaling a force layout to points. */
#include "core/compare.h"
#include "layout/force/stages.h"
#include "layout/normalise.h"

#define VISIBLE_EDGE 24.0  /* points between boxes: twice an arrowhead's length */
#define CLEAR_FRACTION 0.8 /* of the edges get that by scaling, the rest by overlap removal */
#define MAX_SLACK 2.5      /* times the length that the mean edge needs */
#define DEFAULT_ASPECT 1.5 /* of Graphviz's default node */
#define MAX_STRETCH 1.7
#define LENGTH_SWEEPS 300
#define FREE_EDGE_WEIGHT 0.05

/* The index in the model's springs of entry k, in row i, of the component. */
static int model_entry(const SpreadForceModel *model, const SpreadComponent *comp, int i, int k)
{
    return model->springs->start[comp->nodes[i]] + k - comp->graph->start[i];
}

static float target_length(const SpreadForceModel *model, const SpreadComponent *comp, int i, int k)
{
    return model->length ? model->length[model_entry(model, comp, i, k)] : 0;
}

/* Zero if no edge has a `len`. */
static double scale_for_lengths(const SpreadForceModel *model, const SpreadComponent *comp)
{
    const SpreadCsr *graph = comp->graph;
    double requested = 0, drawn = 0;
    for (int i = 0; model->length && i < graph->n; i++) {
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            if (target_length(model, comp, i, k) > 0) {
                requested += target_length(model, comp, i, k);
                drawn += spread_distance(comp->position[i], comp->position[graph->to[k]]);
            }
        }
    }
    return drawn > 0 ? requested / drawn : 0;
}

static double scale_for_boxes(const SpreadForceModel *model, const SpreadComponent *comp)
{
    const SpreadCsr *graph = comp->graph;
    g_autofree double *needed = g_new(double, spread_csr_n_edges(graph));
    double total_needed = 0, total_length = 0;
    int count = 0;
    for (int i = 0; i < graph->n; i++) {
        for (int k = graph->start[i]; k < graph->start[i + 1] && graph->to[k] < i; k++) {
            SpreadPoint a = model->size[comp->nodes[i]], b = model->size[comp->nodes[graph->to[k]]];
            SpreadPoint p = comp->position[i], q = comp->position[graph->to[k]];
            double length = spread_distance(p, q);
            if (length == 0)
                continue;
            SpreadPoint label = model->edge_label
                                    ? model->edge_label[model_entry(model, comp, i, k)]
                                    : (SpreadPoint){0, 0};
            needed[count] = fmin(((a.x + b.x) / 2 + label.x + VISIBLE_EDGE) / fabs(p.x - q.x),
                                 ((a.y + b.y) / 2 + 2 * label.y + VISIBLE_EDGE) / fabs(p.y - q.y));
            total_needed += needed[count++] * length;
            total_length += length;
        }
    }
    if (count == 0)
        return 1;
    qsort(needed, count, sizeof(double), spread_compare_doubles);
    return MIN(needed[(int)(CLEAR_FRACTION * count)], MAX_SLACK * total_needed / total_length);
}

double spread_force_scale(const SpreadForceModel *model, const SpreadComponent *comp)
{
    double scale = scale_for_lengths(model, comp);
    if (scale > 0)
        return scale;

    int n = comp->graph->n;
    double squares = 0;
    for (int i = 0; i < n; i++)
        squares +=
            comp->position[i].x * comp->position[i].x + comp->position[i].y * comp->position[i].y;
    if (squares == 0)
        return 1;
    const SpreadPoint *size = model->graph->appearance->node_size ? model->size : NULL;
    scale = size ? scale_for_boxes(model, comp)
                 : SPREAD_EDGE_LENGTH / spread_mean_edge_length(comp->graph, comp->position);
    return MAX(scale, spread_min_rms_radius(size, comp->nodes, n) / sqrt(squares / n));
}

double spread_force_stretch(const SpreadForceModel *model, const SpreadComponent *comp)
{
    if (!model->graph->appearance->node_size || model->length)
        return 1;
    SpreadPoint sum = {1, 1};
    for (int i = 0; i < comp->graph->n; i++) {
        sum.x += model->size[comp->nodes[i]].x;
        sum.y += model->size[comp->nodes[i]].y;
    }
    return CLAMP(sqrt(sum.x / sum.y / DEFAULT_ASPECT), 1, MAX_STRETCH);
}

/* The localised stress majorisation of Gansner, Koren and North, restricted to the edges: a node
 * moves to the weighted mean of the positions that give each of its edges the target length. */
static SpreadPoint majorise(const SpreadForceModel *model, const SpreadComponent *comp, int i,
                            const float *target)
{
    const SpreadCsr *graph = comp->graph;
    SpreadPoint sum = {0, 0}, here = comp->position[i];
    double total = 0;
    for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
        SpreadPoint other = comp->position[graph->to[k]];
        double length = spread_distance(here, other);
        SpreadPoint ideal = length > 0 ? spread_lerp(other, here, target[k] / length) : here;
        double weight = (target_length(model, comp, i, k) > 0 ? 1 : FREE_EDGE_WEIGHT) / target[k];
        sum.x += weight * ideal.x;
        sum.y += weight * ideal.y;
        total += weight;
    }
    return total > 0 ? (SpreadPoint){sum.x / total, sum.y / total} : here;
}

void spread_force_fit_lengths(const SpreadForceModel *model, SpreadComponent *comp)
{
    const SpreadCsr *graph = comp->graph;
    if (scale_for_lengths(model, comp) == 0)
        return;
    g_autofree float *target = g_new0(float, graph->start[graph->n]);
    for (int i = 0; i < graph->n; i++) {
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            float requested = target_length(model, comp, i, k);
            double drawn = spread_distance(comp->position[i], comp->position[graph->to[k]]);
            target[k] = requested > 0 ? requested : (float)CLAMP(drawn, SPREAD_EDGE_LENGTH, 1e30);
        }
    }
    int n_sweeps = CLAMP(20000000 / graph->start[graph->n], 10, LENGTH_SWEEPS);
    for (int sweep = 0; sweep < n_sweeps; sweep++)
        for (int i = 0; i < graph->n; i++)
            if (!spread_force_model_is_fixed(model, comp->nodes[i]))
                comp->position[i] = majorise(model, comp, i, target);
}
