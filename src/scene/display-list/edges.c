/* An edge's marks: its strands, its arrowheads and its labels. */
#include "scene/display-list/builder.h"

/* In points. */
#define STRAND_GAP 2.0
#define LABEL_GAP 2.0
#define TAPER_SAMPLES_PER_PIECE 12

static const SpreadStrand *strands_of(const SpreadInker *inker, const SpreadEdgeStyle *look)
{
    return &g_array_index(inker->artwork->strands, SpreadStrand, look->first_strand);
}

static guint32 colour_of(const SpreadInker *inker, const SpreadEdgeStyle *look, int strand)
{
    return spread_inker_sketch(inker, strands_of(inker, look)[strand].colour)->colour;
}

static void stroke(SpreadInker *inker, const SpreadEdgeStyle *look, const SpreadSpline *spline,
                   int strand)
{
    SpreadPrimitive mark = {
        .shape = SPREAD_PRIMITIVE_CURVE,
        .stroke = colour_of(inker, look, strand),
        .pen_width = look->pen_width,
        .dash = look->dash,
    };
    const SpreadPoint *points = spread_spline_points(spline);
    if (spread_spline_is_straight(spline)) {
        mark.shape = SPREAD_PRIMITIVE_POLYLINE;
        spread_inker_mark(inker, mark, (SpreadPoint[]){points[0], points[spline->len - 1]}, 2);
    } else {
        spread_inker_mark(inker, mark, points, (int)spline->len);
    }
}

static void draw_side_by_side(SpreadInker *inker, const SpreadEdgeStyle *look)
{
    for (int s = 0; s < look->n_strands; s++) {
        double offset = ((look->n_strands - 1) / 2.0 - s) * MAX(STRAND_GAP, look->pen_width);
        g_array_set_size(inker->strand, inker->course->len);
        for (guint k = 0; k < inker->course->len; k++) {
            SpreadPoint left = spread_left_of(spread_spline_heading(inker->course, k / 3.0));
            spread_spline_points(inker->strand)[k] =
                spread_step(spread_spline_points(inker->course)[k], left, offset);
        }
        stroke(inker, look, inker->strand, s);
    }
}

static void draw_end_to_end(SpreadInker *inker, const SpreadEdgeStyle *look)
{
    double share = 0;
    double from = 0;
    for (int s = 0; s < look->n_strands; s++) {
        share += strands_of(inker, look)[s].share;
        double to = spread_spline_place_at_share(inker->course, share);
        spread_spline_assign(inker->strand, spread_spline_points(inker->course),
                             (int)inker->course->len);
        spread_spline_trim(inker->strand, from, to);
        if (to > from)
            stroke(inker, look, inker->strand, s);
        from = to;
    }
}

static void draw_tapered(SpreadInker *inker, const SpreadEdgeStyle *look)
{
    int n = TAPER_SAMPLES_PER_PIECE * spread_spline_n_pieces(inker->course);
    g_array_set_size(inker->strand, 2 * (n + 1));
    SpreadPoint *outline = spread_spline_points(inker->strand);
    for (int k = 0; k <= n; k++) {
        double place = (double)k / TAPER_SAMPLES_PER_PIECE;
        double width = (look->taper[SPREAD_TAIL] * (n - k) + look->taper[SPREAD_HEAD] * k) / n;
        SpreadPoint point = spread_spline_at(inker->course, place);
        SpreadPoint left = spread_left_of(spread_spline_heading(inker->course, place));
        outline[k] = spread_step(point, left, width / 2);
        outline[2 * n + 1 - k] = spread_step(point, left, -width / 2);
    }
    SpreadPrimitive mark = {.shape = SPREAD_PRIMITIVE_POLYLINE, .closed = TRUE};
    mark.fill = colour_of(inker, look, 0);
    spread_inker_mark(inker, mark, outline, (int)inker->strand->len);
}

static void draw_line(SpreadInker *inker, const SpreadEdgeStyle *look)
{
    if (look->pen_width == 0)
        return;
    if (look->taper[SPREAD_TAIL] + look->taper[SPREAD_HEAD] > 0)
        draw_tapered(inker, look);
    else if (look->n_strands == 1)
        stroke(inker, look, inker->course, 0);
    else if (isnan(strands_of(inker, look)->share))
        draw_side_by_side(inker, look);
    else
        draw_end_to_end(inker, look);
}

/* The direction in which the edge arrives at one of its ends. */
static SpreadPoint arrival(const SpreadSpline *course, SpreadEnd end, SpreadPoint tip)
{
    double place = end == SPREAD_HEAD ? spread_spline_n_pieces(course) : 0;
    SpreadPoint last = spread_spline_at(course, place);
    if (spread_distance(last, tip) > 0.1)
        return spread_heading(last, tip);
    SpreadPoint heading = spread_spline_heading(course, place);
    return end == SPREAD_HEAD ? heading : (SpreadPoint){-heading.x, -heading.y};
}

