/* The groups are laid out independently, which keeps them apart and each one's work in the cache.
 * Their discs are then packed, and each is turned to face its neighbours. */
#include "layout/force/groups.h"

#include "analysis/components.h"
#include "analysis/quotient.h"
#include "core/buckets.h"
#include "geometry/procrustes.h"
#include "layout/components.h"
#include "layout/force/group-stages.h"
#include "layout/normalise.h"

/* Boxes, with this padding in points, cover this fraction of their disc. */
#define BOX_PADDING 18.0
#define BOX_FILL 0.4
/* About what the discs cover of their bounding square. */
#define DISC_FILL 0.45
/* A node's pull towards its direction in the start, relative to an edge to another group. */
#define START_PULL 0.02
#define INTERIORS_PROGRESS 0.9

typedef struct {
    const SpreadDrawing *start;
    int *group; /* of each node; a group that is not connected counts as several */
    SpreadBuckets members;
    SpreadGroupDisc *discs;
    double scale; /* from the start's lengths to those of the discs */
} Groups;

static void groups_clear(Groups *groups)
{
    g_free(groups->group);
    spread_buckets_clear(&groups->members);
    g_free(groups->discs);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Groups, groups_clear)

static SpreadCsr *edges_within_groups(const SpreadCsr *graph, const int *group)
{
    SpreadCsr *within = spread_csr_new(graph->n, graph->start[graph->n]);
    for (int i = 0, filled = 0; i < graph->n; i++) {
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            within->to[filled] = graph->to[k];
            within->weight[filled] = graph->weight[k];
            filled += group[graph->to[k]] == group[i];
        }
        within->start[i + 1] = filled;
    }
    return within;
}

static double node_area(const SpreadGraph *graph, int node)
{
    if (!spread_graph_has_boxes(graph))
        return SPREAD_EDGE_LENGTH * SPREAD_EDGE_LENGTH;
    SpreadPoint size = graph->appearance->node_size[node];
    return (size.x + BOX_PADDING) * (size.y + BOX_PADDING) / BOX_FILL;
}

/* Boxes have their sizes, but dots can take the area that the start has. */
static double scale_from_start(const SpreadDrawing *start)
{
    double side = spread_box_longer_side(start->extent);
    if (spread_graph_has_boxes(start->graph) || side == 0)
        return 1;
    return SPREAD_EDGE_LENGTH * sqrt(start->graph->n_nodes / DISC_FILL) / side;
}

static gboolean is_pinned(const Groups *groups, int node)
{
    return groups->start->pinned && groups->start->pinned[node];
}

static SpreadPoint start_position(const Groups *groups, int node)
{
    SpreadPoint p = groups->start->position[node];
    return (SpreadPoint){groups->scale * p.x, groups->scale * p.y};
}

static SpreadGroupDisc disc_at_start(const Groups *groups, int g)
{
    const int *nodes = groups->members.items + groups->members.start[g];
    SpreadPoint centre = {0, 0}, anchor = {0, 0};
    double area = 0;
    int n = spread_buckets_size(&groups->members, g), n_pinned = 0;
    for (int k = 0; k < n; k++) {
        area += node_area(groups->start->graph, nodes[k]);
        centre = spread_lerp(centre, start_position(groups, nodes[k]), 1.0 / (k + 1));
        if (is_pinned(groups, nodes[k]))
            anchor = spread_lerp(anchor, start_position(groups, nodes[k]), 1.0 / ++n_pinned);
    }
    double squares = 0;
    for (int k = 0; k < n; k++)
        squares += pow(spread_distance(centre, start_position(groups, nodes[k])), 2);
    return (SpreadGroupDisc){centre, sqrt(area / G_PI), n_pinned > 0 ? anchor : SPREAD_NO_POINT,
                             sqrt(squares / n)};
}

static void add_direction(SpreadPoint *sum, SpreadPoint from, SpreadPoint to, double weight)
{
    double distance = spread_distance(from, to);
    if (distance > 0) {
        sum->x += weight * (to.x - from.x) / distance;
        sum->y += weight * (to.y - from.y) / distance;
    }
}

