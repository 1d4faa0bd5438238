#include "scene/display-list/builder.h"

/* Shares of the font size above and below the baseline. */
#define ASCENT 0.95
#define DESCENT 0.3
/* Of Graphviz's rounded corners, in points. */
#define CORNER_RADIUS 12.0

static SpreadPoint *points_of(const GArray *points, const SpreadPrimitive *mark)
{
    return &g_array_index(points, SpreadPoint, mark->first);
}

/* By the control points of each Bézier's halves, which lie much closer to it than its own. */
static SpreadBox curve_bounds(const SpreadPoint *points, int n_points)
{
    SpreadBox box = spread_box_of(points, 1);
    for (int k = 0; k + 3 < n_points; k += 3) {
        SpreadPoint halves[7];
        spread_bezier_split(&points[k], 0.5, halves);
        box = spread_box_union(box, spread_box_of(halves, G_N_ELEMENTS(halves)));
    }
    return box;
}

static SpreadBox bounds_of(const SpreadPrimitive *mark, const SpreadPoint *p)
{
    if (mark->shape == SPREAD_PRIMITIVE_TEXT) {
        double left = p->x - mark->anchor * mark->text_width;
        return (SpreadBox){left, p->y - DESCENT * mark->font_size, left + mark->text_width,
                           p->y + ASCENT * mark->font_size};
    }
    SpreadBox box = mark->shape == SPREAD_PRIMITIVE_ELLIPSE
                        ? spread_box_around(p[0], (SpreadPoint){2 * p[1].x, 2 * p[1].y})
                    : mark->shape == SPREAD_PRIMITIVE_CURVE ? curve_bounds(p, mark->n_points)
                                                            : spread_box_of(p, mark->n_points);
    return spread_box_padded(box, mark->pen_width / 2);
}

/* Adds a mark whose points may still be moved, until it is finished. */
static SpreadPrimitive *begin_mark(SpreadInker *inker, SpreadPrimitive mark,
                                   const SpreadPoint *points)
{
    SpreadDisplayList *ink = inker->ink;
    mark.owner = inker->owner;
    mark.index = inker->index;
    mark.first = (int)ink->points->len;
    g_array_append_vals(ink->points, points, mark.n_points);
    g_array_append_val(ink->marks, mark);
    return &g_array_index(ink->marks, SpreadPrimitive, ink->marks->len - 1);
}

static void finish_mark(SpreadInker *inker, SpreadPrimitive *mark)
{
    mark->bounds = bounds_of(mark, points_of(inker->ink->points, mark));
    inker->ink->bounds = spread_box_union(inker->ink->bounds, mark->bounds);
}

void spread_inker_mark(SpreadInker *inker, SpreadPrimitive mark, const SpreadPoint *points,
                       int n_points)
{
    mark.n_points = n_points;
    finish_mark(inker, begin_mark(inker, mark, points));
}

static SpreadPrimitive *begin_copy(SpreadInker *inker, const SpreadShape *sketch, int k)
{
    const SpreadPrimitive *original =
        &g_array_index(inker->artwork->primitives, SpreadPrimitive, sketch->first_primitive + k);
    return begin_mark(inker, *original, points_of(inker->artwork->points, original));
}

static SpreadPoint turned(SpreadPoint p, SpreadPoint origin, SpreadPoint heading)
{
    return spread_step(spread_step(origin, heading, p.x), spread_left_of(heading), p.y);
}

static void move_mark(SpreadInker *inker, SpreadPrimitive *mark, SpreadPoint origin,
                      SpreadPoint heading)
{
    SpreadPoint *points = points_of(inker->ink->points, mark);
    int n_places = mark->shape == SPREAD_PRIMITIVE_ELLIPSE ? 1 : mark->n_points;
    for (int k = 0; k < n_places; k++)
        points[k] = turned(points[k], origin, heading);
    mark->gradient.from = turned(mark->gradient.from, origin, heading);
    mark->gradient.to = turned(mark->gradient.to, origin, heading);
    finish_mark(inker, mark);
}

void spread_inker_place(SpreadInker *inker, int sketch, SpreadPoint place)
{
    const SpreadShape *original = spread_inker_sketch(inker, sketch);
    for (int k = 0; k < original->n_primitives; k++)
        move_mark(inker, begin_copy(inker, original, k), place, (SpreadPoint){1, 0});
}

void spread_inker_place_arrow(SpreadInker *inker, int sketch, SpreadPoint tip, SpreadPoint heading,
                              const SpreadPrimitive *style)
{
    const SpreadShape *original = spread_inker_sketch(inker, sketch);
    for (int k = 0; k < original->n_primitives; k++) {
        SpreadPrimitive *mark = begin_copy(inker, original, k);
        mark->stroke = style->stroke;
        mark->fill = mark->fill ? style->fill : 0;
        mark->pen_width = style->pen_width;
        move_mark(inker, mark, tip, heading);
    }
}

/* From a frame's sketch to the span `low` … `high`, where the outer `rim` keeps its shape. */
static double stretched(double x, double low, double high, double rim)
{
    double half = SPREAD_CLUSTER_SHAPE_SIDE / 2;
    double inner = MIN(fabs(x), half - rim);
    double inner_scale = MAX((high - low) / 2 - rim, 0) / (half - rim);
    return (low + high) / 2 + copysign(inner * inner_scale + fabs(x) - inner, x);
}

static SpreadPoint stretched_point(SpreadPoint p, SpreadBox box, double rim)
{
    return (SpreadPoint){stretched(p.x, box.x0, box.x1, rim), stretched(p.y, box.y0, box.y1, rim)};
}

void spread_inker_place_frame(SpreadInker *inker, int sketch, SpreadBox box)
{
    const SpreadShape *original = spread_inker_sketch(inker, sketch);
    for (int k = 0; k < original->n_primitives; k++) {
        SpreadPrimitive *mark = begin_copy(inker, original, k);
        SpreadPoint *points = points_of(inker->ink->points, mark);
        double rim = mark->shape == SPREAD_PRIMITIVE_CURVE ? CORNER_RADIUS : 0;
        for (int j = 0; j < mark->n_points; j++)
            points[j] = stretched_point(points[j], box, rim);
        mark->gradient.from = stretched_point(mark->gradient.from, box, 0);
        mark->gradient.to = stretched_point(mark->gradient.to, box, 0);
        finish_mark(inker, mark);
    }
}
