#include "density/multigrid/setup.h"

#include "core/error.h"
#include "core/random.h"
#include "density/multigrid/density-grid.h"
#include "geometry/kd-tree.h"

/* Keeps areas finite, and the nodes distinct in a domain one point wide. */
#define MAX_COORDINATE 1000000000
/* As a multiple of the mean edge weight: a member with two external edges stays in its cluster. */
#define CLUSTER_EDGE_WEIGHT 2.0
/* As a fraction of the spacing: enough for the finest grid to resolve, too little to see. */
#define JITTER 0.05
/* Nodes closer than this fraction of the spacing are coincident. Jittering all nodes would scramble
 * the dense parts of a drawing, which the grids can expand in order. */
#define COINCIDENT 1e-3
/* This many coincident nodes are scattered over their full area at once: if the grids expanded them
 * a thousandfold, they would form filaments. */
#define MANY_COINCIDENT 8

gboolean spread_domain_set(SpreadCorrectionContext *context, SpreadBox domain, GError **error)
{
    if (spread_box_is_empty(domain))
        return TRUE;
    if (MIN(spread_box_width(domain), spread_box_height(domain)) < 1 ||
        MAX(MAX(-domain.x0, domain.x1), MAX(-domain.y0, domain.y1)) > MAX_COORDINATE)
        return spread_fail(error, SPREAD_ERROR_USAGE,
                           _("The frame must be at least 1 point wide and high, and within %d "
                             "points of the origin"),
                           MAX_COORDINATE);
    context->domain = domain;

    SpreadBox extent = spread_box_of(context->position, context->n);
    if (spread_box_contains(domain, (SpreadPoint){extent.x0, extent.y0}) &&
        spread_box_contains(domain, (SpreadPoint){extent.x1, extent.y1}))
        return TRUE;
    double shrink = MAX(1, MAX(spread_box_width(extent) / spread_box_width(domain),
                               spread_box_height(extent) / spread_box_height(domain)));
    SpreadPoint from = spread_box_centre(extent), to = spread_box_centre(domain);
    for (int i = 0; i < context->n; i++) {
        if (!context->pinned || !context->pinned[i])
            context->position[i] = (SpreadPoint){to.x + (context->position[i].x - from.x) / shrink,
                                                 to.y + (context->position[i].y - from.y) / shrink};
    }
    return TRUE;
}

static SpreadPoint *padded_box_sizes(const SpreadCorrectionContext *context, double max_area)
{
    double area = 0;
    for (int i = 0; i < context->n; i++)
        area += context->size[i].x * context->size[i].y;
    double scale = area > 0 ? sqrt(MIN(max_area / area, 1 / SPREAD_BOX_PACKING)) : 1;
    SpreadPoint *size = g_new(SpreadPoint, context->n);
    for (int i = 0; i < context->n; i++)
        size[i] = (SpreadPoint){scale * context->size[i].x, scale * context->size[i].y};
    return size;
}

static int central_member(const SpreadSubgraph *cluster, const SpreadPoint *position)
{
    SpreadPoint centre = {0, 0};
    for (int k = 0; k < cluster->n_nodes; k++)
        centre = spread_lerp(centre, position[cluster->nodes[k]], 1.0 / (k + 1));
    int middle = cluster->nodes[0];
    for (int k = 1; k < cluster->n_nodes; k++) {
        if (spread_distance(position[cluster->nodes[k]], centre) <
            spread_distance(position[middle], centre))
            middle = cluster->nodes[k];
    }
    return middle;
}

static void add_edge(GArray *edges, GArray *weights, SpreadEdge edge, double weight)
{
    g_array_append_val(edges, edge);
    g_array_append_val(weights, weight);
}

/* Edges would pull a cluster apart, so each member is joined to the most central one. */
static SpreadCsr *add_cluster_edges(const SpreadGraph *graph, const SpreadPoint *position)
{
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(SpreadEdge));
    g_autoptr(GArray) weights = g_array_new(FALSE, FALSE, sizeof(double));
    for (int s = 0; s < graph->n_subgraphs; s++) {
        const SpreadSubgraph *cluster = &graph->subgraphs[s];
        if (!cluster->is_cluster || cluster->n_nodes < 2)
            continue;
        int middle = central_member(cluster, position);
        for (int k = 0; k < cluster->n_nodes; k++)
            add_edge(edges, weights, (SpreadEdge){cluster->nodes[k], middle}, CLUSTER_EDGE_WEIGHT);
    }
    if (edges->len == 0)
        return NULL;

    const SpreadCsr *given = graph->adjacency;
    for (int i = 0; i < given->n; i++) {
        for (int k = given->start[i]; k < given->start[i + 1]; k++) {
            if (i < given->to[k])
                add_edge(edges, weights, (SpreadEdge){i, given->to[k]}, given->weight[k]);
        }
    }
    return spread_csr_from_edges(given->n, (SpreadEdge *)edges->data, (double *)weights->data,
                                 (int)edges->len);
}

