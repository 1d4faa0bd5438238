/* Reading a graph in any format, which is told from the content. Only for hMETIS, which has no
 * mark of its own, does the file's name count too. */
#pragma once

#include "core/graph.h"
#include "io/input.h"

/* One file format. */
typedef struct {
    /* Whether the text looks like this format, sound or not. A format with no mark of its own may
     * have to scan the whole text. */
    gboolean (*recognises)(const SpreadInput *input);
    SpreadGraph *(*read)(SpreadInput *input, GError **error);
} SpreadReader;

/* `options` may be NULL. The input's notices and text pass to the graph. */
SpreadGraph *spread_read_input(SpreadInput *input, GError **error);
SpreadGraph *spread_read_file(GFile *file, const SpreadReadOptions *options,
                              GCancellable *cancellable, GError **error);

/* Messages name `path` as it is given; "-" is standard input. */
SpreadGraph *spread_read_path(const char *path, const SpreadReadOptions *options,
                              GCancellable *cancellable, GError **error);
