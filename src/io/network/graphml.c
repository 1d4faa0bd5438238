/* GraphML, with nested graphs as groups and yEd's graphics. O(length of the file). */
#include "io/network/network.h"
#include "io/network/values.h"
#include "io/network/xml-elements.h"
#include "io/network/yed.h"

#include <glib/gi18n.h>

typedef struct {
    char *name;
    SpreadValueType type;
    guint domains; /* a bit for each */
} Key;

/* What an open tag inherits from those around it. */
typedef struct {
    SpreadElement element;
    gboolean directed;
    gboolean skipped; /* a port, a resource, or a graph other than the chosen one */
} Scope;

typedef struct {
    SpreadNetwork *network;
    GHashTable *keys; /* by id */
    Key *key;         /* of the open <key> or <data> */
    int data_depth;   /* of the open <data>, or 0 */
    gboolean data_has_children;
    SpreadYedGraphics graphics;
    int n_graphs;
    Scope scopes[SPREAD_XML_MAX_DEPTH + 1]; /* by depth + 1 */
} Parser;

static void key_free(gpointer data)
{
    Key *key = data;
    g_free(key->name);
    g_free(key);
}

/* A key that the file does not declare is text, named by its id. */
static Key *find_key(Parser *parser, const char *id)
{
    Key *key = g_hash_table_lookup(parser->keys, id);
    if (!key) {
        key = g_memdup2(&(Key){g_strdup(id), SPREAD_VALUE_TEXT}, sizeof(Key));
        g_hash_table_insert(parser->keys, g_strdup(id), key);
    }
    return key;
}

static gboolean declare_key(Parser *parser, const SpreadXmlTag *tag, GError **error)
{
    static const char *const domains[] = {"graph", "node", "edge"};
    const char *id = spread_xml_require(parser->network->input, tag, "id", error);
    if (!id)
        return FALSE;
    Key *key = parser->key = find_key(parser, id);
    const char *name = spread_xml_attribute(tag, "attr.name");
    const char *domain = spread_xml_attribute(tag, "for");
    g_free(key->name);
    key->name = g_strdup(name ? name : id);
    key->type = spread_value_type_named(spread_xml_attribute(tag, "attr.type"));
    key->domains = 0;
    for (int d = 0; d < SPREAD_N_DOMAINS; d++)
        key->domains |=
            (guint)(!domain || g_str_equal(domain, "all") || g_str_equal(domain, domains[d])) << d;
    return TRUE;
}

static void start_graph(Parser *parser, const SpreadXmlTag *tag, Scope *scope)
{
    if (spread_xml_attribute(tag, "edgedefault"))
        scope->directed = spread_xml_attribute_is(tag, "edgedefault", "directed");
    if (tag->depth == 1) {
        scope->skipped = parser->n_graphs++ != parser->network->input->options.graph_index;
        parser->network->directed |= scope->directed && !scope->skipped;
    }
}

static gboolean start_data(Parser *parser, const SpreadXmlTag *tag, GError **error)
{
    const char *id = spread_xml_require(parser->network->input, tag, "key", error);
    if (!id)
        return FALSE;
    parser->key = find_key(parser, id);
    parser->data_depth = tag->depth;
    parser->data_has_children = FALSE;
    return TRUE;
}

static void start_inside_data(Parser *parser, const SpreadXmlTag *tag)
{
    if (!parser->data_has_children)
        parser->graphics = (SpreadYedGraphics){0};
    parser->data_has_children = TRUE;
    spread_yed_start(&parser->graphics, parser->network, tag);
}