SpreadLayoutProblem spread_problem_from_context(const SpreadCorrectionContext *context, double fill)
{
    const SpreadGraph *graph = context->start->graph;
    double area = fill * spread_box_width(context->domain) * spread_box_height(context->domain);
    SpreadPoint *size = context->size ? padded_box_sizes(context, area)
                                      : spread_square_sizes(context->n, NULL, area);
    SpreadCsr *augmented = add_cluster_edges(graph, context->position);
    const SpreadCsr *edges = augmented ? augmented : graph->adjacency;
    return (SpreadLayoutProblem){edges,           context->domain,          context->position, size,
                                 context->pinned, .owned_graph = augmented, .owned_size = size};
}

void spread_problem_clear(SpreadLayoutProblem *problem)
{
    g_clear_pointer(&problem->owned_graph, spread_csr_free);
    g_free(problem->owned_size);
}

void spread_problem_inset(SpreadLayoutProblem *problem)
{
    SpreadPoint centre = spread_box_centre(problem->domain),
                mean = spread_centroid(problem->size, problem->graph->n);
    double across = MAX(1 - mean.x / spread_box_width(problem->domain), 0);
    double up = MAX(1 - mean.y / spread_box_height(problem->domain), 0);
    for (int i = 0; i < problem->graph->n; i++) {
        if (!spread_problem_is_pinned(problem, i))
            problem->position[i] =
                (SpreadPoint){centre.x + across * (problem->position[i].x - centre.x),
                              centre.y + up * (problem->position[i].y - centre.y)};
    }
}

/* The number of nodes coincident with each, up to MANY_COINCIDENT. */
static guint8 *count_coincident(const SpreadLayoutProblem *problem, double radius)
{
    int n = problem->graph->n;
    guint8 *count = g_new(guint8, n);
    g_autoptr(SpreadKdTree) tree = spread_kd_tree_new(problem->position, n);
#pragma omp parallel for schedule(static) if (n >= SPREAD_MIN_PARALLEL_NODES)
    for (int k = 0; k < n; k++) {
        int i = spread_kd_tree_point(tree, k), others[MANY_COINCIDENT];
        count[i] =
            spread_kd_tree_nearest(tree, problem->position[i], i, radius, MANY_COINCIDENT, others);
    }
    return count;
}

/* The radius of a disc with the area of the nodes that are in the same square as this one. */
static double scatter_radius(const SpreadDensityGrid *grid, int node)
{
    SpreadBilinearWeights square = spread_bilinear(grid->shape, grid->coords[node]);
    return grid->unit * sqrt(grid->density[square.y * grid->shape.width + square.x] / G_PI);
}

/* Reflects at the boundary; clamping would make the nodes in a corner coincide again. */
static void scatter(SpreadLayoutProblem *problem, int node, double radius, SpreadRandom *random)
{
    double distance = radius * sqrt(spread_random_unit(random));
    double angle = G_PI * spread_random_signed(random);
    SpreadPoint wanted = {problem->position[node].x + distance * cos(angle),
                          problem->position[node].y + distance * sin(angle)};
    SpreadPoint inside = spread_problem_clamp(problem, node, wanted);
    problem->position[node] = spread_problem_clamp(problem, node, spread_lerp(wanted, inside, 2));
}

void spread_problem_jitter(SpreadLayoutProblem *problem, guint64 seed)
{
    for (int i = 0; i < problem->graph->n; i++) {
        if (!spread_problem_is_pinned(problem, i))
            problem->position[i] = spread_problem_clamp(problem, i, problem->position[i]);
    }
    double spacing = spread_problem_spacing(problem);
    g_autofree guint8 *others = count_coincident(problem, COINCIDENT * spacing);
    g_autoptr(SpreadDensityGrid) grid = spread_density_grid_new(problem);
    spread_density_grid_measure(grid, spread_shape_for_spacing(problem, SPREAD_OVERFLOW_SQUARE));
    SpreadRandom random = spread_random_new(seed, 0);
    for (int i = 0; i < problem->graph->n; i++) {
        if (others[i] > 0 && !spread_problem_is_pinned(problem, i))
            scatter(problem, i,
                    others[i] < MANY_COINCIDENT ? JITTER * spacing : scatter_radius(grid, i),
                    &random);
    }
}
