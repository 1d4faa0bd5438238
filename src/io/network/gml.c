/* GML: nested lists of keys and values (Himsolt, "GML: A portable Graph File Format"), with yEd's
 * graphics and groups. A nested key becomes an attribute such as `a.b`. O(length of the file). */
#include "core/entities.h"
#include "io/network/network.h"
#include "io/network/values.h"
#include "io/network/visual.h"

#include <glib/gi18n.h>

#define MAX_DEPTH 32
#define MAX_KEY_LENGTH 1024
#define FIELD(name) G_STRUCT_OFFSET(SpreadVisual, name)

typedef struct {
    const char *key, *text;
    SpreadValueType type;
} Pair;

typedef struct {
    SpreadNetwork *network;
    const char *next;
    GString *key, *text;
    GArray *pairs; /* of the current node or edge */
    GStringChunk *strings;
    GArray *inheriting; /* the edges that declare no direction, and take the graph's */
} Parser;

/* The offsets are -1 where a property does not apply. */
static const struct {
    const char *key;
    glong of_node, of_edge;
} graphics[] = {
    {"graphics.x", FIELD(x), -1},
    {"graphics.y", FIELD(y), -1},
    {"graphics.w", FIELD(width), -1},
    {"graphics.h", FIELD(height), -1},
    {"graphics.type", FIELD(shape), -1},
    {"graphics.fill", FIELD(fill), FIELD(line_colour)},
    {"graphics.outline", FIELD(line_colour), -1},
    {"graphics.outlineStyle", FIELD(line_style), -1},
    {"graphics.outlineWidth", FIELD(line_width), -1},
    {"graphics.style", -1, FIELD(line_style)},
    {"graphics.width", -1, FIELD(line_width)},
    {"graphics.sourceArrow", -1, FIELD(source_arrow)},
    {"graphics.targetArrow", -1, FIELD(target_arrow)},
    {"LabelGraphics.text", FIELD(label), FIELD(label)},
    {"LabelGraphics.fontSize", FIELD(font_size), FIELD(font_size)},
    {"LabelGraphics.color", FIELD(font_colour), FIELD(font_colour)},
};

static const char *skip_space(const char *c)
{
    while (*(c += strspn(c, " \t\n\f")) == '#')
        c = strchrnul(c, '\n');
    return c;
}

static SpreadSlice word_at(const char *c)
{
    return (SpreadSlice){c, c + strcspn(c, " \t\n\f[]\"")};
}

static gboolean fail_cut_short(const Parser *parser, GError **error)
{
    const SpreadInput *input = parser->network->input;
    return spread_input_fail(input, input->text + input->length, error,
                             _("the file is cut short: a “[” is never closed"));
}

static gboolean read_string(Parser *parser, GError **error)
{
    const char *end = strchr(parser->next + 1, '"');
    if (!end)
        return spread_input_fail(parser->network->input, parser->next, error,
                                 _("a quote opens here and never closes"));
    for (const char *c = parser->next + 1; c < end; c++) {
        const char *stop;
        gunichar character = spread_entity_decode(c, &stop);
        if (character) {
            g_string_append_unichar(parser->text, character);
            c = stop;
        } else {
            g_string_append_c(parser->text, *c);
        }
    }
    parser->next = end + 1;
    return TRUE;
}

/* Leaves `key` empty at the end of a list, or of the file if `depth` is 0. */
static gboolean read_key(Parser *parser, int depth, SpreadSlice *key, GError **error)
{
    *key = word_at(skip_space(parser->next));
    parser->next = skip_space(key->end);
    if (!*parser->next && (depth > 0 || key->end > key->start))
        return fail_cut_short(parser, error);
    if (depth > 0 ? *key->start == ']' : !*key->start) {
        parser->next += depth > 0;
        return TRUE;
    }
    return (key->end > key->start && !strchr("+-.0123456789", *key->start) &&
            spread_slice_length(*key) <= MAX_KEY_LENGTH) ||
           spread_input_fail(parser->network->input, key->start, error,
                             _("a key was expected here"));
}

