/* Node-link JSON as NetworkX, d3, graphology, Cytoscape and vis.js write it, and the JSON Graph
 * Format. They differ in where they keep the lists, the ids and the attributes. */
#include "io/network/convert.h"
#include "io/network/json-document.h"
#include "io/network/network.h"
#include "io/network/values.h"

#include <glib/gi18n.h>

typedef struct {
    SpreadNetwork *network;
    const SpreadJsonDocument *document;
    gboolean is_cytoscape;
    gboolean has_ids;      /* otherwise edges give the indices of their nodes */
    gboolean has_text_ids; /* not all are integers */
    int n_listed;          /* nodes */
} Parser;

static const char *const id_keys[] = {"id", "key", NULL};
static const char *const source_keys[] = {"source", "from", "startNode", NULL};
static const char *const target_keys[] = {"target", "to", "endNode", NULL};
static const char *const node_list_keys[] = {"nodes", "vertices", NULL};
static const char *const edge_list_keys[] = {"links", "edges", "relationships", "connections",
                                             NULL};

/* NULL if `object` is, or if the member is missing or null. */
static JsonNode *member(JsonObject *object, const char *key)
{
    JsonNode *node = object ? json_object_get_member(object, key) : NULL;
    return node && !JSON_NODE_HOLDS_NULL(node) ? node : NULL;
}

static JsonNode *first_member(JsonObject *object, const char *const *keys)
{
    while (*keys && !member(object, *keys))
        keys++;
    return *keys ? member(object, *keys) : NULL;
}

static JsonObject *as_object(JsonNode *node)
{
    return node && JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL;
}

static JsonArray *as_array(JsonNode *node)
{
    return node && JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
}

static gboolean holds(JsonNode *node, GType type)
{
    return node && JSON_NODE_HOLDS_VALUE(node) && json_node_get_value_type(node) == type;
}

static gboolean is_text(JsonNode *node, const char *text)
{
    return holds(node, G_TYPE_STRING) && g_str_equal(json_node_get_string(node), text);
}

static gboolean flag(JsonObject *object, const char *key, gboolean default_value)
{
    JsonNode *node = member(object, key);
    return holds(node, G_TYPE_BOOLEAN) ? json_node_get_boolean(node) : default_value;
}

static char *text_of(JsonNode *node, SpreadValueType *type)
{
    char buffer[G_ASCII_DTOSTR_BUF_SIZE];
    *type = holds(node, G_TYPE_INT64)     ? SPREAD_VALUE_INTEGER
            : holds(node, G_TYPE_DOUBLE)  ? SPREAD_VALUE_REAL
            : holds(node, G_TYPE_BOOLEAN) ? SPREAD_VALUE_BOOLEAN
                                          : SPREAD_VALUE_TEXT;
    if (*type == SPREAD_VALUE_INTEGER)
        return g_strdup_printf("%" G_GINT64_FORMAT, json_node_get_int(node));
    if (*type == SPREAD_VALUE_REAL)
        return g_strdup(spread_value_format_real(json_node_get_double(node), buffer));
    if (holds(node, G_TYPE_STRING))
        return g_utf8_make_valid(json_node_get_string(node), -1);
    g_autofree char *json = json_to_string(node, FALSE);
    return g_utf8_make_valid(json, -1);
}

/* Removes the first of `keys` that the object has, and returns its value or NULL. */
static JsonNode *take(JsonObject *object, const char *const *keys)
{
    for (; *keys; keys++) {
        if (member(object, *keys)) {
            JsonNode *node = json_node_ref(member(object, *keys));
            json_object_remove_member(object, *keys);
            return node;
        }
    }
    return NULL;
}

static void store_value(Parser *parser, SpreadElement element, const char *key, JsonNode *node)
{
    SpreadInterpretation *interpretation = parser->network->interpretation;
    SpreadValueType type;
    g_autofree char *text = text_of(node, &type);
    g_autofree char *name = g_utf8_make_valid(key, -1);
    spread_network_set(parser->network, element, name, text, type);
    if (JSON_NODE_HOLDS_VALUE(node))
        return;
    if (!interpretation->json_values)
        interpretation->json_values = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_hash_table_add(interpretation->json_values, g_steal_pointer(&text));
}

/* The members of objects that only hold attributes are stored as the element's own. */
static void store_members(Parser *parser, SpreadElement element, JsonObject *object)
{
    static const char *const containers[] = {"attributes", "data", "metadata", "position", NULL};
    g_autoptr(GList) keys = object ? json_object_get_members(object) : NULL;
    for (const GList *key = keys; key; key = key->next) {
        JsonNode *node = member(object, key->data);
        if (as_object(node) && g_strv_contains(containers, key->data))
            store_members(parser, element, as_object(node));
        else if (node)
            store_value(parser, element, key->data, node);
    }
}

