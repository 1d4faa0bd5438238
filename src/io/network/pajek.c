/* Pajek's .net: *Vertices, and then sections of arcs and edges as pairs, lists or a matrix. Of a
 * project file, the first network is read. O(length of the file + nodes). */
#include "io/network/builder.h"
#include "io/network/network.h"

#include <glib/gi18n.h>

/* A title and comments may come before *Vertices. */
#define MAX_PREAMBLE_LINES 10

typedef enum {
    SECTION_NONE,
    SECTION_VERTICES,
    SECTION_PAIRS,
    SECTION_LISTS,
    SECTION_MATRIX,
} Section;

typedef struct {
    SpreadNetwork *network;
    const char *line, *next;
    Section section;
    gboolean directed;
    gboolean has_vertices, has_edge_section, ends_in_quote;
    int n_listed;         /* vertices that have a line */
    int n_first_mode;     /* of a two-mode network, or 0 */
    gint64 n_cells;       /* read so far of a matrix */
    SpreadSlice relation; /* the name that the section gives its edges */
} Parser;

/* Pajek's abbreviations of visual properties, and the attributes that they become. */
static const char *const node_properties[][2] = {{"ic", "fillcolor"}, {"bc", "color"}, {NULL}};
static const char *const edge_properties[][2] = {
    {"c", "color"}, {"l", "label"}, {"w", "penwidth"}, {NULL}};

/* A word, or what stands between quotes; `start` is NULL at the end of the line. */
static SpreadSlice next_token(Parser *parser)
{
    SpreadSlice word = spread_next_word(&parser->next);
    if (word.start == word.end)
        return (SpreadSlice){NULL, NULL};
    if (*word.start != '"')
        return word;
    const char *end = word.start + 1;
    while (*end && *end != '\n' && *end != '"')
        end += end[0] == '\\' && (end[1] == '"' || end[1] == '\\') ? 2 : 1;
    parser->ends_in_quote = !end[strspn(end, "\n")];
    parser->next = end + (*end == '"');
    return (SpreadSlice){word.start + 1, end};
}

/* The next word if it is a number; otherwise nothing is consumed. */
static SpreadSlice next_number(Parser *parser)
{
    const char *next = parser->next;
    SpreadSlice word = spread_next_word(&next);
    if (word.start == word.end || !spread_is_number(word))
        return (SpreadSlice){word.start, word.start};
    parser->next = next;
    return word;
}

/* igraph escapes quotes, backslashes and line ends. */
static void set_text(Parser *parser, SpreadElement element, const char *name, SpreadSlice token)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *c = token.start; c < token.end; c++) {
        c += *c == '\\' && c + 1 < token.end && (c[1] == '"' || c[1] == '\\');
        g_string_append_c(text, *c);
    }
    g_string_replace(text, "&#34;", "\"", 0);
    spread_network_set(parser->network, element, name, text->str, SPREAD_VALUE_TEXT);
}

static void set_number(Parser *parser, SpreadElement element, const char *name, SpreadSlice word)
{
    if (word.start == word.end)
        return;
    g_autoptr(GString) text = g_string_new(NULL);
    spread_append_plain_number(text, word, FALSE);
    spread_network_set(parser->network, element, name, text->str,
                       strchr(text->str, '.') ? SPREAD_VALUE_REAL : SPREAD_VALUE_INTEGER);
}

static void read_properties(Parser *parser, SpreadElement element, const char *const (*known)[2])
{
    static const char *const shapes[] = {"ellipse", "box",   "diamond", "triangle", "cross",
                                         "empty",   "house", "man",     "woman",    NULL};
    for (SpreadSlice key = next_token(parser); key.start; key = next_token(parser)) {
        if (element.domain == SPREAD_DOMAIN_NODE && spread_slice_is_any(key, shapes)) {
            set_text(parser, element, "shape", key);
            continue;
        }
        g_autofree char *given = spread_slice_dup(key);
        const char *name = given;
        for (int k = 0; known[k][0]; k++)
            name = g_str_equal(given, known[k][0]) ? known[k][1] : name;
        SpreadSlice value = next_token(parser);
        if (value.start && value.start[-1] == '"')
            set_text(parser, element, name, value);
        else
            spread_network_set_untyped(parser->network, element, name, value);
    }
}