static gboolean read_scalar(Parser *parser, GError **error)
{
    SpreadValueType type = SPREAD_VALUE_TEXT;
    SpreadSlice word = word_at(parser->next);
    g_string_truncate(parser->text, 0);
    if (*parser->next == '"') {
        if (!read_string(parser, error))
            return FALSE;
    } else if (word.end > word.start) {
        g_string_append_len(parser->text, word.start, word.end - word.start);
        type = strpbrk(parser->text->str, ".eE") ? SPREAD_VALUE_REAL : SPREAD_VALUE_INTEGER;
        parser->next = word.end;
    } else {
        return spread_input_fail(parser->network->input, word.start, error, _("“%s” has no value"),
                                 parser->key->str);
    }
    Pair pair = {g_string_chunk_insert(parser->strings, parser->key->str),
                 g_string_chunk_insert(parser->strings, parser->text->str), type};
    g_array_append_val(parser->pairs, pair);
    return TRUE;
}

/* Adds the value to `pairs` under `parser->key`, or a list's values under longer keys. */
static gboolean read_value(Parser *parser, int depth, GError **error)
{
    if (*parser->next != '[')
        return read_scalar(parser, error);
    if (depth > MAX_DEPTH)
        return spread_input_fail(parser->network->input, parser->next, error,
                                 _("the lists are nested too deeply"));
    parser->next++;
    gsize prefix = parser->key->len;
    for (SpreadSlice key; read_key(parser, depth + 1, &key, error);) {
        if (key.start == key.end)
            return TRUE;
        g_string_truncate(parser->key, prefix);
        g_string_append(parser->key, prefix > 0 ? "." : "");
        g_string_append_len(parser->key, key.start, key.end - key.start);
        if (!read_value(parser, depth + 1, error))
            return FALSE;
    }
    return FALSE;
}

static gboolean read_pairs(Parser *parser, SpreadSlice key, GError **error)
{
    g_array_set_size(parser->pairs, 0);
    g_string_chunk_clear(parser->strings);
    g_string_truncate(parser->key, 0);
    g_string_append_len(parser->key, key.start, key.end - key.start);
    return read_value(parser, 1, error);
}

/* Removes the first pair with this key, and returns its text or NULL. */
static const char *take(Parser *parser, const char *key)
{
    for (guint k = 0; k < parser->pairs->len; k++) {
        Pair pair = g_array_index(parser->pairs, Pair, k);
        if (g_str_equal(pair.key, key)) {
            g_array_remove_index(parser->pairs, k);
            return pair.text;
        }
    }
    return NULL;
}

static gboolean store_graphics(SpreadVisual *visual, SpreadDomain domain, const Pair *pair)
{
    if (!g_str_has_prefix(pair->key, "graphics.") && !g_str_has_prefix(pair->key, "LabelGraphics."))
        return FALSE;
    for (gsize k = 0; k < G_N_ELEMENTS(graphics); k++) {
        glong offset = domain == SPREAD_DOMAIN_NODE ? graphics[k].of_node : graphics[k].of_edge;
        if (offset >= 0 && g_str_equal(pair->key, graphics[k].key))
            G_STRUCT_MEMBER(const char *, visual, offset) = pair->text;
    }
    return TRUE;
}

/* A key that is repeated, as NetworkX writes a list, has its values joined by commas. */
static void store_pairs(Parser *parser, SpreadElement element)
{
    SpreadVisual visual = {0};
    gboolean has_graphics = FALSE;
    const Pair *pairs = (const Pair *)parser->pairs->data;
    for (guint k = 0; k < parser->pairs->len; k++) {
        Pair pair = pairs[k];
        if (store_graphics(&visual, element.domain, &pair)) {
            has_graphics = TRUE;
            continue;
        }
        g_string_assign(parser->text, pair.text);
        for (; k + 1 < parser->pairs->len && g_str_equal(pairs[k + 1].key, pair.key); k++) {
            g_string_append_printf(parser->text, ", %s", pairs[k + 1].text);
            pair.type = SPREAD_VALUE_TEXT;
        }
        spread_network_set(parser->network, element, pair.key, parser->text->str, pair.type);
    }
    if (has_graphics)
        spread_visual_apply(&visual, parser->network, element);
}

static gboolean add_node(Parser *parser, const char *position, GError **error)
{
    SpreadNetwork *network = parser->network;
    const char *id = take(parser, "id");
    const char *group = take(parser, "gid");
    if (!id)
        return spread_input_fail(network->input, position, error, _("this node has no id"));
    SpreadElement node = spread_network_declare_node(network, id, position);
    if (group)
        spread_network_nest(network, node.index, spread_network_node(network, group));
    store_pairs(parser, node);
    return spread_network_check(network, position, error);
}

