/* An edge's primitives: its strokes, arrowheads and labels. */
#include "scene/display-list/builder.h"

/* In points. */
#define STRAND_GAP 2.0
#define LABEL_GAP 2.0
/* The occupancy grid: a cell is about a fifth of a line of text, and labels may lie this far
 * outside the drawing. */
#define OCCUPANCY_CELL 3.0
#define OCCUPANCY_BORDER 200.0
#define MAX_OCCUPANCY_CELLS 1000
#define TAPER_SAMPLES_PER_PIECE 12

static const SpreadStrand *strands_of(const SpreadListBuilder *builder,
                                      const SpreadEdgeStyle *style)
{
    return &g_array_index(builder->appearance->shapes->strands, SpreadStrand, style->first_strand);
}

static guint32 colour_of(const SpreadListBuilder *builder, const SpreadEdgeStyle *style, int strand)
{
    return spread_builder_shape(builder, strands_of(builder, style)[strand].colour)->colour;
}

static void stroke(SpreadListBuilder *builder, const SpreadEdgeStyle *style,
                   const SpreadSpline *spline, int strand)
{
    SpreadPrimitive primitive = {
        .kind = SPREAD_PRIMITIVE_CURVE,
        .stroke = colour_of(builder, style, strand),
        .pen_width = style->pen_width,
        .dash = style->dash,
    };
    const SpreadPoint *points = spread_spline_points(spline);
    if (spread_spline_is_straight(spline)) {
        primitive.kind = SPREAD_PRIMITIVE_POLYLINE;
        spread_builder_add(builder, primitive, (SpreadPoint[]){points[0], points[spline->len - 1]},
                           2);
    } else {
        spread_builder_add(builder, primitive, points, (int)spline->len);
    }
}

static void draw_parallel_strokes(SpreadListBuilder *builder, const SpreadEdgeStyle *style)
{
    for (int s = 0; s < style->n_strands; s++) {
        double offset = ((style->n_strands - 1) / 2.0 - s) * MAX(STRAND_GAP, style->pen_width);
        g_array_set_size(builder->strand, builder->path->len);
        for (guint k = 0; k < builder->path->len; k++) {
            SpreadPoint left = spread_left_normal(spread_spline_tangent(builder->path, k / 3.0));
            spread_spline_points(builder->strand)[k] =
                spread_point_along(spread_spline_points(builder->path)[k], left, offset);
        }
        stroke(builder, style, builder->strand, s);
    }
}

static void draw_colour_segments(SpreadListBuilder *builder, const SpreadEdgeStyle *style)
{
    double fraction = 0;
    double from = 0;
    for (int s = 0; s < style->n_strands; s++) {
        fraction += strands_of(builder, style)[s].fraction;
        double to = spread_spline_parameter_at_fraction(builder->path, fraction);
        spread_spline_assign(builder->strand, spread_spline_points(builder->path),
                             (int)builder->path->len);
        spread_spline_trim(builder->strand, from, to);
        if (to > from)
            stroke(builder, style, builder->strand, s);
        from = to;
    }
}

static void draw_tapered(SpreadListBuilder *builder, const SpreadEdgeStyle *style)
{
    int n = TAPER_SAMPLES_PER_PIECE * spread_spline_n_pieces(builder->path);
    g_array_set_size(builder->strand, 2 * (n + 1));
    SpreadPoint *outline = spread_spline_points(builder->strand);
    for (int k = 0; k <= n; k++) {
        double t = (double)k / TAPER_SAMPLES_PER_PIECE;
        double width = (style->taper[SPREAD_TAIL] * (n - k) + style->taper[SPREAD_HEAD] * k) / n;
        SpreadPoint point = spread_spline_at(builder->path, t);
        SpreadPoint left = spread_left_normal(spread_spline_tangent(builder->path, t));
        outline[k] = spread_point_along(point, left, width / 2);
        outline[2 * n + 1 - k] = spread_point_along(point, left, -width / 2);
    }
    SpreadPrimitive primitive = {.kind = SPREAD_PRIMITIVE_POLYLINE, .closed = TRUE};
    primitive.fill = colour_of(builder, style, 0);
    spread_builder_add(builder, primitive, outline, (int)builder->strand->len);
}

