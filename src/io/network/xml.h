/* Streaming XML, over expat. No other file or address is ever opened, and nesting and the growth of
 * text through entities are limited. Names lose their namespace prefixes. */
#pragma once

#include "io/input.h"

#define SPREAD_XML_MAX_DEPTH 256

/* What a handler knows of the current tag. */
typedef struct {
    const char *name;
    const char *position;          /* in the input's text */
    int depth;                     /* 0 for the root */
    const char *text;              /* since the tag before, be it a start or an end */
    const char *const *attributes; /* of a start tag: names and values in turn */
} SpreadXmlTag;

typedef gboolean (*SpreadXmlHandler)(gpointer data, const SpreadXmlTag *tag, GError **error);

/* Whether the text starts like XML, and its root element has this name. */
gboolean spread_xml_has_root(const SpreadInput *input, const char *name);

gboolean spread_xml_parse(const SpreadInput *input, const char *root, SpreadXmlHandler start,
                          SpreadXmlHandler end, gpointer data, GError **error);

/* NULL if the tag has no such attribute. */
const char *spread_xml_attribute(const SpreadXmlTag *tag, const char *name);

/* The same, but its absence is an error. */
const char *spread_xml_require(const SpreadInput *input, const SpreadXmlTag *tag, const char *name,
                               GError **error);

static inline gboolean spread_xml_is(const SpreadXmlTag *tag, const char *name)
{
    return *tag->name == *name && strcmp(tag->name, name) == 0;
}

static inline gboolean spread_xml_attribute_is(const SpreadXmlTag *tag, const char *name,
                                               const char *value)
{
    return g_strcmp0(spread_xml_attribute(tag, name), value) == 0;
}
