/* The start of a table, for a user who chooses its columns. The choice goes back to the reader as
 * SpreadReadOptions: a column's name, which also marks its row as the header, or its number. */
#pragma once

#include "io/input.h"

typedef struct {
    int n_columns;
    char **names;           /* n_columns of them from the header, or NULL */
    GPtrArray *rows;        /* the first ones below it, each a GStrv of n_columns cells */
    int source, target;     /* the reader's choice, from 0 */
    gboolean directed;      /* as the file declares */
    gboolean is_node_table; /* it has no edges, and can be given as `nodes_path` */
} SpreadTablePreview;

/* Any text is taken as a table; a graph's SpreadInterpretation says whether its file was one. This
 * reads the whole file, so call it off the main thread. `options` may be NULL. */
SpreadTablePreview *spread_table_preview_new(GFile *file, const SpreadReadOptions *options,
                                             int max_rows, GCancellable *cancellable,
                                             GError **error);
void spread_table_preview_free(SpreadTablePreview *preview);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadTablePreview, spread_table_preview_free)
