/* The permuted matrix. Values are copied digit for digit from the graph's file, so nothing is
 * rounded; an entry that crosses the diagonal is mirrored back as its symmetry demands. */
#include "core/number-format.h"
#include "io/matrix/entries.h"
#include "io/matrix/matrix.h"

typedef struct {
    SpreadMatrixRecord entry;
    gboolean mirrored;
} PermutedEntry;

/* The new index of each node. A rectangular matrix has its rows and columns numbered separately. */
static int *new_indices(const SpreadGraph *graph, const int *order)
{
    int *new_index = g_new(int, graph->n_nodes);
    int next[2] = {0, 0};
    for (int k = 0; k < graph->n_nodes; k++)
        new_index[order[k]] = next[order[k] >= graph->n_rows]++;
    return new_index;
}

static void add_entry(GArray *permuted, SpreadMatrixRecord entry, SpreadMatrixSymmetry symmetry)
{
    PermutedEntry item = {entry, symmetry != SPREAD_MATRIX_GENERAL && entry.row < entry.column};
    if (item.mirrored) {
        item.entry.row = entry.column;
        item.entry.column = entry.row;
    }
    g_array_append_val(permuted, item);
}

static gboolean permute_file_entries(const SpreadGraph *graph, SpreadInput *input,
                                     const int *new_index, SpreadMatrixHeader *header,
                                     GArray *permuted, GError **error)
{
    if (!spread_matrix_header_read(input, header, error))
        return FALSE;
    SpreadMatrixScan scan = spread_matrix_scan_begin(input, header);
    for (int k = 0; k < header->n_entries; k++) {
        if (!spread_matrix_scan_next(&scan, error))
            return FALSE;
        SpreadMatrixRecord entry = scan.entry;
        entry.row = new_index[entry.row];
        entry.column = new_index[graph->n_rows + entry.column];
        add_entry(permuted, entry, header->symmetry);
    }
    return TRUE;
}

static void permute_edges(const SpreadGraph *graph, const int *new_index,
                          SpreadMatrixHeader *header, GArray *permuted)
{
    *header = (SpreadMatrixHeader){
        .symmetry = graph->directed ? SPREAD_MATRIX_GENERAL : SPREAD_MATRIX_SYMMETRIC,
        .n_rows = graph->n_nodes,
        .n_columns = graph->n_nodes,
    };
    for (int e = 0; e < graph->n_edges; e++) {
        SpreadMatrixRecord entry = {new_index[graph->edges[e].tail],
                                    new_index[graph->edges[e].head]};
        add_entry(permuted, entry, header->symmetry);
    }
}

static int compare_entries(gconstpointer first, gconstpointer second)
{
    const SpreadMatrixRecord *a = &((const PermutedEntry *)first)->entry;
    const SpreadMatrixRecord *b = &((const PermutedEntry *)second)->entry;
    return a->column != b->column ? a->column - b->column : a->row - b->row;
}

static void remove_duplicates(GArray *permuted)
{
    PermutedEntry *items = (PermutedEntry *)permuted->data;
    guint kept = 0;
    for (guint k = 0; k < permuted->len; k++) {
        if (kept == 0 || compare_entries(&items[kept - 1], &items[k]) != 0)
            items[kept++] = items[k];
    }
    g_array_set_size(permuted, kept);
}

static void append_entry(GString *out, const SpreadMatrixHeader *header, const PermutedEntry *item)
{
    if (!header->is_array) {
        spread_append_number(out, item->entry.row + 1, 0);
        g_string_append_c(out, ' ');
        spread_append_number(out, item->entry.column + 1, 0);
    }
    for (int k = 0; k < spread_matrix_n_values(header); k++) {
        gboolean negated = header->symmetry == SPREAD_MATRIX_SKEW ||
                           (header->symmetry == SPREAD_MATRIX_HERMITIAN && k == 1);
        if (k > 0 || !header->is_array)
            g_string_append_c(out, ' ');
        SpreadSlice value =
            k < item->entry.n_values ? item->entry.values[k] : spread_slice(k == 0 ? "1" : "0");
        spread_append_plain_number(out, value, negated && item->mirrored);
    }
    g_string_append_c(out, '\n');
}

GBytes *spread_matrix_write_permuted(const SpreadGraph *graph, const int *order, GError **error)
{
    g_autofree int *new_index = new_indices(graph, order);
    g_autoptr(GArray) permuted = g_array_new(FALSE, FALSE, sizeof(PermutedEntry));
    g_autoptr(SpreadInput) input = NULL;
    SpreadMatrixHeader header;
    if (graph->source->format == SPREAD_SOURCE_MATRIX && graph->source->text) {
        input = spread_input_new("", g_bytes_get_data(graph->source->text, NULL),
                                 g_bytes_get_size(graph->source->text), NULL, error);
        if (!input || !permute_file_entries(graph, input, new_index, &header, permuted, error))
            return NULL;
    } else {
        permute_edges(graph, new_index, &header, permuted);
    }
    g_array_sort(permuted, compare_entries);
    if (!input)
        remove_duplicates(permuted);

    GString *out = g_string_new(NULL);
    g_string_printf(out, "%%%%MatrixMarket matrix %s %s %s\n%d %d",
                    header.is_array ? "array" : "coordinate", spread_matrix_fields[header.field],
                    spread_matrix_symmetries[header.symmetry], header.n_rows, header.n_columns);
    if (!header.is_array)
        g_string_append_printf(out, " %u", permuted->len);
    g_string_append_c(out, '\n');
    for (guint k = 0; k < permuted->len; k++)
        append_entry(out, &header, &g_array_index(permuted, PermutedEntry, k));
    return g_string_free_to_bytes(out);
}
