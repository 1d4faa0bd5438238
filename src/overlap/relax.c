/* Overlap removal by position-based dynamics: the boxes grow to their full size while Gauss–Seidel
 * sweeps push overlapping pairs apart, in a domain that expands if they jam.
 *
 * Gradual growth keeps each box among its neighbours, and momentum carries a push across a dense
 * part in few steps. The pairs that may touch are listed once for a round of several steps (a
 * Verlet list), so a round takes O(n). The constants were chosen on force-directed layouts of
 * labelled trees, dependency graphs, meshes and social networks, of 100 to 5,000 nodes, for the
 * most neighbours kept in a given time. */
#include "core/parallel.h"
#include "core/random.h"
#include "geometry/kd-tree.h"
#include "overlap/box-set.h"

#define STEPS_PER_ROUND 5
/* Slow growth keeps more neighbours, so n boxes get this many rounds of it divided by n, within
 * the limits. */
#define GROWTH_BUDGET 20000
#define MIN_GROWTH_ROUNDS 5
#define MAX_GROWTH_ROUNDS 40
/* The force between neighbours fades out over this fraction as many rounds again. */
#define FADE 0.4
/* After that, the domain stays fixed for this many rounds, and then each side moves out by a
 * fraction of the longer side in each. */
#define FIXED_DOMAIN_ROUNDS 30
#define DOMAIN_GROWTH 0.0015
#define MAX_SETTLING_ROUNDS 120

#define FIRST_SCALE 0.6
/* Boxes are separated as if this much larger, so that residual overlaps lie within the excess. */
#define LAST_SCALE 1.03
/* A round lists the pairs that would overlap at this much more than the scale. */
#define SKIN 0.5
#define MAX_PAIRS_PER_BOX 64

/* More momentum removes overlaps sooner, but shuffles the boxes while many overlaps remain. */
#define GROWTH_MOMENTUM 0.5
#define SETTLING_MOMENTUM 0.75
/* Flat sides transmit no lateral force, so a stack of wide boxes would jam in the domain. With this
 * fraction of the push applied laterally, it buckles. */
#define SLIP 0.5

/* Each box keeps its N_NEIGHBOURS nearest, among N_CANDIDATES. */
#define N_NEIGHBOURS 10
#define N_CANDIDATES 16
/* The force between neighbours, and the initial jitter, in sides of the mean box. */
#define NEIGHBOUR_STRENGTH 0.012
#define JITTER 0.01

typedef struct {
    SpreadPoint half_size;
    double mobility;      /* the reciprocal of its area; 0 if pinned */
    SpreadPoint previous; /* its centre a step ago */
    SpreadPoint force;
} Body;

typedef struct {
    SpreadBoxSet *set;
    Body *body;
    int *candidates; /* each box's nearest at the origin, nearest first */
    int n_candidates;
    double mean_side;
    gboolean backwards; /* sweeps alternate, or the boxes would drift along them */
} Bodies;