static void draw_line(SpreadListBuilder *builder, const SpreadEdgeStyle *style)
{
    if (style->pen_width == 0)
        return;
    if (style->taper[SPREAD_TAIL] + style->taper[SPREAD_HEAD] > 0)
        draw_tapered(builder, style);
    else if (style->n_strands == 1)
        stroke(builder, style, builder->path, 0);
    else if (isnan(strands_of(builder, style)->fraction))
        draw_parallel_strokes(builder, style);
    else
        draw_colour_segments(builder, style);
}

/* The direction in which the edge arrives at one of its ends. */
static SpreadPoint end_direction(const SpreadSpline *path, SpreadEdgeEnd end, SpreadPoint tip)
{
    double t = end == SPREAD_HEAD ? spread_spline_n_pieces(path) : 0;
    SpreadPoint last = spread_spline_at(path, t);
    if (spread_distance(last, tip) > 0.1)
        return spread_direction(last, tip);
    SpreadPoint direction = spread_spline_tangent(path, t);
    return end == SPREAD_HEAD ? direction : (SpreadPoint){-direction.x, -direction.y};
}

static void draw_arrow(SpreadListBuilder *builder, const SpreadEdgeStyle *style, SpreadEdgeEnd end,
                       SpreadPoint tip)
{
    int last = style->n_strands - 1;
    int strand = isnan(strands_of(builder, style)->fraction)
                     ? (end == SPREAD_TAIL ? MIN(1, last) : 0)
                     : (end == SPREAD_TAIL ? 0 : last);
    SpreadPrimitive paint = {.stroke = colour_of(builder, style, strand),
                             .pen_width = style->pen_width};
    paint.fill =
        style->arrow_fill ? spread_builder_shape(builder, style->arrow_fill)->colour : paint.stroke;
    spread_builder_add_arrowhead(builder, style->ends[end].arrow, tip,
                                 end_direction(builder->path, end, tip), &paint);
}

static SpreadPoint end_label_position(const SpreadListBuilder *builder,
                                      const SpreadEdgeStyle *style, SpreadEdgeEnd end,
                                      SpreadPoint tip)
{
    SpreadPoint direction = end_direction(builder->path, end, tip);
    double angle = atan2(-direction.y, -direction.x) + style->label_angle;
    return spread_point_along(tip, (SpreadPoint){cos(angle), sin(angle)}, style->label_distance);
}

/* A position beside the path, at a fraction of its length: on the convex side if `side` is 1, or
 * on the other if it is -1. */
static SpreadPoint position_beside(const SpreadListBuilder *builder, const SpreadEdgeStyle *style,
                                   SpreadPoint size, double fraction, double side)
{
    SpreadEdge edge = builder->drawing->graph->edges[builder->index];
    gboolean is_loop = edge.tail == edge.head;
    double t = is_loop ? spread_spline_n_pieces(builder->path) * fraction
                       : spread_spline_parameter_at_fraction(builder->path, fraction);
    SpreadPoint point = spread_spline_at(builder->path, t);
    SpreadPoint out = is_loop ? spread_direction(builder->drawing->position[edge.tail], point)
                              : spread_left_normal(spread_spline_tangent(builder->path, t));
    double clearance = (fabs(out.x) * size.x + fabs(out.y) * size.y + style->pen_width) / 2;
    return spread_point_along(point, out,
                              (style->bow < 0 ? -side : side) * (clearance + LABEL_GAP));
}