static gboolean is_true(const char *text)
{
    return !g_str_equal(text, "0") && g_ascii_strcasecmp(text, "false") != 0;
}

static gboolean add_edge(Parser *parser, const char *position, GError **error)
{
    SpreadNetwork *network = parser->network;
    const char *source = take(parser, "source");
    const char *target = take(parser, "target");
    if (!source || !target)
        return spread_input_fail(network->input, position, error,
                                 _("this edge needs a source and a target"));
    const char *directed = take(parser, "directed");
    int tail = spread_network_node(network, source);
    int head = spread_network_node(network, target);
    SpreadElement edge =
        spread_network_add_edge(network, tail, head, directed && is_true(directed));
    if (!directed)
        g_array_append_val(parser->inheriting, edge.index);
    store_pairs(parser, edge);
    return spread_network_check(network, position, error);
}

static gboolean read_graph_entry(Parser *parser, SpreadSlice key, GError **error)
{
    gboolean is_node = spread_slice_is(key, "node");
    if (is_node || spread_slice_is(key, "edge"))
        return read_pairs(parser, spread_slice(""), error) &&
               (is_node ? add_node : add_edge)(parser, key.start, error);
    if (!read_pairs(parser, key, error))
        return FALSE;
    const char *directed = take(parser, "directed");
    if (directed)
        parser->network->directed = is_true(directed);
    take(parser, "multigraph");
    store_pairs(parser, SPREAD_THE_GRAPH);
    return TRUE;
}

static gboolean read_graph(Parser *parser, GError **error)
{
    parser->next++;
    for (SpreadSlice key; read_key(parser, 1, &key, error);) {
        if (key.start == key.end)
            return TRUE;
        if (!read_graph_entry(parser, key, error))
            return FALSE;
    }
    return FALSE;
}

static gboolean read_file(Parser *parser, GError **error)
{
    SpreadNetwork *network = parser->network;
    int n_graphs = 0;
    for (SpreadSlice key; read_key(parser, 0, &key, error);) {
        if (key.start == key.end)
            return spread_network_count_graphs(network, n_graphs, error);
        gboolean is_chosen = spread_slice_is(key, "graph") && *parser->next == '[' &&
                             n_graphs++ == network->input->options.graph_index;
        if (!(is_chosen ? read_graph(parser, error) : read_pairs(parser, key, error)))
            return FALSE;
    }
    return FALSE;
}

static gboolean parse(SpreadNetwork *network, GError **error)
{
    g_autoptr(GString) key = g_string_new(NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GArray) pairs = g_array_new(FALSE, FALSE, sizeof(Pair));
    g_autoptr(GStringChunk) strings = g_string_chunk_new(1024);
    g_autoptr(GArray) inheriting = g_array_new(FALSE, FALSE, sizeof(int));
    Parser parser = {network, network->input->text, key, text, pairs, strings, inheriting};
    if (!read_file(&parser, error))
        return FALSE;
    /* The graph's `directed` may follow the edges. */
    for (guint k = 0; k < inheriting->len; k++)
        g_array_index(network->edge_is_directed, guint8, g_array_index(inheriting, int, k)) =
            network->directed;
    network->name_column = "label";
    return TRUE;
}

/* A few keys such as Creator and Version, and then "graph [". */
static gboolean recognises(const SpreadInput *input)
{
    const int max_keys = 8;
    const char *c = skip_space(input->text);
    if (g_str_has_prefix(c, "Creator \""))
        return TRUE;
    for (int k = 0; k < max_keys && g_ascii_isalpha(*c); k++) {
        SpreadSlice key = word_at(c);
        c = skip_space(key.end);
        if (*c == '[')
            return spread_slice_is(key, "graph");
        if (*c != '"' && !g_ascii_isdigit(*c))
            return FALSE;
        const char *quote = *c == '"' ? strchr(c + 1, '"') : NULL;
        c = skip_space(quote ? quote + 1 : word_at(c).end);
    }
    return FALSE;
}

const SpreadReader spread_gml_reader = {recognises, .parse = parse};
