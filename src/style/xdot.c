#include "style/xdot.h"

#include "style/graphviz-lock.h"

#include <pango/pango.h>
#include <string.h>
#include <xdot.h>

#define BLACK 0x000000ff

typedef struct {
    SpreadPrimitive primitive; /* its colours, line and font */
    SpreadTextFlags font_flags, span_flags;
} Pen;

gboolean spread_parse_hex_colour(const char *text, guint32 *colour)
{
    gsize digits = *text == '#' ? strspn(text + 1, "0123456789abcdefABCDEF") : 0;
    if ((digits != 6 && digits != 8) || text[digits + 1])
        return FALSE;
    *colour = (guint32)g_ascii_strtoull(text + 1, NULL, 16);
    if (digits == 6)
        *colour = *colour << 8 | 0xff;
    return TRUE;
}

static guint32 colour_of(const char *text)
{
    guint32 colour;
    return spread_parse_hex_colour(text, &colour) ? colour : BLACK;
}

static void set_gradient(Pen *pen, const xdot_color *fill)
{
    gboolean radial = fill->type == xd_radial;
    const xdot_linear_grad *line = &fill->u.ling;
    const xdot_radial_grad *ring = &fill->u.ring;
    const xdot_color_stop *stops = radial ? ring->stops : line->stops;
    if (fill->type == xd_none || (radial ? ring->n_stops : line->n_stops) < 2)
        return;
    pen->primitive.fill = colour_of(stops[0].color);
    pen->primitive.gradient = (SpreadGradient){
        .colour = colour_of(stops[1].color),
        .radial = radial,
        .from = radial ? (SpreadPoint){ring->x1, ring->y1} : (SpreadPoint){line->x0, line->y0},
        .to = radial ? (SpreadPoint){ring->x1 + ring->r1, ring->y1}
                     : (SpreadPoint){line->x1, line->y1},
        .step = stops[0].frac,
    };
}

static void set_style(Pen *pen, const char *style)
{
    if (g_str_has_prefix(style, "setlinewidth(")) {
        double width = g_ascii_strtod(strchr(style, '(') + 1, NULL);
        pen->primitive.pen_width = width >= 0 ? MIN(width, SPREAD_MAX_PEN_WIDTH) : 1;
    } else if (strcmp(style, "solid") == 0) {
        pen->primitive.dash = SPREAD_DASH_SOLID;
    } else if (strcmp(style, "dashed") == 0) {
        pen->primitive.dash = SPREAD_DASH_DASHED;
    } else if (strcmp(style, "dotted") == 0) {
        pen->primitive.dash = SPREAD_DASH_DOTTED;
    }
}

/* The standard PostScript fonts, by what their names start with. */
static const struct {
    const char *prefix, *family;
} postscript[] = {
    {"times", "Times"},
    {"helvetica-narrow", "Helvetica Narrow"},
    {"helvetica", "Helvetica"},
    {"courier", "Courier"},
    {"palatino", "Palatino Linotype"},
    {"avantgarde", "URW Gothic L"},
    {"bookman", "URW Bookman L"},
    {"newcenturyschlbk", "Century Schoolbook L"},
    {"zapfchancery", "URW Chancery L"},
    {"zapfdingbats", "Dingbats"},
};

static char *pango_family(const char *name, SpreadTextFlags *flags)
{
    PangoFontDescription *description = pango_font_description_from_string(name);
    const char *families = pango_font_description_get_family(description);
    char *family = families && *families != ',' ? g_strndup(families, strcspn(families, ","))
                                                : g_strdup("serif");
    if (pango_font_description_get_weight(description) >= PANGO_WEIGHT_SEMIBOLD)
        *flags |= SPREAD_TEXT_BOLD;
    if (pango_font_description_get_style(description) != PANGO_STYLE_NORMAL)
        *flags |= SPREAD_TEXT_ITALIC;
    pango_font_description_free(description);
    return family;
}

/* The family that Graphviz would use for a PostScript or Pango name; `flags` gets its style. */
static char *font_family(const char *name, SpreadTextFlags *flags)
{
    *flags = 0;
    g_autofree char *lower = g_ascii_strdown(name, -1);
    for (gsize k = 0; k < G_N_ELEMENTS(postscript); k++) {
        if (!g_str_has_prefix(lower, postscript[k].prefix))
            continue;
        const char *style = lower + strlen(postscript[k].prefix);
        if (*style && *style != '-')
            continue;
        if (strstr(style, "bold") || strstr(style, "demi"))
            *flags |= SPREAD_TEXT_BOLD;
        if (strstr(style, "italic") || strstr(style, "oblique"))
            *flags |= SPREAD_TEXT_ITALIC;
        return g_strdup(postscript[k].family);
    }
    return pango_family(name, flags);
}

static void set_font(SpreadShapeTable *shapes, Pen *pen, const xdot_font *font)
{
    g_autofree char *family = font_family(font->name, &pen->font_flags);
    pen->primitive.family = g_string_chunk_insert_const(shapes->strings, family);
    pen->primitive.font_size = font->size;
}

