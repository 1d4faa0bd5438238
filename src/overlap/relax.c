/* Overlap removal by simulation: soft boxes grow to their full size, in a domain that expands if
 * they jam.
 *
 * Gradual growth keeps each box among its neighbours, and momentum propagates a force across a
 * dense clump in O(√n) steps where plain relaxation takes O(n). The constants were chosen on
 * force-directed layouts of labelled trees and dependency graphs of 100 to 1,000 nodes, for the
 * most neighbours kept at a fill of about a half. */
#include "core/random.h"
#include "geometry/kd-tree.h"
#include "overlap/box-set.h"

#define GROWTH_STEPS 130
#define NEIGHBOUR_STEPS 200
#define FIXED_DOMAIN_STEPS 300
#define MAX_STEPS 800
#define STEPS_BETWEEN_REPORTS 10

#define FIRST_SCALE 0.2
/* Boxes are separated as if this much larger, so that residual overlaps lie within the excess. */
#define LAST_SCALE 1.03
#define MOMENTUM 0.85
/* Flat sides transmit no lateral force, so a stack of wide boxes would jam in the domain. With this
 * fraction of the force applied laterally, it buckles. */
#define SLIP 0.5
/* The attraction to a lost neighbour, and the initial jitter, in sides of the mean box. */
#define NEIGHBOUR_STRENGTH 0.02
#define JITTER 0.01
#define N_NEIGHBOURS 10
/* How far each side of the domain moves out in a step, as a fraction of its longer side. */
#define DOMAIN_GROWTH 0.00025
#define MAX_PAIRS_PER_BOX 64

typedef struct {
    SpreadPoint velocity, force;
    double contacts;
} Body;

typedef struct {
    SpreadBoxSet *set;
    Body *body;
    const int *neighbours; /* each box's nearest at the origin */
    int n_neighbours;
} Bodies;

static int *nearest_of_each(const SpreadPoint *points, int n, int k)
{
    g_autoptr(SpreadKdTree) tree = spread_kd_tree_new(points, n);
    int *nearest = g_new0(int, MAX(n * k, 1));
#pragma omp parallel for if (n > 2000)
    for (int i = 0; i < n; i++)
        spread_kd_tree_nearest(tree, points[i], i, INFINITY, k, &nearest[i * k]);
    return nearest;
}

/* Coincident or collinear boxes would have no direction in which to separate. */
static void jitter(SpreadBoxSet *set, double range)
{
    for (int i = 0; i < set->n; i++) {
        SpreadRandom random = spread_random_new(0, i);
        if (set->pinned[i])
            continue;
        set->centre[i].x += range * spread_random_signed(&random);
        set->centre[i].y += range * spread_random_signed(&random);
    }
}

static void add_force(Bodies *bodies, int i, SpreadPoint force, double fraction)
{
    bodies->body[i].force.x += fraction * force.x;
    bodies->body[i].force.y += fraction * force.y;
}

static SpreadPoint offset_between(const SpreadBoxSet *set, int i, int j)
{
    return (SpreadPoint){set->centre[j].x - set->centre[i].x, set->centre[j].y - set->centre[i].y};
}

/* Along the axis of smaller overlap; the smaller box moves more. */
static void push_apart(Bodies *bodies, int i, int j, double scale)
{
    const SpreadBoxSet *set = bodies->set;
    SpreadPoint offset = offset_between(set, i, j);
    SpreadPoint range = {scale * (set->size[i].x + set->size[j].x) / 2,
                         scale * (set->size[i].y + set->size[j].y) / 2};
    SpreadPoint depth = {range.x - fabs(offset.x), range.y - fabs(offset.y)};
    if (depth.x <= 0 || depth.y <= 0)
        return;
    SpreadPoint force =
        depth.x < depth.y
            ? (SpreadPoint){copysign(depth.x, offset.x), SLIP * depth.x * offset.y / range.y}
            : (SpreadPoint){SLIP * depth.y * offset.x / range.x, copysign(depth.y, offset.y)};

    double mass_i = set->size[i].x * set->size[i].y + 1;
    double mass_j = set->size[j].x * set->size[j].y + 1;
    double fraction = set->pinned[i] ? 1 : set->pinned[j] ? 0 : mass_i / (mass_i + mass_j);
    add_force(bodies, j, force, fraction);
    add_force(bodies, i, force, fraction - 1);
    bodies->body[j].contacts += fraction;
    bodies->body[i].contacts += 1 - fraction;
}

