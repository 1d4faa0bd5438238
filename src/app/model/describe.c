#include "app/model/describe.h"

#include "app/model/locale-format.h"
#include "core/ellipsise.h"
#include "core/subgraph-view.h"

#include <glib/gi18n.h>

/* In characters. A record or a table may have thousands. */
#define MAX_TITLE_LENGTH 120
#define MAX_TOOLTIP_LENGTH 600

static char *one_line(const char *text)
{
    return spread_ellipsise_line(text, MAX_TITLE_LENGTH);
}

/* Reading the drawn text leaves escapes, records and HTML to the code that has resolved them. */
static char *text_of_shape(const SpreadShapeTable *table, int number)
{
    const SpreadShape *shape = spread_shape_table_get(table, number);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int k = 0; k < shape->n_primitives; k++) {
        const SpreadPrimitive *primitive =
            &g_array_index(table->primitives, SpreadPrimitive, shape->first_primitive + k);
        if (primitive->kind == SPREAD_PRIMITIVE_TEXT)
            g_string_append_printf(text, "%s ", primitive->text);
    }
    return *g_strstrip(text->str) ? one_line(text->str) : NULL;
}

static char *plain_label(const SpreadAttributes *table, int item)
{
    const char *label = spread_attributes_text(table, item, "label");
    return label && !strchr(label, '\\') && !spread_attributes_is_html(table, item, "label")
               ? one_line(label)
               : NULL;
}

char *spread_node_title(const SpreadGraph *graph, int node)
{
    const SpreadAppearance *appearance = graph->appearance;
    char *label = appearance->nodes
                      ? text_of_shape(appearance->shapes, appearance->nodes[node].body)
                      : plain_label(graph->node_attributes, node);
    SpreadNameBuffer buffer;
    return label ? label : one_line(spread_graph_node_name(graph, node, &buffer));
}

char *spread_edge_title(const SpreadGraph *graph, int edge)
{
    g_autofree char *tail = spread_node_title(graph, graph->edges[edge].tail);
    g_autofree char *head = spread_node_title(graph, graph->edges[edge].head);
    return g_strconcat(tail, graph->directed ? " → " : " – ", head, NULL);
}

char *spread_edge_label(const SpreadGraph *graph, int edge)
{
    const SpreadAppearance *appearance = graph->appearance;
    return appearance->edges ? text_of_shape(appearance->shapes, appearance->edges[edge].label)
                             : plain_label(graph->edge_attributes, edge);
}

char *spread_selection_name_nodes(const SpreadSelection *selection)
{
    int n = spread_selection_n_nodes(selection);
    g_autofree char *text = n == 1 ? spread_node_title(selection->graph, selection->nodes[0])
                                   : spread_count_to_string(n);
    return n == 1 ? g_strdup_printf(_("“%s”"), text)
                  : g_strdup_printf(ngettext("%s node", "%s nodes", n), text);
}

/* The index is -1 unless one node or edge is selected. */
static SpreadLabelOwner item_of(const SpreadSelection *selection)
{
    int node = spread_selection_node(selection);
    return (SpreadLabelOwner){selection ? selection->graph : NULL,
                              node >= 0 ? SPREAD_ITEM_NODE : SPREAD_ITEM_EDGE,
                              node >= 0 ? node : spread_selection_edge(selection)};
}

char *spread_selection_link(const SpreadSelection *selection)
{
    SpreadLabelOwner item = item_of(selection);
    return item.index >= 0 ? spread_item_address(item) : NULL;
}

/* Takes ownership of `line`, which may be NULL. */
static void add_line(GString *text, char *line)
{
    g_autofree char *shown = line ? spread_ellipsise(line, MAX_TOOLTIP_LENGTH) : NULL;
    if (shown && *g_strstrip(shown) && !g_str_equal(shown, text->str))
        g_string_append_printf(text, "%s%s", text->len > 0 ? "\n" : "", shown);
    g_free(line);
}

char *spread_selection_tooltip(const SpreadSelection *selection)
{
    GString *text = g_string_new(NULL);
    int edge = spread_selection_edge(selection);
    if (edge >= 0) {
        add_line(text, spread_edge_title(selection->graph, edge));
        add_line(text, spread_edge_label(selection->graph, edge));
    } else {
        add_line(text, spread_node_title(selection->graph, selection->nodes[0]));
    }
    SpreadLabelOwner item = item_of(selection);
    if (item.index >= 0)
        add_line(text, spread_item_text(item, "tooltip"));
    add_line(text, spread_selection_link(selection));
    return g_string_free(text, FALSE);
}

gboolean spread_attribute_is_visual(const SpreadGraph *graph, const char *name)
{
    SpreadSourceFormat format = spread_graph_root(graph)->source->format;
    if (format == SPREAD_SOURCE_EDGE_LIST ||
        (format == SPREAD_SOURCE_NETWORK && !spread_graph_has_boxes(graph)))
        return g_str_equal(name, "label");
    static const char *const prefixes[] = {"_", "font", "arrow", "label"};
    static const char *const names[] = {
        "color",   "colorscheme", "constraint", "dir",    "distortion",  "fillcolor",   "fixedsize",
        "height",  "lp",          "margin",     "minlen", "orientation", "peripheries", "pin",
        "pos",     "rects",       "regular",    "shape",  "sides",       "skew",        "style",
        "target",  "vertices",    "width",      "xlp",    "penwidth",    "headport",    "tailport",
        "head_lp", "tail_lp",     NULL};
    for (gsize k = 0; k < G_N_ELEMENTS(prefixes); k++) {
        if (g_str_has_prefix(name, prefixes[k]))
            return TRUE;
    }
    return g_strv_contains(names, name);
}
