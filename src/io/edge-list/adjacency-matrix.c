/* A square table of numbers, with an edge wherever an entry is not zero. A header and a first
 * column may name the nodes; if they name different ones, the graph is bipartite and the table
 * need not be square. O(length of the file). */
#include "io/edge-list/column-names.h"
#include "io/edge-list/column-values.h"
#include "io/edge-list/edge-list.h"
#include "io/edge-list/rows.h"
#include "io/network/arcs.h"

#include <glib/gi18n.h>

/* Up to this many columns of numbers could also be edges with their weights and times. */
#define MAX_EDGE_LIST_WIDTH 5

typedef struct {
    SpreadNameTable labels; /* the columns', if they have any, and then a bipartite graph's rows' */
    gboolean has_labels, has_empty_corner, bipartite;
    gboolean has_default_labels; /* which an edge table could have as well */
    int n;                       /* columns of entries */
    int first_column;            /* 1 if the rows have labels */
    GHashTable *rows;            /* the nodes whose rows were read */
    GArray *arcs;
    gboolean has_loops, weighted;
} Matrix;

static void matrix_clear(Matrix *matrix)
{
    spread_name_table_clear(&matrix->labels);
    g_hash_table_unref(matrix->rows);
    g_array_unref(matrix->arcs);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Matrix, matrix_clear)

static gboolean is_entry(const char *cell)
{
    return spread_cell_is_missing(cell) || spread_is_number(spread_slice(cell));
}

static int count_rows(const Matrix *matrix)
{
    return (int)g_hash_table_size(matrix->rows);
}

/* The corner above the rows' labels may be empty, have a name, or be left out. `rows` is at the row
 * below `top`. */
static void read_labels(Matrix *matrix, GStrv top, const SpreadRowReader *rows)
{
    const char *label = spread_rows_cell(rows, 0);
    g_autoptr(GArray) pairs = spread_column_names_find_pairs(top);
    matrix->has_empty_corner = !*top[0] && !is_entry(label) && pairs->len == 0;
    gboolean has_corner =
        matrix->has_empty_corner || ((!*top[0] || !is_entry(top[0])) && g_str_equal(label, top[1]));
    matrix->first_column = has_corner || (rows->n_cells > matrix->n && g_str_equal(label, top[0]));
    matrix->has_labels = matrix->first_column || !is_entry(top[0]);
    matrix->n -= has_corner;
    for (int j = 0; matrix->has_labels && j < matrix->n; j++)
        spread_name_table_intern(&matrix->labels, top[has_corner + j]);
    matrix->bipartite = has_corner && !g_hash_table_contains(matrix->labels.numbers, label);
}

static gboolean has_exactly(SpreadRowReader rows, int n_rows)
{
    while (n_rows >= 0 && spread_rows_next(&rows))
        n_rows--;
    return n_rows == 0;
}

/* pandas heads a matrix with 0, 1, …. R heads it with "", V1, V2, …, and numbers its rows from 1.
 * `body` is before the row below `top`. */
static gboolean read_default_labels(Matrix *matrix, GStrv top, SpreadRowReader body)
{
    int has_corner = !*top[0];
    int n = matrix->n - has_corner;
    if (n < 3 || *top[has_corner] != (has_corner ? 'V' : '0') ||
        !spread_column_names_are_default(top + has_corner) || !has_exactly(body, n) ||
        (has_corner && !spread_column_counts_rows(&body, 0)))
        return FALSE;
    for (int j = 0; j < n; j++)
        spread_name_table_intern(&matrix->labels, top[has_corner + j] + has_corner);
    matrix->n = n;
    matrix->first_column = has_corner;
    matrix->has_labels = matrix->has_default_labels = TRUE;
    return TRUE;
}

/* Leaves `rows` before the first row of entries. Rows of one cell above it are a title. */
static Matrix start_matrix(SpreadRowReader *rows)
{
    Matrix matrix = {spread_name_table_new(), .rows = g_hash_table_new(NULL, NULL),
                     .arcs = g_array_new(FALSE, FALSE, sizeof(SpreadArc))};
    SpreadRowReader copy = *rows;
    while (spread_rows_next(&copy) && copy.n_cells == 1 && !is_entry(spread_rows_cell(&copy, 0)))
        rows->next = copy.next;
    g_auto(GStrv) top = spread_rows_dup(&copy);
    const char *body = copy.next;
    matrix.n = copy.n_cells;
    if (matrix.n >= 2 && !read_default_labels(&matrix, top, copy) && spread_rows_next(&copy))
        read_labels(&matrix, top, &copy);
    rows->next = matrix.has_labels ? body : rows->next;
    return matrix;
}