static int *nearest_of_each(const SpreadPoint *points, int n, int k)
{
    g_autoptr(SpreadKdTree) tree = spread_kd_tree_new(points, n);
    int *nearest = g_new0(int, (gsize)n *k);
#pragma omp parallel for if (n > 2000)
    for (int place = 0; place < n; place++) {
        int i = spread_kd_tree_point(tree, place);
        spread_kd_tree_nearest(tree, points[i], i, INFINITY, k, &nearest[(gsize)i * k]);
    }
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

static Bodies bodies_new(SpreadBoxSet *set)
{
    int k = MIN(N_CANDIDATES, set->n - 1);
    Bodies bodies = {set, g_new(Body, set->n), nearest_of_each(set->origin, set->n, k), k};
    for (int i = 0; i < set->n; i++)
        bodies.mean_side += sqrt(set->size[i].x * set->size[i].y) / set->n;
    jitter(set, JITTER * bodies.mean_side);
    for (int i = 0; i < set->n; i++) {
        SpreadPoint size = set->size[i];
        bodies.body[i] = (Body){{size.x / 2, size.y / 2},
                                set->pinned[i] ? 0 : 1 / (size.x * size.y + 1),
                                set->centre[i]};
    }
    return bodies;
}

static void bodies_clear(Bodies *bodies)
{
    g_free(bodies->body);
    g_free(bodies->candidates);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Bodies, bodies_clear)

static inline void add_scaled(SpreadPoint *sum, SpreadPoint term, double factor)
{
    *sum = (SpreadPoint){sum->x + factor * term.x, sum->y + factor * term.y};
}

static inline SpreadPoint offset_between(const SpreadBoxSet *set, int i, int j)
{
    return (SpreadPoint){set->centre[j].x - set->centre[i].x, set->centre[j].y - set->centre[i].y};
}

/* Along the axis of smaller overlap; the smaller box moves more. */
static inline void push_apart(Bodies *bodies, int i, int j, double scale)
{
    const Body *a = &bodies->body[i], *b = &bodies->body[j];
    SpreadPoint offset = offset_between(bodies->set, i, j);
    SpreadPoint range = {scale * (a->half_size.x + b->half_size.x),
                         scale * (a->half_size.y + b->half_size.y)};
    SpreadPoint depth = {range.x - fabs(offset.x), range.y - fabs(offset.y)};
    if (MIN(depth.x, depth.y) <= 0 || a->mobility + b->mobility == 0)
        return;
    SpreadPoint push =
        depth.x < depth.y
            ? (SpreadPoint){copysign(depth.x, offset.x), SLIP * depth.x * offset.y / range.y}
            : (SpreadPoint){SLIP * depth.y * offset.x / range.x, copysign(depth.y, offset.y)};
    double per_mobility = 1 / (a->mobility + b->mobility);
    add_scaled(&bodies->set->centre[i], push, -a->mobility * per_mobility);
    add_scaled(&bodies->set->centre[j], push, b->mobility * per_mobility);
}

/* Attracts the box's lost neighbours, and repels the candidates that took their places. */
SPREAD_VECTORISED static void keep_neighbours(Bodies *bodies, int i, double strength)
{
    const int *near = &bodies->candidates[(gsize)i * bodies->n_candidates];
    /* Coincident boxes have no nearest: all would be drawn to the same few. */
    SpreadPoint first = bodies->set->origin[near[0]];
    SpreadPoint last = bodies->set->origin[near[bodies->n_candidates - 1]];
    if (first.x == last.x && first.y == last.y)
        return;
    float square[N_CANDIDATES] = {0};
    int rank[N_CANDIDATES] = {0};
    for (int a = 0; a < bodies->n_candidates; a++) {
        SpreadPoint offset = offset_between(bodies->set, i, near[a]);
        square[a] = (float)MIN(offset.x * offset.x + offset.y * offset.y, G_MAXFLOAT);
    }
    for (int b = 0; b < bodies->n_candidates; b++) {
#pragma omp simd
        for (int a = 0; a < N_CANDIDATES; a++)
            rank[a] += square[b] < square[a];
    }
    for (int a = 0; a < bodies->n_candidates; a++) {
        int sign = (a < N_NEIGHBOURS) - (rank[a] < N_NEIGHBOURS);
        if (sign == 0 || square[a] == 0)
            continue;
        SpreadPoint offset = offset_between(bodies->set, i, near[a]);
        double factor = sign * strength / sqrtf(square[a]);
        add_scaled(&bodies->body[i].force, offset, factor);
        add_scaled(&bodies->body[near[a]].force, offset, -factor);
    }
}

/* `fraction` is of the full strength. */
static void set_forces(Bodies *bodies, double fraction)
{
    for (int i = 0; i < bodies->set->n; i++)
        bodies->body[i].force = (SpreadPoint){0, 0};
    for (int i = 0; fraction > 0 && i < bodies->set->n; i++)
        keep_neighbours(bodies, i, fraction * NEIGHBOUR_STRENGTH * bodies->mean_side);
}

static double clamp_or_centre(double value, double low, double high)
{
    return low > high ? (low + high) / 2 : CLAMP(value, low, high);
}

static inline SpreadPoint confined(SpreadPoint centre, SpreadPoint half, SpreadBox domain)
{
    return (SpreadPoint){clamp_or_centre(centre.x, domain.x0 + half.x, domain.x1 - half.x),
                         clamp_or_centre(centre.y, domain.y0 + half.y, domain.y1 - half.y)};
}

static void take_step(Bodies *bodies, const GArray *pairs, double scale, double momentum)
{
    SpreadBoxSet *set = bodies->set;
    for (guint k = 0; k < pairs->len; k++) {
        SpreadEdge pair =
            g_array_index(pairs, SpreadEdge, bodies->backwards ? pairs->len - 1 - k : k);
        push_apart(bodies, pair.tail, pair.head, scale);
    }
    bodies->backwards = !bodies->backwards;
    for (int i = 0; i < set->n; i++) {
        Body *body = &bodies->body[i];
        if (set->pinned[i])
            continue;
        SpreadPoint to = spread_lerp(body->previous, set->centre[i], 1 + momentum);
        add_scaled(&to, body->force, 1);
        body->previous = set->centre[i];
        set->centre[i] = confined(to, body->half_size, set->domain);
    }
}

static const GArray *list_contacts(SpreadBoxSet *set, double scale)
{
    return spread_box_set_overlaps(set, scale + SKIN, (guint)set->n * MAX_PAIRS_PER_BOX);
}

/* Two pinned boxes do not count. */
static gboolean any_overlaps(const SpreadBoxSet *set, const GArray *pairs)
{
    for (guint k = 0; k < pairs->len; k++) {
        SpreadEdge pair = g_array_index(pairs, SpreadEdge, k);
        if (spread_boxes_overlap(spread_box_set_box(set, pair.tail),
                                 spread_box_set_box(set, pair.head)) &&
            !(set->pinned[pair.tail] && set->pinned[pair.head]))
            return TRUE;
    }
    return FALSE;
}

static double scale_at(double grown)
{
    return FIRST_SCALE + MIN(grown, 1) * (LAST_SCALE - FIRST_SCALE);
}

static gboolean grow(Bodies *bodies, gboolean (*report)(gpointer data), gpointer data)
{
    int n_growing = CLAMP(GROWTH_BUDGET / bodies->set->n, MIN_GROWTH_ROUNDS, MAX_GROWTH_ROUNDS);
    int n_fading = (int)(FADE * n_growing);
    for (int round = 0; round < n_growing + n_fading; round++) {
        if (!report(data))
            return FALSE;
        const GArray *pairs = list_contacts(bodies->set, scale_at((round + 1.0) / n_growing));
        set_forces(bodies, MIN((n_growing + n_fading - round) / (n_fading + 1.0), 1));
        for (int step = 1; step <= STEPS_PER_ROUND; step++) {
            double grown = (round + (double)step / STEPS_PER_ROUND) / n_growing;
            take_step(bodies, pairs, scale_at(grown), GROWTH_MOMENTUM);
        }
    }
    return TRUE;
}

static gboolean settle(Bodies *bodies, gboolean (*report)(gpointer data), gpointer data)
{
    SpreadBoxSet *set = bodies->set;
    set_forces(bodies, 0);
    for (int round = 0; round < MAX_SETTLING_ROUNDS; round++) {
        if (!report(data))
            return FALSE;
        const GArray *pairs = list_contacts(set, LAST_SCALE);
        if (!any_overlaps(set, pairs))
            break;
        if (round >= FIXED_DOMAIN_ROUNDS)
            set->domain =
                spread_box_padded(set->domain, DOMAIN_GROWTH * spread_box_longer_side(set->domain));
        for (int step = 0; step < STEPS_PER_ROUND; step++)
            take_step(bodies, pairs, LAST_SCALE, SETTLING_MOMENTUM);
    }
    return TRUE;
}

gboolean spread_box_set_relax(SpreadBoxSet *set, gboolean (*report)(gpointer data), gpointer data)
{
    if (spread_box_set_is_disjoint(set))
        return report(data);
    g_auto(Bodies) bodies = bodies_new(set);
    return grow(&bodies, report, data) && settle(&bodies, report, data);
}
