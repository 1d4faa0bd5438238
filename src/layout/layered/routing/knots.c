/* Control points for curves that avoid the nodes and cross no more often than the order says.
 *
 * Through a band an edge runs straight. Through a gap it is one cubic, whose inner control points,
 * the knots, lie on those straight pieces a third and two thirds of the way across. All the curves
 * of a gap then share y(t), so two of them cross at most as often as their control polygons do; and
 * while each row of knots keeps the order of its layer, that is once or never.
 *
 * Within that order, and clear of the boxes in its band, each knot is drawn towards the line
 * between its neighbours on the edge. So an edge is straight where it can be. O(segments). */
#include "layout/layered/routing/routing.h"

/* Enough to straighten an edge of one segment, and to ease a long one's bends over a few layers. */
#define ROUNDS 24
/* In points. */
#define CLEARANCE 6.0
#define PASSING_SPACE 7.0 /* between the knots of different vertices */
#define PORT_SPACE 14.0   /* between those of one node, so that arrowheads stay apart */
#define LABEL_PLAY 32.0   /* how far a slanting edge may push its label aside */

typedef struct {
    double *x;
    double low, high;
    double space;             /* to keep from the knot before it in the row */
    const double *near, *far; /* its neighbours on the edge: through its own band, and the gap */
    double far_share;
} Knot;

typedef struct {
    int far_slot, segment;
} Port;

typedef struct {
    const SpreadLayerPlan *plan;
    SpreadKnots *result;
    Knot *knots; /* row after row, each from left to right */
    int n_knots;
    double (*clear)[2]; /* the stretch round each vertex that no other's box is in */
    GArray *ports;
} Router;

double spread_knot_row(const SpreadLayerPlan *plan, int layer, SpreadSide side)
{
    const SpreadBand *band = &plan->bands[layer];
    return side == SPREAD_ABOVE ? band->y - band->half_height - spread_plan_gap(plan, layer - 1) / 3
                                : band->y + band->half_height + spread_plan_gap(plan, layer) / 3;
}

static gboolean is_solid(const SpreadLayerPlan *plan, int v)
{
    SpreadVertexKind kind = plan->layering->vertices[v].kind;
    return kind != SPREAD_VERTEX_DUMMY && (kind != SPREAD_VERTEX_APEX || plan->reach[v].left > 0);
}

/* How far the label in a slot can give way to the right. */
static double label_play(const SpreadLayerPlan *plan, int slot, int end)
{
    int v = plan->order->at[slot];
    if (plan->layering->vertices[v].kind != SPREAD_VERTEX_LABEL)
        return 0;
    if (slot + 1 == end)
        return LABEL_PLAY;
    int next = plan->order->at[slot + 1];
    double slack = plan->x[next] - plan->x[v] - spread_plan_separation(plan, v, next);
    return CLAMP(slack / 2, 0, LABEL_PLAY);
}

static void find_clear_stretches(Router *router, int layer)
{
    const SpreadLayerPlan *plan = router->plan;
    int first = plan->layering->layer_start[layer];
    int end = plan->layering->layer_start[layer + 1];
    double wall = -INFINITY;
    for (int s = first; s < end; s++) {
        int v = plan->order->at[s];
        router->clear[v][0] = MIN(wall + CLEARANCE, plan->x[v] - plan->reach[v].left);
        if (is_solid(plan, v))
            wall = plan->x[v] + plan->reach[v].right + label_play(plan, s, end);
    }
    wall = INFINITY;
    for (int s = end - 1; s >= first; s--) {
        int v = plan->order->at[s];
        router->clear[v][1] = plan->layering->vertices[v].kind == SPREAD_VERTEX_LABEL
                                  ? plan->x[v] + label_play(plan, s, end)
                                  : MAX(wall - CLEARANCE, plan->x[v] + plan->reach[v].right);
        if (is_solid(plan, v))
            wall = plan->x[v] - plan->reach[v].left;
    }
}

static int compare_ports(gconstpointer first, gconstpointer second)
{
    const Port *a = first;
    const Port *b = second;
    return a->far_slot != b->far_slot ? a->far_slot - b->far_slot : a->segment - b->segment;
}

static void gather_ports(Router *router, int v, SpreadSide side)
{
    const SpreadLayerPlan *plan = router->plan;
    const SpreadLinks *links = &plan->layering->links[side];
    g_array_set_size(router->ports, 0);
    for (int k = links->start[v]; k < links->start[v + 1]; k++) {
        const SpreadVertex *far = &plan->layering->vertices[links->to[k]];
        Port port = {plan->order->slot[links->to[k]], links->pair[k]};
        if (far->kind != SPREAD_VERTEX_APEX || !spread_runs_level(plan, far->edge))
            g_array_append_val(router->ports, port);
    }
    g_array_sort(router->ports, compare_ports);
}

