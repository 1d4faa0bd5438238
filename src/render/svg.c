/* The plotter for SVG. Paint that a run of marks shares is written once, on their group. */
#include "core/number-format.h"
#include "render/backend.h"
#include "render/png.h"
#include "render/text-layout.h"

#define DECIMALS 2

typedef struct {
    SpreadPlotter plotter;
    GString *out;
    SpreadPrimitive inherited;
    int n_ids;
} Writer;

/* What the root element sets. */
static const SpreadPrimitive root_paint = {.pen_width = 1};

/* Characters that XML cannot hold in any form become U+FFFD. */
static void append_escaped(GString *out, const char *text)
{
    while (*text) {
        gunichar c = g_utf8_get_char_validated(text, -1);
        gboolean valid = c <= 0x10ffff;
        const char *next = valid ? g_utf8_next_char(text) : text + 1;
        if (c == '<' || c == '>' || c == '&' || c == '"')
            g_string_append(out, c == '<'   ? "&lt;"
                                 : c == '>' ? "&gt;"
                                 : c == '&' ? "&amp;"
                                            : "&quot;");
        else if (c == '\t' || c == '\n' || c == '\r')
            g_string_append_printf(out, "&#%u;", c);
        else if (!valid || c < 0x20 || c == 0xfffe || c == 0xffff)
            g_string_append_unichar(out, 0xfffd);
        else
            g_string_append_len(out, text, next - text);
        text = next;
    }
}

static void start_attribute(GString *out, const char *name)
{
    g_string_append_c(out, ' ');
    g_string_append(out, name);
    g_string_append_len(out, "=\"", 2);
}

static void put_precisely(GString *out, const char *name, double value, int decimals)
{
    start_attribute(out, name);
    spread_append_number(out, value, decimals);
    g_string_append_c(out, '"');
}

static void put_number(GString *out, const char *name, double value)
{
    put_precisely(out, name, value, DECIMALS);
}

static void put_box(GString *out, SpreadBox box)
{
    put_number(out, "x", box.x0);
    put_number(out, "y", box.y0);
    put_number(out, "width", spread_box_width(box));
    put_number(out, "height", spread_box_height(box));
}

static void append_pair(GString *out, char before, double x, double y)
{
    g_string_append_c(out, before);
    spread_append_number(out, x, DECIMALS);
    g_string_append_c(out, ' ');
    spread_append_number(out, y, DECIMALS);
}

/* Writes a colour and its opacity, as far as they differ from the inherited ones. */
static void put_colour(GString *out, const char *name, const char *opacity_name, guint32 colour,
                       guint32 inherited)
{
    gboolean inherits = spread_colour_shows(inherited);
    if (!spread_colour_shows(colour)) {
        if (inherits)
            g_string_append_printf(out, " %s=\"none\"", name);
        return;
    }
    if (!inherits || colour >> 8 != inherited >> 8) {
        start_attribute(out, name);
        g_string_append_c(out, '#');
        for (int shift = 28; shift >= 8; shift -= 4)
            g_string_append_c(out, "0123456789abcdef"[colour >> shift & 0xf]);
        g_string_append_c(out, '"');
    }
    if ((colour & 0xff) != (inherits ? inherited & 0xff : 0xff))
        put_precisely(out, opacity_name, spread_colour_channel(colour, 3), 3);
}

static void put_paint(Writer *self, const SpreadPrimitive *mark)
{
    GString *out = self->out;
    if (mark->gradient.colour)
        g_string_append_printf(out, " fill=\"url(#g%d)\"", self->n_ids);
    else
        put_colour(out, "fill", "fill-opacity", mark->fill, self->inherited.fill);
    put_colour(out, "stroke", "stroke-opacity", mark->stroke, self->inherited.stroke);
    if (!spread_colour_shows(mark->stroke))
        return;

    if (mark->pen_width != self->inherited.pen_width)
        put_number(out, "stroke-width", mark->pen_width);
    double dashes[2];
    if (spread_mark_dashes(mark, dashes)) {
        g_string_append(out, " stroke-dasharray=");
        append_pair(out, '"', dashes[0], dashes[1]);
        g_string_append_c(out, '"');
    }
}