static gboolean start_tag(gpointer data, const SpreadXmlTag *tag, GError **error)
{
    Parser *parser = data;
    SpreadNetwork *network = parser->network;
    Scope *scope = &parser->scopes[tag->depth + 1];
    *scope = scope[-1];
    if (scope->skipped)
        return TRUE;
    if (parser->data_depth > 0) {
        start_inside_data(parser, tag);
    } else if (spread_xml_is(tag, "data")) {
        return start_data(parser, tag, error);
    } else if (spread_xml_is(tag, "edge")) {
        const char *flag = spread_xml_attribute(tag, "directed");
        gboolean directed = flag ? *flag == 't' || *flag == '1' : scope->directed;
        return spread_xml_read_edge(network, tag, directed, &scope->element, error);
    } else if (spread_xml_is(tag, "node")) {
        return spread_xml_read_node(network, tag, &scope->element, error);
    } else if (spread_xml_is(tag, "graph")) {
        start_graph(parser, tag, scope);
    } else if (spread_xml_is(tag, "hyperedge")) {
        return spread_input_fail(network->input, tag->position, error,
                                 _("hyperedges cannot be drawn"));
    } else {
        scope->skipped = spread_xml_is(tag, "port") || spread_xml_is(tag, "key");
    }
    return TRUE;
}

static gboolean end_tag(gpointer data, const SpreadXmlTag *tag, GError **error)
{
    Parser *parser = data;
    SpreadElement element = parser->scopes[tag->depth + 1].element;
    if (parser->data_depth == 0)
        return TRUE;
    if (tag->depth > parser->data_depth) {
        spread_yed_end(&parser->graphics, parser->network, tag);
        return TRUE;
    }
    parser->data_depth = 0;
    if (!parser->data_has_children)
        spread_network_set(parser->network, element, parser->key->name, tag->text,
                           parser->key->type);
    else if (parser->graphics.has_graphics)
        spread_visual_apply(&parser->graphics.visual, parser->network, element);
    return TRUE;
}

static gboolean start_key(gpointer data, const SpreadXmlTag *tag, GError **error)
{
    Parser *parser = data;
    if (tag->depth == 1)
        parser->key = NULL;
    return tag->depth != 1 || !spread_xml_is(tag, "key") || declare_key(parser, tag, error);
}

static gboolean end_key(gpointer data, const SpreadXmlTag *tag, GError **error)
{
    Parser *parser = data;
    const Key *key = parser->key;
    if (!key || tag->depth != 2 || !spread_xml_is(tag, "default") ||
        !tag->text[strspn(tag->text, " \t\n")])
        return TRUE;
    for (int d = 0; d < SPREAD_N_DOMAINS; d++) {
        if (key->domains & (1U << d))
            spread_network_set(parser->network, (SpreadElement){d, SPREAD_EVERY_ELEMENT}, key->name,
                               tag->text, key->type);
    }
    return TRUE;
}

static gboolean start_any(gpointer data, const SpreadXmlTag *tag, GError **error)
{
    return start_key(data, tag, error) && start_tag(data, tag, error);
}

static gboolean end_any(gpointer data, const SpreadXmlTag *tag, GError **error)
{
    Parser *parser = data;
    return parser->data_depth > 0 ? end_tag(data, tag, error) : end_key(data, tag, error);
}

/* Cytoscape declares its keys after the graph. */
static gboolean has_late_keys(const SpreadInput *input)
{
    const char *end = g_strrstr_len(input->text, (gssize)input->length, "</graph>");
    return end && strstr(end, "<key");
}

static gboolean parse(SpreadNetwork *network, GError **error)
{
    SpreadInput *input = network->input;
    g_autoptr(GHashTable) keys = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, key_free);
    Parser parser = {network, keys};
    if (has_late_keys(input) &&
        !spread_xml_parse(input, "graphml", start_key, end_key, &parser, error))
        return FALSE;
    if (!spread_xml_parse(input, "graphml", start_any, end_any, &parser, error))
        return FALSE;
    return spread_network_count_graphs(network, parser.n_graphs, error);
}

static gboolean recognises(const SpreadInput *input)
{
    return spread_xml_has_root(input, "graphml");
}

const SpreadReader spread_graphml_reader = {recognises, .parse = parse};