/* The side of its disc on which a node should lie, and how much that matters. */
static SpreadPoint pull_on(const Groups *groups, int node)
{
    const SpreadCsr *graph = groups->start->graph->adjacency;
    int g = groups->group[node];
    SpreadPoint pull = {0, 0}, centre = groups->discs[g].centre;
    add_direction(&pull, centre, start_position(groups, node),
                  is_pinned(groups, node) ? spread_buckets_size(&groups->members, g) : START_PULL);
    for (int k = graph->start[node]; k < graph->start[node + 1]; k++)
        add_direction(&pull, centre, groups->discs[groups->group[graph->to[k]]].centre,
                      graph->weight[k]);
    return pull;
}

/* Takes the group's positions from the unit disc to its own, turned or mirrored to follow the
 * pulls. */
static void move_into_disc(const Groups *groups, int g, SpreadPoint *position)
{
    const int *nodes = groups->members.items + groups->members.start[g];
    int n = spread_buckets_size(&groups->members, g);
    g_autofree SpreadPoint *local = g_new(SpreadPoint, n);
    g_autofree SpreadPoint *pull = g_new(SpreadPoint, n);
    for (int k = 0; k < n; k++) {
        local[k] = position[nodes[k]];
        pull[k] = pull_on(groups, nodes[k]);
    }
    SpreadSimilarity fit = spread_procrustes(local, pull, n);
    fit.from = (SpreadPoint){0, 0};
    fit.to = groups->discs[g].centre;
    fit.scale = groups->discs[g].radius;
    spread_similarity_apply(&fit, local, n);
    for (int k = 0; k < n; k++)
        position[nodes[k]] = local[k];
}

/* Returns to the start's coordinates. Without anchors the result is centred on the start. */
static void return_to_start(const Groups *groups, SpreadPoint *position)
{
    const SpreadDrawing *start = groups->start;
    int n = start->graph->n_nodes, n_pinned = 0;
    spread_scale_points(position, n, 1 / groups->scale, 1 / groups->scale);
    for (int i = 0; i < n; i++) {
        n_pinned += is_pinned(groups, i);
        position[i] = is_pinned(groups, i) ? start->position[i] : position[i];
    }
    SpreadPoint from = spread_box_centre(spread_box_of(position, n));
    SpreadPoint to = spread_box_centre(start->extent);
    if (n_pinned == 0)
        spread_translate(position, n, (SpreadPoint){to.x - from.x, to.y - from.y});
}

static gboolean fill_discs(SpreadJob *job, const SpreadPartition *partition, Groups *groups,
                           SpreadPoint *position, GError **error)
{
    g_autoptr(SpreadCsr) within = edges_within_groups(job->graph->adjacency, partition->group);
    groups->group = g_new(int, within->n);
    int n_groups = spread_connected_components(within, groups->group);
    groups->members = spread_buckets_new(groups->group, within->n, n_groups);
    g_auto(SpreadJob) step = spread_job_step(job, job->method, NULL, 0, INTERIORS_PROGRESS);
    step.observer.frame = NULL;
    return spread_force_fill_discs(&step, within, position, error);
}

static gboolean place_discs(SpreadJob *job, Groups *groups, GError **error)
{
    int n_groups = groups->members.n;
    groups->discs = g_new(SpreadGroupDisc, n_groups);
    for (int g = 0; g < n_groups; g++)
        groups->discs[g] = disc_at_start(groups, g);
    g_autoptr(SpreadCsr) quotient = spread_quotient(job->graph->adjacency, groups->group, n_groups);
    g_auto(SpreadJob) step = spread_job_step(job, job->method, NULL, INTERIORS_PROGRESS, 1);
    return spread_force_place_discs(&step, quotient, groups->discs, error);
}

SpreadDrawing *spread_force_by_groups(SpreadJob *job, const SpreadPartition *partition,
                                      GError **error)
{
    g_auto(Groups) groups = {job->start, .scale = scale_from_start(job->start)};
    g_autofree SpreadPoint *position = g_new0(SpreadPoint, job->graph->n_nodes);
    if (!fill_discs(job, partition, &groups, position, error) || !place_discs(job, &groups, error))
        return NULL;
#pragma omp parallel for schedule(dynamic, 16)
    for (int g = 0; g < groups.members.n; g++)
        move_into_disc(&groups, g, position);
    return_to_start(&groups, position);
    return spread_drawing_moved(job->start, position);
}