static void add_primitive(SpreadShapeTable *shapes, SpreadPrimitive primitive,
                          const xdot_point *points, int n)
{
    primitive.first_point = (int)shapes->points->len;
    primitive.n_points = n;
    for (int k = 0; k < n; k++) {
        SpreadPoint point = {points[k].x, points[k].y};
        if (!isfinite(point.x + point.y))
            return;
        g_array_append_val(shapes->points, point);
    }
    g_array_append_val(shapes->primitives, primitive);
}

static void add_path(SpreadShapeTable *shapes, const Pen *pen, const xdot_op *op,
                     SpreadPrimitiveKind shape, gboolean filled)
{
    SpreadPrimitive primitive = {
        .kind = shape,
        .closed = filled || (op->kind != xd_polyline && shape != SPREAD_PRIMITIVE_CURVE),
        .stroke = pen->primitive.pen_width > 0 ? pen->primitive.stroke : 0,
        .fill = filled ? pen->primitive.fill : 0,
        .gradient = filled ? pen->primitive.gradient : (SpreadGradient){0},
        .pen_width = pen->primitive.pen_width,
        .dash = pen->primitive.dash,
    };
    if (shape == SPREAD_PRIMITIVE_ELLIPSE) {
        const xdot_rect *ellipse = &op->u.ellipse;
        add_primitive(shapes, primitive,
                      (xdot_point[]){{ellipse->x, ellipse->y}, {ellipse->w, ellipse->h}}, 2);
        return;
    }
    const xdot_point *points = op->u.polyline.pts;
    int n = op->u.polyline.cnt;
    if (n < 2 || (shape == SPREAD_PRIMITIVE_CURVE && n % 3 != 1))
        return;
    primitive.closed |= n > 2 && points[0].x == points[n - 1].x && points[0].y == points[n - 1].y;
    add_primitive(shapes, primitive, points, n);
}

static void add_text(SpreadShapeTable *shapes, const Pen *pen, const xdot_text *text)
{
    g_autofree char *valid = g_utf8_make_valid(text->text, -1);
    SpreadPrimitive primitive = {
        .kind = SPREAD_PRIMITIVE_TEXT,
        .fill = pen->primitive.stroke,
        .text = g_string_chunk_insert(shapes->strings, valid),
        .family = pen->primitive.family,
        .font_size = pen->primitive.font_size,
        .text_width = text->width,
        .anchor = text->align == xd_left    ? 0
                  : text->align == xd_right ? 1
                                            : 0.5,
        .text_flags = pen->font_flags | pen->span_flags,
    };
    add_primitive(shapes, primitive, &(xdot_point){text->x, text->y}, 1);
}

static void apply(SpreadShapeTable *shapes, Pen *pen, const xdot_op *op)
{
    switch (op->kind) {
    case xd_filled_ellipse:
    case xd_unfilled_ellipse:
        add_path(shapes, pen, op, SPREAD_PRIMITIVE_ELLIPSE, op->kind == xd_filled_ellipse);
        break;
    case xd_filled_polygon:
    case xd_unfilled_polygon:
    case xd_polyline:
        add_path(shapes, pen, op, SPREAD_PRIMITIVE_POLYLINE, op->kind == xd_filled_polygon);
        break;
    case xd_filled_bezier:
    case xd_unfilled_bezier:
        add_path(shapes, pen, op, SPREAD_PRIMITIVE_CURVE, op->kind == xd_filled_bezier);
        break;
    case xd_text:
        add_text(shapes, pen, &op->u.text);
        break;
    case xd_fill_color:
        pen->primitive.fill = colour_of(op->u.color);
        pen->primitive.gradient = (SpreadGradient){0};
        break;
    case xd_grad_fill_color:
        set_gradient(pen, &op->u.grad_color);
        break;
    case xd_pen_color:
        pen->primitive.stroke = colour_of(op->u.color);
        break;
    case xd_font:
        set_font(shapes, pen, &op->u.font);
        break;
    case xd_fontchar: /* the same bits, in the same order */
        pen->span_flags = op->u.fontchar;
        break;
    case xd_style:
        set_style(pen, op->u.style);
        break;
    default:
        break;
    }
}

void spread_shape_table_add_xdot(SpreadShapeTable *shapes, char *operations)
{
    SPREAD_PAUSE_LEAK_CHECK();
    xdot *parsed = operations && *operations ? parseXDot(operations) : NULL;
    SPREAD_RESUME_LEAK_CHECK();
    if (!parsed)
        return;
    Pen pen = {.primitive = {.stroke = BLACK, .fill = BLACK, .pen_width = 1, .family = "serif"}};
    for (gsize k = 0; k < (gsize)parsed->cnt; k++)
        apply(shapes, &pen, &parsed->ops[k]);
    freeXDot(parsed);
}
