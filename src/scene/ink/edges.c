/* An edge's marks: its strands, its arrowheads and its labels. */
#include "scene/ink/pen.h"

/* In points. */
#define STRAND_GAP 2.0
#define LABEL_GAP 2.0
#define TAPER_SAMPLES_PER_PIECE 12

static const SpreadStrand *strands_of(const SpreadPen *pen, const SpreadEdgeLook *look)
{
    return &g_array_index(pen->artwork->strands, SpreadStrand, look->first_strand);
}

static guint32 colour_of(const SpreadPen *pen, const SpreadEdgeLook *look, int strand)
{
    return spread_pen_sketch(pen, strands_of(pen, look)[strand].colour)->colour;
}

static void stroke(SpreadPen *pen, const SpreadEdgeLook *look, const SpreadPath *path, int strand)
{
    SpreadMark mark = {
        .shape = SPREAD_MARK_CURVE,
        .stroke = colour_of(pen, look, strand),
        .pen_width = look->pen_width,
        .dash = look->dash,
    };
    const SpreadPoint *points = spread_path_points(path);
    if (spread_path_is_straight(path)) {
        mark.shape = SPREAD_MARK_POLYLINE;
        spread_pen_mark(pen, mark, (SpreadPoint[]){points[0], points[path->len - 1]}, 2);
    } else {
        spread_pen_mark(pen, mark, points, (int)path->len);
    }
}

static void draw_side_by_side(SpreadPen *pen, const SpreadEdgeLook *look)
{
    for (int s = 0; s < look->n_strands; s++) {
        double offset = ((look->n_strands - 1) / 2.0 - s) * MAX(STRAND_GAP, look->pen_width);
        g_array_set_size(pen->strand, pen->course->len);
        for (guint k = 0; k < pen->course->len; k++) {
            SpreadPoint left = spread_left_of(spread_path_heading(pen->course, k / 3.0));
            spread_path_points(pen->strand)[k] =
                spread_step(spread_path_points(pen->course)[k], left, offset);
        }
        stroke(pen, look, pen->strand, s);
    }
}

static void draw_end_to_end(SpreadPen *pen, const SpreadEdgeLook *look)
{
    double share = 0;
    double from = 0;
    for (int s = 0; s < look->n_strands; s++) {
        share += strands_of(pen, look)[s].share;
        double to = spread_path_place_at_share(pen->course, share);
        spread_path_assign(pen->strand, spread_path_points(pen->course), (int)pen->course->len);
        spread_path_trim(pen->strand, from, to);
        if (to > from)
            stroke(pen, look, pen->strand, s);
        from = to;
    }
}

static void draw_tapered(SpreadPen *pen, const SpreadEdgeLook *look)
{
    int n = TAPER_SAMPLES_PER_PIECE * spread_path_n_pieces(pen->course);
    g_array_set_size(pen->strand, 2 * (n + 1));
    SpreadPoint *outline = spread_path_points(pen->strand);
    for (int k = 0; k <= n; k++) {
        double place = (double)k / TAPER_SAMPLES_PER_PIECE;
        double width = (look->taper[SPREAD_TAIL] * (n - k) + look->taper[SPREAD_HEAD] * k) / n;
        SpreadPoint point = spread_path_at(pen->course, place);
        SpreadPoint left = spread_left_of(spread_path_heading(pen->course, place));
        outline[k] = spread_step(point, left, width / 2);
        outline[2 * n + 1 - k] = spread_step(point, left, -width / 2);
    }
    SpreadMark mark = {.shape = SPREAD_MARK_POLYLINE, .closed = TRUE};
    mark.fill = colour_of(pen, look, 0);
    spread_pen_mark(pen, mark, outline, (int)pen->strand->len);
}

static void draw_line(SpreadPen *pen, const SpreadEdgeLook *look)
{
    if (look->pen_width == 0)
        return;
    if (look->taper[SPREAD_TAIL] + look->taper[SPREAD_HEAD] > 0)
        draw_tapered(pen, look);
    else if (look->n_strands == 1)
        stroke(pen, look, pen->course, 0);
    else if (isnan(strands_of(pen, look)->share))
        draw_side_by_side(pen, look);
    else
        draw_end_to_end(pen, look);
}

/* The direction in which the edge arrives at one of its ends. */
static SpreadPoint arrival(const SpreadPath *course, SpreadEnd end, SpreadPoint tip)
{
    double place = end == SPREAD_HEAD ? spread_path_n_pieces(course) : 0;
    SpreadPoint last = spread_path_at(course, place);
    if (spread_distance(last, tip) > 0.1)
        return spread_heading(last, tip);
    SpreadPoint heading = spread_path_heading(course, place);
    return end == SPREAD_HEAD ? heading : (SpreadPoint){-heading.x, -heading.y};
}

