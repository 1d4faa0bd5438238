/* The <node> and <edge> tags, which GraphML and GEXF share. */
#pragma once

#include "io/network/builder.h"
#include "io/network/xml.h"

/* `element` is the one that encloses the tag, and becomes the new one. A node inside a node is a
 * member of that group. */
gboolean spread_xml_read_node(SpreadNetwork *network, const SpreadXmlTag *tag,
                              SpreadElement *element, GError **error);

/* The edge's id becomes an attribute, unless it only counts the edges. */
gboolean spread_xml_read_edge(SpreadNetwork *network, const SpreadXmlTag *tag, gboolean directed,
                              SpreadElement *element, GError **error);
