/* A square table of numbers, with an edge wherever an entry is not zero. A header and a first
 * column may name the nodes. O(length of the file). */
#include "io/edge-list/edge-list.h"
#include "io/edge-list/evidence.h"
#include "io/edge-list/rows.h"
#include "io/network/arcs.h"

#include <glib/gi18n.h>

/* Up to this many columns of numbers could also be edges with their weights and times. */
#define MAX_EDGE_LIST_WIDTH 5

typedef struct {
    char **labels; /* of the columns, or NULL */
    int n;
    int first_column; /* 1 if the rows have labels */
    int n_rows;
    GArray *arcs;
    gboolean has_loops, weighted;
} Matrix;

static void matrix_clear(Matrix *matrix)
{
    g_strfreev(matrix->labels);
    g_array_unref(matrix->arcs);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Matrix, matrix_clear)

static gboolean is_entry(const char *cell)
{
    return spread_cell_is_missing(cell) || spread_is_number(spread_slice(cell));
}

/* The corner above the rows' labels may be empty, have a name, or be left out. */
static Matrix read_labels(SpreadRowReader *rows)
{
    Matrix matrix = {.arcs = g_array_new(FALSE, FALSE, sizeof(SpreadArc))};
    SpreadRowReader copy = *rows;
    if (!spread_rows_next(&copy))
        return matrix;
    g_auto(GStrv) top = spread_rows_dup(&copy);
    const char *body = copy.next;
    matrix.n = copy.n_cells;
    if (matrix.n < 2 || !spread_rows_next(&copy))
        return matrix;
    const char *label = spread_rows_cell(&copy, 0);
    gboolean has_corner = (!*top[0] || !is_entry(top[0])) && g_str_equal(label, top[1]);
    matrix.first_column = has_corner || (copy.n_cells > matrix.n && g_str_equal(label, top[0]));
    if (matrix.first_column || !is_entry(top[0])) {
        matrix.labels = g_strdupv(top + has_corner);
        matrix.n -= has_corner;
        rows->next = body;
    }
    return matrix;
}

/* NULL, or what is wrong with the row. */
static const char *read_row(Matrix *matrix, const SpreadRowReader *rows)
{
    int i = matrix->n_rows;
    if (i == matrix->n)
        return _("the matrix has more rows than columns");
    if (matrix->first_column && !g_str_equal(spread_rows_cell(rows, 0), matrix->labels[i]))
        return _("the matrix’s rows do not have the names of its columns, in the same order");
    gboolean may_end_early = matrix->first_column && rows->next[-1] == '\n';
    int width = rows->n_cells - matrix->first_column;
    if (width > matrix->n || (width < matrix->n && !may_end_early))
        return _("this row of the matrix is too long or cut short");
    for (int j = 0; j < width; j++) {
        const char *cell = spread_rows_cell(rows, matrix->first_column + j);
        if (g_str_equal(cell, "0") || spread_cell_is_missing(cell))
            continue;
        SpreadArc arc = {i, j, is_entry(cell) ? spread_parse_number(spread_slice(cell)) : NAN};
        if (!isfinite(arc.weight))
            return _("this row of the matrix has an entry that is not a number");
        if (arc.weight == 0)
            continue;
        matrix->has_loops |= i == j;
        matrix->weighted |= arc.weight != 1;
        g_array_append_val(matrix->arcs, arc);
    }
    matrix->n_rows++;
    return NULL;
}

static const char *read_rows(Matrix *matrix, SpreadRowReader *rows)
{
    while (spread_rows_next(rows)) {
        const char *fault = read_row(matrix, rows);
        if (fault)
            return fault;
    }
    return matrix->n_rows < MAX(matrix->n, 1)
               ? _("the matrix is cut short: it has fewer rows than columns")
               : NULL;
}

static gboolean recognises(const SpreadInput *input)
{
    if (input->options.source_column || input->options.target_column)
        return FALSE;
    g_auto(SpreadRowReader) rows = spread_rows_begin(input);
    g_auto(Matrix) matrix = read_labels(&rows);
    gboolean is_whole = !read_rows(&matrix, &rows);
    gboolean at_end = !*rows.next && matrix.n_rows < matrix.n;
    if (matrix.first_column)
        return is_whole ? matrix.n >= 2 : at_end && matrix.n > 2 && matrix.n_rows >= 2;
    if (!is_whole)
        return at_end && matrix.n > MAX_EDGE_LIST_WIDTH && matrix.n_rows >= 2 && !matrix.weighted;
    if (matrix.labels && matrix.n <= MAX_EDGE_LIST_WIDTH)
        return matrix.n > 2 && !matrix.has_loops;
    return matrix.n > MAX_EDGE_LIST_WIDTH ||
           (matrix.n > 2 &&
            (!matrix.weighted ||
             (!matrix.has_loops && (matrix.n > 3 || spread_arcs_are_symmetric(matrix.arcs)))));
}

static gboolean add_nodes(const Matrix *matrix, SpreadNetwork *network, GError **error)
{
    if (!matrix->labels)
        return spread_network_number_nodes(network, 0, matrix->n, NULL, error);
    for (int i = 0; i < matrix->n; i++) {
        if (spread_network_node(network, matrix->labels[i]) != i)
            return spread_input_fail(network->input, network->input->text, error,
                                     _("two columns are named “%s”"), matrix->labels[i]);
    }
    return TRUE;
}

static gboolean parse(SpreadNetwork *network, GError **error)
{
    SpreadInput *input = network->input;
    g_auto(SpreadRowReader) rows = spread_rows_begin(input);
    g_auto(Matrix) matrix = read_labels(&rows);
    const char *fault = read_rows(&matrix, &rows);
    if (fault)
        return spread_input_fail(input, rows.start, error, "%s", fault);
    if (!add_nodes(&matrix, network, error))
        return FALSE;

    network->source_format = SPREAD_SOURCE_EDGE_LIST;
    spread_network_summarise(network, TRUE,
                             spread_arcs_add_to_network(matrix.arcs, matrix.weighted, network)
                                 ? _("read as an adjacency matrix, with edges from rows to columns")
                                 : _("read as a symmetric adjacency matrix"));
    network->reading->ambiguous =
        !matrix.first_column && matrix.n <= MAX_EDGE_LIST_WIDTH && !input->options.format;
    if (network->reading->ambiguous)
        spread_input_notice(input, NULL, _("if its rows are edges, give --input-format=edge-list"));
    return spread_network_check(network, NULL, error);
}

const SpreadReader spread_adjacency_matrix_reader = {recognises, .parse = parse};