static gboolean read_vertex_number(Parser *parser, SpreadSlice word, int *node, GError **error)
{
    SpreadNetwork *network = parser->network;
    if (word.start == word.end)
        return spread_input_fail(network->input, parser->line, error, _("this line is cut short"));
    gint64 number = spread_parse_count((SpreadSlice){word.start + (*word.start == '-'), word.end});
    *node = (int)MIN(number, G_MAXINT) - 1;
    return (number >= 1 && number <= spread_network_n_nodes(network)) ||
           spread_input_fail(network->input, parser->line, error,
                             _("“%.*s” is not a node from 1 to %d"), SPREAD_QUOTED(word),
                             spread_network_n_nodes(network));
}

static gboolean read_vertex(Parser *parser, GError **error)
{
    SpreadElement node = spread_node_element(0);
    if (!read_vertex_number(parser, spread_next_word(&parser->next), &node.index, error))
        return FALSE;
    parser->n_listed++;
    SpreadSlice label = next_token(parser);
    if (label.start)
        set_text(parser, node, "label", label);
    set_number(parser, node, "x", next_number(parser));
    set_number(parser, node, "y", next_number(parser));
    set_number(parser, node, "z", next_number(parser));
    read_properties(parser, node, node_properties);
    return TRUE;
}

static SpreadElement add_edge(Parser *parser, int tail, int head, SpreadSlice weight)
{
    SpreadElement edge = spread_network_add_edge(parser->network, tail, head, parser->directed);
    set_number(parser, edge, "weight", weight);
    if (parser->relation.start)
        set_text(parser, edge, "relation", parser->relation);
    return edge;
}

static gboolean read_edges(Parser *parser, GError **error)
{
    int tail;
    int head;
    if (!read_vertex_number(parser, spread_next_word(&parser->next), &tail, error))
        return FALSE;
    SpreadSlice word = spread_next_word(&parser->next);
    if (parser->section == SECTION_PAIRS) {
        if (!read_vertex_number(parser, word, &head, error))
            return FALSE;
        read_properties(parser, add_edge(parser, tail, head, next_number(parser)), edge_properties);
        return TRUE;
    }
    for (; word.end > word.start; word = spread_next_word(&parser->next)) {
        if (!read_vertex_number(parser, word, &head, error))
            return FALSE;
        add_edge(parser, tail, head, (SpreadSlice){0});
    }
    return TRUE;
}

static gint64 matrix_width(const Parser *parser)
{
    return spread_network_n_nodes(parser->network) - parser->n_first_mode;
}

static gint64 matrix_size(const Parser *parser)
{
    return matrix_width(parser) *
           (parser->n_first_mode ? parser->n_first_mode : matrix_width(parser));
}

static gboolean read_matrix_line(Parser *parser, GError **error)
{
    const SpreadInput *input = parser->network->input;
    for (SpreadSlice word; word = spread_next_word(&parser->next), word.end > word.start;) {
        if (!spread_is_number(word))
            return spread_input_fail(input, word.start, error, _("“%.*s” is not a number"),
                                     SPREAD_QUOTED(word));
        if (parser->n_cells == matrix_size(parser))
            return spread_input_fail(input, word.start, error,
                                     _("the matrix has too many entries"));
        gint64 cell = parser->n_cells++;
        if (!spread_slice_is(word, "0") && spread_parse_number(word) != 0)
            add_edge(parser, (int)(cell / matrix_width(parser)),
                     parser->n_first_mode + (int)(cell % matrix_width(parser)), word);
    }
    return TRUE;
}

static gboolean end_section(const Parser *parser, GError **error)
{
    return parser->section != SECTION_MATRIX || parser->n_cells == matrix_size(parser) ||
           spread_input_fail(parser->network->input, parser->line, error,
                             _("the matrix is cut short"));
}

static gboolean start_vertices(Parser *parser, GError **error)
{
    SpreadNetwork *network = parser->network;
    gint64 n = spread_parse_count(spread_next_word(&parser->next));
    gint64 n_first = spread_parse_count(spread_next_word(&parser->next));
    if (n < 0 || n_first > n)
        return spread_input_fail(network->input, parser->line, error,
                                 _("*Vertices must give the number of nodes"));
    if (!spread_network_number_nodes(network, 1, n, parser->line, error))
        return FALSE;
    parser->section = SECTION_VERTICES;
    parser->has_vertices = TRUE;
    parser->n_first_mode = (int)MAX(n_first, 0);
    for (int i = 0; n_first > 0 && i < n; i++)
        spread_network_set(network, spread_node_element(i), "bipartite", i < n_first ? "0" : "1",
                           SPREAD_VALUE_INTEGER);
    return TRUE;
}

