/* Placing the knots. Within the order of its row, and clear of the boxes in its band, each knot
 * moves to where its edge bends least. So an edge is straight where it can be, and elsewhere a wide
 * arc. O(segments). */
#include "layout/layered/routing/routing.h"

/* Enough to straighten an edge of one segment, and to ease a long one's bends over a few layers. */
#define ROUNDS 32
/* How much an edge acts as a taut string and not as a springy rod. Chosen by eye. */
#define TAUTNESS 0.15
/* In points. */
#define PASSING_SPACE 7.0 /* between the knots of different vertices */
#define PORT_SPACE 14.0   /* between those of one node, so that arrowheads stay apart */
#define OVERSHOOT 9.0     /* how far an arc may swing beyond its vertex and those next to it */

/* A corner of an edge's control polygon: a knot, or the centre of a node at either end. */
typedef struct {
    double x, y;
    gboolean is_end;
} Corner;

typedef struct {
    Corner *corner;
    double low, high;
    double space; /* to keep from the knot before it in the row */
} Knot;

typedef struct {
    int far_slot, segment;
} Port;

typedef struct {
    const SpreadLayerPlan *plan;
    Corner *corners;
    int *first_corner; /* of each segment: its upper knot, which its lower one follows */
    Knot *knots;       /* row after row, each from left to right */
    int n_knots;
    const SpreadStretch *clear;
    GArray *ports;
} Router;

double spread_knot_row(const SpreadLayerPlan *plan, int layer, SpreadSide side)
{
    const SpreadBand *band = &plan->bands[layer];
    return side == SPREAD_ABOVE ? band->y - band->half_height - spread_plan_gap(plan, layer - 1) / 3
                                : band->y + band->half_height + spread_plan_gap(plan, layer) / 3;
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
        if (far->kind != SPREAD_VERTEX_APEX || !plan->runs_level[far->edge])
            g_array_append_val(router->ports, port);
    }
    g_array_sort(router->ports, compare_ports);
}

static void limit_swing(const SpreadLayerPlan *plan, int v, Knot *knot)
{
    const SpreadLinks *links = plan->layering->links;
    double above = plan->x[links[SPREAD_ABOVE].to[links[SPREAD_ABOVE].start[v]]];
    double below = plan->x[links[SPREAD_BELOW].to[links[SPREAD_BELOW].start[v]]];
    knot->low = MAX(knot->low, MIN(plan->x[v], MIN(above, below)) - OVERSHOOT);
    knot->high = MIN(knot->high, MAX(plan->x[v], MAX(above, below)) + OVERSHOOT);
}

static Knot make_knot(const Router *router, int v, SpreadSide side, int segment)
{
    const SpreadLayerPlan *plan = router->plan;
    const SpreadVertex *vertex = &plan->layering->vertices[v];
    Knot knot = {&router->corners[router->first_corner[segment] + !side], router->clear[v].low,
                 router->clear[v].high};
    if (vertex->kind != SPREAD_VERTEX_NODE) {
        limit_swing(plan, v, &knot);
        return knot;
    }
    /* Only the part of the line from the centre that is within the band must be clear. */
    const SpreadBand *band = &plan->bands[vertex->layer];
    double stretch = fabs(knot.corner->y - band->y) / MAX(band->half_height, 1);
    knot.low = plan->x[v] + (knot.low - plan->x[v]) * MAX(stretch, 1);
    knot.high = plan->x[v] + (knot.high - plan->x[v]) * MAX(stretch, 1);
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
            knot.corner->x = plan->x[v] + (k - (n - 1) / 2.0) * step;
            knot.space = k > 0 ? step : MIN(PASSING_SPACE, knot.corner->x - last_x);
            knot.space = isinf(last_x) ? -INFINITY : knot.space;
            last_x = knot.corner->x;
            router->knots[router->n_knots++] = knot;
        }
    }
}

static double slope_after(const Corner *corner)
{
    return (corner[1].x - corner[0].x) / (corner[1].y - corner[0].y);
}

static double turn_at(const Corner *corner)
{
    return slope_after(corner) - slope_after(corner - 1);
}