/* NULL, or what is wrong with the row. */
static const char *read_row(Matrix *matrix, const SpreadRowReader *rows)
{
    if (matrix->has_labels && (int)matrix->labels.names->len < matrix->n)
        return _("two columns of the matrix have the same name");
    int i = matrix->first_column
                ? spread_name_table_intern(&matrix->labels, spread_rows_cell(rows, 0))
                : count_rows(matrix);
    if ((i >= matrix->n) != matrix->bipartite)
        return matrix->bipartite ? _("only some rows of the matrix have the name of a column")
                                 : _("this row of the matrix has no column");
    if (g_hash_table_contains(matrix->rows, GINT_TO_POINTER(i)))
        return _("two rows of the matrix have the same name");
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
    g_hash_table_add(matrix->rows, GINT_TO_POINTER(i));
    return NULL;
}

static const char *read_rows(Matrix *matrix, SpreadRowReader *rows)
{
    while (spread_rows_next(rows)) {
        const char *fault = read_row(matrix, rows);
        if (fault)
            return fault;
    }
    return !matrix->bipartite && count_rows(matrix) < MAX(matrix->n, 1)
               ? _("the matrix is cut short: it has fewer rows than columns")
               : NULL;
}

static gboolean recognises(const SpreadInput *input)
{
    g_auto(SpreadRowReader) rows = spread_rows_begin(input);
    g_auto(Matrix) matrix = start_matrix(&rows);
    gboolean is_whole = !read_rows(&matrix, &rows);
    gboolean at_end = !*rows.next && count_rows(&matrix) < matrix.n;
    if (matrix.has_default_labels)
        return is_whole && (matrix.n > MAX_EDGE_LIST_WIDTH || !matrix.has_loops);
    if (matrix.bipartite)
        return count_rows(&matrix) > 0 && matrix.n > 2 &&
               (!matrix.weighted || matrix.n > MAX_EDGE_LIST_WIDTH);
    if (matrix.has_empty_corner && matrix.n > 2)
        return TRUE;
    if (matrix.first_column)
        return is_whole ? matrix.n >= 2 : at_end && matrix.n > 2 && count_rows(&matrix) >= 2;
    if (!is_whole)
        return at_end && matrix.n > MAX_EDGE_LIST_WIDTH && count_rows(&matrix) >= 2 &&
               !matrix.weighted;
    if (matrix.has_labels && matrix.n <= MAX_EDGE_LIST_WIDTH)
        return matrix.n > 2 && !matrix.has_loops;
    return matrix.n > MAX_EDGE_LIST_WIDTH ||
           (matrix.n > 2 &&
            (!matrix.weighted ||
             (!matrix.has_loops && (matrix.n > 3 || spread_arcs_are_symmetric(matrix.arcs)))));
}

/* Returns the summary. */
static const char *add_edges(const Matrix *matrix, SpreadNetwork *network)
{
    if (matrix->bipartite) {
        spread_arcs_add_undirected(matrix->arcs, matrix->weighted, network);
        return _("read as the matrix of a bipartite graph, with edges between rows and columns");
    }
    return spread_arcs_add_to_network(matrix->arcs, matrix->weighted, network)
               ? _("read as an adjacency matrix, with edges from rows to columns")
               : _("read as a symmetric adjacency matrix");
}

static gboolean parse(SpreadNetwork *network, GError **error)
{
    SpreadInput *input = network->input;
    g_auto(SpreadRowReader) rows = spread_rows_begin(input);
    g_auto(Matrix) matrix = start_matrix(&rows);
    const char *fault = read_rows(&matrix, &rows);
    if (fault)
        return spread_input_fail(input, rows.start, error, "%s", fault);
    for (guint i = 0; i < matrix.labels.names->len; i++)
        spread_network_node(network, matrix.labels.names->pdata[i]);
    if (!matrix.has_labels && !spread_network_number_nodes(network, 0, matrix.n, NULL, error))
        return FALSE;

    network->source_format = SPREAD_SOURCE_EDGE_LIST;
    spread_network_summarise(network, TRUE, "%s", add_edges(&matrix, network));
    network->interpretation->ambiguous = (!matrix.first_column || matrix.has_default_labels) &&
                                         matrix.n <= MAX_EDGE_LIST_WIDTH && !input->options.format;
    if (network->interpretation->ambiguous)
        spread_input_notice(input, NULL, _("if its rows are edges, give --input-format=edge-list"));
    return spread_network_check(network, NULL, error);
}

const SpreadReader spread_adjacency_matrix_reader = {recognises, .parse = parse};
