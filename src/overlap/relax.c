/* Boxes as soft bodies that swell to their size, inside walls that give way when they jam.
 *
 * Swelling lets each box find its place among its neighbours instead of leaping over them, and
 * momentum carries a push across a dense clump in O(√n) steps where plain relaxation takes O(n).
 * The constants were chosen on force-directed layouts of labelled trees and dependency graphs of
 * 100 to 1,000 nodes, for the most neighbours kept at a fill of about a half. */
#include "core/random.h"
#include "geometry/kd-tree.h"
#include "overlap/box-set.h"

#define SWELLING_STEPS 130
#define TIED_STEPS 200
#define WALLED_STEPS 300
#define MAX_STEPS 800
#define STEPS_BETWEEN_REPORTS 10

#define FIRST_SCALE 0.2
/* Boxes are parted as if this much larger, so that what overlap remains is only in the surplus. */
#define LAST_SCALE 1.03
#define MOMENTUM 0.85
/* Flat sides pass on no sideways force, so a stack of wide boxes would jam between the walls. With
 * this share of the push going sideways, it buckles. */
#define SLIP 0.5
/* The pull towards a lost neighbour, and the first jitter, in sides of the mean box. */
#define TIE_STRENGTH 0.02
#define JITTER 0.01
#define N_TIES 10
/* How far each wall gives way in a step, in sides of the frame. */
#define WALL_SPEED 0.00025
#define MAX_PAIRS_PER_BOX 64

typedef struct {
    SpreadPile *pile;
    SpreadPoint *velocity, *push;
    double *contacts;
    int *ties; /* each box's nearest n_ties at the origin */
    int n_ties;
    double mean_side;
} Bodies;

static void bodies_clear(Bodies *bodies)
{
    g_free(bodies->velocity);
    g_free(bodies->push);
    g_free(bodies->contacts);
    g_free(bodies->ties);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Bodies, bodies_clear)

static int *nearest_of_each(const SpreadPoint *points, int n, int k)
{
    g_autoptr(SpreadKdTree) tree = spread_kd_tree_new(points, n);
    int *nearest = g_new0(int, MAX(n * k, 1));
#pragma omp parallel for if (n > 2000)
    for (int i = 0; i < n; i++)
        spread_kd_tree_nearest(tree, points[i], i, INFINITY, k, &nearest[i * k]);
    return nearest;
}

static Bodies bodies_of(SpreadPile *pile)
{
    int n = pile->n;
    int n_ties = MIN(N_TIES, n - 1);
    Bodies bodies = {pile,
                     g_new0(SpreadPoint, n),
                     g_new0(SpreadPoint, n),
                     g_new0(double, n),
                     nearest_of_each(pile->origin, n, n_ties),
                     n_ties};
    for (int i = 0; i < n; i++)
        bodies.mean_side += sqrt(pile->size[i].x * pile->size[i].y) / n;
    return bodies;
}

/* Boxes on one point, or on one line, would have no direction in which to part. */
static void jitter(SpreadPile *pile, double reach)
{
    for (int i = 0; i < pile->n; i++) {
        SpreadRandom random = spread_random_new(0, i);
        if (pile->pinned[i])
            continue;
        pile->centre[i].x += reach * spread_random_signed(&random);
        pile->centre[i].y += reach * spread_random_signed(&random);
    }
}

static void add_push(Bodies *bodies, int i, SpreadPoint push, double share)
{
    bodies->push[i].x += share * push.x;
    bodies->push[i].y += share * push.y;
}

static SpreadPoint offset_between(const SpreadPile *pile, int i, int j)
{
    return (SpreadPoint){pile->centre[j].x - pile->centre[i].x,
                         pile->centre[j].y - pile->centre[i].y};
}

/* Along the axis on which they overlap less; the smaller box gives way more. */
static void push_apart(Bodies *bodies, int i, int j, double scale)
{
    const SpreadPile *pile = bodies->pile;
    SpreadPoint offset = offset_between(pile, i, j);
    SpreadPoint reach = {scale * (pile->size[i].x + pile->size[j].x) / 2,
                         scale * (pile->size[i].y + pile->size[j].y) / 2};
    SpreadPoint depth = {reach.x - fabs(offset.x), reach.y - fabs(offset.y)};
    if (depth.x <= 0 || depth.y <= 0)
        return;
    SpreadPoint push =
        depth.x < depth.y
            ? (SpreadPoint){copysign(depth.x, offset.x), SLIP * depth.x * offset.y / reach.y}
            : (SpreadPoint){SLIP * depth.y * offset.x / reach.x, copysign(depth.y, offset.y)};

    double mass_i = pile->size[i].x * pile->size[i].y + 1;
    double mass_j = pile->size[j].x * pile->size[j].y + 1;
    double share = pile->pinned[i] ? 1 : pile->pinned[j] ? 0 : mass_i / (mass_i + mass_j);
    add_push(bodies, j, push, share);
    add_push(bodies, i, push, share - 1);
    bodies->contacts[j] += share;
    bodies->contacts[i] += 1 - share;
}

