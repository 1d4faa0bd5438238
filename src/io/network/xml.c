#include "io/network/xml.h"

#include <expat.h>
#include <glib/gi18n.h>

/* Bytes between checks for cancellation. */
#define CHUNK ((gsize)1 << 20)
/* Entities and default attributes may add this many bytes to a document. */
#define MAX_GROWTH ((gsize)1 << 22)

typedef struct {
    const SpreadInput *input;
    const char *start, *root;
    XML_Parser expat;
    SpreadXmlHandler on_start, on_end;
    gpointer data;
    int depth;
    GString *text;
    gsize n_delivered; /* bytes of text and attribute values */
    GError *error;
} Parser;

static const char *local_name(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

/* Past the declaration, comments and the document type. */
static const char *find_root(const char *c)
{
    c += strspn(c, " \t\n");
    while (c && *c == '<' && (c[1] == '?' || c[1] == '!')) {
        c = strncmp(c, "<!--", strlen("<!--")) == 0 ? strstr(c, "-->") : c + 1;
        c = c ? strchr(c, '<') : NULL;
    }
    return c && *c == '<' ? c + 1 : "";
}

gboolean spread_xml_has_root(const SpreadInput *input, const char *name)
{
    const char *root = find_root(input->text);
    g_autofree char *found = g_strndup(root, strcspn(root, " \t\n/>"));
    return g_str_equal(local_name(found), name);
}

static const char *position(const Parser *parser)
{
#if XML_MAJOR_VERSION > 2 || XML_MINOR_VERSION >= 9
    gint64 index = XML_GetCurrentByteIndex64(parser->expat);
#else
    gint64 index = XML_GetCurrentByteIndex(parser->expat);
#endif
    const char *end = parser->input->text + parser->input->length;
    return index >= 0 && index < end - parser->start ? parser->start + index : end;
}

static void fail(Parser *parser, const char *cause)
{
    if (!parser->error)
        spread_input_fail(parser->input, position(parser), &parser->error, "%s", cause);
    XML_StopParser(parser->expat, XML_FALSE);
}

static void count_delivered(Parser *parser, gsize length)
{
    parser->n_delivered += length;
    if (parser->n_delivered > parser->input->length + MAX_GROWTH)
        fail(parser, _("the entities expand to too much text"));
}

static void deliver(Parser *parser, SpreadXmlHandler handler, const char *name,
                    const char **attributes)
{
    SpreadXmlTag tag = {local_name(name), position(parser), parser->depth, parser->text->str,
                        attributes};
    if (!parser->error && !handler(parser->data, &tag, &parser->error))
        XML_StopParser(parser->expat, XML_FALSE);
    g_string_truncate(parser->text, 0);
}

static void start_element(void *data, const char *name, const char **attributes)
{
    Parser *parser = data;
    count_delivered(parser, strlen(name));
    for (int k = 0; attributes[k]; k += 2)
        count_delivered(parser, strlen(attributes[k + 1]));
    if (parser->depth >= SPREAD_XML_MAX_DEPTH)
        fail(parser, _("the elements are nested too deeply"));
    if (parser->depth == 0 && !g_str_equal(local_name(name), parser->root)) {
        g_autofree char *cause =
            g_strdup_printf(_("the root element is <%s>, not <%s>"), name, parser->root);
        fail(parser, cause);
    }
    deliver(parser, parser->on_start, name, attributes);
    parser->depth++;
}

static void end_element(void *data, const char *name)
{
    Parser *parser = data;
    parser->depth--;
    deliver(parser, parser->on_end, name, (const char *[]){NULL});
}

static void character_data(void *data, const char *text, int length)
{
    Parser *parser = data;
    count_delivered(parser, length);
    g_string_append_len(parser->text, text, length);
}

/* NOLINTNEXTLINE(readability-function-size): the parameters are expat's */
static void declare_entity(void *data, const char *name, int is_parameter, const char *value,
                           int length, const char *base, const char *system_id,
                           const char *public_id, const char *notation)
{
    if (!value)
        fail(data, _("an entity refers to another file, and those are never opened"));
    else if (is_parameter || memchr(value, '&', length))
        fail(data, _("entities that are defined by other entities are not read"));
}

static void skip_entity(void *data, const char *name, int is_parameter)
{
    fail(data, _("this entity is not defined in the file"));
}

static void report_syntax_error(Parser *parser)
{
    enum XML_Error code = XML_GetErrorCode(parser->expat);
    gboolean is_cut_short = code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN ||
                            code == XML_ERROR_UNCLOSED_CDATA_SECTION ||
                            code == XML_ERROR_PARTIAL_CHAR;
    if (is_cut_short)
        spread_input_fail(parser->input, position(parser), &parser->error,
                          _("the file is cut short: it ends before </%s>"), parser->root);
    else
        spread_input_fail(parser->input, position(parser), &parser->error,
                          _("the XML is malformed: %s"), XML_ErrorString(code));
}

static void feed(Parser *parser)
{
    const SpreadInput *input = parser->input;
    const char *next = parser->start;
    /* expat scans an unfinished token again with each chunk, so chunks grow with it. */
    for (gsize left = input->text + input->length - next; !parser->error;) {
        gsize pending = next - MIN(next, position(parser));
        gsize size = MIN(left, MAX(CHUNK, pending / 2));
        left -= size;
        if (XML_Parse(parser->expat, next, (int)size, left == 0) != XML_STATUS_OK && !parser->error)
            report_syntax_error(parser);
        if (left == 0 || parser->error)
            return;
        next += size;
        g_cancellable_set_error_if_cancelled(input->cancellable, &parser->error);
    }
}

gboolean spread_xml_parse(const SpreadInput *input, const char *root, SpreadXmlHandler start,
                          SpreadXmlHandler end, gpointer data, GError **error)
{
    /* The text is UTF-8 by now, whatever its declaration says. */
    XML_Parser expat = XML_ParserCreate("UTF-8");
    if (!expat)
        return spread_input_fail(input, NULL, error, _("there is not enough memory to read it"));
    g_autoptr(GString) text = g_string_new(NULL);
    Parser parser = {
        input, input->text + strspn(input->text, " \t\n"), root, expat, start, end, data, 0, text};
    XML_SetUserData(expat, &parser);
    XML_SetElementHandler(expat, start_element, end_element);
    XML_SetCharacterDataHandler(expat, character_data);
    XML_SetEntityDeclHandler(expat, declare_entity);
    XML_SetSkippedEntityHandler(expat, skip_entity);
    feed(&parser);
    XML_ParserFree(expat);
    if (parser.error)
        g_propagate_error(error, parser.error);
    return parser.error == NULL;
}

const char *spread_xml_attribute(const SpreadXmlTag *tag, const char *name)
{
    for (const char *const *pair = tag->attributes; *pair; pair += 2) {
        if (**pair == *name && strcmp(*pair, name) == 0)
            return pair[1];
    }
    return NULL;
}

const char *spread_xml_require(const SpreadInput *input, const SpreadXmlTag *tag, const char *name,
                               GError **error)
{
    const char *value = spread_xml_attribute(tag, name);
    if (!value)
        spread_input_fail(input, tag->position, error, _("this <%s> has no “%s”"), tag->name, name);
    return value;
}