static void draw_arrow(SpreadPen *pen, const SpreadEdgeLook *look, SpreadEnd end, SpreadPoint tip)
{
    int last = look->n_strands - 1;
    int strand = isnan(strands_of(pen, look)->share) ? (end == SPREAD_TAIL ? MIN(1, last) : 0)
                                                     : (end == SPREAD_TAIL ? 0 : last);
    SpreadMark style = {.stroke = colour_of(pen, look, strand), .pen_width = look->pen_width};
    style.fill = look->arrow_fill ? spread_pen_sketch(pen, look->arrow_fill)->colour : style.stroke;
    spread_pen_place_arrow(pen, look->ends[end].arrow, tip, arrival(pen->course, end, tip), &style);
}

static SpreadPoint end_label_place(const SpreadPen *pen, const SpreadEdgeLook *look, SpreadEnd end,
                                   SpreadPoint tip)
{
    SpreadPoint heading = arrival(pen->course, end, tip);
    double angle = atan2(-heading.y, -heading.x) + look->label_angle;
    return spread_step(tip, (SpreadPoint){cos(angle), sin(angle)}, look->label_distance);
}

/* Beside the middle of the line: outside its bend if `side` is 1, and opposite if it is -1. */
static SpreadPoint middle_label_place(const SpreadPen *pen, const SpreadEdgeLook *look, int label,
                                      double side)
{
    SpreadPoint size = spread_pen_sketch(pen, label)->size;
    double place = spread_path_place_at_share(pen->course, 0.5);
    SpreadPoint left = spread_left_of(spread_path_heading(pen->course, place));
    double clearance = (fabs(left.x) * size.x + fabs(left.y) * size.y + look->pen_width) / 2;
    return spread_step(spread_path_at(pen->course, place), left,
                       (look->bow < 0 ? -side : side) * (clearance + LABEL_GAP));
}

static void underline(SpreadPen *pen, const SpreadEdgeLook *look, SpreadPoint place)
{
    SpreadBox box = spread_box_around(place, spread_pen_sketch(pen, look->label)->size);
    SpreadPoint middle = spread_path_at(pen->course, spread_path_place_at_share(pen->course, 0.5));
    gboolean on_right = middle.x > place.x;
    SpreadPoint points[] = {
        {on_right ? box.x0 : box.x1, box.y0}, {on_right ? box.x1 : box.x0, box.y0}, middle};
    SpreadMark mark = {.shape = SPREAD_MARK_POLYLINE, .pen_width = 1};
    mark.stroke = colour_of(pen, look, 0);
    spread_pen_mark(pen, mark, points, G_N_ELEMENTS(points));
}

static void draw_labels(SpreadPen *pen, int e, const SpreadPoint tips[2])
{
    const SpreadEdgeLook *look = &pen->artwork->edges[e];
    const SpreadRoute *route = pen->drawing->routes ? &pen->drawing->routes->edges[e] : NULL;
    if (look->label) {
        SpreadPoint place = route && !isnan(route->label.x)
                                ? route->label
                                : middle_label_place(pen, look, look->label, 1);
        spread_pen_place(pen, look->label, place);
        if (look->underlined)
            underline(pen, look, place);
    }
    if (look->external_label)
        spread_pen_place(pen, look->external_label,
                         route && !isnan(route->external_label.x)
                             ? route->external_label
                             : middle_label_place(pen, look, look->external_label, -1));
    for (int end = 0; end < 2; end++) {
        if (!look->ends[end].label)
            continue;
        SpreadPoint place = SPREAD_NOWHERE;
        if (route)
            place = end == SPREAD_HEAD ? route->head_label : route->tail_label;
        spread_pen_place(pen, look->ends[end].label,
                         isnan(place.x) ? end_label_place(pen, look, end, tips[end]) : place);
    }
}

void spread_pen_draw_edge(SpreadPen *pen, int e)
{
    const SpreadEdgeLook *look = &pen->artwork->edges[e];
    if (look->n_strands == 0)
        return;
    SpreadPoint tips[2];
    spread_pen_find_course(pen, e, tips);
    draw_line(pen, look);
    for (int end = 0; end < 2; end++) {
        if (look->ends[end].arrow)
            draw_arrow(pen, look, end, tips[end]);
    }
    draw_labels(pen, e, tips);
}