static void push_all_apart(Bodies *bodies, SpreadSweep *sweep, double scale)
{
    const GArray *pairs =
        spread_sweep_pairs(sweep, bodies->pile, scale, (guint)bodies->pile->n * MAX_PAIRS_PER_BOX);
    for (guint k = 0; k < pairs->len; k++) {
        SpreadEdge pair = g_array_index(pairs, SpreadEdge, k);
        push_apart(bodies, pair.tail, pair.head, scale);
    }
}

/* Pulls `i` and each of `these` together, unless that one is also among `those`. */
static void pull_unlisted(Bodies *bodies, int i, const int *these, const int *those,
                          double strength)
{
    for (int a = 0; a < bodies->n_ties; a++) {
        gboolean listed = FALSE;
        for (int b = 0; b < bodies->n_ties; b++)
            listed |= these[a] == those[b];
        SpreadPoint offset = offset_between(bodies->pile, i, these[a]);
        double distance = listed ? 0 : hypot(offset.x, offset.y);
        if (distance > 0) {
            add_push(bodies, i, offset, strength / distance);
            add_push(bodies, these[a], offset, -strength / distance);
        }
    }
}

/* Lost neighbours are drawn back, and newcomers sent away. */
static void keep_neighbours(Bodies *bodies, double strength)
{
    int k = bodies->n_ties;
    g_autofree int *now = nearest_of_each(bodies->pile->centre, bodies->pile->n, k);
    for (int i = 0; i < bodies->pile->n; i++) {
        pull_unlisted(bodies, i, &bodies->ties[i * k], &now[i * k], strength);
        pull_unlisted(bodies, i, &now[i * k], &bodies->ties[i * k], -strength);
    }
}

static double within(double value, double low, double high)
{
    return low > high ? (low + high) / 2 : CLAMP(value, low, high);
}

static void move(Bodies *bodies)
{
    SpreadPile *pile = bodies->pile;
    for (int i = 0; i < pile->n; i++) {
        SpreadPoint from = pile->centre[i];
        SpreadPoint half = {pile->size[i].x / 2, pile->size[i].y / 2};
        double step = 1 / MAX(bodies->contacts[i], 1);
        SpreadPoint to = {from.x + MOMENTUM * bodies->velocity[i].x + step * bodies->push[i].x,
                          from.y + MOMENTUM * bodies->velocity[i].y + step * bodies->push[i].y};
        to.x = within(to.x, pile->frame.x0 + half.x, pile->frame.x1 - half.x);
        to.y = within(to.y, pile->frame.y0 + half.y, pile->frame.y1 - half.y);
        pile->centre[i] = pile->pinned[i] ? from : to;
        bodies->velocity[i] = (SpreadPoint){to.x - from.x, to.y - from.y};
        bodies->push[i] = (SpreadPoint){0, 0};
        bodies->contacts[i] = 0;
    }
}

static gboolean are_apart(SpreadSweep *sweep, const SpreadPile *pile)
{
    return spread_sweep_pairs(sweep, pile, 1, 1)->len == 0;
}

gboolean spread_pile_relax(SpreadPile *pile, gboolean (*report)(gpointer data), gpointer data)
{
    g_autoptr(SpreadSweep) sweep = spread_sweep_new(pile->n);
    if (are_apart(sweep, pile))
        return report(data);
    g_auto(Bodies) bodies = bodies_of(pile);
    jitter(pile, JITTER * bodies.mean_side);

    for (int step = 0; step < TIED_STEPS || (step < MAX_STEPS && !are_apart(sweep, pile)); step++) {
        double swollen = MIN((double)step / SWELLING_STEPS, 1);
        double tied = (double)(TIED_STEPS - step) / (TIED_STEPS - SWELLING_STEPS);
        if (step % STEPS_BETWEEN_REPORTS == 0 && !report(data))
            return FALSE;
        if (step > WALLED_STEPS)
            pile->frame =
                spread_box_padded(pile->frame, WALL_SPEED * spread_box_longer_side(pile->frame));
        push_all_apart(&bodies, sweep, FIRST_SCALE + swollen * (LAST_SCALE - FIRST_SCALE));
        if (tied > 0)
            keep_neighbours(&bodies, MIN(tied, 1) * TIE_STRENGTH * bodies.mean_side);
        move(&bodies);
    }
    return TRUE;
}
