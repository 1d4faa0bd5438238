#include "layout/force/anchors.h"

#include "core/random.h"
#include "layout/force/simulation.h"

#include <complex.h>

/* Given places need be no equilibrium of ours, so a new node should feel its surroundings and not
 * be blown outwards by the whole drawing. */
#define LOCAL_FALLOFF 3.0
#define LOCAL_REST_LENGTH 0.8 /* of the usual edge */
#define MAX_STEPS 400
#define MIN_STEPS 40
#define STEP_BUDGET 4000000 /* nodes times steps */

static gboolean is_fixed(const SpreadForceModel *model, const SpreadPart *part, int i)
{
    return spread_force_model_is_fixed(model, part->nodes[i]);
}

static gboolean settle(const SpreadForceModel *model, SpreadPart *part, const double *mass,
                       double falloff, double rest_length, GError **error)
{
    int n = part->graph->n;
    g_autofree guint8 *fixed = g_new(guint8, n);
    for (int i = 0; i < n; i++)
        fixed[i] = (guint8)is_fixed(model, part, i);
    SpreadSimulationOptions options = {falloff, rest_length,
                                       CLAMP(STEP_BUDGET / n, MIN_STEPS, MAX_STEPS), fixed};
    g_autoptr(SpreadSimulation) simulation =
        spread_simulation_new(part->graph, mass, part->position, &options);
    while (spread_simulation_step(simulation))
        if (!spread_part_advance(part, 1, error))
            return FALSE;
    spread_simulation_read(simulation, part->position);
    return TRUE;
}

/* Extends `value` from the fixed nodes to the rest, breadth first: each takes the mean of its
 * neighbours before it, and a random step of length `scatter`. */
static void spread_outwards(const SpreadForceModel *model, const SpreadPart *part,
                            SpreadPoint *value, double scatter, guint64 seed)
{
    enum {
        UNSEEN,
        QUEUED,
        KNOWN
    };
    const SpreadCsr *graph = part->graph;
    SpreadRandom random = spread_random_new(seed, part->nodes[0]);
    g_autofree guint8 *state = g_new(guint8, graph->n);
    g_autofree int *queue = g_new(int, graph->n);
    int back = 0;
    for (int i = 0; i < graph->n; i++) {
        state[i] = is_fixed(model, part, i) ? KNOWN : UNSEEN;
        if (state[i] == KNOWN)
            queue[back++] = i;
    }
    for (int front = 0; front < back; front++) {
        int i = queue[front], count = 0;
        SpreadPoint sum = {0, 0};
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            int j = graph->to[k];
            if (state[j] == KNOWN) {
                sum = (SpreadPoint){sum.x + value[j].x, sum.y + value[j].y};
                count++;
            } else if (state[j] == UNSEEN) {
                state[j] = QUEUED;
                queue[back++] = j;
            }
        }
        if (state[i] == KNOWN)
            continue;
        double angle = 2 * G_PI * spread_random_unit(&random);
        double step = scatter * (1 + spread_random_unit(&random)) / (2 * count);
        value[i] =
            (SpreadPoint){sum.x / count + step * cos(angle), sum.y / count + step * sin(angle)};
        state[i] = KNOWN;
    }
}

static double complex as_complex(SpreadPoint p)
{
    return p.x + I * p.y;
}

/* The least-squares similarity (Procrustes), except that it never shrinks: nodes far apart in the
 * graph but pinned close together would crush the rest. Returns its scale. */
static double move_towards_given(const SpreadForceModel *model, SpreadPart *part)
{
    double complex from = 0, to = 0, direct = 0, mirrored = 0;
    double count = 0, squares = 0;
    for (int i = 0; i < part->graph->n; i++) {
        if (is_fixed(model, part, i)) {
            from += as_complex(part->position[i]);
            to += as_complex(model->given[part->nodes[i]]);
            count++;
        }
    }
    from /= count;
    to /= count;
    for (int i = 0; i < part->graph->n; i++) {
        if (is_fixed(model, part, i)) {
            double complex z = as_complex(part->position[i]) - from;
            direct += conj(z) * (as_complex(model->given[part->nodes[i]]) - to);
            mirrored += z * (as_complex(model->given[part->nodes[i]]) - to);
            squares += creal(z * conj(z));
        }
    }
    gboolean mirror = cabs(mirrored) > cabs(direct);
    double complex factor = mirror ? mirrored : direct;
    factor = cabs(factor) > 0 ? factor / MIN(squares, cabs(factor)) : 1;
    for (int i = 0; i < part->graph->n; i++) {
        double complex z = as_complex(part->position[i]) - from;
        z = to + factor * (mirror ? conj(z) : z);
        part->position[i] = (SpreadPoint){creal(z), cimag(z)};
    }
    return cabs(factor);
}

gboolean spread_force_anchor(const SpreadForceModel *model, SpreadPart *part, const double *mass,
                             double falloff, double rest_length, GError **error)
{
    int n = part->graph->n;
    rest_length *= move_towards_given(model, part);

    g_autofree SpreadPoint *shift = g_new0(SpreadPoint, n);
    for (int i = 0; i < n; i++)
        if (is_fixed(model, part, i))
            shift[i] = (SpreadPoint){model->given[part->nodes[i]].x - part->position[i].x,
                                     model->given[part->nodes[i]].y - part->position[i].y};
    spread_outwards(model, part, shift, 0, 0);
    for (int i = 0; i < n; i++)
        part->position[i] =
            is_fixed(model, part, i)
                ? model->given[part->nodes[i]]
                : (SpreadPoint){part->position[i].x + shift[i].x, part->position[i].y + shift[i].y};
    return settle(model, part, mass, falloff, rest_length, error);
}

/* The mean length of the edges between fixed nodes. */
static double usual_length(const SpreadForceModel *model, const SpreadPart *part)
{
    const SpreadCsr *graph = part->graph;
    double sum = 0, count = 0;
    for (int i = 0; i < graph->n; i++) {
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            if (is_fixed(model, part, i) && is_fixed(model, part, graph->to[k])) {
                sum += spread_distance(part->position[i], part->position[graph->to[k]]);
                count++;
            }
        }
    }
    return sum > 0 ? sum / count
                   : SPREAD_EDGE_LENGTH * (model->graph->appearance->node_size ? 2 : 1);
}

gboolean spread_force_grow(const SpreadForceModel *model, SpreadPart *part, const double *mass,
                           guint64 seed, GError **error)
{
    for (int i = 0; i < part->graph->n; i++)
        if (is_fixed(model, part, i))
            part->position[i] = model->given[part->nodes[i]];
    double length = usual_length(model, part);
    spread_outwards(model, part, part->position, length / 2, seed);
    return settle(model, part, mass, LOCAL_FALLOFF, LOCAL_REST_LENGTH * length, error);
}
