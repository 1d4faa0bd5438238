#include "io/edge-list/preview.h"

#include "io/edge-list/columns.h"

SpreadTablePreview *spread_table_preview_new(GFile *file, const SpreadReadOptions *options,
                                             int max_rows, GCancellable *cancellable,
                                             GError **error)
{
    g_autoptr(SpreadInput) input = spread_input_open(file, NULL, options, cancellable, error);
    if (!input)
        return NULL;
    g_auto(SpreadRowReader) rows = spread_rows_begin(input);
    g_auto(SpreadEdgeColumns) columns = {0};
    if (!spread_columns_read(&columns, input, &rows, error))
        return NULL;

    SpreadTablePreview *preview = g_new(SpreadTablePreview, 1);
    *preview = (SpreadTablePreview){
        .n_columns = columns.width,
        .names = g_steal_pointer(&columns.names),
        .rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev),
        .source = columns.source,
        .target = columns.target,
        .directed = columns.directed || columns.direction >= 0,
        .is_node_table = columns.is_node_table,
    };
    for (int k = 0; k < max_rows && spread_rows_next(&rows); k++) {
        GStrv cells = g_new0(char *, columns.width + 1);
        for (int c = 0; c < columns.width; c++)
            cells[c] = g_strdup(spread_rows_cell(&rows, c));
        g_ptr_array_add(preview->rows, cells);
    }
    return preview;
}

void spread_table_preview_free(SpreadTablePreview *preview)
{
    g_strfreev(preview->names);
    g_ptr_array_unref(preview->rows);
    g_free(preview);
}