static void write_stop(GString *out, double offset, guint32 colour)
{
    g_string_append(out, "<stop");
    put_precisely(out, "offset", offset, 3);
    g_string_append_printf(out, " stop-color=\"#%06x\"", colour >> 8);
    put_precisely(out, "stop-opacity", spread_colour_channel(colour, 3), 3);
    g_string_append(out, "/>");
}

static void write_gradient(Writer *self, const SpreadPrimitive *mark)
{
    GString *out = self->out;
    const SpreadGradient *gradient = &mark->gradient;
    const char *element = gradient->radial ? "radialGradient" : "linearGradient";
    g_string_append_printf(out, "<%s id=\"g%d\" gradientUnits=\"userSpaceOnUse\"", element,
                           ++self->n_ids);
    put_number(out, gradient->radial ? "cx" : "x1", gradient->from.x);
    put_number(out, gradient->radial ? "cy" : "y1", gradient->from.y);
    if (gradient->radial) {
        put_number(out, "r", spread_distance(gradient->from, gradient->to));
    } else {
        put_number(out, "x2", gradient->to.x);
        put_number(out, "y2", gradient->to.y);
    }
    g_string_append_c(out, '>');
    write_stop(out, gradient->step > 0 ? gradient->step : 0, mark->fill);
    write_stop(out, gradient->step > 0 ? gradient->step : 1, gradient->colour);
    g_string_append_printf(out, "</%s>\n", element);
}

static void write_title(GString *out, const char *title)
{
    g_string_append(out, "<title>");
    append_escaped(out, title);
    g_string_append(out, "</title>");
}

/* Each name of a list is quoted, except CSS's generic ones, which must not be. */
static void put_family(GString *out, const char *family)
{
    static const char *const generic[] = {"serif",   "sans-serif", "monospace",
                                          "cursive", "fantasy",    NULL};
    g_auto(GStrv) names = g_strsplit(family, ",", -1);
    start_attribute(out, "font-family");
    for (int i = 0; names[i]; i++) {
        const char *name = g_strstrip(g_strdelimit(names[i], "'\\\n\r\f", ' '));
        const char *quote = g_strv_contains(generic, name) ? "" : "'";
        g_string_append_printf(out, "%s%s", i > 0 ? "," : "", quote);
        append_escaped(out, name);
        g_string_append(out, quote);
    }
    g_string_append_c(out, '"');
}

static void write_text(Writer *self, const SpreadPrimitive *mark, SpreadPoint at)
{
    GString *out = self->out;
    SpreadTextFlags flags = mark->text_flags;
    g_string_append(out, "<text");
    put_number(out, "x", at.x);
    put_number(out, "y", at.y + spread_type_drop(mark));
    if (flags & SPREAD_TEXT_TURNED) {
        g_string_append(out, " transform=\"rotate(-90");
        append_pair(out, ' ', at.x, at.y);
        g_string_append(out, ")\"");
    }
    put_precisely(out, "font-size", spread_type_size(mark), 3);
    if (mark->family)
        put_family(out, mark->family);
    if (mark->anchor > 0.25)
        g_string_append_printf(out, " text-anchor=\"%s\"", mark->anchor > 0.75 ? "end" : "middle");
    if (flags & SPREAD_TEXT_BOLD)
        g_string_append(out, " font-weight=\"bold\"");
    if (flags & SPREAD_TEXT_ITALIC)
        g_string_append(out, " font-style=\"italic\"");
    if (flags & (SPREAD_TEXT_UNDERLINE | SPREAD_TEXT_OVERLINE | SPREAD_TEXT_STRIKE))
        g_string_append_printf(out, " text-decoration=\"%s%s%s\"",
                               flags & SPREAD_TEXT_UNDERLINE ? " underline" : "",
                               flags & SPREAD_TEXT_OVERLINE ? " overline" : "",
                               flags & SPREAD_TEXT_STRIKE ? " line-through" : "");
    put_paint(self, mark);
    if (spread_colour_shows(mark->stroke))
        g_string_append(out, " paint-order=\"stroke\"");
    g_string_append_c(out, '>');
    append_escaped(out, mark->text);
    g_string_append(out, "</text>\n");
}

