/* Each row is one undirected edge between two named nodes, which are numbered as they first appear.
 * Further columns with a header become the edges' attributes. O(length of the file). */
#include "io/edge-list/edge-list.h"
#include "io/edge-list/rows.h"
#include "io/name-table.h"
#include "io/slice.h"

#include <glib/gi18n.h>

#define CANCEL_CHECK_INTERVAL 65536
#define DICTIONARY_WEIGHT "'weight': "

typedef struct {
    SpreadInput *input;
    SpreadNameTable *nodes;
    GArray *edges, *weights;
    const char *first_row, *decimal_comma, *ignored_cell;
} Reader;

/* Empty where the row gives no weight. */
static SpreadSlice weight_word(const SpreadRowReader *rows, const SpreadEdgeColumns *columns)
{
    const char *cell = spread_rows_cell(rows, columns->weight);
    if (*cell != '{')
        return spread_slice(cell);
    const char *key = strstr(cell, DICTIONARY_WEIGHT);
    const char *start = key ? key + strlen(DICTIONARY_WEIGHT) : "";
    return (SpreadSlice){start, start + strcspn(start, ",}")};
}

static gboolean add_weight(Reader *reader, const char *row, SpreadSlice word, GError **error)
{
    double weight = word.start == word.end   ? 1
                    : spread_is_number(word) ? fabs(spread_parse_number(word))
                                             : NAN;
    if (!isfinite(weight))
        return spread_input_fail(reader->input, row, error, _("“%.*s” cannot be a weight"),
                                 SPREAD_QUOTED(word));
    if (!reader->decimal_comma && memchr(word.start, ',', word.end - word.start))
        reader->decimal_comma = row;
    g_array_append_val(reader->weights, weight);
    return TRUE;
}

static gboolean check_row(Reader *reader, const SpreadRowReader *rows,
                          const SpreadEdgeColumns *columns, GError **error)
{
    const SpreadInput *input = reader->input;
    SpreadSlice weight = weight_word(rows, columns);
    gboolean has_weight = weight.start == weight.end || spread_is_number(weight);
    if (rows->open_quote)
        return spread_input_fail(input, rows->start, error,
                                 _("a quote opens here and never closes"));
    if (!*spread_rows_cell(rows, columns->source) || !*spread_rows_cell(rows, columns->target))
        return spread_input_fail(input, rows->start, error,
                                 reader->edges->len > 0 || columns->names
                                     ? _("an edge needs two nodes, and this line has fewer")
                                     : _("this is not DOT, Matrix Market or a circuit, nor an edge "
                                         "list with two nodes on each line"));
    gboolean is_unterminated =
        !*rows->next && rows->next[-1] != '\n' && rows->next[-1] != rows->separator;
    if (is_unterminated && rows->n_cells < columns->width)
        return spread_input_fail(input, rows->start, error, _("this line is cut short"));
    gboolean adds_weight = !columns->names && rows->n_cells == columns->weight + 1 && has_weight;
    if (rows->n_cells > columns->width && !adds_weight)
        return spread_input_fail(input, rows->start, error,
                                 _("this line has %d columns where %d were expected; put a name "
                                   "that contains the separator in double quotes"),
                                 rows->n_cells, columns->width);
    if (!columns->names && !reader->ignored_cell &&
        (rows->n_cells > columns->weight + 1 || !has_weight))
        reader->ignored_cell = rows->start;
    if (reader->edges->len >= SPREAD_MAX_EDGES || reader->nodes->names->len >= SPREAD_MAX_NODES)
        return spread_input_fail(input, rows->start, error,
                                 _("the graph is over the limit of %d nodes or %d edges"),
                                 SPREAD_MAX_NODES, SPREAD_MAX_EDGES);
    return TRUE;
}

static gboolean read_edges(Reader *reader, SpreadRowReader *rows, const SpreadEdgeColumns *columns,
                           GError **error)
{
    SpreadInput *input = reader->input;
    while (spread_rows_next(rows)) {
        if (!check_row(reader, rows, columns, error) ||
            (input->options.weights &&
             !add_weight(reader, rows->start, weight_word(rows, columns), error)) ||
            (reader->edges->len % CANCEL_CHECK_INTERVAL == 0 &&
             g_cancellable_set_error_if_cancelled(input->cancellable, error)))
            return FALSE;
        SpreadEdge edge;
        edge.tail =
            spread_name_table_intern(reader->nodes, spread_rows_cell(rows, columns->source));
        edge.head =
            spread_name_table_intern(reader->nodes, spread_rows_cell(rows, columns->target));
        g_array_append_val(reader->edges, edge);
        reader->first_row = reader->first_row ? reader->first_row : rows->start;
    }
    return reader->edges->len > 0 || columns->names ||
           spread_input_fail(input, input->text + input->length, error,
                             _("the file contains no graph"));
}

/* An unrecognised header would be an edge between two words that occur nowhere else. */
static gboolean first_edge_may_be_header(const SpreadGraph *graph)
{
    for (int e = 1; e < graph->n_edges; e++) {
        if (graph->edges[e].tail < 2 || graph->edges[e].head < 2)
            return FALSE;
    }
    return graph->n_edges > 1 && !spread_is_number(spread_slice(graph->node_names[0]));
}

static void add_notices(const Reader *reader, const SpreadRowReader *rows,
                        const SpreadEdgeColumns *columns, const SpreadGraph *graph)
{
    if (!columns->names && first_edge_may_be_header(graph))
        spread_input_notice(reader->input, reader->first_row,
                            _("this was read as an edge; if it is a header, name the columns "
                              "“source” and “target”"));
    if (reader->ignored_cell)
        spread_input_notice(reader->input, reader->ignored_cell,
                            _("only the first two columns were read as nodes"));
    if (reader->decimal_comma)
        spread_input_notice(reader->input, reader->decimal_comma,
                            _("commas in numbers were read as decimal commas"));
    if (rows->ambiguous_comment && graph->n_nodes > 0 &&
        !spread_is_number(spread_slice(graph->node_names[0])))
        spread_input_notice(reader->input, rows->ambiguous_comment,
                            _("lines like this were taken as comments; put a name that starts "
                              "with # or %% in double quotes"));
}

static SpreadAttributes *read_attributes(SpreadRowReader *rows, const SpreadEdgeColumns *columns,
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

static SpreadGraph *read_edge_list(SpreadInput *input, GError **error)
{
    g_auto(SpreadRowReader) rows = spread_rows_begin(input);
    SpreadEdgeColumns columns = spread_columns_read(input, &rows);
    g_auto(GStrv) names = columns.names;
    g_auto(SpreadNameTable) nodes = spread_name_table_new();
    g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(SpreadEdge));
    g_autoptr(GArray) weights = g_array_new(FALSE, FALSE, sizeof(double));
    Reader reader = {input, &nodes, edges, weights};
    const char *body = rows.next;
    if (!read_edges(&reader, &rows, &columns, error))
        return NULL;

    int n_edges = (int)edges->len;
    SpreadGraph *graph = spread_graph_new((int)nodes.names->len, g_array_steal(edges, NULL),
                                          g_array_steal(weights, NULL), n_edges, FALSE);
    graph->source->format = SPREAD_SOURCE_EDGE_LIST;
    spread_name_table_move_to_graph(&nodes, graph);
    add_notices(&reader, &rows, &columns, graph);
    rows.next = body;
    if (names && columns.width > 2)
        graph->edge_attributes = read_attributes(&rows, &columns, graph->n_edges);
    return graph;
}

const SpreadReader spread_edge_list_reader = {NULL, read_edge_list};
