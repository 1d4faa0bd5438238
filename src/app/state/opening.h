/* Opens a graph's file with the work that was saved for it, or a workspace file with its graph. */
#pragma once

#include "app/model/document.h"
#include "app/state/state.h"

typedef struct {
    /* The request. */
    GFile *file;
    GFile *companion; /* NULL, or a file that came with it; either may be the table of nodes */
    SpreadReadOptions options;
    gboolean afresh; /* ignores saved work, and reads with `options` */

    /* The result. `companion` is cleared if it was used. */
    SpreadDocument *document;
    SpreadState *state;    /* NULL to start afresh */
    gboolean is_workspace; /* `file` is one */
    char *warning;         /* why saved work was not restored, or NULL */
} SpreadOpening;

SpreadOpening *spread_opening_new(GFile *file);
void spread_opening_free(SpreadOpening *opening);

/* The `run` function of a SpreadWorker whose data is an opening. */
gboolean spread_opening_execute(gpointer data, GCancellable *cancellable, GError **error);

/* A new opening with the file and the result of `opening`. */
SpreadOpening *spread_opening_take_result(SpreadOpening *opening);

/* Whether there are two files, and one is named as a table of nodes may be. */
gboolean spread_files_may_be_pair(GFile **files, int n);