static gboolean fail(const Parser *parser, JsonObject *object, const char *cause, GError **error)
{
    const SpreadInput *input = parser->network->input;
    const char *position = spread_json_document_position(parser->document, object);
    return spread_input_fail(input, position ? position : input->text, error, "%s", cause);
}

/* Cytoscape keeps an element's id and ends under "data". */
static JsonObject *fields_of(const Parser *parser, JsonObject *object)
{
    JsonObject *data = as_object(member(object, "data"));
    return parser->is_cytoscape && data ? data : object;
}

static void add_node(Parser *parser, JsonNode *entry, const char *given_id)
{
    SpreadNetwork *network = parser->network;
    JsonObject *object = as_object(entry);
    JsonObject *fields = fields_of(parser, object);
    g_autoptr(JsonNode) id = object ? take(fields, id_keys) : json_node_ref(entry);
    SpreadValueType type = SPREAD_VALUE_TEXT;
    g_autofree char *name = given_id ? g_utf8_make_valid(given_id, -1)
                            : id     ? text_of(id, &type)
                                     : g_strdup_printf("%d", parser->n_listed);
    parser->n_listed++;
    parser->has_ids |= id || given_id;
    parser->has_text_ids |= (id || given_id) && type != SPREAD_VALUE_INTEGER;
    SpreadElement node = spread_network_declare_node(network, name, NULL);

    g_autoptr(JsonNode) group =
        parser->is_cytoscape ? take(fields, (const char *[]){"parent", NULL}) : NULL;
    g_autofree char *group_name = group ? text_of(group, &type) : NULL;
    if (group_name)
        spread_network_nest(network, node.index, spread_network_node(network, group_name));
    store_members(parser, node, object);
}

/* An end is an id, an index, or after a d3 simulation the node itself. -1 if it is none. */
static int find_end(Parser *parser, JsonNode *end)
{
    JsonObject *object = as_object(end);
    if (object)
        end = first_member(object, parser->has_ids ? id_keys : (const char *[]){"index", NULL});
    if (!end)
        return -1;
    SpreadValueType type;
    g_autofree char *name = text_of(end, &type);
    gint64 index = spread_parse_count(spread_slice(name));
    gboolean is_index = (type == SPREAD_VALUE_INTEGER || (!parser->has_ids && index >= 0)) &&
                        parser->n_listed > 0 && (parser->has_text_ids || !parser->has_ids) &&
                        !g_hash_table_contains(parser->network->nodes.numbers, name);
    if (!is_index)
        return spread_network_node(parser->network, name);
    return index >= 0 && index < spread_network_n_nodes(parser->network) ? (int)index : -1;
}

/* vis.js names the ends that have an arrowhead in a text, or as the members of an object. */
static gboolean has_arrow(JsonNode *arrows, const char *end)
{
    if (holds(arrows, G_TYPE_STRING))
        return strstr(json_node_get_string(arrows), end) != NULL;
    JsonObject *settings = as_object(member(as_object(arrows), end));
    return settings ? flag(settings, "enabled", TRUE) : flag(as_object(arrows), end, FALSE);
}

static gboolean add_edge(Parser *parser, JsonNode *entry, GError **error)
{
    SpreadNetwork *network = parser->network;
    JsonObject *object = as_object(entry);
    JsonArray *pair = as_array(entry);
    gboolean is_pair = pair && json_array_get_length(pair) == 2;
    g_autoptr(JsonNode) source =
        is_pair ? json_array_dup_element(pair, 0) : take(fields_of(parser, object), source_keys);
    g_autoptr(JsonNode) target =
        is_pair ? json_array_dup_element(pair, 1) : take(fields_of(parser, object), target_keys);
    /* d3 may list no ids, and join its nodes by name. */
    if (network->name_column && holds(source, G_TYPE_STRING) &&
        !g_hash_table_contains(network->nodes.numbers, json_node_get_string(source)))
        spread_network_apply_names(network);
    int tail = find_end(parser, source);
    int head = find_end(parser, target);
    if (tail < 0 || head < 0)
        return fail(parser, object, _("this edge needs a source and a target among the nodes"),
                    error);
    gboolean forward = has_arrow(member(object, "arrows"), "to");
    gboolean backward = has_arrow(member(object, "arrows"), "from");
    gboolean directed = flag(object, "directed", network->directed || forward || backward) &&
                        !flag(object, "undirected", FALSE);
    SpreadElement edge = spread_network_add_edge(network, tail, head, directed);
    if (backward)
        spread_network_set(network, edge, "dir", forward ? "both" : "back", SPREAD_VALUE_TEXT);
    store_members(parser, edge, object);
    return spread_network_check(network, NULL, error);
}

