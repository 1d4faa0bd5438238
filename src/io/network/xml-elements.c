#include "io/network/xml-elements.h"

gboolean spread_xml_read_node(SpreadNetwork *network, const SpreadXmlTag *tag,
                              SpreadElement *element, GError **error)
{
    const char *id = spread_xml_require(network->input, tag, "id", error);
    if (!id)
        return FALSE;
    SpreadElement node = spread_network_declare_node(network, id, tag->position);
    if (element->domain == SPREAD_DOMAIN_NODE)
        spread_network_nest(network, node.index, element->index);
    *element = node;
    return spread_network_check(network, tag->position, error);
}

gboolean spread_xml_read_edge(SpreadNetwork *network, const SpreadXmlTag *tag, gboolean directed,
                              SpreadElement *element, GError **error)
{
    const char *source = spread_xml_require(network->input, tag, "source", error);
    const char *target = source ? spread_xml_require(network->input, tag, "target", error) : NULL;
    if (!target)
        return FALSE;
    int tail = spread_network_node(network, source);
    *element =
        spread_network_add_edge(network, tail, spread_network_node(network, target), directed);
    const char *id = spread_xml_attribute(tag, "id");
    if (id && spread_parse_count(spread_slice(id + (*id == 'e'))) != element->index)
        spread_network_set(network, *element, "id", id, SPREAD_VALUE_TEXT);
    return spread_network_check(network, tag->position, error);
}
