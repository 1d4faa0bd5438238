/* The SVG back end. Paint shared by a run of primitives is written once, on their group. Cairo's
 * SVG surface turns text into outlines and has no titles, and for a 100 × 100 mesh it writes 7.6 MB
 * in 2 s, against 1.5 MB in 5 ms here. */
#include "core/number-format.h"
#include "render/backend.h"
#include "render/items.h"
#include "render/png.h"
#include "scene/text-layout.h"

#define DECIMALS 2
/* The start of the document's own identifiers, which a graph may not use. */
#define GRADIENT_ID "graphspread-gradient-"

typedef struct {
    SpreadRenderBackend backend;
    GString *out;
    SpreadPrimitive inherited;
    int n_ids;
    GHashTable *item_ids; /* those in use */
    gboolean in_anchor;
    PangoLayout *layout; /* created on first use */
    GError **error;
} SvgBackend;

/* The paint that the root element sets. */
static const SpreadPrimitive root_paint = {.pen_width = 1};

/* Characters that XML forbids become U+FFFD. */
static void append_escaped(GString *out, const char *text)
{
    static const char *const entities[] = {
        ['<'] = "&lt;",  ['>'] = "&gt;",   ['&'] = "&amp;", ['"'] = "&quot;",
        ['\t'] = "&#9;", ['\n'] = "&#10;", ['\r'] = "&#13;"};
    while (*text) {
        gunichar c = g_utf8_get_char_validated(text, -1);
        gboolean valid = c <= 0x10ffff;
        const char *next = valid ? g_utf8_next_char(text) : text + 1;
        if (c < G_N_ELEMENTS(entities) && entities[c])
            g_string_append(out, entities[c]);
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

static void put_decimal(GString *out, const char *name, double value, int decimals)
{
    start_attribute(out, name);
    spread_append_number(out, value, decimals);
    g_string_append_c(out, '"');
}

static void put_number(GString *out, const char *name, double value)
{
    put_decimal(out, name, value, DECIMALS);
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

/* Writes a colour and its opacity where they differ from the inherited ones. */
static void put_colour(GString *out, const char *name, const char *opacity_name, guint32 colour,
                       guint32 inherited)
{
    gboolean inherits = spread_colour_is_visible(inherited);
    if (!spread_colour_is_visible(colour)) {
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
        put_decimal(out, opacity_name, spread_colour_channel(colour, 3), 3);
}

static void put_paint(SvgBackend *self, const SpreadPrimitive *primitive)
{
    GString *out = self->out;
    if (primitive->gradient.colour)
        g_string_append_printf(out, " fill=\"url(#" GRADIENT_ID "%d)\"", self->n_ids);
    else
        put_colour(out, "fill", "fill-opacity", primitive->fill, self->inherited.fill);
    put_colour(out, "stroke", "stroke-opacity", primitive->stroke, self->inherited.stroke);
    if (!spread_colour_is_visible(primitive->stroke))
        return;

    if (primitive->pen_width != self->inherited.pen_width)
        put_number(out, "stroke-width", primitive->pen_width);
    double dashes[2];
    if (spread_primitive_dashes(primitive, dashes)) {
        g_string_append(out, " stroke-dasharray=");
        append_pair(out, '"', dashes[0], dashes[1]);
        g_string_append_c(out, '"');
    }
}

static void write_stop(GString *out, double offset, guint32 colour)
{
    g_string_append(out, "<stop");
    put_decimal(out, "offset", offset, 3);
    g_string_append_printf(out, " stop-color=\"#%06x\"", colour >> 8);
    put_decimal(out, "stop-opacity", spread_colour_channel(colour, 3), 3);
    g_string_append(out, "/>");
}

static void write_gradient(SvgBackend *self, const SpreadPrimitive *primitive)
{
    GString *out = self->out;
    const SpreadGradient *gradient = &primitive->gradient;
    const char *element = gradient->radial ? "radialGradient" : "linearGradient";
    g_string_append_printf(out, "<%s id=\"" GRADIENT_ID "%d\" gradientUnits=\"userSpaceOnUse\"",
                           element, ++self->n_ids);
    put_number(out, gradient->radial ? "cx" : "x1", gradient->from.x);
    put_number(out, gradient->radial ? "cy" : "y1", gradient->from.y);
    if (gradient->radial) {
        put_number(out, "r", spread_distance(gradient->from, gradient->to));
    } else {
        put_number(out, "x2", gradient->to.x);
        put_number(out, "y2", gradient->to.y);
    }
    g_string_append_c(out, '>');
    write_stop(out, gradient->step > 0 ? gradient->step : 0, primitive->fill);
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

/* Returns the text's width. */
static double lay_out_text(SvgBackend *self, const SpreadPrimitive *primitive)
{
    if (!self->layout)
        self->layout = spread_text_layout_new();
    return spread_text_layout_set(self->layout, primitive);
}

/* Not every viewer can stretch text, so a part of a line that would run into the next is made
 * smaller. Graphviz anchors such parts on the left. */
static double fitted_font_size(SvgBackend *self, const SpreadPrimitive *primitive)
{
    double stretch = primitive->text_flags & SPREAD_TEXT_FITTED && primitive->anchor == 0
                         ? spread_primitive_stretch(primitive, lay_out_text(self, primitive))
                         : 1;
    return spread_text_font_size(primitive) * MIN(stretch, 1);
}

/* Pango takes the direction of a line from its first letter, while SVG must be told. */
static gboolean is_right_to_left(SvgBackend *self, const SpreadPrimitive *primitive)
{
    if (g_str_is_ascii(primitive->text))
        return FALSE;
    lay_out_text(self, primitive);
    return pango_layout_get_line_readonly(self->layout, 0)->resolved_dir == PANGO_DIRECTION_RTL;
}

static void write_text(SvgBackend *self, const SpreadPrimitive *primitive, SpreadPoint at)
{
    GString *out = self->out;
    SpreadTextFlags flags = primitive->text_flags;
    g_string_append(out, "<text");
    put_number(out, "x", at.x);
    put_number(out, "y", at.y + spread_text_baseline_shift(primitive));
    if (flags & SPREAD_TEXT_ROTATED) {
        g_string_append(out, " transform=\"rotate(-90");
        append_pair(out, ' ', at.x, at.y);
        g_string_append(out, ")\"");
    }
    put_decimal(out, "font-size", fitted_font_size(self, primitive), 3);
    if (primitive->family)
        put_family(out, primitive->family);
    double anchor = primitive->anchor;
    if (is_right_to_left(self, primitive)) {
        g_string_append(out, " direction=\"rtl\"");
        anchor = 1 - anchor;
    }
    if (anchor > 0.25)
        g_string_append_printf(out, " text-anchor=\"%s\"", anchor > 0.75 ? "end" : "middle");
    if (flags & SPREAD_TEXT_BOLD)
        g_string_append(out, " font-weight=\"bold\"");
    if (flags & SPREAD_TEXT_ITALIC)
        g_string_append(out, " font-style=\"italic\"");
    if (flags & (SPREAD_TEXT_UNDERLINE | SPREAD_TEXT_OVERLINE | SPREAD_TEXT_STRIKE))
        g_string_append_printf(out, " text-decoration=\"%s%s%s\"",
                               flags & SPREAD_TEXT_UNDERLINE ? " underline" : "",
                               flags & SPREAD_TEXT_OVERLINE ? " overline" : "",
                               flags & SPREAD_TEXT_STRIKE ? " line-through" : "");
    put_paint(self, primitive);
    if (spread_colour_is_visible(primitive->stroke))
        g_string_append(out, " paint-order=\"stroke\"");
    g_string_append_c(out, '>');
    append_escaped(out, primitive->text);
    g_string_append(out, "</text>\n");
}

/* Returns the name of the element that it has started. */
static const char *start_shape(GString *out, const SpreadPrimitive *primitive, const SpreadPoint *p)
{
    if (primitive->kind == SPREAD_PRIMITIVE_ELLIPSE) {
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
    char second = primitive->kind == SPREAD_PRIMITIVE_CURVE ? 'C' : ' ';
    for (int k = 0; k < primitive->n_points; k++)
        append_pair(out, k == 0 ? 'M' : k == 1 ? second : ' ', p[k].x, p[k].y);
    g_string_append(out, primitive->closed ? "z\"" : "\"");
    return "path";
}

static void write_primitive(SpreadRenderBackend *backend, const SpreadPrimitive *primitive,
                            const SpreadPoint *points, const char *title)
{
    SvgBackend *self = (SvgBackend *)backend;
    GString *out = self->out;
    if (primitive->gradient.colour)
        write_gradient(self, primitive);
    if (primitive->kind == SPREAD_PRIMITIVE_TEXT) {
        write_text(self, primitive, points[0]);
        return;
    }
    const char *element = start_shape(out, primitive, points);
    put_paint(self, primitive);
    if (!title) {
        g_string_append_len(out, "/>\n", 3);
        return;
    }
    g_string_append_c(out, '>');
    write_title(out, title);
    g_string_append(g_string_append(g_string_append(out, "</"), element), ">\n");
}

static void write_image(SpreadRenderBackend *backend, cairo_surface_t *image, SpreadBox box)
{
    SvgBackend *self = (SvgBackend *)backend;
    GString *out = self->out;
    g_autoptr(GBytes) png = *self->error ? NULL : spread_png_encode(image, TRUE, 0, self->error);
    if (!png)
        return;
    g_autofree char *base64 = g_base64_encode(g_bytes_get_data(png, NULL), g_bytes_get_size(png));
    g_string_append(out, "<image preserveAspectRatio=\"none\"");
    put_box(out, box);
    g_string_append_printf(out, " xlink:href=\"data:image/png;base64,%s\"/>\n", base64);
}

static void put_text(GString *out, const char *name, const char *value)
{
    if (!value)
        return;
    start_attribute(out, name);
    append_escaped(out, value);
    g_string_append_c(out, '"');
}

/* The elements are those that Graphviz writes. An `id` that recurs is given to its first item. */
static void begin_item(SpreadRenderBackend *backend, SpreadItemKind kind,
                       const SpreadItemMarkup *markup)
{
    SvgBackend *self = (SvgBackend *)backend;
    GString *out = self->out;
    g_string_append(out, "<g");
    if (markup->id && !g_str_has_prefix(markup->id, GRADIENT_ID) &&
        g_hash_table_add(self->item_ids, g_strdup(markup->id)))
        put_text(out, "id", markup->id);
    put_text(out, "class", markup->class_names);
    g_string_append_c(out, '>');
    if (markup->title)
        write_title(out, markup->title);
    self->in_anchor = markup->address || markup->tooltip;
    if (self->in_anchor) {
        g_string_append(out, kind == SPREAD_ITEM_EDGE ? "<a" : "<a pointer-events=\"all\"");
        put_text(out, "xlink:href", markup->address);
        put_text(out, "xlink:title", markup->tooltip);
        g_string_append_c(out, '>');
    }
    g_string_append_c(out, '\n');
}

static void end_item(SpreadRenderBackend *backend)
{
    SvgBackend *self = (SvgBackend *)backend;
    g_string_append(self->out, self->in_anchor ? "</a></g>\n" : "</g>\n");
}

static void begin_group(SpreadRenderBackend *backend, const SpreadPrimitive *paint)
{
    SvgBackend *self = (SvgBackend *)backend;
    g_string_append(self->out, "<g");
    put_paint(self, paint);
    self->inherited = *paint;
    g_string_append(self->out, ">\n");
}

static void end_group(SpreadRenderBackend *backend)
{
    SvgBackend *self = (SvgBackend *)backend;
    g_string_append(self->out, "</g>\n");
    self->inherited = root_paint;
}

static void push_viewport(SpreadRenderBackend *backend, SpreadBox box)
{
    GString *out = ((SvgBackend *)backend)->out;
    g_string_append(out, "<svg");
    put_box(out, box);
    g_string_append(out, ">\n");
}

static void pop_viewport(SpreadRenderBackend *backend)
{
    g_string_append(((SvgBackend *)backend)->out, "</svg>\n");
}

static void free_backend(SpreadRenderBackend *backend)
{
    pop_viewport(backend);
    g_clear_object(&((SvgBackend *)backend)->layout);
    g_hash_table_unref(((SvgBackend *)backend)->item_ids);
    g_free(backend);
}

SpreadRenderBackend *spread_svg_backend_new(GString *out, double width, double height, double ratio,
                                            GError **error)
{
    g_string_append(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                         "<svg xmlns=\"http://www.w3.org/2000/svg\""
                         " xmlns:xlink=\"http://www.w3.org/1999/xlink\"");
    put_number(out, "width", width * ratio);
    put_number(out, "height", height * ratio);
    g_string_append(out, " viewBox=\"0 0");
    append_pair(out, ' ', width, height);
    g_string_append(out,
                    "\" fill=\"none\" stroke-linejoin=\"round\""
                    " font-family=\"" SPREAD_DEFAULT_FONT_FAMILY "\" xml:space=\"preserve\">\n");

    SvgBackend *self = g_new(SvgBackend, 1);
    SpreadRenderBackend backend = {
        push_viewport,       pop_viewport, write_primitive,          write_image,
        begin_group,         end_group,    .begin_item = begin_item, .end_item = end_item,
        .free = free_backend};
    *self = (SvgBackend){backend, out, root_paint, .error = error};
    self->item_ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    return &self->backend;
}
