#include "layout/force/scale.h"

#include "layout/normalise.h"

#include <stdlib.h>

#define VISIBLE_EDGE 24.0 /* points between two boxes: an arrowhead and as much line again */
#define CLEAR_SHARE 0.8   /* of the edges get that by scaling; the boxes of the rest are parted */
#define MAX_SPARE 2.5     /* times the room that the mean edge needs */
#define USUAL_ASPECT 1.5  /* of Graphviz's default node */
#define MAX_STRETCH 1.7
#define LENGTH_SWEEPS 300
#define FREE_EDGE_WEIGHT 0.05

/* The model's entry for entry k, in row i, of the part. */
static int model_entry(const SpreadForceModel *model, const SpreadPart *part, int i, int k)
{
    return model->springs->start[part->nodes[i]] + k - part->graph->start[i];
}

static float asked_length(const SpreadForceModel *model, const SpreadPart *part, int i, int k)
{
    return model->length ? model->length[model_entry(model, part, i, k)] : 0;
}

/* Zero if no edge has a `len`. */
static double scale_for_lengths(const SpreadForceModel *model, const SpreadPart *part)
{
    const SpreadCsr *graph = part->graph;
    double asked = 0, drawn = 0;
    for (int i = 0; model->length && i < graph->n; i++) {
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            if (asked_length(model, part, i, k) > 0) {
                asked += asked_length(model, part, i, k);
                drawn += spread_distance(part->position[i], part->position[graph->to[k]]);
            }
        }
    }
    return drawn > 0 ? asked / drawn : 0;
}

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double scale_for_boxes(const SpreadForceModel *model, const SpreadPart *part)
{
    const SpreadCsr *graph = part->graph;
    g_autofree double *wanted = g_new(double, spread_csr_n_edges(graph));
    double all_room = 0, all_length = 0;
    int count = 0;
    for (int i = 0; i < graph->n; i++) {
        for (int k = graph->start[i]; k < graph->start[i + 1] && graph->to[k] < i; k++) {
            SpreadPoint a = model->size[part->nodes[i]], b = model->size[part->nodes[graph->to[k]]];
            SpreadPoint p = part->position[i], q = part->position[graph->to[k]];
            double length = spread_distance(p, q);
            if (length == 0)
                continue;
            SpreadPoint label = model->edge_label
                                    ? model->edge_label[model_entry(model, part, i, k)]
                                    : (SpreadPoint){0, 0};
            wanted[count] = fmin(((a.x + b.x) / 2 + label.x + VISIBLE_EDGE) / fabs(p.x - q.x),
                                 ((a.y + b.y) / 2 + 2 * label.y + VISIBLE_EDGE) / fabs(p.y - q.y));
            all_room += wanted[count++] * length;
            all_length += length;
        }
    }
    if (count == 0)
        return 1;
    qsort(wanted, count, sizeof(double), compare_doubles);
    return MIN(wanted[(int)(CLEAR_SHARE * count)], MAX_SPARE * all_room / all_length);
}

double spread_force_scale(const SpreadForceModel *model, const SpreadPart *part)
{
    double scale = scale_for_lengths(model, part);
    if (scale > 0)
        return scale;

    int n = part->graph->n;
    double squares = 0;
    for (int i = 0; i < n; i++)
        squares +=
            part->position[i].x * part->position[i].x + part->position[i].y * part->position[i].y;
    if (squares == 0)
        return 1;
    const SpreadPoint *size = model->graph->appearance->node_size ? model->size : NULL;
    scale = size ? scale_for_boxes(model, part)
                 : SPREAD_EDGE_LENGTH / spread_mean_edge_length(part->graph, part->position);
    return MAX(scale, spread_roomy_radius(size, part->nodes, n) / sqrt(squares / n));
}

double spread_force_stretch(const SpreadForceModel *model, const SpreadPart *part)
{
    if (!model->graph->appearance->node_size || model->length)
        return 1;
    SpreadPoint sum = {1, 1};
    for (int i = 0; i < part->graph->n; i++) {
        sum.x += model->size[part->nodes[i]].x;
        sum.y += model->size[part->nodes[i]].y;
    }
    return CLAMP(sqrt(sum.x / sum.y / USUAL_ASPECT), 1, MAX_STRETCH);
}

/* The localised stress majorisation of Gansner, Koren and North, over the edges alone: a node goes
 * to the mean of the places where each of its edges would have it. */
static SpreadPoint best_place(const SpreadForceModel *model, const SpreadPart *part, int i,
                              const float *target)
{
    const SpreadCsr *graph = part->graph;
    SpreadPoint sum = {0, 0}, here = part->position[i];
    double total = 0;
    for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
        SpreadPoint other = part->position[graph->to[k]];
        double length = spread_distance(here, other);
        SpreadPoint wish = length > 0 ? spread_lerp(other, here, target[k] / length) : here;
        double weight = (asked_length(model, part, i, k) > 0 ? 1 : FREE_EDGE_WEIGHT) / target[k];
        sum.x += weight * wish.x;
        sum.y += weight * wish.y;
        total += weight;
    }
    return total > 0 ? (SpreadPoint){sum.x / total, sum.y / total} : here;
}

void spread_force_fit_lengths(const SpreadForceModel *model, SpreadPart *part)
{
    const SpreadCsr *graph = part->graph;
    if (scale_for_lengths(model, part) == 0)
        return;
    g_autofree float *target = g_new0(float, graph->start[graph->n]);
    for (int i = 0; i < graph->n; i++) {
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            float asked = asked_length(model, part, i, k);
            double drawn = spread_distance(part->position[i], part->position[graph->to[k]]);
            target[k] = asked > 0 ? asked : (float)CLAMP(drawn, SPREAD_EDGE_LENGTH, 1e30);
        }
    }
    int n_sweeps = CLAMP(20000000 / graph->start[graph->n], 10, LENGTH_SWEEPS);
    for (int sweep = 0; sweep < n_sweeps; sweep++)
        for (int i = 0; i < graph->n; i++)
            if (!spread_force_model_is_fixed(model, part->nodes[i]))
                part->position[i] = best_place(model, part, i, target);
}
