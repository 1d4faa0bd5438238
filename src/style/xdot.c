/* The format is described at https://graphviz.org/docs/outputs/canon/. Graphviz's own parser,
 * libxdot, would read numbers by the locale, and in some versions miscounts backslashes. */
#include "style/xdot.h"

#include <string.h>

#define BLACK 0x000000ff
#define FONT_STYLE_BITS 0x7f

typedef struct {
    SpreadShapeTable *shapes;
    const char *next;
    gboolean failed;
    SpreadPrimitive pen; /* the current colours, line and font */
} Parser;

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

static double read_number(Parser *parser)
{
    char *end;
    double number = g_ascii_strtod(parser->next, &end);
    parser->failed |= end == parser->next;
    parser->next = end;
    return number;
}

static int read_count(Parser *parser)
{
    double count = read_number(parser);
    parser->failed |= !(count >= 0 && count <= G_MAXINT);
    return parser->failed ? 0 : (int)count;
}

static SpreadPoint read_point(Parser *parser)
{
    double x = read_number(parser);
    return (SpreadPoint){x, read_number(parser)};
}

/* "n -" and then n bytes. */
static char *read_string(Parser *parser)
{
    gsize length = read_count(parser);
    if (!g_str_has_prefix(parser->next, " -") || strnlen(parser->next + 2, length) < length) {
        parser->failed = TRUE;
        return g_strdup("");
    }
    parser->next += 2 + length;
    return g_utf8_make_valid(parser->next - length, (gssize)length);
}

/* "[x0 y0 x1 y1 n stops]" or "(x0 y0 r0 x1 y1 r1 n stops)", where a stop is "fraction colour". */
static void set_gradient(SpreadPrimitive *pen, const char *text)
{
    Parser parser = {.next = text + 1};
    SpreadGradient gradient = {.radial = *text == '(', .from = read_point(&parser)};
    if (gradient.radial) {
        read_number(&parser);
        gradient.from = read_point(&parser);
        gradient.to = (SpreadPoint){gradient.from.x + read_number(&parser), gradient.from.y};
    } else {
        gradient.to = read_point(&parser);
    }
    read_count(&parser);
    gradient.step = read_number(&parser);
    g_autofree char *first = read_string(&parser);
    read_number(&parser);
    g_autofree char *second = read_string(&parser);
    gradient.colour = colour_of(second);
    pen->fill = colour_of(first);
    if (!parser.failed && isfinite(spread_distance(gradient.from, gradient.to) + gradient.step))
        pen->gradient = gradient;
}

static void read_fill(Parser *parser)
{
    g_autofree char *text = read_string(parser);
    parser->pen.fill = colour_of(text);
    parser->pen.gradient = (SpreadGradient){0};
    if (*text == '[' || *text == '(')
        set_gradient(&parser->pen, text);
}

static void read_stroke(Parser *parser)
{
    g_autofree char *text = read_string(parser);
    parser->pen.stroke = colour_of(text);
}

static void read_style(Parser *parser)
{
    g_autofree char *style = read_string(parser);
    if (g_str_has_prefix(style, "setlinewidth(")) {
        double width = g_ascii_strtod(strchr(style, '(') + 1, NULL);
        parser->pen.pen_width = width >= 0 ? MIN(width, SPREAD_MAX_PEN_WIDTH) : 1;
    } else if (strcmp(style, "solid") == 0) {
        parser->pen.dash = SPREAD_DASH_SOLID;
    } else if (strcmp(style, "dashed") == 0) {
        parser->pen.dash = SPREAD_DASH_DASHED;
    } else if (strcmp(style, "dotted") == 0) {
        parser->pen.dash = SPREAD_DASH_DOTTED;
    }
}

static void read_font(Parser *parser)
{
    double size = read_number(parser);
    g_autofree char *name = read_string(parser);
    parser->pen.font_size = isfinite(size) ? size : 0;
    parser->pen.family = g_string_chunk_insert_const(parser->shapes->strings, name);
}