static void push_all_apart(Bodies *bodies, double scale)
{
    const GArray *pairs =
        spread_box_set_overlaps(bodies->set, scale, (guint)bodies->set->n * MAX_PAIRS_PER_BOX);
    for (guint k = 0; k < pairs->len; k++) {
        SpreadEdge pair = g_array_index(pairs, SpreadEdge, k);
        push_apart(bodies, pair.tail, pair.head, scale);
    }
}

/* Pulls `i` and each of `these` together, unless that one is also among `those`. */
static void pull_unlisted(Bodies *bodies, int i, const int *these, const int *those,
                          double strength)
{
    for (int a = 0; a < bodies->n_neighbours; a++) {
        gboolean listed = FALSE;
        for (int b = 0; b < bodies->n_neighbours; b++)
            listed |= these[a] == those[b];
        SpreadPoint offset = offset_between(bodies->set, i, these[a]);
        double distance = listed ? 0 : hypot(offset.x, offset.y);
        if (distance > 0) {
            add_force(bodies, i, offset, strength / distance);
            add_force(bodies, these[a], offset, -strength / distance);
        }
    }
}

/* Attracts lost neighbours, and repels new ones. */
static void keep_neighbours(Bodies *bodies, double strength)
{
    int k = bodies->n_neighbours;
    g_autofree int *now = nearest_of_each(bodies->set->centre, bodies->set->n, k);
    for (int i = 0; i < bodies->set->n; i++) {
        pull_unlisted(bodies, i, &bodies->neighbours[i * k], &now[i * k], strength);
        pull_unlisted(bodies, i, &now[i * k], &bodies->neighbours[i * k], -strength);
    }
}

static double clamp_or_centre(double value, double low, double high)
{
    return low > high ? (low + high) / 2 : CLAMP(value, low, high);
}

static void move(Bodies *bodies)
{
    SpreadBoxSet *set = bodies->set;
    for (int i = 0; i < set->n; i++) {
        Body *body = &bodies->body[i];
        SpreadPoint from = set->centre[i];
        SpreadPoint half = {set->size[i].x / 2, set->size[i].y / 2};
        double step = 1 / MAX(body->contacts, 1);
        SpreadPoint to = {from.x + MOMENTUM * body->velocity.x + step * body->force.x,
                          from.y + MOMENTUM * body->velocity.y + step * body->force.y};
        to.x = clamp_or_centre(to.x, set->domain.x0 + half.x, set->domain.x1 - half.x);
        to.y = clamp_or_centre(to.y, set->domain.y0 + half.y, set->domain.y1 - half.y);
        set->centre[i] = set->pinned[i] ? from : to;
        *body = (Body){.velocity = {to.x - from.x, to.y - from.y}};
    }
}

gboolean spread_box_set_relax(SpreadBoxSet *set, gboolean (*report)(gpointer data), gpointer data)
{
    if (spread_box_set_is_disjoint(set))
        return report(data);
    int n_neighbours = MIN(N_NEIGHBOURS, set->n - 1);
    g_autofree int *neighbours = nearest_of_each(set->origin, set->n, n_neighbours);
    g_autofree Body *body = g_new0(Body, set->n);
    Bodies bodies = {set, body, neighbours, n_neighbours};
    double mean_side = 0;
    for (int i = 0; i < set->n; i++)
        mean_side += sqrt(set->size[i].x * set->size[i].y) / set->n;
    jitter(set, JITTER * mean_side);

    for (int step = 0;
         step < NEIGHBOUR_STEPS || (step < MAX_STEPS && !spread_box_set_is_disjoint(set)); step++) {
        double grown = MIN((double)step / GROWTH_STEPS, 1);
        double attraction = (double)(NEIGHBOUR_STEPS - step) / (NEIGHBOUR_STEPS - GROWTH_STEPS);
        if (step % STEPS_BETWEEN_REPORTS == 0 && !report(data))
            return FALSE;
        if (step > FIXED_DOMAIN_STEPS)
            set->domain =
                spread_box_padded(set->domain, DOMAIN_GROWTH * spread_box_longer_side(set->domain));
        push_all_apart(&bodies, FIRST_SCALE + grown * (LAST_SCALE - FIRST_SCALE));
        if (attraction > 0)
            keep_neighbours(&bodies, MIN(attraction, 1) * NEIGHBOUR_STRENGTH * mean_side);
        move(&bodies);
    }
    return TRUE;
}
