/* Curves that avoid the nodes and cross no more often than the order says.
 *
 * Each segment is one cubic. Its inner control points, the knots, lie a third and two thirds of the
 * way across the gap; its ends, the joints, lie in the bands, on the line between an edge's two
 * knots there. All the curves of a gap share y(t), so two of them cross at most as often as their
 * control polygons do; and while each row of knots keeps the order of its layer, that is once or
 * never.
 *
 * The deeper in their bands the joints are, the rounder the curves. At the band's rim a curve can
 * meet no box, so the joints of a gap move out towards it until none does. */
#include "layout/layered/routing/routing.h"

/* In points. */
#define CLEARANCE 6.0
#define LABEL_PLAY 32.0 /* how far a slanting edge may push its label aside */
#define JOINT_STEPS 4
#define BISECTIONS 12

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

static void find_clear_stretches(const SpreadLayerPlan *plan, int layer, SpreadStretch *clear)
{
    int first = plan->layering->layer_start[layer];
    int end = plan->layering->layer_start[layer + 1];
    double wall = -INFINITY;
    for (int s = first; s < end; s++) {
        int v = plan->order->at[s];
        clear[v].low = MIN(wall + CLEARANCE, plan->x[v] - plan->reach[v].left);
        if (is_solid(plan, v))
            wall = plan->x[v] + plan->reach[v].right + label_play(plan, s, end);
    }
    wall = INFINITY;
    for (int s = end - 1; s >= first; s--) {
        int v = plan->order->at[s];
        clear[v].high = plan->layering->vertices[v].kind == SPREAD_VERTEX_LABEL
                            ? plan->x[v] + label_play(plan, s, end)
                            : MAX(wall - CLEARANCE, plan->x[v] + plan->reach[v].right);
        if (is_solid(plan, v))
            wall = plan->x[v] - plan->reach[v].left;
    }
}

SpreadPoint spread_knot(const SpreadLayerPlan *plan, const SpreadCourses *courses, int segment,
                        SpreadSide end)
{
    SpreadEdge ends = plan->layering->segments[segment];
    int layer = plan->layering->vertices[end == SPREAD_ABOVE ? ends.tail : ends.head].layer;
    return (SpreadPoint){courses->knot_x[segment][end], spread_knot_row(plan, layer, !end)};
}

static SpreadPoint joint_of(const SpreadLayerPlan *plan, const SpreadCourses *courses, int segment,
                            SpreadSide end)
{
    SpreadEdge ends = plan->layering->segments[segment];
    int v = end == SPREAD_ABOVE ? ends.tail : ends.head;
    const SpreadVertex *vertex = &plan->layering->vertices[v];
    int next = end == SPREAD_ABOVE ? segment - 1 : segment + 1;
    SpreadPoint knot = spread_knot(plan, courses, segment, end);
    SpreadPoint beyond = vertex->kind == SPREAD_VERTEX_NODE
                             ? spread_plan_centre(plan, v)
                             : spread_knot(plan, courses, next, !end);
    double y = courses->joint_y[vertex->layer][!end];
    return (SpreadPoint){spread_lerp(beyond, knot, (y - beyond.y) / (knot.y - beyond.y)).x, y};
}

void spread_segment_curve(const SpreadLayerPlan *plan, const SpreadCourses *courses, int segment,
                          SpreadPoint control[4])
{
    control[0] = joint_of(plan, courses, segment, SPREAD_ABOVE);
    control[1] = spread_knot(plan, courses, segment, SPREAD_ABOVE);
    control[2] = spread_knot(plan, courses, segment, SPREAD_BELOW);
    control[3] = joint_of(plan, courses, segment, SPREAD_BELOW);
}

static double parameter_at(const SpreadPoint *control, double y)
{
    double low = 0;
    double high = 1;
    for (int k = 0; k < BISECTIONS; k++) {
        double t = (low + high) / 2;
        *(spread_bezier_at(control, t).y < y ? &low : &high) = t;
    }
    return (low + high) / 2;
}

/* Whether the curves on one side of a band leave it without coming too near a box. */
static gboolean leave_clear(const SpreadLayerPlan *plan, const SpreadCourses *courses,
                            const SpreadStretch *clear, int layer, SpreadSide side)
{
    const SpreadLayering *layering = plan->layering;
    const SpreadLinks *links = &layering->links[side];
    const SpreadBand *band = &plan->bands[layer];
    double rim = band->y + (side == SPREAD_ABOVE ? -band->half_height : band->half_height);
    double t = NAN;
    for (int s = layering->layer_start[layer]; s < layering->layer_start[layer + 1]; s++) {
        int v = plan->order->at[s];
        if (layering->vertices[v].kind >= SPREAD_VERTEX_APEX)
            continue;
        for (int k = links->start[v]; k < links->start[v + 1]; k++) {
            if (layering->vertices[links->to[k]].kind == SPREAD_VERTEX_APEX)
                continue;
            SpreadPoint control[4];
            spread_segment_curve(plan, courses, links->pair[k], control);
            t = isnan(t) ? parameter_at(control, rim) : t;
            double x = spread_bezier_at(control, t).x;
            if (x < clear[v].low - CLEARANCE / 2 || x > clear[v].high + CLEARANCE / 2)
                return FALSE;
        }
    }
    return TRUE;
}

static void place_joints(const SpreadLayerPlan *plan, SpreadCourses *courses,
                         const SpreadStretch *clear, int upper)
{
    int n_steps[2] = {0, 0};
    for (gboolean moved = TRUE; moved;) {
        moved = FALSE;
        for (int end = 0; end < 2; end++) {
            if (n_steps[end] == JOINT_STEPS || leave_clear(plan, courses, clear, upper + end, !end))
                continue;
            const SpreadBand *band = &plan->bands[upper + end];
            double depth = band->half_height * ++n_steps[end] / JOINT_STEPS;
            courses->joint_y[upper + end][!end] = band->y + (end == SPREAD_ABOVE ? depth : -depth);
            moved = TRUE;
        }
    }
}

SpreadCourses *spread_courses_new(const SpreadLayerPlan *plan)
{
    const SpreadLayering *layering = plan->layering;
    g_autofree SpreadStretch *clear = g_new(SpreadStretch, layering->n_vertices);
    SpreadCourses *courses = g_new(SpreadCourses, 1);
    courses->knot_x = g_malloc_n(layering->n_segments, sizeof *courses->knot_x);
    courses->joint_y = g_malloc_n(layering->n_layers, sizeof *courses->joint_y);
    for (int l = 0; l < layering->n_layers; l++) {
        find_clear_stretches(plan, l, clear);
        courses->joint_y[l][SPREAD_ABOVE] = courses->joint_y[l][SPREAD_BELOW] = plan->bands[l].y;
    }
    spread_place_knots(plan, clear, courses);
    for (int l = 0; l + 1 < layering->n_layers; l++)
        place_joints(plan, courses, clear, l);
    return courses;
}

void spread_courses_free(SpreadCourses *courses)
{
    g_free(courses->knot_x);
    g_free(courses->joint_y);
    g_free(courses);
}
