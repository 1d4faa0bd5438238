#include "density/multigrid/plan.h"

#include "core/random.h"
#include "density/multigrid/cover.h"
#include "geometry/kd-tree.h"

/* As a share of the spacing: enough to tell nodes apart on the finest grid, too little to see. */
#define JITTER 0.05
/* Nodes nearer than this share of the spacing count as at one point. To shake all nodes would
 * scramble the dense parts of a drawing, which the grids can open up in good order. */
#define COINCIDENT 1e-3
/* So many at one point are given their room at once: opened a thousandfold by the grids, a stack
 * is drawn out into threads. */
#define LARGE_STACK 8
/* The side of the squares that measure overflow, in spacings. It is no power of two times the
 * side of any square that the correction works with, so the measure does not flatter it. */
#define OVERFLOW_SQUARE 2.3

double spread_plan_spacing(const SpreadPlan *plan)
{
    return sqrt(spread_box_width(plan->frame)) *
           sqrt(spread_box_height(plan->frame) / MAX(plan->graph->n, 1));
}

SpreadPoint *spread_square_sizes(int n, const double *volume, double area)
{
    double total = 0;
    for (int i = 0; i < n; i++)
        total += volume ? volume[i] : 1;
    SpreadPoint *size = g_new(SpreadPoint, n);
    for (int i = 0; i < n; i++)
        size[i].x = size[i].y = sqrt(area * (volume ? volume[i] : 1) / total);
    return size;
}

void spread_plan_inset(SpreadPlan *plan)
{
    SpreadPoint centre = spread_box_centre(plan->frame),
                mean = spread_centroid(plan->size, plan->graph->n);
    double across = MAX(1 - mean.x / spread_box_width(plan->frame), 0);
    double up = MAX(1 - mean.y / spread_box_height(plan->frame), 0);
    for (int i = 0; i < plan->graph->n; i++) {
        if (!spread_plan_is_pinned(plan, i))
            plan->position[i] = (SpreadPoint){centre.x + across * (plan->position[i].x - centre.x),
                                              centre.y + up * (plan->position[i].y - centre.y)};
    }
}

/* How many others share each node's point, up to LARGE_STACK. */
static guint8 *count_coincident(const SpreadPlan *plan, double reach)
{
    int n = plan->graph->n;
    guint8 *count = g_new(guint8, n);
    g_autoptr(SpreadKdTree) tree = spread_kd_tree_new(plan->position, n);
#pragma omp parallel for schedule(static) if (n >= SPREAD_MANY_NODES)
    for (int k = 0; k < n; k++) {
        int i = spread_kd_tree_point(tree, k), others[LARGE_STACK];
        count[i] = spread_kd_tree_nearest(tree, plan->position[i], i, reach, LARGE_STACK, others);
    }
    return count;
}

/* The radius of a disc with the area of the nodes that are in the same square as this one. */
static double radius_of_stack(const SpreadCover *cover, int node)
{
    SpreadCorners square = spread_corners(cover->grid, cover->spot[node]);
    return cover->unit * sqrt(cover->density[square.y * cover->grid.width + square.x] / G_PI);
}

/* A node bounces off a wall; stopping there would put those in a corner back together. */
static void scatter(SpreadPlan *plan, int node, double radius, SpreadRandom *random)
{
    double distance = radius * sqrt(spread_random_unit(random));
    double angle = G_PI * spread_random_signed(random);
    SpreadPoint wanted = {plan->position[node].x + distance * cos(angle),
                          plan->position[node].y + distance * sin(angle)};
    SpreadPoint inside = spread_plan_clamp(plan, node, wanted);
    plan->position[node] = spread_plan_clamp(plan, node, spread_lerp(wanted, inside, 2));
}

void spread_plan_jitter(SpreadPlan *plan, guint64 seed)
{
    for (int i = 0; i < plan->graph->n; i++) {
        if (!spread_plan_is_pinned(plan, i))
            plan->position[i] = spread_plan_clamp(plan, i, plan->position[i]);
    }
    double spacing = spread_plan_spacing(plan);
    g_autofree guint8 *others = count_coincident(plan, COINCIDENT * spacing);
    g_autoptr(SpreadCover) cover = spread_cover_new(plan);
    spread_cover_measure(cover, spread_grid_of_spacing(plan, OVERFLOW_SQUARE));
    SpreadRandom random = spread_random_new(seed, 0);
    for (int i = 0; i < plan->graph->n; i++) {
        if (others[i] > 0 && !spread_plan_is_pinned(plan, i))
            scatter(plan, i, others[i] < LARGE_STACK ? JITTER * spacing : radius_of_stack(cover, i),
                    &random);
    }
}

double spread_plan_energy(const SpreadPlan *plan)
{
    const SpreadCsr *graph = plan->graph;
    double per_spacing = 1 / spread_plan_spacing(plan), energy = 0, weight = 0;
    for (int i = 0; i < graph->n; i++) {
        for (int k = graph->start[i]; k < graph->start[i + 1]; k++) {
            double dx = (plan->position[i].x - plan->position[graph->to[k]].x) * per_spacing;
            double dy = (plan->position[i].y - plan->position[graph->to[k]].y) * per_spacing;
            energy += graph->weight[k] * (dx * dx + dy * dy);
            weight += graph->weight[k];
        }
    }
    return weight > 0 ? energy / weight : 0;
}

double spread_plan_overflow(const SpreadPlan *plan)
{
    g_autoptr(SpreadCover) cover = spread_cover_new(plan);
    spread_cover_measure(cover, spread_grid_of_spacing(plan, OVERFLOW_SQUARE));
    return spread_cover_overflow(cover);
}
