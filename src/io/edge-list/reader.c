/* Each row is one edge between two named nodes, which are numbered as they first appear. Further
 * columns with a header become the edges' attributes. O(length of the file). */
#include "io/edge-list/column-values.h"
#include "io/edge-list/edge-list.h"
#include "io/edge-list/ends.h"

#include <glib/gi18n.h>

#define DICTIONARY_WEIGHT "'weight': "
/* Two nodes, a weight and a time, of which a row may leave out the last two. */
#define MAX_RAGGED_WIDTH 4

typedef struct {
    SpreadNetwork *network;
    SpreadRowReader *rows;
    const SpreadEdgeColumns *columns;
    SpreadEdgeEnds *ends;
    gboolean has_direction;
    /* The first row of each kind, for the notices. */
    const char *decimal_comma, *ignored_cell, *missing_weight, *lone_node;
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

static void remember(const char **first, const Reader *reader)
{
    *first = *first ? *first : reader->rows->start;
}

static gboolean add_weight(Reader *reader, GError **error)
{
    SpreadSlice word = weight_word(reader->rows, reader->columns);
    gboolean is_missing = word.start < word.end && spread_cell_is_missing(word.start);
    double weight = word.start == word.end || is_missing ? 1
                    : spread_is_number(word)             ? fabs(spread_parse_number(word))
                                                         : NAN;
    if (!isfinite(weight))
        return spread_input_fail(reader->network->input, reader->rows->start, error,
                                 _("“%.*s” cannot be a weight"), SPREAD_QUOTED(word));
    if (is_missing)
        remember(&reader->missing_weight, reader);
    if (memchr(word.start, ',', word.end - word.start))
        remember(&reader->decimal_comma, reader);
    g_array_append_val(reader->network->weights, weight);
    return TRUE;
}

/* An empty cell beside a name lists a node without an edge, or a root without a parent. */
static gboolean is_lone_node(const Reader *reader)
{
    const SpreadRowReader *rows = reader->rows;
    const SpreadEdgeColumns *columns = reader->columns;
    gboolean has_source = *spread_rows_cell(rows, columns->source) != '\0';
    gboolean has_target = *spread_rows_cell(rows, columns->target) != '\0';
    return has_source != has_target && (columns->names || has_source) && rows->next[-1] == '\n' &&
           rows->separator != ' ' && memchr(rows->start, rows->separator, rows->next - rows->start);
}

static gboolean check_row(Reader *reader, GError **error)
{
    const SpreadInput *input = reader->network->input;
    const SpreadRowReader *rows = reader->rows;
    const SpreadEdgeColumns *columns = reader->columns;
    SpreadSlice weight = weight_word(rows, columns);
    gboolean has_weight = weight.start == weight.end || spread_is_number(weight) ||
                          spread_cell_is_missing(weight.start);
    gboolean adds_weight = !columns->names && rows->n_cells == columns->weight + 1 && has_weight;
    if (!spread_rows_check(rows, input, adds_weight ? rows->n_cells : columns->width, error))
        return FALSE;
    if ((!*spread_rows_cell(rows, columns->source) || !*spread_rows_cell(rows, columns->target)) &&
        !is_lone_node(reader))
        return spread_input_fail(input, rows->start, error,
                                 reader->ends->first_row || columns->names
                                     ? _("an edge needs two nodes, and this line has fewer")
                                     : _("this is not DOT, Matrix Market or another known format, "
                                         "nor an edge list with two nodes on each line"));
    if (!spread_edge_ends_can_split(reader->ends, rows))
        return spread_input_fail(input, rows->start, error,
                                 _("this edge’s name is not of the form “a (%s) b”"),
                                 spread_rows_cell(rows, columns->interaction));
    gboolean is_unterminated =
        !*rows->next && rows->next[-1] != '\n' && rows->next[-1] != rows->separator;
    if (is_unterminated && rows->n_cells < columns->width)
        return spread_input_fail(input, rows->start, error, _("this line is cut short"));
    if (!columns->names && (rows->n_cells > columns->weight + 1 || !has_weight))
        remember(&reader->ignored_cell, reader);
    return TRUE;
}

static gboolean add_row(Reader *reader, GError **error)
{
    SpreadNetwork *network = reader->network;
    const SpreadRowReader *rows = reader->rows;
    const SpreadEdgeColumns *columns = reader->columns;
    int tail = spread_edge_ends_find(reader->ends, rows, 0);
    int head = spread_edge_ends_find(reader->ends, rows, 1);
    if (tail < 0 || head < 0) {
        remember(&reader->lone_node, reader);
        return TRUE;
    }
    gboolean directed =
        columns->direction < 0
            ? columns->directed
            : g_ascii_strcasecmp(spread_rows_cell(rows, columns->direction), "undirected") != 0;
    reader->has_direction |= directed;
    SpreadElement edge = spread_network_add_edge(network, tail, head, directed);
    for (int k = 0; columns->names && k < rows->n_cells; k++) {
        if (k != columns->source && k != columns->target && *columns->names[k])
            spread_network_set_untyped(network, edge, columns->names[k],
                                       spread_slice(spread_rows_cell(rows, k)));
    }
    return !network->input->options.weights || add_weight(reader, error);
}

/* An unrecognised header would be an edge between two words that occur nowhere else. */
static gboolean first_edge_may_be_header(const SpreadNetwork *network)
{
    const SpreadEdge *edges = (const SpreadEdge *)network->edges->data;
    for (guint e = 1; e < network->edges->len; e++) {
        if (edges[e].tail < 2 || edges[e].head < 2)
            return FALSE;
    }
    return network->edges->len > 1 &&
           !spread_is_number(spread_slice(network->nodes.names->pdata[0]));
}

static void add_notices(const Reader *reader)
{
    SpreadNetwork *network = reader->network;
    const SpreadEdgeColumns *columns = reader->columns;
    gboolean has_names = spread_network_n_nodes(network) > 0 &&
                         !spread_is_number(spread_slice(network->nodes.names->pdata[0]));
    gboolean may_have_header = !columns->names && first_edge_may_be_header(network);
    const struct {
        const char *position, *message;
    } notices[] = {
        {may_have_header ? reader->ends->first_row : NULL,
         _("this was read as an edge; if it is a header, give its names to --source-column and "
           "--target-column")},
        {columns->source == 0 && columns->target == 1 ? reader->ignored_cell : NULL,
         _("only the first two columns were read as nodes")},
        {reader->decimal_comma, _("commas in numbers were read as decimal commas")},
        {reader->missing_weight, _("missing weights, like this one, were taken as 1")},
        {reader->lone_node, _("rows with one node, like this one, add no edge")},
        {reader->rows->hashtag, _("names that start with # were read as nodes, not as comments")},
        {has_names ? reader->rows->ambiguous_comment : NULL,
         /* xgettext:no-c-format */
         _("lines like this were taken as comments; put a name that starts with # or % in double "
           "quotes")},
    };
    for (gsize k = 0; k < G_N_ELEMENTS(notices); k++) {
        if (notices[k].position)
            spread_input_notice(network->input, notices[k].position, "%s", notices[k].message);
    }
    network->interpretation->ambiguous |= columns->ambiguous || may_have_header;
}

static void summarise(const Reader *reader)
{
    SpreadNetwork *network = reader->network;
    SpreadReadDirection chosen = network->input->options.direction;
    gboolean directed =
        chosen == SPREAD_READ_AS_DECLARED ? reader->has_direction : chosen == SPREAD_READ_DIRECTED;
    g_autofree char *source = spread_columns_describe(reader->columns, reader->columns->source);
    g_autofree char *target = spread_columns_describe(reader->columns, reader->columns->target);
    spread_network_summarise(
        network, !reader->columns->is_plain || reader->has_direction,
        directed ? _("read as directed edges from %s to %s, in cells separated by %s")
                 : _("read as undirected edges between %s and %s, in cells separated by %s"),
        source, target, spread_rows_separator_name(reader->rows));
}

/* Whether every row below has two numbers up to `n`, and there are `m` rows. Finds the least. */
static gboolean rows_fit_counts(SpreadRowReader rows, gint64 n, gint64 m, gint64 *first)
{
    gint64 last = 0;
    for (*first = 1; spread_rows_next(&rows); m--) {
        for (int k = 0; k < 2; k++) {
            gint64 number = spread_parse_count(spread_slice(spread_rows_cell(&rows, k)));
            if (number < 0 || number > n || m == 0)
                return FALSE;
            *first = MIN(*first, number);
            last = MAX(last, number);
        }
    }
    return m == 0 && last < *first + n && 2 * last >= n;
}

/* Programming contests and many benchmarks start with the numbers of nodes and of edges. */
static gboolean read_counts_line(Reader *reader, GError **error)
{
    SpreadNetwork *network = reader->network;
    SpreadRowReader rows = *reader->rows;
    if (reader->columns->names || network->input->options.format || !spread_rows_next(&rows) ||
        rows.n_cells != 2)
        return TRUE;
    gint64 n = spread_parse_count(spread_slice(spread_rows_cell(&rows, 0)));
    gint64 m = spread_parse_count(spread_slice(spread_rows_cell(&rows, 1)));
    gint64 first;
    if (n < 3 || m < 2 || n > (gint64)network->input->length ||
        !rows_fit_counts(rows, n, m, &first))
        return TRUE;
    reader->rows->next = rows.next;
    network->interpretation->ambiguous = TRUE;
    spread_input_notice(network->input, rows.start,
                        _("this was taken as the numbers of nodes and edges; "
                          "--input-format=edge-list reads it as an edge"));
    return spread_network_number_nodes(network, (int)first, n, rows.start, error);
}

/* Spaces split any text. Without a header, wide rows must be alike, and wordy ones linked. */
static gboolean check_is_table(const SpreadInput *input, SpreadRowReader *rows,
                               const SpreadEdgeColumns *columns, GError **error)
{
    const SpreadReadOptions *options = &input->options;
    if (columns->names || rows->separator != ' ' || columns->width < MAX_RAGGED_WIDTH ||
        options->format || options->source_column || options->target_column)
        return TRUE;
    gboolean is_prose = !spread_column_is_numeric(rows, 0) && !spread_column_is_numeric(rows, 2) &&
                        !spread_column_is_numeric(rows, 3) &&
                        !spread_columns_share_values(rows, columns->source, columns->target);
    SpreadRowReader copy = *rows;
    while (spread_rows_next(&copy) && (is_prose || columns->width > MAX_RAGGED_WIDTH)) {
        if (is_prose || (copy.n_cells < columns->width && *copy.next))
            return spread_input_fail(input, copy.start, error,
                                     _("this is in no known format, and does not look like a table "
                                       "of edges; if it is one, give --input-format=edge-list"));
    }
    return TRUE;
}

static gboolean parse(SpreadNetwork *network, GError **error)
{
    SpreadInput *input = network->input;
    g_auto(SpreadRowReader) rows = spread_rows_begin(input);
    g_auto(SpreadEdgeColumns) columns = {0};
    if (!spread_columns_read(&columns, input, &rows, error) ||
        !check_is_table(input, &rows, &columns, error))
        return FALSE;
    if (columns.is_node_table)
        return spread_input_fail(input, input->text, error,
                                 _("this is a node table, with no edges; open the edge table and "
                                   "add this one with --nodes, or choose the ends of edges with "
                                   "--source-column and --target-column"));
    /* Below a header, a line such as "#tag,b" is a row. */
    if (columns.names && rows.separator != ' ' && !spread_column_is_numeric(&rows, 0))
        rows.hashtag_width = columns.width;
    rows.ambiguous_comment = NULL;

    g_auto(SpreadEdgeEnds) ends = spread_edge_ends_new(network, &rows, &columns);
    Reader reader = {network, &rows, &columns, &ends};
    network->source_format = SPREAD_SOURCE_EDGE_LIST;
    if (!read_counts_line(&reader, error))
        return FALSE;
    while (spread_rows_next(&rows)) {
        if (!check_row(&reader, error) || !add_row(&reader, error) ||
            !spread_network_check(network, rows.start, error))
            return FALSE;
    }
    if (!ends.first_row && !columns.names)
        return spread_network_count_graphs(network, 0, error);
    add_notices(&reader);
    spread_edge_ends_add_notices(&ends);
    summarise(&reader);
    return TRUE;
}

const SpreadReader spread_edge_list_reader = {NULL, .parse = parse};
