#include "io/network/yed.h"

#define FIELD(name) G_STRUCT_OFFSET(SpreadVisual, name)
/* A table or a class may have any number of labels; beyond this length they are not joined. */
#define MAX_JOINED_LABEL 4096

/* The first value for a field counts. */
static const struct {
    const char *tag, *attribute;
    glong offset;
} properties[] = {
    {"Geometry", "x", FIELD(x)},
    {"Geometry", "y", FIELD(y)},
    {"Geometry", "width", FIELD(width)},
    {"Geometry", "height", FIELD(height)},
    {"Shape", "type", FIELD(shape)},
    {"GenericNode", "configuration", FIELD(shape)},
    {"Fill", "color", FIELD(fill)},
    {"BorderStyle", "color", FIELD(line_colour)},
    {"BorderStyle", "type", FIELD(line_style)},
    {"BorderStyle", "width", FIELD(line_width)},
    {"LineStyle", "color", FIELD(line_colour)},
    {"LineStyle", "type", FIELD(line_style)},
    {"LineStyle", "width", FIELD(line_width)},
    {"Arrows", "source", FIELD(source_arrow)},
    {"Arrows", "target", FIELD(target_arrow)},
    {"NodeLabel", "fontSize", FIELD(font_size)},
    {"NodeLabel", "textColor", FIELD(font_colour)},
    {"EdgeLabel", "fontSize", FIELD(font_size)},
    {"EdgeLabel", "textColor", FIELD(font_colour)},
};

/* Several labels become the lines of one. */
static void finish_label(SpreadYedGraphics *graphics, SpreadNetwork *network, const char *text)
{
    const char *label = graphics->visual.label;
    gboolean in_label = graphics->in_label;
    graphics->in_label = FALSE;
    if (!in_label || !text[strspn(text, " \t\n")] || (label && strlen(label) > MAX_JOINED_LABEL))
        return;
    g_autofree char *joined = label && *label ? g_strjoin("\n", label, text, NULL) : g_strdup(text);
    graphics->visual.label = g_string_chunk_insert(network->strings, g_strchomp(joined));
}

void spread_yed_start(SpreadYedGraphics *graphics, SpreadNetwork *network, const SpreadXmlTag *tag)
{
    static const char *const labels[] = {"NodeLabel", "EdgeLabel", "AttributeLabel", "MethodLabel",
                                         NULL};
    finish_label(graphics, network, tag->text);
    graphics->n_realizers += spread_xml_is(tag, "Geometry");
    if (graphics->n_realizers > 1)
        return;
    graphics->in_label =
        g_strv_contains(labels, tag->name) && !spread_xml_attribute_is(tag, "visible", "false");
    for (gsize k = 0; k < G_N_ELEMENTS(properties); k++) {
        const char **field = G_STRUCT_MEMBER_P(&graphics->visual, properties[k].offset);
        const char *value = spread_xml_is(tag, properties[k].tag)
                                ? spread_xml_attribute(tag, properties[k].attribute)
                                : NULL;
        if (value && !*field && !spread_xml_attribute_is(tag, "transparent", "true"))
            *field = g_string_chunk_insert_const(network->strings, value);
    }
}

void spread_yed_end(SpreadYedGraphics *graphics, SpreadNetwork *network, const SpreadXmlTag *tag)
{
    finish_label(graphics, network, tag->text);
    SpreadVisual *visual = &graphics->visual;
    gboolean is_node = g_str_has_suffix(tag->name, "Node");
    graphics->has_graphics |= is_node || g_str_has_suffix(tag->name, "Edge");
    if (is_node) {
        visual->from_corner = TRUE;
        visual->shape = visual->shape ? visual->shape : "rectangle";
        visual->label = visual->label ? visual->label : "";
    }
}