static gboolean start_section(Parser *parser, GError **error)
{
    static const struct {
        const char *name;
        Section section;
        gboolean directed;
    } sections[] = {
        {"*arcs", SECTION_PAIRS, TRUE},     {"*edges", SECTION_PAIRS, FALSE},
        {"*arcslist", SECTION_LISTS, TRUE}, {"*edgeslist", SECTION_LISTS, FALSE},
        {"*matrix", SECTION_MATRIX, TRUE},
    };
    SpreadSlice name = spread_next_word(&parser->next);
    if (!parser->has_vertices)
        return !spread_slice_is(name, "*vertices") || start_vertices(parser, error);
    parser->section = SECTION_NONE;
    for (gsize k = 0; k < G_N_ELEMENTS(sections); k++) {
        if (!spread_slice_is(name, sections[k].name))
            continue;
        parser->section = sections[k].section;
        parser->directed = sections[k].directed &&
                           !(parser->section == SECTION_MATRIX && parser->n_first_mode > 0);
        parser->network->directed = parser->directed;
        parser->has_edge_section = TRUE;
        parser->n_cells = 0;
        SpreadSlice number = spread_next_word(&parser->next);
        parser->relation = *number.start == ':' ? next_token(parser) : (SpreadSlice){0};
    }
    return TRUE;
}

static gboolean read_line(Parser *parser, GError **error)
{
    if (*parser->next == '*')
        return end_section(parser, error) && start_section(parser, error);
    return parser->section == SECTION_NONE       ? TRUE
           : parser->section == SECTION_VERTICES ? read_vertex(parser, error)
           : parser->section == SECTION_MATRIX   ? read_matrix_line(parser, error)
                                                 : read_edges(parser, error);
}

/* The format has no count of edges and no closing line, so little shows that a file was cut. */
static gboolean check_end(const Parser *parser, GError **error)
{
    SpreadInput *input = parser->network->input;
    const char *end = input->text + input->length;
    if (!parser->has_vertices)
        return spread_input_fail(input, end, error, _("the file ends before *Vertices"));
    if (parser->ends_in_quote)
        return spread_input_fail(input, end, error, _("this line is cut short"));
    if (!parser->has_edge_section &&
        (end[-1] != '\n' ||
         (parser->n_listed > 0 && parser->n_listed < spread_network_n_nodes(parser->network))))
        return spread_input_fail(input, end, error,
                                 _("the file is cut short: it ends before *Arcs or *Edges"));
    if (!parser->has_edge_section)
        spread_input_notice(input, end, _("the file ends before *Arcs or *Edges"));
    else
        spread_input_check_last_line(input);
    return end_section(parser, error);
}

static gboolean parse(SpreadNetwork *network, GError **error)
{
    Parser parser = {network, network->input->text};
    network->name_column = "label";
    network->y_downwards = TRUE;
    for (const char *line = parser.line; *(line = spread_skip_comments(line, "%"));
         line = spread_next_line(line)) {
        parser.line = parser.next = line;
        if (!read_line(&parser, error) || !spread_network_check(network, line, error))
            return FALSE;
        if (parser.has_vertices && parser.section == SECTION_NONE) {
            if (parser.has_edge_section)
                spread_input_notice(network->input, line, _("the rest of the file was not read"));
            break;
        }
    }
    return check_end(&parser, error);
}

static gboolean recognises(const SpreadInput *input)
{
    const char *line = input->text;
    for (int k = 0; k < MAX_PREAMBLE_LINES; k++, line = spread_next_line(line)) {
        line = spread_skip_comments(line, "%");
        SpreadSlice word = spread_next_word(&line);
        if (spread_slice_is(word, "*vertices") || spread_slice_is(word, "*network"))
            return TRUE;
    }
    return FALSE;
}

const SpreadReader spread_pajek_reader = {recognises, .parse = parse};
