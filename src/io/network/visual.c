#include "io/network/visual.h"

#include "io/network/values.h"

/* yEd's defaults; it draws a label right up to its node's border. */
#define FONT_NAME "Helvetica"
#define FONT_SIZE "12"
#define LABEL_MARGIN "0.02,0.02"

/* The first entry whose key is part of a name applies. */
typedef const char *const Mapping[2];

static Mapping shapes[] = {
    {"ellipse", "ellipse"},
    {"oval", "ellipse"},
    {"circle", "ellipse"},
    {"start", "ellipse"},
    {"diamond", "diamond"},
    {"decision", "diamond"},
    {"relationship", "diamond"},
    {"triangle2", "invtriangle"},
    {"triangle", "triangle"},
    {"trapezoid2", "invtrapezium"},
    {"trapezoid", "trapezium"},
    {"parallelogram", "parallelogram"},
    {"hexagon", "hexagon"},
    {"octagon", "octagon"},
    {"star", "star"},
    {"dataBase", "cylinder"},
    {"rectangle3d", "box3d"},
    {"document", "note"},
    {"", "box"},
};

static Mapping arrows[] = {
    {"none", "none"},
    {"white_delta", "empty"},
    {"white_diamond", "odiamond"},
    {"diamond", "diamond"},
    {"transparent_circle", "odot"},
    {"circle", "dot"},
    {"plain", "vee"},
    {"t_shape", "tee"},
    {"many", "crow"},
    {"crows_foot", "tee"},
    {"", "normal"},
};

static Mapping line_styles[] = {
    {"dash", "dashed"}, {"Dash", "dashed"}, {"dot", "dotted"}, {"Dot", "dotted"}, {"", NULL},
};

static const char *look_up(Mapping *mapping, const char *name)
{
    while (!strstr(name ? name : "", (*mapping)[0]))
        mapping++;
    return (*mapping)[1];
}

const char *spread_visual_line_style(const char *name)
{
    return look_up(line_styles, name);
}

static double number_of(const char *text)
{
    return text && spread_is_number(spread_slice(text)) ? spread_parse_number(spread_slice(text))
                                                        : NAN;
}

char *spread_visual_colour(const char *red, const char *green, const char *blue,
                           const char *opacity)
{
    double channels[] = {number_of(red), number_of(green), number_of(blue),
                         255 * number_of(opacity)};
    g_autoptr(GString) colour = g_string_new("#");
    for (int k = 0; k < (channels[3] < 255 ? 4 : 3); k++) {
        if (!(channels[k] >= 0 && channels[k] <= 255))
            return NULL;
        g_string_append_printf(colour, "%02x", (guint)lround(channels[k]));
    }
    return g_string_free(g_steal_pointer(&colour), FALSE);
}

static void set_text(SpreadNetwork *network, SpreadElement element, const char *name,
                     const char *text)
{
    spread_network_set(network, element, name, text, SPREAD_VALUE_TEXT);
}

static void set_real(SpreadNetwork *network, SpreadElement element, const char *name, double number)
{
    char buffer[G_ASCII_DTOSTR_BUF_SIZE];
    if (isfinite(number))
        spread_network_set(network, element, name, spread_value_format_real(number, buffer),
                           SPREAD_VALUE_REAL);
}

static void apply_label(const SpreadVisual *visual, SpreadNetwork *network, SpreadElement element)
{
    set_text(network, element, "label", visual->label);
    set_text(network, element, "fontname", FONT_NAME);
    set_text(network, element, "fontcolor", visual->font_colour);
    set_real(network, element, "fontsize",
             number_of(visual->font_size ? visual->font_size : FONT_SIZE));
}

static void apply_to_node(const SpreadVisual *visual, SpreadNetwork *network, SpreadElement node)
{
    SpreadPoint size = {number_of(visual->width), number_of(visual->height)};
    gboolean offset = visual->from_corner && size.x > 0 && size.y > 0;
    set_real(network, node, "x", number_of(visual->x) + (offset ? size.x / 2 : 0));
    set_real(network, node, "y", number_of(visual->y) + (offset ? size.y / 2 : 0));
    set_text(network, node, "fillcolor", visual->fill);
    if (!visual->shape) {
        set_real(network, node, "size", size.x);
        return;
    }

    network->is_diagram = network->y_downwards = TRUE;
    const char *line_style = spread_visual_line_style(visual->line_style);
    g_autofree char *style = g_strconcat(line_style ? line_style : "solid",
                                         strstr(visual->shape, "round") ? ",rounded" : "",
                                         visual->fill ? ",filled" : "", NULL);
    set_text(network, node, "shape", look_up(shapes, visual->shape));
    set_text(network, node, "style", style);
    set_text(network, node, "color", visual->line_colour);
    set_text(network, node, "margin", LABEL_MARGIN);
    set_real(network, node, "width", size.x / SPREAD_POINTS_PER_INCH);
    set_real(network, node, "height", size.y / SPREAD_POINTS_PER_INCH);
    apply_label(visual, network, node);
}

static void apply_to_edge(const SpreadVisual *visual, SpreadNetwork *network, SpreadElement edge)
{
    set_text(network, edge, "color", visual->line_colour);
    set_text(network, edge, "style", spread_visual_line_style(visual->line_style));
    if (visual->label)
        apply_label(visual, network, edge);
    if (!visual->source_arrow && !visual->target_arrow)
        return;
    const char *tail = look_up(arrows, visual->source_arrow ? visual->source_arrow : "none");
    const char *head = look_up(arrows, visual->target_arrow ? visual->target_arrow : "none");
    gboolean has_tail = !g_str_equal(tail, "none");
    gboolean has_head = !g_str_equal(head, "none");
    set_text(network, edge, "dir",
             has_tail ? (has_head ? "both" : "back") : (has_head ? "forward" : "none"));
    set_text(network, edge, "arrowtail", has_tail ? tail : NULL);
    set_text(network, edge, "arrowhead", has_head ? head : NULL);
}

void spread_visual_apply(const SpreadVisual *visual, SpreadNetwork *network, SpreadElement element)
{
    set_real(network, element, "penwidth", number_of(visual->line_width));
    if (element.domain == SPREAD_DOMAIN_NODE)
        apply_to_node(visual, network, element);
    else if (element.domain == SPREAD_DOMAIN_EDGE)
        apply_to_edge(visual, network, element);
}
