/* The versions of the document, one for each time that its file was read. */
#include "app/workspace/workspace-private.h"
#include "core/subgraph-view.h"

/* The versions of a file that are kept for Undo. Of a large graph, only the last two are. */
#define MAX_VERSIONS 20
#define MAX_ITEMS_IN_VERSIONS 2000000

static void show_version(SpreadWorkspace *self, SpreadDocument *document)
{
    spread_workspace_set_matches(self, NULL);
    spread_selection_assign(&self->options.path_source, NULL);
    spread_entry_values_clear(self->entry_values);
    spread_column_loader_cancel(self->columns);
    self->document = document;
    self->document_changed = TRUE;
}

void spread_workspace_follow_active_pane(SpreadWorkspace *self)
{
    const SpreadSnapshot *snapshot = spread_pane_get_snapshot(self->panes[self->active]);
    for (guint k = 0; snapshot && k < self->versions->len; k++) {
        SpreadDocument *version = self->versions->pdata[k];
        if (version != self->document &&
            version->graph == spread_graph_root(spread_snapshot_graph(snapshot)))
            show_version(self, version);
    }
}

void spread_workspace_add_version(SpreadWorkspace *self, SpreadDocument *document)
{
    g_ptr_array_add(self->versions, document);
    show_version(self, document);
    g_ptr_array_set_size(self->history, 0);

    guint n_items = 1 + document->graph->n_nodes + document->graph->n_edges;
    while (self->versions->len > CLAMP(MAX_ITEMS_IN_VERSIONS / n_items, 2, MAX_VERSIONS)) {
        const SpreadDocument *oldest = self->versions->pdata[0];
        for (int k = 0; k < self->n_panes; k++) {
            spread_pane_model_forget(spread_pane_get_drawings(self->panes[k]), oldest->graph);
            spread_pane_model_forget(spread_pane_get_orderings(self->panes[k]), oldest->graph);
        }
        g_ptr_array_remove_index(self->versions, 0);
    }
}

void spread_workspace_set_document(SpreadWorkspace *self, SpreadDocument *document)
{
    g_ptr_array_set_size(self->versions, 0);
    spread_workspace_add_version(self, document);
}

gboolean spread_workspace_shows_earlier_version(SpreadWorkspace *self)
{
    return self->document && self->document != self->versions->pdata[self->versions->len - 1];
}

const SpreadDocument *spread_workspace_get_document(SpreadWorkspace *self)
{
    return self->document;
}
