/* Reading a graph in any format, which is detected from the content. The file's name matters only
 * for formats that have no signature. spread_graph_interpretation() tells what was decided. */
#pragma once

#include "core/graph.h"
#include "io/input.h"

typedef struct SpreadNetwork SpreadNetwork;

/* One file format. It has either `read` or `parse`. */
typedef struct {
    /* Whether the text looks like this format, valid or not. A format with no signature may
     * have to scan the whole text. NULL accepts any text. */
    gboolean (*recognises)(const SpreadInput *input);
    SpreadGraph *(*read)(SpreadInput *input, GError **error);
    gboolean (*parse)(SpreadNetwork *network, GError **error); /* see io/network/builder.h */
} SpreadReader;

/* The names that SpreadReadOptions.format takes. */
GStrv spread_read_format_names(void);

/* The input's notices and text pass to the graph. */
SpreadGraph *spread_read_input(SpreadInput *input, GError **error);
SpreadGraph *spread_read_file(GFile *file, const SpreadReadOptions *options,
                              GCancellable *cancellable, GError **error);

/* `options` may be NULL in both. Messages name `path` as it is given; "-" is standard input. */
SpreadGraph *spread_read_path(const char *path, const SpreadReadOptions *options,
                              GCancellable *cancellable, GError **error);