static gboolean is_edge(const Parser *parser, JsonNode *entry)
{
    JsonObject *fields = fields_of(parser, as_object(entry));
    return as_array(entry) ||
           (first_member(fields, source_keys) && first_member(fields, target_keys));
}

/* In a `mixed` list, nodes and edges stand together. */
static gboolean read_nodes(Parser *parser, JsonNode *nodes, gboolean mixed, GError **error)
{
    JsonArray *list = as_array(nodes);
    for (guint k = 0; list && k < json_array_get_length(list); k++) {
        JsonNode *entry = json_array_get_element(list, k);
        if (!mixed || !is_edge(parser, entry))
            add_node(parser, entry, NULL);
    }
    g_autoptr(GList) ids = as_object(nodes) ? json_object_get_members(as_object(nodes)) : NULL;
    for (const GList *id = ids; id; id = id->next)
        add_node(parser, json_object_get_member(as_object(nodes), id->data), id->data);
    JsonObject *first =
        list && parser->n_listed > 0 ? as_object(json_array_get_element(list, 0)) : NULL;
    if (!parser->has_ids)
        parser->network->name_column =
            member(first, "label") && !member(first, "name") ? "label" : "name";
    parser->network->interpretation->integer_names = parser->n_listed > 0 && !parser->has_text_ids;
    return spread_network_check(parser->network, NULL, error);
}

static gboolean read_edges(Parser *parser, JsonArray *list, gboolean mixed, GError **error)
{
    for (guint k = 0; list && k < json_array_get_length(list); k++) {
        JsonNode *entry = json_array_get_element(list, k);
        if ((!mixed || is_edge(parser, entry)) && !add_edge(parser, entry, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean has_edges(const Parser *parser, JsonArray *list)
{
    for (guint k = 0; list && k < json_array_get_length(list); k++) {
        if (is_edge(parser, json_array_get_element(list, k)))
            return TRUE;
    }
    return FALSE;
}

static gboolean read_graph(Parser *parser, JsonNode *root, GError **error)
{
    SpreadNetwork *network = parser->network;
    JsonObject *top = as_object(root);
    JsonObject *graph = as_object(member(top, "graph"));
    gboolean is_wrapped = !member(top, "nodes") && member(graph, "nodes");
    top = is_wrapped ? graph : top;
    JsonNode *elements = top ? member(top, "elements") : root;
    JsonObject *lists = elements ? as_object(elements) : top;
    JsonNode *nodes = first_member(lists, node_list_keys);
    JsonNode *edges = first_member(lists, edge_list_keys);
    JsonArray *first = as_array(nodes);
    parser->is_cytoscape =
        elements || (first && json_array_get_length(first) > 0 &&
                     !member(as_object(json_array_get_element(first, 0)), "id") &&
                     member(as_object(json_array_get_element(first, 0)), "data"));
    gboolean mixed = top ? as_array(elements) != NULL : has_edges(parser, as_array(root));
    if (!mixed && (member(lists, "adjacency") || !(nodes || edges) || (edges && !as_array(edges))))
        return fail(parser, top,
                    _("this JSON is not a node-link graph, with lists of “nodes” and of “links” or "
                      "“edges”"),
                    error);

    if (!mixed && !edges)
        spread_input_notice(network->input, NULL,
                            _("there is no list of “links” or “edges”, so only nodes were read"));

    JsonObject *options = as_object(member(top, "options"));
    network->y_downwards = parser->is_cytoscape;
    network->directed = flag(top, "directed",
                             options ? !is_text(member(options, "type"), "undirected")
                                     : is_wrapped || (top && parser->is_cytoscape));
    store_members(parser, SPREAD_THE_GRAPH, is_wrapped ? NULL : graph);
    store_members(parser, SPREAD_THE_GRAPH, as_object(member(top, "attributes")));
    store_members(parser, SPREAD_THE_GRAPH, as_object(member(top, "data")));
    return read_nodes(parser, mixed ? elements : nodes, mixed, error) &&
           read_edges(parser, as_array(mixed ? elements : edges), mixed, error);
}

static gboolean parse(SpreadNetwork *network, GError **error)
{
    g_auto(SpreadJsonDocument) document = {0};
    return spread_json_document_parse(&document, network->input, error) &&
           read_graph(&(Parser){network, &document}, json_parser_get_root(document.parser), error);
}

static gboolean recognises(const SpreadInput *input)
{
    /* Behind a comment or a Markdown fence it is still JSON, to be refused as that. */
    return spread_input_matches(
        input, "(\\s*(//|#|/\\*|```)[^\\n]*\\n)*+\\s*(\\{\\s*(\"|\\}|$)|\\[\\s*[{\\[])");
}

const SpreadReader spread_json_reader = {recognises, .parse = parse};