/* A knot's neighbour through the band is its node's centre, or its dummy's other knot. */
static Knot make_knot(const Router *router, int v, SpreadSide side, int segment)
{
    const SpreadLayerPlan *plan = router->plan;
    const SpreadLayering *layering = plan->layering;
    int layer = layering->vertices[v].layer;
    const SpreadBand *band = &plan->bands[layer];
    double y = spread_knot_row(plan, layer, side);
    double far_y = spread_knot_row(plan, side == SPREAD_ABOVE ? layer - 1 : layer + 1, !side);
    double near_y = band->y;
    Knot knot = {&router->result[segment].x[!side], router->clear[v][0], router->clear[v][1],
                 .near = &plan->x[v], .far = &router->result[segment].x[side]};

    if (layering->vertices[v].kind == SPREAD_VERTEX_NODE) {
        /* Only the part of the line from the centre that is within the band must be clear. */
        double stretch = fabs(y - band->y) / MAX(band->half_height, 1);
        knot.low = plan->x[v] + (knot.low - plan->x[v]) * MAX(stretch, 1);
        knot.high = plan->x[v] + (knot.high - plan->x[v]) * MAX(stretch, 1);
    } else {
        knot.near = &router->result[side == SPREAD_ABOVE ? segment + 1 : segment - 1].x[side];
        near_y = spread_knot_row(plan, layer, !side);
    }
    knot.far_share = (y - near_y) / (far_y - near_y);
    return knot;
}

/* The knots start spread over their own vertex's width, where they are in order and clear. */
static void add_row(Router *router, int layer, SpreadSide side)
{
    const SpreadLayerPlan *plan = router->plan;
    const SpreadLayering *layering = plan->layering;
    double last_x = -INFINITY;
    for (int s = layering->layer_start[layer]; s < layering->layer_start[layer + 1]; s++) {
        int v = plan->order->at[s];
        if (layering->vertices[v].kind >= SPREAD_VERTEX_APEX)
            continue;
        gather_ports(router, v, side);
        int n = (int)router->ports->len;
        double step = MIN(PORT_SPACE, 2 * MAX(plan->reach[v].left, 0.5) / MAX(n - 1, 1));
        for (int k = 0; k < n; k++) {
            Knot knot = make_knot(router, v, side, g_array_index(router->ports, Port, k).segment);
            *knot.x = plan->x[v] + (k - (n - 1) / 2.0) * step;
            knot.space = k > 0 ? step : MIN(PASSING_SPACE, *knot.x - last_x);
            knot.space = isinf(last_x) ? -INFINITY : knot.space;
            last_x = *knot.x;
            router->knots[router->n_knots++] = knot;
        }
    }
}

/* Going halfway lets two knots that want the same place meet in the middle. */
static void relax(const Router *router, int k, double boldness)
{
    const Knot *knot = &router->knots[k];
    double wish = *knot->near + knot->far_share * (*knot->far - *knot->near);
    double low = k > 0 ? MAX(knot->low, *knot[-1].x + knot->space) : knot->low;
    double high =
        k + 1 < router->n_knots ? MIN(knot->high, *knot[1].x - knot[1].space) : knot->high;
    *knot->x += boldness * (CLAMP(wish, low, MAX(low, high)) - *knot->x);
}

SpreadKnots *spread_place_knots(const SpreadLayerPlan *plan)
{
    const SpreadLayering *layering = plan->layering;
    g_autofree Knot *knots = g_new(Knot, 2 * (gsize)layering->n_segments);
    g_autofree double(*clear)[2] = g_malloc_n(layering->n_vertices, sizeof *clear);
    g_autoptr(GArray) ports = g_array_new(FALSE, FALSE, sizeof(Port));
    Router router = {plan, g_new(SpreadKnots, layering->n_segments), knots, 0, clear, ports};
    for (int s = 0; s < layering->n_segments; s++)
        router.result[s] = (SpreadKnots){
            {plan->x[layering->segments[s].tail], plan->x[layering->segments[s].head]}};

    for (int l = 0; l < layering->n_layers; l++) {
        find_clear_stretches(&router, l);
        add_row(&router, l, SPREAD_ABOVE);
        add_row(&router, l, SPREAD_BELOW);
    }
    for (int round = 0; round < ROUNDS; round++) {
        for (int k = 0; k < router.n_knots; k++)
            relax(&router, round % 2 ? router.n_knots - 1 - k : k, round < ROUNDS / 2 ? 0.5 : 1);
    }
    return router.result;
}
