/* What a window shows of a document. It is captured on the main thread, and then belongs to one
 * thread at a time. Its record refers to nodes by name, so restoring it after the file has changed
 * is the same as a reload. docs/workspace-format.md describes the record. */
#pragma once

#include "app/model/snapshot.h"
#include "app/state/graph-record.h"
#include "scene/options.h"

#define SPREAD_MAX_PANES 4

typedef struct {
    SpreadSnapshot *drawing, *ordering; /* either may be NULL */
    SpreadSelection *selection;
    SpreadViewKind picture;
    gboolean fitting;
    SpreadPoint centre;
    double scale;
    gboolean part_is_gone; /* restored without the part that it showed */
} SpreadPaneState;

typedef struct {
    SpreadPaneState panes[SPREAD_MAX_PANES];
    int n_panes, active;
    SpreadSceneOptions style; /* only the mappings, overlays, labels and implied edges */
    gboolean linked, aligned;

    GHashTable *unsaved; /* the captured snapshots that were unsaved, as a set */

    /* Of a restored state. */
    SpreadGraphChange change;
    char *notice; /* why a part is gone, or NULL */
} SpreadState;

SpreadState *spread_state_new(void);
void spread_state_free(SpreadState *state);

/* Whether opening the file would show the same anyway. */
gboolean spread_state_is_initial(const SpreadState *state);

/* Returns a record that is not floating. O(size of the drawings and graphs). */
GVariant *spread_state_record(const SpreadState *state);

/* The state for `graph`. If that has changed, work by hand is carried over, and other drawings are
 * made again by their recipes, so this can take as long as they did. A pane gets no drawing if the
 * graph is a different one. */
SpreadState *spread_state_restore(GVariant *record, const SpreadGraph *graph,
                                  GCancellable *cancellable, GError **error);

/* The same for a reload, in which every pane that had a drawing gets one. A part that is gone
 * returns with a later reload, if the user has not moved on. */
SpreadState *spread_state_reload(const SpreadState *state, const SpreadGraph *graph,
                                 GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadState, spread_state_free)