static void draw_arrow(SpreadInker *inker, const SpreadEdgeStyle *look, SpreadEnd end,
                       SpreadPoint tip)
{
    int last = look->n_strands - 1;
    int strand = isnan(strands_of(inker, look)->share) ? (end == SPREAD_TAIL ? MIN(1, last) : 0)
                                                       : (end == SPREAD_TAIL ? 0 : last);
    SpreadPrimitive style = {.stroke = colour_of(inker, look, strand),
                             .pen_width = look->pen_width};
    style.fill =
        look->arrow_fill ? spread_inker_sketch(inker, look->arrow_fill)->colour : style.stroke;
    spread_inker_place_arrow(inker, look->ends[end].arrow, tip, arrival(inker->course, end, tip),
                             &style);
}

static SpreadPoint end_label_place(const SpreadInker *inker, const SpreadEdgeStyle *look,
                                   SpreadEnd end, SpreadPoint tip)
{
    SpreadPoint heading = arrival(inker->course, end, tip);
    double angle = atan2(-heading.y, -heading.x) + look->label_angle;
    return spread_step(tip, (SpreadPoint){cos(angle), sin(angle)}, look->label_distance);
}

/* Beside the line, a share of the way along: outside its bend if `side` is 1, else opposite. */
static SpreadPoint place_beside(const SpreadInker *inker, const SpreadEdgeStyle *look,
                                SpreadPoint size, double share, double side)
{
    SpreadEdge edge = inker->drawing->graph->edges[inker->index];
    gboolean is_loop = edge.tail == edge.head;
    double place = is_loop ? spread_spline_n_pieces(inker->course) * share
                           : spread_spline_place_at_share(inker->course, share);
    SpreadPoint point = spread_spline_at(inker->course, place);
    SpreadPoint out = is_loop ? spread_heading(inker->drawing->position[edge.tail], point)
                              : spread_left_of(spread_spline_heading(inker->course, place));
    double clearance = (fabs(out.x) * size.x + fabs(out.y) * size.y + look->pen_width) / 2;
    return spread_step(point, out, (look->bow < 0 ? -side : side) * (clearance + LABEL_GAP));
}

/* The place beside the line that is clearest of nodes and earlier labels, the middle if it will do.
 */
static SpreadPoint find_room(SpreadInker *inker, const SpreadEdgeStyle *look, int label)
{
    static const double shares[] = {0.5, 0.38, 0.62, 0.25, 0.75, 0.12, 0.88};
    if (!inker->ground)
        inker->ground = spread_ground_new(inker->drawing);
    SpreadPoint size = spread_inker_sketch(inker, label)->size;
    SpreadPoint best = {0, 0};
    int least = G_MAXINT;
    for (gsize k = 0; k < 2 * G_N_ELEMENTS(shares) && least > 0; k++) {
        SpreadPoint place = place_beside(inker, look, size, shares[k / 2], k % 2 ? -1 : 1);
        int covered = spread_ground_count(inker->ground, spread_box_around(place, size));
        if (covered < least) {
            least = covered;
            best = place;
        }
    }
    spread_ground_cover(inker->ground, spread_box_around(best, size));
    return best;
}

static void underline(SpreadInker *inker, const SpreadEdgeStyle *look, SpreadPoint place)
{
    SpreadBox box = spread_box_around(place, spread_inker_sketch(inker, look->label)->size);
    SpreadPoint middle =
        spread_spline_at(inker->course, spread_spline_place_at_share(inker->course, 0.5));
    gboolean on_right = middle.x > place.x;
    SpreadPoint points[] = {
        {on_right ? box.x0 : box.x1, box.y0}, {on_right ? box.x1 : box.x0, box.y0}, middle};
    SpreadPrimitive mark = {.shape = SPREAD_PRIMITIVE_POLYLINE, .pen_width = 1};
    mark.stroke = colour_of(inker, look, 0);
    spread_inker_mark(inker, mark, points, G_N_ELEMENTS(points));
}

static void draw_labels(SpreadInker *inker, int e, const SpreadPoint tips[2])
{
    const SpreadEdgeStyle *look = &inker->appearance->edges[e];
    SpreadRoute route = spread_routes_get(inker->drawing->routes, e);
    if (look->label) {
        SpreadPoint place =
            !isnan(route.label.x) ? route.label : find_room(inker, look, look->label);
        spread_inker_place(inker, look->label, place);
        if (look->underlined)
            underline(inker, look, place);
    }
    if (look->external_label)
        spread_inker_place(inker, look->external_label,
                           !isnan(route.external_label.x)
                               ? route.external_label
                               : find_room(inker, look, look->external_label));
    for (int end = 0; end < 2; end++) {
        if (!look->ends[end].label)
            continue;
        SpreadPoint place = end == SPREAD_HEAD ? route.head_label : route.tail_label;
        spread_inker_place(inker, look->ends[end].label,
                           isnan(place.x) ? end_label_place(inker, look, end, tips[end]) : place);
    }
}

void spread_inker_draw_edge(SpreadInker *inker, int e)
{
    const SpreadEdgeStyle *look = &inker->appearance->edges[e];
    if (look->n_strands == 0)
        return;
    SpreadPoint tips[2];
    spread_inker_find_course(inker, e, tips);
    draw_line(inker, look);
    for (int end = 0; end < 2; end++) {
        if (look->ends[end].arrow)
            draw_arrow(inker, look, end, tips[end]);
    }
    draw_labels(inker, e, tips);
}
