/* Where a graph came from: the layout that its file gave, and what a writer needs to write the file
 * again without loss. */
#pragma once

#include "core/partition.h"
#include "core/routes.h"

typedef enum {
    SPREAD_SOURCE_MEMORY,
    SPREAD_SOURCE_DOT,
    SPREAD_SOURCE_MATRIX,
    SPREAD_SOURCE_EDGE_LIST,
    SPREAD_SOURCE_CIRCUIT,
    SPREAD_SOURCE_NETWORK, /* GraphML, GEXF, GML, Pajek or node-link JSON */
} SpreadSourceFormat;

/* Every pointer but `notices` may be NULL. */
typedef struct {
    SpreadSourceFormat format;
    int n_graphs;       /* in the file */
    GPtrArray *notices; /* what the reader guessed or skipped, for the user */

    SpreadPoint *position; /* x = NAN where a node has none */
    SpreadRoutes *routes;
    guint8 *pinned;
    guint8 *implied; /* these two as in a drawing */
    SpreadPartition *communities;
    gboolean laid_out; /* the file is a layout's output, so its sizes are as drawn, not minima */

    GBytes *text;                    /* the file as UTF-8; a view has none */
    gpointer reader_data;            /* private to the reader and writer of `format` */
    GDestroyNotify reader_data_free; /* NULL in a view, which borrows its parent's */
} SpreadSource;

SpreadSource *spread_source_new(void);
void spread_source_free(SpreadSource *source);
