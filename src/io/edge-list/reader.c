/* Each row is one undirected edge between two named nodes, which are numbered as they first appear.
 * Further columns with a header become the edges' attributes. O(length of the file). */
#include "io/edge-list/columns.h"
#include "io/edge-list/edge-list.h"
#include "io/number.h"

#include <glib/gi18n.h>

#define ROWS_BETWEEN_CANCEL_CHECKS 65536
#define DICTIONARY_WEIGHT "'weight': "

typedef struct {
    SpreadInput *input;
    GStringChunk *strings;
    GHashTable *numbers; /* by name */
    GPtrArray *names;
    GArray *edges, *weights;
    const char *first_row, *decimal_comma, *unread_cell;
} List;

static void list_clear(List *list)
{
    g_clear_pointer(&list->strings, g_string_chunk_free);
    g_hash_table_unref(list->numbers);
    g_ptr_array_unref(list->names);
    g_array_unref(list->edges);
    g_array_unref(list->weights);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(List, list_clear)

static int node_named(List *list, const char *name)
{
    gpointer number;
    if (g_hash_table_lookup_extended(list->numbers, name, NULL, &number))
        return GPOINTER_TO_INT(number);
    char *kept = g_string_chunk_insert(list->strings, name);
    g_hash_table_insert(list->numbers, kept, GINT_TO_POINTER((int)list->names->len));
    g_ptr_array_add(list->names, kept);
    return (int)list->names->len - 1;
}

/* Empty where the row gives no weight. */
static SpreadWord weight_word(const SpreadRows *rows, const SpreadColumns *columns)
{
    const char *cell = spread_rows_cell(rows, columns->weight);
    if (*cell != '{')
        return spread_word(cell);
    const char *key = strstr(cell, DICTIONARY_WEIGHT);
    const char *start = key ? key + strlen(DICTIONARY_WEIGHT) : "";
    return (SpreadWord){start, start + strcspn(start, ",}")};
}

static gboolean add_weight(List *list, const SpreadRows *rows, const SpreadColumns *columns,
                           GError **error)
{
    SpreadWord word = weight_word(rows, columns);
    double weight = word.start == word.end   ? 1
                    : spread_is_number(word) ? fabs(spread_number_value(word))
                                             : NAN;
    if (!isfinite(weight))
        return spread_input_fail(list->input, rows->start, error, _("“%.*s” cannot be a weight"),
                                 SPREAD_QUOTED(word));
    if (!list->decimal_comma && memchr(word.start, ',', word.end - word.start))
        list->decimal_comma = rows->start;
    g_array_append_val(list->weights, weight);
    return TRUE;
}

static gboolean check_row(List *list, const SpreadRows *rows, const SpreadColumns *columns,
                          GError **error)
{
    const SpreadInput *input = list->input;
    SpreadWord weight = weight_word(rows, columns);
    gboolean has_weight = weight.start == weight.end || spread_is_number(weight);
    if (rows->open_quote)
        return spread_input_fail(input, rows->start, error,
                                 _("a quote opens here and never closes"));
    if (!*spread_rows_cell(rows, columns->source) || !*spread_rows_cell(rows, columns->target))
        return spread_input_fail(input, rows->start, error,
                                 list->edges->len > 0 || columns->names
                                     ? _("an edge needs two nodes, and this line has fewer")
                                     : _("this is not DOT, Matrix Market or a circuit, nor an edge "
                                         "list with two nodes on each line"));
    gboolean is_unended =
        !*rows->next && rows->next[-1] != '\n' && rows->next[-1] != rows->separator;
    if (is_unended && rows->n_cells < columns->width)
        return spread_input_fail(input, rows->start, error, _("this line is cut short"));
    gboolean adds_weight = !columns->names && rows->n_cells == columns->weight + 1 && has_weight;
    if (rows->n_cells > columns->width && !adds_weight)
        return spread_input_fail(input, rows->start, error,
                                 _("this line has %d columns where %d were expected; put a name "
                                   "that holds the separator in double quotes"),
                                 rows->n_cells, columns->width);
    if (!columns->names && !list->unread_cell &&
        (rows->n_cells > columns->weight + 1 || !has_weight))
        list->unread_cell = rows->start;
    if (list->edges->len >= SPREAD_MAX_EDGES || list->names->len >= SPREAD_MAX_NODES)
        return spread_input_fail(input, rows->start, error,
                                 _("the graph is over the limit of %d nodes or %d edges"),
                                 SPREAD_MAX_NODES, SPREAD_MAX_EDGES);
    return TRUE;
}

static gboolean read_edges(List *list, SpreadRows *rows, const SpreadColumns *columns,
                           GError **error)
{
    SpreadInput *input = list->input;
    while (spread_rows_next(rows)) {
        if (!check_row(list, rows, columns, error) ||
            (input->options.weights && !add_weight(list, rows, columns, error)) ||
            (list->edges->len % ROWS_BETWEEN_CANCEL_CHECKS == 0 &&
             g_cancellable_set_error_if_cancelled(input->cancellable, error)))
            return FALSE;
        SpreadEdge edge;
        edge.tail = node_named(list, spread_rows_cell(rows, columns->source));
        edge.head = node_named(list, spread_rows_cell(rows, columns->target));
        g_array_append_val(list->edges, edge);
        list->first_row = list->first_row ? list->first_row : rows->start;
    }
    return list->edges->len > 0 || columns->names ||
           spread_input_fail(input, input->text + input->length, error,
                             _("the file holds no graph"));
}

/* An unrecognised header would be an edge between two words that occur nowhere else. */
static gboolean first_edge_may_be_header(const SpreadGraph *graph)
{
    for (int e = 1; e < graph->n_edges; e++) {
        if (graph->edges[e].tail < 2 || graph->edges[e].head < 2)
            return FALSE;
    }
    return graph->n_edges > 1 && !spread_is_number(spread_word(graph->node_names[0]));
}

static void add_notices(const List *list, const SpreadRows *rows, const SpreadColumns *columns,
                        const SpreadGraph *graph)
{
    if (!columns->names && first_edge_may_be_header(graph))
        spread_input_notice(list->input, list->first_row,
                            _("this was read as an edge; if it is a header, name the columns "
                              "“source” and “target”"));
    if (list->unread_cell)
        spread_input_notice(list->input, list->unread_cell,
                            _("only the first two columns were read as nodes"));
    if (list->decimal_comma)
        spread_input_notice(list->input, list->decimal_comma,
                            _("commas in numbers were read as decimal commas"));
    if (rows->doubtful_comment && graph->n_nodes > 0 &&
        !spread_is_number(spread_word(graph->node_names[0])))
        spread_input_notice(list->input, rows->doubtful_comment,
                            _("lines like this were taken as comments; put a name that starts "
                              "with # or %% in double quotes"));
}

static SpreadAttributes *read_attributes(SpreadRows *rows, const SpreadColumns *columns,
                                         int n_edges)
{
    SpreadAttributes *table = spread_attributes_new(n_edges);
    for (int e = 0; spread_rows_next(rows); e++) {
        for (int k = 0; k < rows->n_cells; k++) {
            const char *cell = spread_rows_cell(rows, k);
            if (k != columns->source && k != columns->target && *cell && *columns->names[k])
                spread_attributes_set(table, e, columns->names[k], cell, SPREAD_VALUE_TEXT);
        }
    }
    return table;
}

static SpreadGraph *take_graph(List *list)
{
    int n_nodes = (int)list->names->len;
    int n_edges = (int)list->edges->len;
    SpreadGraph *graph = spread_graph_new(n_nodes, g_array_steal(list->edges, NULL),
                                          g_array_steal(list->weights, NULL), n_edges, FALSE);
    graph->source->format = SPREAD_SOURCE_EDGE_LIST;
    graph->node_names = (char **)g_ptr_array_steal(list->names, NULL);
    g_string_chunk_free(graph->strings);
    graph->strings = g_steal_pointer(&list->strings);
    return graph;
}

static SpreadGraph *read_edge_list(SpreadInput *input, GError **error)
{
    g_auto(SpreadRows) rows = spread_rows_begin(input);
    g_auto(SpreadColumns) columns = spread_columns_read(input, &rows);
    g_auto(List) list = {
        .input = input,
        .strings = g_string_chunk_new(1 << 16),
        .numbers = g_hash_table_new(g_str_hash, g_str_equal),
        .names = g_ptr_array_new(),
        .edges = g_array_new(FALSE, FALSE, sizeof(SpreadEdge)),
        .weights = g_array_new(FALSE, FALSE, sizeof(double)),
    };
    const char *body = rows.next;
    if (!read_edges(&list, &rows, &columns, error))
        return NULL;

    SpreadGraph *graph = take_graph(&list);
    add_notices(&list, &rows, &columns, graph);
    rows.next = body;
    if (columns.names && columns.width > 2)
        graph->edge_attributes = read_attributes(&rows, &columns, graph->n_edges);
    return graph;
}

static gboolean recognises_anything(const SpreadInput *input)
{
    return TRUE;
}

const SpreadReader spread_edge_list_reader = {recognises_anything, read_edge_list};