/* Returns the name of the element that it has started. */
static const char *start_shape(GString *out, const SpreadPrimitive *mark, const SpreadPoint *p)
{
    if (mark->shape == SPREAD_PRIMITIVE_ELLIPSE) {
        gboolean round = p[1].x == p[1].y;
        g_string_append(out, round ? "<circle" : "<ellipse");
        put_number(out, "cx", p[0].x);
        put_number(out, "cy", p[0].y);
        put_number(out, round ? "r" : "rx", p[1].x);
        if (!round)
            put_number(out, "ry", p[1].y);
        return round ? "circle" : "ellipse";
    }
    g_string_append(out, "<path d=\"");
    for (int k = 0; k < mark->n_points; k++)
        append_pair(out,
                    k == 0                                            ? 'M'
                    : k == 1 && mark->shape == SPREAD_PRIMITIVE_CURVE ? 'C'
                                                                      : ' ',
                    p[k].x, p[k].y);
    g_string_append(out, mark->closed ? "z\"" : "\"");
    return "path";
}

static void write_mark(SpreadPlotter *plotter, const SpreadPrimitive *mark,
                       const SpreadPoint *points, const char *title)
{
    Writer *self = (Writer *)plotter;
    GString *out = self->out;
    if (mark->gradient.colour)
        write_gradient(self, mark);
    if (mark->shape == SPREAD_PRIMITIVE_TEXT) {
        write_text(self, mark, points[0]);
        return;
    }
    const char *element = start_shape(out, mark, points);
    put_paint(self, mark);
    if (!title) {
        g_string_append_len(out, "/>\n", 3);
        return;
    }
    g_string_append_c(out, '>');
    write_title(out, title);
    g_string_append(g_string_append(g_string_append(out, "</"), element), ">\n");
}

static void write_image(SpreadPlotter *plotter, cairo_surface_t *image, SpreadBox box)
{
    GString *out = ((Writer *)plotter)->out;
    g_autoptr(GBytes) png = spread_png_encode(image, TRUE, 0);
    g_autofree char *base64 = g_base64_encode(g_bytes_get_data(png, NULL), g_bytes_get_size(png));
    g_string_append(out, "<image preserveAspectRatio=\"none\"");
    put_box(out, box);
    g_string_append_printf(out, " xlink:href=\"data:image/png;base64,%s\"/>\n", base64);
}

static void open_group(SpreadPlotter *plotter, const char *title, const SpreadPrimitive *paint)
{
    Writer *self = (Writer *)plotter;
    g_string_append(self->out, "<g");
    if (paint) {
        put_paint(self, paint);
        self->inherited = *paint;
    }
    g_string_append_c(self->out, '>');
    if (title)
        write_title(self->out, title);
    g_string_append_c(self->out, '\n');
}

static void close_group(SpreadPlotter *plotter)
{
    Writer *self = (Writer *)plotter;
    g_string_append(self->out, "</g>\n");
    self->inherited = root_paint;
}

static void enter(SpreadPlotter *plotter, SpreadBox box)
{
    GString *out = ((Writer *)plotter)->out;
    g_string_append(out, "<svg");
    put_box(out, box);
    g_string_append(out, ">\n");
}

static void leave(SpreadPlotter *plotter)
{
    g_string_append(((Writer *)plotter)->out, "</svg>\n");
}

static void free_writer(SpreadPlotter *plotter)
{
    leave(plotter);
    g_free(plotter);
}

SpreadPlotter *spread_svg_plotter_new(GString *out, double width, double height, double ratio)
{
    g_string_append(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                         "<svg xmlns=\"http://www.w3.org/2000/svg\""
                         " xmlns:xlink=\"http://www.w3.org/1999/xlink\"");
    put_number(out, "width", width * ratio);
    put_number(out, "height", height * ratio);
    g_string_append(out, " viewBox=\"0 0");
    append_pair(out, ' ', width, height);
    g_string_append(out, "\" fill=\"none\" stroke-linejoin=\"round\""
                         " font-family=\"" SPREAD_PLAIN_FAMILY "\" xml:space=\"preserve\">\n");

    Writer *self = g_new0(Writer, 1);
    self->plotter = (SpreadPlotter){enter,      leave,       write_mark,         write_image,
                                    open_group, close_group, .free = free_writer};
    self->out = out;
    self->inherited = root_paint;
    return &self->plotter;
}
