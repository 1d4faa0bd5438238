#include "scene/display-list/builder.h"

/* Fractions of the font size above and below the baseline. */
#define ASCENT 0.95
#define DESCENT 0.3
/* Of Graphviz's rounded corners, in points. */
#define CORNER_RADIUS 12.0

/* Subdivides each Bézier once, which gives much tighter bounds than its control points. */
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

static SpreadBox bounds_of(const SpreadPrimitive *primitive, const SpreadPoint *p)
{
    if (primitive->kind == SPREAD_PRIMITIVE_TEXT) {
        double left = p->x - primitive->anchor * primitive->text_width;
        return (SpreadBox){left, p->y - DESCENT * primitive->font_size,
                           left + primitive->text_width, p->y + ASCENT * primitive->font_size};
    }
    SpreadBox box = primitive->kind == SPREAD_PRIMITIVE_ELLIPSE
                        ? spread_box_around(p[0], (SpreadPoint){2 * p[1].x, 2 * p[1].y})
                    : primitive->kind == SPREAD_PRIMITIVE_CURVE
                        ? curve_bounds(p, primitive->n_points)
                        : spread_box_of(p, primitive->n_points);
    return spread_box_padded(box, primitive->pen_width / 2);
}

/* Adds a copy of a shape's k-th primitive, whose points may be moved until it is finished. */
static SpreadPrimitive *begin_copy(SpreadListBuilder *builder, const SpreadShape *shape, int k)
{
    const SpreadShapeTable *table = builder->appearance->shapes;
    SpreadPrimitive copy =
        g_array_index(table->primitives, SpreadPrimitive, shape->first_primitive + k);
    const SpreadPoint *points = &g_array_index(table->points, SpreadPoint, copy.first_point);
    return spread_display_list_append(builder->list, copy, points);
}

static void finish_primitive(SpreadListBuilder *builder, SpreadPrimitive *primitive)
{
    primitive->owner = builder->owner;
    primitive->index = builder->index;
    primitive->bounds = bounds_of(primitive, spread_display_list_points(builder->list, primitive));
    builder->list->bounds = spread_box_union(builder->list->bounds, primitive->bounds);
}

void spread_builder_add(SpreadListBuilder *builder, SpreadPrimitive primitive,
                        const SpreadPoint *points, int n_points)
{
    primitive.n_points = n_points;
    finish_primitive(builder, spread_display_list_append(builder->list, primitive, points));
}

static SpreadPoint transformed(SpreadPoint p, SpreadPoint origin, SpreadPoint direction)
{
    return spread_point_along(spread_point_along(origin, direction, p.x),
                              spread_left_normal(direction), p.y);
}

static void transform_primitive(SpreadListBuilder *builder, SpreadPrimitive *primitive,
                                SpreadPoint origin, SpreadPoint direction)
{
    SpreadPoint *points = spread_display_list_points(builder->list, primitive);
    int n_positions = primitive->kind == SPREAD_PRIMITIVE_ELLIPSE ? 1 : primitive->n_points;
    for (int k = 0; k < n_positions; k++)
        points[k] = transformed(points[k], origin, direction);
    primitive->gradient.from = transformed(primitive->gradient.from, origin, direction);
    primitive->gradient.to = transformed(primitive->gradient.to, origin, direction);
    finish_primitive(builder, primitive);
}

void spread_builder_add_shape(SpreadListBuilder *builder, int shape, SpreadPoint position)
{
    const SpreadShape *original = spread_builder_shape(builder, shape);
    for (int k = 0; k < original->n_primitives; k++)
        transform_primitive(builder, begin_copy(builder, original, k), position,
                            (SpreadPoint){1, 0});
}

void spread_builder_add_arrowhead(SpreadListBuilder *builder, int shape, SpreadPoint tip,
                                  SpreadPoint direction, const SpreadPrimitive *style)
{
    const SpreadShape *original = spread_builder_shape(builder, shape);
    for (int k = 0; k < original->n_primitives; k++) {
        SpreadPrimitive *primitive = begin_copy(builder, original, k);
        primitive->stroke = style->stroke;
        primitive->fill = primitive->fill ? style->fill : 0;
        primitive->pen_width = style->pen_width;
        transform_primitive(builder, primitive, tip, direction);
    }
}

/* Maps a coordinate of a cluster's shape to `low` … `high`, leaving the outer `margin` unscaled. */
static double stretched(double x, double low, double high, double margin)
{
    double half = SPREAD_CLUSTER_SHAPE_SIDE / 2;
    double inner = MIN(fabs(x), half - margin);
    double inner_scale = MAX((high - low) / 2 - margin, 0) / (half - margin);
    return (low + high) / 2 + copysign(inner * inner_scale + fabs(x) - inner, x);
}

static SpreadPoint stretched_point(SpreadPoint p, SpreadBox box, double margin)
{
    return (SpreadPoint){stretched(p.x, box.x0, box.x1, margin),
                         stretched(p.y, box.y0, box.y1, margin)};
}

void spread_builder_add_cluster(SpreadListBuilder *builder, int shape, SpreadBox box)
{
    const SpreadShape *original = spread_builder_shape(builder, shape);
    for (int k = 0; k < original->n_primitives; k++) {
        SpreadPrimitive *primitive = begin_copy(builder, original, k);
        SpreadPoint *points = spread_display_list_points(builder->list, primitive);
        double margin = primitive->kind == SPREAD_PRIMITIVE_CURVE ? CORNER_RADIUS : 0;
        for (int j = 0; j < primitive->n_points; j++)
            points[j] = stretched_point(points[j], box, margin);
        primitive->gradient.from = stretched_point(primitive->gradient.from, box, 0);
        primitive->gradient.to = stretched_point(primitive->gradient.to, box, 0);
        finish_primitive(builder, primitive);
    }
}