static SpreadOccupancyGrid occupancy_of_nodes(const SpreadDrawing *drawing)
{
    SpreadBox bounds = spread_box_padded(spread_drawing_bounds(drawing), OCCUPANCY_BORDER);
    SpreadOccupancyGrid grid =
        spread_occupancy_grid_new(bounds, OCCUPANCY_CELL, MAX_OCCUPANCY_CELLS);
    const SpreadPoint *sizes = drawing->graph->appearance->node_size;
    for (int i = 0; i < drawing->graph->n_nodes; i++)
        spread_occupancy_grid_add(&grid, spread_box_around(drawing->position[i], sizes[i]));
    return grid;
}

/* The position beside the path that overlaps nodes and earlier labels least, preferring the
 * middle. */
static SpreadPoint place_label(SpreadListBuilder *builder, const SpreadEdgeStyle *style, int label)
{
    static const double fractions[] = {0.5, 0.38, 0.62, 0.25, 0.75, 0.12, 0.88};
    if (!builder->occupancy.occupied)
        builder->occupancy = occupancy_of_nodes(builder->drawing);
    SpreadPoint size = spread_builder_shape(builder, label)->size;
    SpreadPoint best = {0, 0};
    int min_covered = G_MAXINT;
    for (gsize k = 0; k < 2 * G_N_ELEMENTS(fractions) && min_covered > 0; k++) {
        SpreadPoint position =
            position_beside(builder, style, size, fractions[k / 2], k % 2 ? -1 : 1);
        int covered =
            spread_occupancy_grid_count(&builder->occupancy, spread_box_around(position, size));
        if (covered < min_covered) {
            min_covered = covered;
            best = position;
        }
    }
    spread_occupancy_grid_add(&builder->occupancy, spread_box_around(best, size));
    return best;
}

static void underline(SpreadListBuilder *builder, const SpreadEdgeStyle *style,
                      SpreadPoint position)
{
    SpreadBox box = spread_box_around(position, spread_builder_shape(builder, style->label)->size);
    SpreadPoint middle =
        spread_spline_at(builder->path, spread_spline_parameter_at_fraction(builder->path, 0.5));
    gboolean on_right = middle.x > position.x;
    SpreadPoint points[] = {
        {on_right ? box.x0 : box.x1, box.y0}, {on_right ? box.x1 : box.x0, box.y0}, middle};
    SpreadPrimitive primitive = {.kind = SPREAD_PRIMITIVE_POLYLINE, .pen_width = 1};
    primitive.stroke = colour_of(builder, style, 0);
    spread_builder_add(builder, primitive, points, G_N_ELEMENTS(points));
}

static void draw_labels(SpreadListBuilder *builder, int e, const SpreadPoint tips[2])
{
    const SpreadEdgeStyle *style = &builder->appearance->edges[e];
    SpreadRoute route = spread_routes_get(builder->drawing->routes, e);
    if (style->label) {
        SpreadPoint position =
            !isnan(route.label.x) ? route.label : place_label(builder, style, style->label);
        spread_builder_add_shape(builder, style->label, position);
        if (style->underlined)
            underline(builder, style, position);
    }
    if (style->external_label)
        spread_builder_add_shape(builder, style->external_label,
                                 !isnan(route.external_label.x)
                                     ? route.external_label
                                     : place_label(builder, style, style->external_label));
    for (int end = 0; end < 2; end++) {
        if (!style->ends[end].label)
            continue;
        SpreadPoint position = end == SPREAD_HEAD ? route.head_label : route.tail_label;
        spread_builder_add_shape(
            builder, style->ends[end].label,
            isnan(position.x) ? end_label_position(builder, style, end, tips[end]) : position);
    }
}

void spread_builder_add_edge(SpreadListBuilder *builder, int e)
{
    const SpreadEdgeStyle *style = &builder->appearance->edges[e];
    if (style->n_strands == 0)
        return;
    SpreadPoint tips[2];
    spread_builder_find_edge_path(builder, e, tips);
    draw_line(builder, style);
    for (int end = 0; end < 2; end++) {
        if (style->ends[end].arrow)
            draw_arrow(builder, style, end, tips[end]);
    }
    draw_labels(builder, e, tips);
}
