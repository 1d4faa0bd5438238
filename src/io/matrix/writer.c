/* The permuted matrix. Values are copied digit for digit from the graph's file, so nothing is
 * rounded; an entry that crosses the diagonal is mirrored back as its symmetry demands. */
#include "core/number-format.h"
#include "io/matrix/entries.h"
#include "io/matrix/matrix.h"

#include <stdlib.h>

typedef struct {
    SpreadMatrixEntry entry;
    gboolean mirrored;
} Placed;

/* Where each node's row or column goes. Rows and columns of a rectangular matrix count apart. */
static int *new_places(const SpreadGraph *graph, const int *order)
{
    int *place = g_new(int, graph->n_nodes);
    int next[2] = {0, 0};
    for (int k = 0; k < graph->n_nodes; k++)
        place[order[k]] = next[order[k] >= graph->n_rows]++;
    return place;
}

static void place_entry(GArray *placed, SpreadMatrixEntry entry, SpreadMatrixSymmetry symmetry)
{
    Placed item = {entry, symmetry != SPREAD_MATRIX_GENERAL && entry.row < entry.column};
    if (item.mirrored) {
        item.entry.row = entry.column;
        item.entry.column = entry.row;
    }
    g_array_append_val(placed, item);
}

static gboolean place_file_entries(const SpreadGraph *graph, SpreadInput *input, const int *place,
                                   SpreadMatrixHeader *header, GArray *placed, GError **error)
{
    if (!spread_matrix_header_read(input, header, error))
        return FALSE;
    SpreadMatrixScan scan = spread_matrix_scan_begin(input, header);
    for (int k = 0; k < header->n_entries; k++) {
        if (!spread_matrix_scan_next(&scan, error))
            return FALSE;
        SpreadMatrixEntry entry = scan.entry;
        entry.row = place[entry.row];
        entry.column = place[graph->n_rows + entry.column];
        place_entry(placed, entry, header->symmetry);
    }
    return TRUE;
}

static void place_edges(const SpreadGraph *graph, const int *place, SpreadMatrixHeader *header,
                        GArray *placed)
{
    *header = (SpreadMatrixHeader){
        .symmetry = graph->directed ? SPREAD_MATRIX_GENERAL : SPREAD_MATRIX_SYMMETRIC,
        .n_rows = graph->n_nodes,
        .n_columns = graph->n_nodes,
    };
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadMatrixEntry entry = {place[graph->edges[e].tail], place[graph->edges[e].head]};
        place_entry(placed, entry, header->symmetry);
    }
}

static int by_column(gconstpointer first, gconstpointer second)
{
    const SpreadMatrixEntry *a = &((const Placed *)first)->entry;
    const SpreadMatrixEntry *b = &((const Placed *)second)->entry;
    return a->column != b->column ? a->column - b->column : a->row - b->row;
}

static void drop_repeats(GArray *placed)
{
    Placed *items = (Placed *)placed->data;
    guint kept = 0;
    for (guint k = 0; k < placed->len; k++) {
        if (kept == 0 || by_column(&items[kept - 1], &items[k]) != 0)
            items[kept++] = items[k];
    }
    g_array_set_size(placed, kept);
}

static void append_entry(GString *out, const SpreadMatrixHeader *header, const Placed *item)
{
    static const char one[] = "1";
    static const char zero[] = "0";
    if (!header->is_array) {
        spread_append_number(out, item->entry.row + 1, 0);
        g_string_append_c(out, ' ');
        spread_append_number(out, item->entry.column + 1, 0);
    }
    for (int k = 0; k < spread_matrix_n_values(header); k++) {
        const char *absent = k == 0 ? one : zero;
        gboolean negated = header->symmetry == SPREAD_MATRIX_SKEW ||
                           (header->symmetry == SPREAD_MATRIX_HERMITIAN && k == 1);
        if (k > 0 || !header->is_array)
            g_string_append_c(out, ' ');
        spread_append_plain_number(out,
                                   k < item->entry.n_values ? item->entry.values[k]
                                                            : (SpreadWord){absent, absent + 1},
                                   negated && item->mirrored);
    }
    g_string_append_c(out, '\n');
}

GBytes *spread_matrix_write_permuted(const SpreadGraph *graph, const int *order, GError **error)
{
    g_autofree int *place = new_places(graph, order);
    g_autoptr(GArray) placed = g_array_new(FALSE, FALSE, sizeof(Placed));
    g_autoptr(SpreadInput) input = NULL;
    SpreadMatrixHeader header;
    if (graph->source->format == SPREAD_SOURCE_MATRIX) {
        input = spread_input_new("", g_bytes_get_data(graph->source->text, NULL),
                                 g_bytes_get_size(graph->source->text), NULL, error);
        if (!input || !place_file_entries(graph, input, place, &header, placed, error))
            return NULL;
    } else {
        place_edges(graph, place, &header, placed);
    }
    g_array_sort(placed, by_column);
    if (!input)
        drop_repeats(placed);

    GString *out = g_string_new(NULL);
    g_string_printf(out, "%%%%MatrixMarket matrix %s %s %s\n%d %d",
                    header.is_array ? "array" : "coordinate", spread_matrix_fields[header.field],
                    spread_matrix_symmetries[header.symmetry], header.n_rows, header.n_columns);
    if (!header.is_array)
        g_string_append_printf(out, " %u", placed->len);
    g_string_append_c(out, '\n');
    for (guint k = 0; k < placed->len; k++)
        append_entry(out, &header, &g_array_index(placed, Placed, k));
    return g_string_free_to_bytes(out);
}
