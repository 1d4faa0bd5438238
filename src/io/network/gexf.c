/* GEXF 1.0 to 1.3, with its `viz` properties and hierarchies. A dynamic graph is read as the union
 * of all its times. O(length of the file). */
#include "io/network/network.h"
#include "io/network/values.h"
#include "io/network/visual.h"
#include "io/network/xml-elements.h"

#include <glib/gi18n.h>

typedef struct {
    const char *name;
    SpreadValueType type;
} Attribute;

typedef struct {
    SpreadNetwork *network;
    GHashTable *attributes[SPREAD_N_DOMAINS]; /* by id */
    SpreadDomain declared_domain;             /* of the latest <attributes> */
    const Attribute *declared;                /* the latest */
    int n_graphs;
    SpreadElement elements[SPREAD_XML_MAX_DEPTH + 1]; /* by depth + 1 */
} Parser;

static void copy_attribute(Parser *parser, const SpreadXmlTag *tag, const char *from,
                           const char *to, SpreadValueType type)
{
    spread_network_set(parser->network, parser->elements[tag->depth + 1], to,
                       spread_xml_attribute(tag, from), type);
}

static void copy_common_attributes(Parser *parser, const SpreadXmlTag *tag)
{
    static const char *const names[] = {"label", "kind", "start", "end"};
    for (gsize k = 0; k < G_N_ELEMENTS(names); k++)
        copy_attribute(parser, tag, names[k], names[k], SPREAD_VALUE_TEXT);
}

static gboolean start_node(Parser *parser, const SpreadXmlTag *tag, SpreadElement *element,
                           GError **error)
{
    if (!spread_xml_read_node(parser->network, tag, element, error))
        return FALSE;
    const char *group = spread_xml_attribute(tag, "pid");
    if (group && *group)
        spread_network_nest(parser->network, element->index,
                            spread_network_node(parser->network, group));
    copy_common_attributes(parser, tag);
    return TRUE;
}

static gboolean start_edge(Parser *parser, const SpreadXmlTag *tag, SpreadElement *element,
                           GError **error)
{
    const char *type = spread_xml_attribute(tag, "type");
    gboolean is_mutual = g_strcmp0(type, "mutual") == 0;
    gboolean directed = is_mutual || g_strcmp0(type, "directed") == 0 ||
                        (parser->network->directed && g_strcmp0(type, "undirected") != 0);
    if (!spread_xml_read_edge(parser->network, tag, directed, element, error))
        return FALSE;
    spread_network_set(parser->network, *element, "dir", is_mutual ? "both" : NULL,
                       SPREAD_VALUE_TEXT);
    copy_attribute(parser, tag, "weight", "weight", SPREAD_VALUE_REAL);
    copy_common_attributes(parser, tag);
    return TRUE;
}

static void start_graph(Parser *parser, const SpreadXmlTag *tag)
{
    parser->n_graphs = 1;
    parser->network->directed = spread_xml_attribute_is(tag, "defaultedgetype", "directed");
    const char *name = spread_xml_attribute(tag, "name");
    spread_network_set(parser->network, SPREAD_THE_GRAPH, "name", name && *name ? name : NULL,
                       SPREAD_VALUE_TEXT);
    if (spread_xml_attribute_is(tag, "mode", "dynamic"))
        spread_input_notice(parser->network->input, tag->position,
                            _("the graph changes over time; every node and edge is shown, with "
                              "the last value of each attribute"));
}

static gboolean declare_attribute(Parser *parser, const SpreadXmlTag *tag, GError **error)
{
    const char *id = spread_xml_require(parser->network->input, tag, "id", error);
    if (!id)
        return FALSE;
    const char *title = spread_xml_attribute(tag, "title");
    Attribute *attribute = g_new(Attribute, 1);
    attribute->name = g_string_chunk_insert(parser->network->strings, title ? title : id);
    attribute->type = spread_value_type_named(spread_xml_attribute(tag, "type"));
    g_hash_table_insert(parser->attributes[parser->declared_domain], g_strdup(id), attribute);
    parser->declared = attribute;
    return TRUE;
}

