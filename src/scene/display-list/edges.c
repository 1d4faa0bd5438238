/* An edge's primitives: its strokes, arrowheads and labels. */
#include "scene/display-list/builder.h"

/* In points. */
#define STRAND_GAP 2.0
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
        g_array_set_size(builder->strand, builder->path.spline->len);
        for (guint k = 0; k < builder->path.spline->len; k++) {
            SpreadPoint left =
                spread_left_normal(spread_spline_tangent(builder->path.spline, k / 3.0));
            spread_spline_points(builder->strand)[k] =
                spread_point_along(spread_spline_points(builder->path.spline)[k], left, offset);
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
        double to = spread_spline_parameter_at_fraction(builder->path.spline, fraction);
        spread_spline_assign(builder->strand, spread_spline_points(builder->path.spline),
                             (int)builder->path.spline->len);
        spread_spline_trim(builder->strand, from, to);
        if (to > from)
            stroke(builder, style, builder->strand, s);
        from = to;
    }
}

static void draw_tapered(SpreadListBuilder *builder, const SpreadEdgeStyle *style)
{
    int n = TAPER_SAMPLES_PER_PIECE * spread_spline_n_pieces(builder->path.spline);
    g_array_set_size(builder->strand, 2 * (n + 1));
    SpreadPoint *outline = spread_spline_points(builder->strand);
    for (int k = 0; k <= n; k++) {
        double t = (double)k / TAPER_SAMPLES_PER_PIECE;
        double width = (style->taper[SPREAD_TAIL] * (n - k) + style->taper[SPREAD_HEAD] * k) / n;
        SpreadPoint point = spread_spline_at(builder->path.spline, t);
        SpreadPoint left = spread_left_normal(spread_spline_tangent(builder->path.spline, t));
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
        stroke(builder, style, builder->path.spline, 0);
    else if (isnan(strands_of(builder, style)->fraction))
        draw_parallel_strokes(builder, style);
    else
        draw_colour_segments(builder, style);
}

static void draw_arrow(SpreadListBuilder *builder, const SpreadEdgeStyle *style, SpreadEdgeEnd end)
{
    int last = style->n_strands - 1;
    int strand = isnan(strands_of(builder, style)->fraction)
                     ? (end == SPREAD_TAIL ? MIN(1, last) : 0)
                     : (end == SPREAD_TAIL ? 0 : last);
    SpreadPrimitive paint = {.stroke = colour_of(builder, style, strand),
                             .pen_width = style->pen_width};
    paint.fill =
        style->arrow_fill ? spread_builder_shape(builder, style->arrow_fill)->colour : paint.stroke;
    spread_builder_add_arrowhead(builder, style->ends[end].arrow, builder->path.tips[end],
                                 spread_edge_path_end_direction(&builder->path, end), &paint);
}

static void underline(SpreadListBuilder *builder, const SpreadEdgeStyle *style,
                      SpreadPoint position)
{
    SpreadBox box = spread_box_around(position, spread_builder_shape(builder, style->label)->size);
    SpreadPoint middle = spread_spline_at(
        builder->path.spline, spread_spline_parameter_at_fraction(builder->path.spline, 0.5));
    gboolean on_right = middle.x > position.x;
    SpreadPoint points[] = {
        {on_right ? box.x0 : box.x1, box.y0}, {on_right ? box.x1 : box.x0, box.y0}, middle};
    SpreadPrimitive primitive = {.kind = SPREAD_PRIMITIVE_POLYLINE, .pen_width = 1};
    primitive.stroke = colour_of(builder, style, 0);
    spread_builder_add(builder, primitive, points, G_N_ELEMENTS(points));
}

static void draw_labels(SpreadListBuilder *builder, const SpreadEdgeStyle *style, int e)
{
    for (SpreadLabelKind kind = SPREAD_LABEL_EDGE; kind <= SPREAD_LABEL_HEAD; kind++) {
        SpreadLabel label = spread_label_get(builder->drawing, kind, e);
        if (!label.shape)
            continue;
        if (isnan(label.centre.x))
            label.centre =
                spread_edge_label_default_position(&label, &builder->path, &builder->occupancy);
        spread_builder_add_shape(builder, label.shape, label.centre);
        if (kind == SPREAD_LABEL_EDGE && style->underlined)
            underline(builder, style, label.centre);
    }
}

void spread_builder_add_edge(SpreadListBuilder *builder, int e)
{
    const SpreadEdgeStyle *style = &builder->appearance->edges[e];
    if (style->n_strands == 0)
        return;
    spread_edge_path_find(&builder->path, e);
    draw_line(builder, style);
    for (int end = 0; end < 2; end++) {
        if (style->ends[end].arrow)
            draw_arrow(builder, style, end);
    }
    draw_labels(builder, style, e);
}