/* Where the squares of the turns at the corner and its neighbours add up to the least. */
static double smoothest_x(const Corner *corner)
{
    double before = 1 / (corner[0].y - corner[-1].y);
    double after = 1 / (corner[1].y - corner[0].y);
    double pull = (before + after) * turn_at(corner);
    double stiffness = (before + after) * (before + after);
    if (!corner[-1].is_end) {
        pull -= (1 - TAUTNESS) * before * turn_at(corner - 1);
        stiffness += (1 - TAUTNESS) * before * before;
    }
    if (!corner[1].is_end) {
        pull -= (1 - TAUTNESS) * after * turn_at(corner + 1);
        stiffness += (1 - TAUTNESS) * after * after;
    }
    return corner->x + pull / stiffness;
}

/* Going halfway lets two knots that want the same place meet in the middle. */
static void relax(const Router *router, int k, double boldness)
{
    const Knot *knot = &router->knots[k];
    double low = knot->low;
    double high = knot->high;
    if (k > 0)
        low = MAX(low, knot[-1].corner->x + knot->space);
    if (k + 1 < router->n_knots)
        high = MIN(high, knot[1].corner->x - knot[1].space);
    double wish = smoothest_x(knot->corner);
    knot->corner->x += boldness * (CLAMP(wish, low, MAX(low, high)) - knot->corner->x);
}

static Corner corner_at(const SpreadLayerPlan *plan, int v, SpreadSide side)
{
    return (Corner){plan->x[v], spread_knot_row(plan, plan->layering->vertices[v].layer, side)};
}

static Corner end_at(const SpreadLayerPlan *plan, int v)
{
    return (Corner){plan->x[v], spread_plan_centre(plan, v).y, TRUE};
}

static void lay_polygons(Router *router, int n_segments)
{
    const SpreadLayerPlan *plan = router->plan;
    const SpreadVertex *vertices = plan->layering->vertices;
    for (int s = 0, n = 0; s < n_segments; s++) {
        SpreadEdge ends = plan->layering->segments[s];
        if (vertices[ends.tail].kind == SPREAD_VERTEX_NODE)
            router->corners[n++] = end_at(plan, ends.tail);
        router->first_corner[s] = n;
        router->corners[n] = corner_at(plan, ends.tail, SPREAD_BELOW);
        router->corners[n++].is_end = vertices[ends.tail].kind == SPREAD_VERTEX_APEX;
        router->corners[n++] = corner_at(plan, ends.head, SPREAD_ABOVE);
        if (vertices[ends.head].kind == SPREAD_VERTEX_NODE)
            router->corners[n++] = end_at(plan, ends.head);
    }
}

void spread_place_knots(const SpreadLayerPlan *plan, const SpreadStretch *clear,
                        SpreadCourses *courses)
{
    const SpreadLayering *layering = plan->layering;
    int n_edges = layering->request->graph->n_edges;
    int n_segments = layering->first_segment[n_edges];
    g_autofree Corner *corners = g_new(Corner, 2 * ((gsize)n_segments + n_edges));
    g_autofree int *first_corner = g_new(int, n_segments);
    g_autofree Knot *knots = g_new(Knot, 2 * (gsize)n_segments);
    g_autoptr(GArray) ports = g_array_new(FALSE, FALSE, sizeof(Port));
    Router router = {plan, corners, first_corner, knots, 0, clear, ports};

    lay_polygons(&router, n_segments);
    for (int l = 0; l < layering->n_layers; l++) {

        add_row(&router, l, SPREAD_ABOVE);
        add_row(&router, l, SPREAD_BELOW);
    }
    for (int round = 0; round < ROUNDS; round++) {
        for (int k = 0; k < router.n_knots; k++)
            relax(&router, round % 2 ? router.n_knots - 1 - k : k, round < ROUNDS / 4 ? 0.5 : 1);
    }

    for (int s = 0; s < n_segments; s++) {
        for (int end = 0; end < 2; end++)
            courses->knot_x[s][end] = corners[first_corner[s] + end].x;
    }
}
