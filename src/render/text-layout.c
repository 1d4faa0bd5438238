#include "render/text-layout.h"

PangoLayout *spread_type_new(void)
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

static PangoAttrList *decorations(SpreadTextFlags flags)
{
    PangoAttrList *list = pango_attr_list_new();
    if (flags & SPREAD_TEXT_UNDERLINE)
        pango_attr_list_insert(list, pango_attr_underline_new(PANGO_UNDERLINE_SINGLE));
    if (flags & SPREAD_TEXT_OVERLINE)
        pango_attr_list_insert(list, pango_attr_overline_new(PANGO_OVERLINE_SINGLE));
    if (flags & SPREAD_TEXT_STRIKE)
        pango_attr_list_insert(list, pango_attr_strikethrough_new(TRUE));
    return list;
}

double spread_type_set(PangoLayout *layout, const SpreadPrimitive *mark)
{
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    pango_font_description_set_family(font, mark->family ? mark->family : SPREAD_PLAIN_FAMILY);
    pango_font_description_set_absolute_size(font, SPREAD_TYPE_SIZE * PANGO_SCALE);
    if (mark->text_flags & SPREAD_TEXT_BOLD)
        pango_font_description_set_weight(font, PANGO_WEIGHT_BOLD);
    if (mark->text_flags & SPREAD_TEXT_ITALIC)
        pango_font_description_set_style(font, PANGO_STYLE_ITALIC);
    pango_layout_set_font_description(layout, font);

    g_autoptr(PangoAttrList) attributes = decorations(mark->text_flags);
    pango_layout_set_attributes(layout, attributes);
    g_autofree char *text = g_utf8_make_valid(mark->text, -1);
    pango_layout_set_text(layout, text, -1);

    int width;
    pango_layout_get_size(layout, &width, NULL);
    return pango_units_to_double(width) * spread_type_size(mark) / SPREAD_TYPE_SIZE;
}

double spread_type_size(const SpreadPrimitive *mark)
{
    gboolean script = mark->text_flags & (SPREAD_TEXT_SUPERSCRIPT | SPREAD_TEXT_SUBSCRIPT);
    return mark->font_size * (script ? SPREAD_SCRIPT_SIZE : 1);
}

double spread_type_drop(const SpreadPrimitive *mark)
{
    if (mark->text_flags & SPREAD_TEXT_SUPERSCRIPT)
        return -SPREAD_SCRIPT_RISE * mark->font_size;
    if (mark->text_flags & SPREAD_TEXT_SUBSCRIPT)
        return SPREAD_SCRIPT_RISE * mark->font_size / 2;
    return 0;
}