static gboolean read_value(Parser *parser, const SpreadXmlTag *tag, SpreadDomain domain,
                           GError **error)
{
    /* Version 1.0 says "id". */
    const char *id = spread_xml_attribute(tag, "id");
    if (!id && !(id = spread_xml_require(parser->network->input, tag, "for", error)))
        return FALSE;
    const Attribute *attribute = g_hash_table_lookup(parser->attributes[domain], id);
    copy_attribute(parser, tag, "value", attribute ? attribute->name : id,
                   attribute ? attribute->type : SPREAD_VALUE_TEXT);
    return TRUE;
}

static void read_visual(Parser *parser, const SpreadXmlTag *tag, SpreadElement element)
{
    if (spread_xml_is(tag, "position")) {
        copy_attribute(parser, tag, "x", "x", SPREAD_VALUE_REAL);
        copy_attribute(parser, tag, "y", "y", SPREAD_VALUE_REAL);
    } else if (spread_xml_is(tag, "size")) {
        copy_attribute(parser, tag, "value", "size", SPREAD_VALUE_REAL);
    } else if (spread_xml_is(tag, "thickness")) {
        copy_attribute(parser, tag, "value", "penwidth", SPREAD_VALUE_REAL);
    } else if (spread_xml_is(tag, "shape") && element.domain == SPREAD_DOMAIN_EDGE) {
        spread_network_set(parser->network, element, "style",
                           spread_visual_line_style(spread_xml_attribute(tag, "value")),
                           SPREAD_VALUE_TEXT);
    } else if (spread_xml_is(tag, "shape")) {
        copy_attribute(parser, tag, "value", "shape", SPREAD_VALUE_TEXT);
    } else if (spread_xml_is(tag, "color")) {
        g_autofree char *colour =
            spread_visual_colour(spread_xml_attribute(tag, "r"), spread_xml_attribute(tag, "g"),
                                 spread_xml_attribute(tag, "b"), spread_xml_attribute(tag, "a"));
        spread_network_set(parser->network, element, "color",
                           colour ? colour : spread_xml_attribute(tag, "hex"), SPREAD_VALUE_TEXT);
    }
}

static gboolean start_tag(gpointer data, const SpreadXmlTag *tag, GError **error)
{
    Parser *parser = data;
    SpreadElement *element = &parser->elements[tag->depth + 1];
    *element = element[-1];
    if (spread_xml_is(tag, "edge"))
        return start_edge(parser, tag, element, error);
    if (spread_xml_is(tag, "node"))
        return start_node(parser, tag, element, error);
    if (spread_xml_is(tag, "attvalue"))
        return read_value(parser, tag, element->domain, error);
    if (spread_xml_is(tag, "attribute"))
        return declare_attribute(parser, tag, error);
    if (spread_xml_is(tag, "attributes")) {
        parser->declared = NULL;
        parser->declared_domain =
            spread_xml_attribute_is(tag, "class", "edge") ? SPREAD_DOMAIN_EDGE : SPREAD_DOMAIN_NODE;
    } else if (spread_xml_is(tag, "graph") && parser->n_graphs == 0) {
        start_graph(parser, tag);
    } else if (element->domain != SPREAD_DOMAIN_GRAPH) {
        read_visual(parser, tag, *element);
    }
    return TRUE;
}

static gboolean end_tag(gpointer data, const SpreadXmlTag *tag, GError **error)
{
    Parser *parser = data;
    if (parser->declared && *tag->text && spread_xml_is(tag, "default"))
        spread_network_set(parser->network,
                           (SpreadElement){parser->declared_domain, SPREAD_EVERY_ELEMENT},
                           parser->declared->name, tag->text, parser->declared->type);
    return TRUE;
}

static gboolean parse(SpreadNetwork *network, GError **error)
{
    Parser parser = {network};
    for (int d = 0; d < SPREAD_N_DOMAINS; d++)
        parser.attributes[d] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    gboolean ok = spread_xml_parse(network->input, "gexf", start_tag, end_tag, &parser, error);
    for (int d = 0; d < SPREAD_N_DOMAINS; d++)
        g_hash_table_unref(parser.attributes[d]);
    return ok && spread_network_count_graphs(network, parser.n_graphs, error);
}

static gboolean recognises(const SpreadInput *input)
{
    return spread_xml_has_root(input, "gexf");
}

const SpreadReader spread_gexf_reader = {recognises, .parse = parse};