/* Adds the next `n` points to the table. Returns whether they can all be drawn. */
static gboolean read_points(Parser *parser, SpreadPrimitive *primitive, int n)
{
    gboolean finite = TRUE;
    primitive->first_point = (int)parser->shapes->points->len;
    primitive->n_points = n;
    for (int k = 0; k < n && !parser->failed; k++) {
        SpreadPoint point = read_point(parser);
        finite &= isfinite(point.x + point.y) != 0;
        g_array_append_val(parser->shapes->points, point);
    }
    return finite && !parser->failed;
}

static void read_path(Parser *parser, SpreadPrimitiveKind kind, gboolean closed, gboolean filled)
{
    const SpreadPrimitive *pen = &parser->pen;
    SpreadPrimitive path = {
        .kind = kind,
        .stroke = pen->pen_width > 0 ? pen->stroke : 0,
        .fill = filled ? pen->fill : 0,
        .gradient = filled ? pen->gradient : (SpreadGradient){0},
        .pen_width = pen->pen_width,
        .dash = pen->dash,
    };
    int n = kind == SPREAD_PRIMITIVE_ELLIPSE ? 2 : read_count(parser);
    if (!read_points(parser, &path, n) || n < 2 || (kind == SPREAD_PRIMITIVE_CURVE && n % 3 != 1))
        return;
    const SpreadPoint *p = &g_array_index(parser->shapes->points, SpreadPoint, path.first_point);
    path.closed = closed || (n > 2 && p[0].x == p[n - 1].x && p[0].y == p[n - 1].y);
    g_array_append_val(parser->shapes->primitives, path);
}

static void read_text(Parser *parser)
{
    SpreadPrimitive line = {
        .kind = SPREAD_PRIMITIVE_TEXT,
        .fill = parser->pen.stroke,
        .family = parser->pen.family,
        .font_size = parser->pen.font_size,
        .text_flags = parser->pen.text_flags | SPREAD_TEXT_FITTED,
    };
    gboolean finite = read_points(parser, &line, 1);
    line.anchor = (read_number(parser) + 1) / 2;
    line.text_width = read_number(parser);
    g_autofree char *text = read_string(parser);
    if (!finite || parser->failed || !isfinite(line.anchor + line.text_width))
        return;
    line.text = g_string_chunk_insert(parser->shapes->strings, text);
    g_array_append_val(parser->shapes->primitives, line);
}

static void read_operation(Parser *parser, char letter)
{
    switch (letter) {
    case 'E':
    case 'e':
        read_path(parser, SPREAD_PRIMITIVE_ELLIPSE, TRUE, letter == 'E');
        break;
    case 'P':
    case 'p':
    case 'L':
        read_path(parser, SPREAD_PRIMITIVE_POLYLINE, letter != 'L', letter == 'P');
        break;
    case 'B':
    case 'b':
        read_path(parser, SPREAD_PRIMITIVE_CURVE, letter == 'b', letter == 'b');
        break;
    case 'T':
        read_text(parser);
        break;
    case 't': /* the same bits as SpreadTextFlags */
        parser->pen.text_flags = read_count(parser) & FONT_STYLE_BITS;
        break;
    case 'C':
        read_fill(parser);
        break;
    case 'c':
        read_stroke(parser);
        break;
    case 'F':
        read_font(parser);
        break;
    case 'S':
        read_style(parser);
        break;
    default:
        parser->failed = !g_ascii_isspace(letter);
    }
}

void spread_shape_table_add_xdot(SpreadShapeTable *shapes, const char *operations)
{
    Parser parser = {shapes, operations,
                     .pen = {.stroke = BLACK, .fill = BLACK, .pen_width = 1, .family = "serif"}};
    while (*parser.next && !parser.failed)
        read_operation(&parser, *parser.next++);
}
