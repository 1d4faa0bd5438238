#include "scene/labels/text.h"

#include "analysis/display-name.h"
#include "core/ellipsise.h"
#include "scene/text-layout.h"

#define MAX_CHARACTERS 48
#define MAX_BOX_CHARACTERS 30
#define MAX_AXIS_CHARACTERS 20
/* The width of the halo's stroke, as a fraction of the font size. */
#define HALO 0.3
/* Margins in pixels. Round a small graph they allow for labels, whose width is estimated from
 * their length so that fitting a view needs no fonts. */
#define BOX_MARGIN 10.0
#define MARGIN 28.0
#define CHARACTER_WIDTH (0.6 * SPREAD_LABEL_SIZE)

static char *shortened_label(const SpreadGraph *graph, int node, int max_characters)
{
    g_autofree char *label = spread_node_display_name(graph, node);
    return spread_ellipsise_line(label, max_characters);
}

char *spread_node_label(const SpreadGraph *graph, int node)
{
    return shortened_label(graph, node, MAX_CHARACTERS);
}

/* The first line of text, and as many more as fit; but if some do not, a line that is the node's
 * name says more. A line that ends in punctuation, as in a wrapped path, continues without a space.
 */
static char *text_of_box(const SpreadScene *scene, int node)
{
    SpreadNameBuffer buffer;
    const char *name = spread_graph_node_name(spread_scene_graph(scene), node, &buffer);
    g_autoptr(GString) text = g_string_new(NULL);
    gboolean is_cut = FALSE, shows_name = FALSE;
    SpreadPrimitiveRange range = scene->node_primitives[node];
    for (int i = range.first; i < range.end; i++) {
        const SpreadPrimitive *line = spread_display_list_get(scene->display_list, i);
        if (line->kind != SPREAD_PRIMITIVE_TEXT)
            continue;
        shows_name |= g_str_equal(line->text, name);
        is_cut |= text->len > 0 && text->len + strlen(line->text) >= MAX_BOX_CHARACTERS;
        if (is_cut)
            continue;
        if (text->len > 0 && !strchr(" ./-_", text->str[text->len - 1]))
            g_string_append_c(text, ' ');
        g_string_append(text, line->text);
    }
    return spread_ellipsise_line(is_cut && shows_name ? name : g_strstrip(text->str),
                                 MAX_BOX_CHARACTERS);
}

char *spread_scene_node_label(const SpreadScene *scene, int node)
{
    if (scene->display_list)
        return text_of_box(scene, node);
    gboolean on_axis = scene->options.view != SPREAD_VIEW_GRAPH;
    return shortened_label(spread_scene_graph(scene), node,
                           on_axis ? MAX_AXIS_CHARACTERS : MAX_CHARACTERS);
}

SpreadPrimitive spread_label_primitive(const SpreadScene *scene, int node, const char *text,
                                       double size, gboolean bold)
{
    SpreadPrimitive label = spread_text_primitive(text, size, 0.5, scene->palette->text);
    label.owner = SPREAD_ITEM_NODE;
    label.index = node;
    label.stroke = spread_colour_faded(scene->background, 0.88);
    label.pen_width = HALO * size;
    label.text_flags = bold ? SPREAD_TEXT_BOLD : 0;
    label.text_width = size * spread_text_estimate_width(text, bold);
    return label;
}

SpreadMargins spread_scene_margins(const SpreadScene *scene)
{
    if (scene->display_list)
        return (SpreadMargins){BOX_MARGIN, BOX_MARGIN, BOX_MARGIN, BOX_MARGIN};
    int n = spread_scene_graph(scene)->n_nodes;
    glong longest = 0;
    for (int i = 0; i < n && n <= SPREAD_MAX_SMALL_GRAPH && !scene->options.hide_labels; i++) {
        g_autofree char *label = spread_scene_node_label(scene, i);
        longest = MAX(longest, g_utf8_strlen(label, -1));
    }
    double label_margin = MAX(MARGIN, MIN(longest, MAX_AXIS_CHARACTERS) * CHARACTER_WIDTH + 16);
    if (scene->options.view == SPREAD_VIEW_MATRIX)
        return (SpreadMargins){label_margin, MARGIN, label_margin, MARGIN};
    if (scene->options.view == SPREAD_VIEW_ARCS)
        return (SpreadMargins){MARGIN, MARGIN, MARGIN, label_margin};
    return (SpreadMargins){label_margin, label_margin, MARGIN, MARGIN};
}
