/* A workspace file: a state with the graph's file and the options that it is read with. See
 * docs/workspace-format.md. All of these block. */
#pragma once

#include "app/state/state.h"
#include "io/input.h"

#define SPREAD_WORKSPACE_SUFFIX "graphspread"

typedef struct {
    GFile *source; /* the graph's file */
    SpreadReadOptions options;
    GVariant *state; /* for spread_state_restore() */
} SpreadWorkspaceFile;

/* The content of a workspace file that is to be written to `destination`. */
GBytes *spread_workspace_file_encode(GFile *destination, GFile *source,
                                     const SpreadReadOptions *options, const SpreadState *state);

/* Whether it is a regular file that has the signature or the suffix. */
gboolean spread_is_workspace_file(GFile *file);

/* The message of an error is a clause that does not name the file: "it is damaged…". */
SpreadWorkspaceFile *spread_workspace_file_read(GFile *file, GCancellable *cancellable,
                                                GError **error);
void spread_workspace_file_free(SpreadWorkspaceFile *workspace);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadWorkspaceFile, spread_workspace_file_free)
