/* Each rate is a step's peak growth of the heap, measured on a tree of 40,000 nodes and on a graph
 * of 4,000 nodes and 80,000 edges, solved for the two unknowns and rounded up. */
#include "core/memory-needs.h"

#include "core/memory.h"

#include <glib/gi18n.h>

/* In bytes. */
typedef struct {
    double per_node, per_edge;
} Rate;

typedef struct {
    Rate rate;
    Rate further; /* of a part that the step keeps under `limit`, as by sampling */
    double limit;
} Estimate;

static const Estimate steps[] = {
    [SPREAD_NEED_GRAPH] = {{32, 56}}, /* with a position for each node */
    [SPREAD_NEED_NETWORK] = {{64, 64}},
    [SPREAD_NEED_BOXES] = {{1600, 500}}, /* measured on a tree of 5,000 */
    [SPREAD_NEED_COLUMN] = {{130, 30}},
    [SPREAD_NEED_MEASURES] = {{64, 0}, {0, 120}, 240e6},
    [SPREAD_NEED_SCENE] = {{60, 20}},
    [SPREAD_NEED_SVG] = {{180, 60}},
    [SPREAD_NEED_PDF] = {{60, 20}, {1100, 1100}, 220e6},
    [SPREAD_NEED_DATA_FILE] = {{280, 70}},
};

/* The first whose name matches counts. The steps of `auto` are checked as each begins. */
static const struct {
    const char *pattern;
    Estimate estimate;
} methods[] = {
    {"stress", {{120, 30}, {1600, 0}, 320e6}},
    {"spectral*", {{540, 30}}},
    {"layered", {{500, 2000}}},
    {"placement", {{1050, 30}}},
    {"multigrid", {{2800, 180}}},
    {"route", {{500, 480}}},
    {"bundle", {{100, 60}, {0, 260}, 400e6}},
    {"*", {{160, 50}}},
};
static const Estimate ordering = {{220, 50}};
/* While a job runs, the window shows one frame, prepares the next, and keeps a hundred or so, up to
 * the budget of its timeline. */
static const Estimate observing = {{120, 40}, {1600, 0}, 135e6};

static double bytes_at(Rate rate, double n_nodes, double n_edges)
{
    return rate.per_node * n_nodes + rate.per_edge * n_edges;
}

static double bytes_of(const Estimate *estimate, double n_nodes, double n_edges)
{
    return bytes_at(estimate->rate, n_nodes, n_edges) +
           fmin(bytes_at(estimate->further, n_nodes, n_edges), estimate->limit);
}

gboolean spread_need_check(SpreadNeed need, double n_nodes, double n_edges, const char *subject,
                           GError **error)
{
    return spread_memory_check(bytes_of(&steps[need], n_nodes, n_edges), subject, error);
}

static const Estimate *estimate_of(const SpreadMethod *method)
{
    if (method->kind == SPREAD_METHOD_ORDERING)
        return &ordering;
    gsize k = 0;
    while (!g_pattern_match_simple(methods[k].pattern, method->name))
        k++;
    return &methods[k].estimate;
}

gboolean spread_need_check_job(const SpreadJob *job, GError **error)
{
    double n = job->graph->n_nodes, m = job->graph->n_edges;
    SpreadNeed scene = spread_graph_has_boxes(job->graph) ? SPREAD_NEED_BOXES : SPREAD_NEED_SCENE;
    double afterwards =
        bytes_of(&steps[scene], n, m) + bytes_of(&steps[SPREAD_NEED_MEASURES], n, m);
    double running = bytes_of(estimate_of(job->method), n, m);
    double frames = spread_job_wants_frames(job) ? bytes_of(&observing, n, m) : 0;
    return spread_memory_check(fmax(running, afterwards) + frames, _(job->method->label), error);
}
