#include "scene/text-layout.h"

/* The size and the rise of a superscript or subscript, as fractions of the font size. */
#define SCRIPT_SIZE 0.8
#define SCRIPT_RISE 0.3

PangoLayout *spread_text_layout_new(void)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);

    PangoLayout *layout = pango_layout_new(context);
    g_object_unref(context);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    return layout;
}

/* Cairo refuses noncharacters in a PDF, so they become U+FFFD, as invalid bytes do. */
static char *make_printable(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *printable = g_string_new(NULL);
    for (const char *p = valid; *p; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        gboolean is_noncharacter = (c & 0xfffe) == 0xfffe || (c >= 0xfdd0 && c <= 0xfdef);
        g_string_append_unichar(printable, is_noncharacter ? 0xfffd : c);
    }
    return g_string_free(printable, FALSE);
}

double spread_text_layout_set(PangoLayout *layout, const SpreadPrimitive *primitive)
{
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    pango_font_description_set_family(font, primitive->family ? primitive->family
                                                              : SPREAD_DEFAULT_FONT_FAMILY);
    pango_font_description_set_absolute_size(font, SPREAD_LAYOUT_FONT_SIZE * PANGO_SCALE);
    if (primitive->text_flags & SPREAD_TEXT_BOLD)
        pango_font_description_set_weight(font, PANGO_WEIGHT_BOLD);
    if (primitive->text_flags & SPREAD_TEXT_ITALIC)
        pango_font_description_set_style(font, PANGO_STYLE_ITALIC);
    pango_layout_set_font_description(layout, font);

    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    if (primitive->text_flags & SPREAD_TEXT_UNDERLINE)
        pango_attr_list_insert(attributes, pango_attr_underline_new(PANGO_UNDERLINE_SINGLE));
    if (primitive->text_flags & SPREAD_TEXT_OVERLINE)
        pango_attr_list_insert(attributes, pango_attr_overline_new(PANGO_OVERLINE_SINGLE));
    if (primitive->text_flags & SPREAD_TEXT_STRIKE)
        pango_attr_list_insert(attributes, pango_attr_strikethrough_new(TRUE));
    pango_layout_set_attributes(layout, attributes);
    g_autofree char *text = make_printable(primitive->text);
    pango_layout_set_text(layout, text, -1);

    int width;
    pango_layout_get_size(layout, &width, NULL);
    return pango_units_to_double(width) * spread_text_font_size(primitive) /
           SPREAD_LAYOUT_FONT_SIZE;
}

static double measure_width(const char *text, gboolean bold)
{
    static GPrivate layouts = G_PRIVATE_INIT(g_object_unref);
    if (!g_private_get(&layouts))
        g_private_set(&layouts, spread_text_layout_new());
    SpreadPrimitive primitive = spread_text_primitive(text, 1, 0, 0);
    primitive.text_flags = bold ? SPREAD_TEXT_BOLD : 0;
    return spread_text_layout_set(g_private_get(&layouts), &primitive);
}

double spread_text_estimate_width(const char *text, gboolean bold)
{
    static _Thread_local double widths[2][128];
    if (!g_str_is_ascii(text))
        return measure_width(text, bold);
    double sum = 0;
    for (const char *c = text; *c; c++) {
        double *width = &widths[bold != 0][(int)*c];
        if (*width == 0)
            *width = measure_width((char[]){*c, '\0'}, bold);
        sum += *width;
    }
    return sum;
}

double spread_text_font_size(const SpreadPrimitive *primitive)
{
    gboolean script = primitive->text_flags & (SPREAD_TEXT_SUPERSCRIPT | SPREAD_TEXT_SUBSCRIPT);
    return primitive->font_size * (script ? SCRIPT_SIZE : 1);
}

double spread_text_baseline_shift(const SpreadPrimitive *primitive)
{
    if (primitive->text_flags & SPREAD_TEXT_SUPERSCRIPT)
        return -SCRIPT_RISE * primitive->font_size;
    if (primitive->text_flags & SPREAD_TEXT_SUBSCRIPT)
        return SCRIPT_RISE * primitive->font_size / 2;
    return 0;
}

void spread_layer_stack_add_text(SpreadLayerStack *stack, SpreadPrimitive primitive, SpreadPoint at,
                                 double max_width)
{
    g_autoptr(PangoLayout) layout = spread_text_layout_new();
    g_autofree char *whole = g_utf8_make_valid(primitive.text, -1);
    g_autoptr(GString) text = g_string_new(whole);
    primitive.text = text->str;
    glong length = g_utf8_strlen(whole, -1);
    while ((primitive.text_width = spread_text_layout_set(layout, &primitive)) > max_width &&
           length > 1) {
        length = CLAMP((glong)(length * max_width / primitive.text_width), 1, length - 1);
        g_string_truncate(text, g_utf8_offset_to_pointer(whole, length) - whole);
        primitive.text = g_string_append(text, "…")->str;
    }
    spread_layer_stack_add_primitive(stack, primitive, &at);
}
