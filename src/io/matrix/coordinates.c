/* The coordinates that come with some of SuiteSparse's matrices: an array with a row for each node,
 * and a column for each of two or three dimensions. */
#include "io/matrix/entries.h"
#include "io/matrix/matrix.h"

#include <glib/gi18n.h>

#define MAX_COORDINATE 1e12

static gboolean read_positions(SpreadInput *file, int n, SpreadPoint *position, int *n_dimensions)
{
    SpreadMatrixHeader header;
    if (!spread_matrix_header_read(file, &header, NULL) || !header.is_array || header.n_rows != n ||
        header.n_columns < 2 || header.symmetry != SPREAD_MATRIX_GENERAL)
        return FALSE;
    *n_dimensions = header.n_columns;
    SpreadMatrixScan scan = spread_matrix_scan_begin(file, &header);
    for (int k = 0; k < 2 * n; k++) {
        if (!spread_matrix_scan_next(&scan, NULL) || scan.entry.n_values == 0)
            return FALSE;
        double value = spread_parse_number(scan.entry.values[0]);
        if (!(fabs(value) <= MAX_COORDINATE))
            return FALSE;
        *(k < n ? &position[k].x : &position[k - n].y) = value;
    }
    return TRUE;
}

void spread_matrix_add_coordinates(SpreadGraph *graph, SpreadInput *input)
{
    gsize size;
    const char *data = g_bytes_get_data(input->coordinates, &size);
    g_autoptr(SpreadInput) file = spread_input_new(input->name, data, size, NULL, NULL);
    g_autofree SpreadPoint *position = g_new(SpreadPoint, graph->n_nodes);
    int n_dimensions;
    if (!file || !read_positions(file, graph->n_nodes, position, &n_dimensions)) {
        spread_input_notice(
            input, NULL, _("the archive’s coordinates do not fit the matrix, and were not used"));
        return;
    }
    graph->source->position = g_steal_pointer(&position);
    if (n_dimensions > 2)
        spread_input_notice(
            input, NULL, _("the archive’s coordinates have %d dimensions; the first two are used"),
            n_dimensions);
}
