#include "app/workspace/workspace-private.h"

#include "app/model/signal.h"
#include "layout/layouts.h"
#include "order/orderings.h"
#include "unclutter/corrections.h"

G_DEFINE_FINAL_TYPE(SpreadWorkspace, spread_workspace, GTK_TYPE_GRID)

const SpreadDrawing *spread_workspace_other_drawing(SpreadWorkspace *self, SpreadPane *pane)
{
    for (int k = 0; k < self->n_panes; k++) {
        const SpreadSnapshot *snapshot = spread_pane_get_snapshot(self->panes[k]);
        if (self->panes[k] != pane && snapshot && !spread_snapshot_is_ordering(snapshot))
            return spread_snapshot_drawing(snapshot);
    }
    return NULL;
}

/* Movement is measured from the drawing before the correction, or else from the first pane's. */
static const SpreadDrawing *origin_of(SpreadWorkspace *self, SpreadPane *pane)
{
    const SpreadSceneOptions *style = &self->options.style;
    const SpreadSnapshot *snapshot = spread_pane_get_snapshot(pane);
    if (!snapshot || spread_snapshot_is_ordering(snapshot) ||
        (style->colour.kind != SPREAD_BY_MOVEMENT && style->size.kind != SPREAD_BY_MOVEMENT))
        return NULL;
    if (snapshot->before)
        return spread_snapshot_drawing(snapshot->before);
    const SpreadDrawing *first = spread_workspace_other_drawing(self, NULL);
    return first != spread_snapshot_drawing(snapshot) &&
                   first->graph == spread_snapshot_graph(snapshot)
               ? first
               : NULL;
}

/* The mapping, or the default until its column has been computed. */
static SpreadMapping available_mapping(SpreadWorkspace *self, SpreadMapping mapping)
{
    gboolean available =
        !mapping.attribute || !self->document ||
        spread_column_loader_require(self->columns, self->document->graph, mapping.attribute);
    return available ? mapping : (SpreadMapping){SPREAD_BY_FILE};
}

void spread_workspace_update(SpreadWorkspace *self)
{
    if (self->freeze_count > 0)
        return;
    spread_workspace_follow_active_pane(self);
    SpreadSceneOptions style = self->options.style;
    style.colour = available_mapping(self, style.colour);
    style.size = available_mapping(self, style.size);
    for (int k = 0; k < self->n_panes; k++) {
        SpreadPane *pane = self->panes[k];
        spread_pane_set_index(pane, k, self->n_panes == 1, k == self->active);
        spread_pane_set_style(pane, &style, origin_of(self, pane));
        spread_canvas_set_region_mode(spread_pane_get_canvas(pane), self->options.selecting_region);
    }
    g_signal_emit_by_name(self, "changed");
    if (self->document_changed) {
        self->document_changed = FALSE;
        g_signal_emit_by_name(self, "document-changed");
    }
}

void spread_workspace_freeze(SpreadWorkspace *self)
{
    self->freeze_count++;
}

void spread_workspace_thaw(SpreadWorkspace *self)
{
    self->freeze_count--;
    spread_workspace_update(self);
}

static void on_frame_changed(SpreadWorkspace *self, SpreadPaneModel *model)
{
    if (self->freeze_count == 0 && model == spread_workspace_get_model(self))
        g_signal_emit_by_name(self, "frame-changed");
}

static void on_snapshot_added(SpreadWorkspace *self, const SpreadSnapshot *snapshot)
{
    if (!g_ptr_array_find(self->history, snapshot, NULL))
        spread_snapshot_list_append(self->history, spread_snapshot_ref(snapshot));
}

const SpreadSelection *spread_workspace_get_selection(SpreadWorkspace *self)
{
    return spread_pane_get_selection(spread_workspace_get_active(self));
}

void spread_workspace_select(SpreadWorkspace *self, const SpreadSelection *selection,
                             gboolean reveal)
{
    /* It may be a pane's own, which that pane is about to release. */
    g_autoptr(SpreadSelection) items = spread_selection_ref(selection);
    spread_workspace_select_in_panes(self, items, reveal);
    g_signal_emit_by_name(self, "selection-changed", items);
    spread_workspace_update(self);
}

SpreadEntryValues *spread_workspace_get_entry_values(SpreadWorkspace *self)
{
    return self->entry_values;
}

const char *spread_workspace_get_status(SpreadWorkspace *self)
{
    return spread_column_loader_get_status(self->columns);
}

void spread_workspace_cancel_column(SpreadWorkspace *self)
{
    const char *name = spread_column_loader_get_name(self->columns);
    spread_column_loader_cancel(self->columns);
    SpreadMapping *mappings[] = {&self->options.style.colour, &self->options.style.size};
    for (gsize k = 0; name && k < G_N_ELEMENTS(mappings); k++) {
        if (mappings[k]->attribute == name)
            *mappings[k] = (SpreadMapping){SPREAD_BY_FILE};
    }
    spread_workspace_update(self);
}

static void on_column_failed(SpreadWorkspace *self, const char *message)
{
    spread_workspace_cancel_column(self);
    g_signal_emit_by_name(spread_workspace_get_model(self), "failed", message);
}

gboolean spread_workspace_is_editable(SpreadWorkspace *self)
{
    SpreadPaneModel *model = spread_workspace_get_model(self);
    const SpreadSnapshot *snapshot = spread_pane_model_get_snapshot(model);
    return snapshot && !spread_snapshot_is_ordering(snapshot) &&
           !spread_pane_model_is_running(model);
}

static void on_pane_activated(SpreadWorkspace *self, SpreadPane *pane)
{
    for (int k = 0; k < self->n_panes; k++) {
        if (self->panes[k] == pane && k != self->active)
            spread_workspace_activate(self, k);
    }
}

static void connect_model(SpreadWorkspace *self, SpreadPaneModel *model)
{
    spread_listen(model, "changed", spread_workspace_update, self);
    spread_listen(model, "frame-changed", on_frame_changed, self);
    spread_listen(model, "snapshot-added", on_snapshot_added, self);
}

/* Up to three panes form a row, and four a square. */
static void arrange(SpreadWorkspace *self)
{
    GtkLayoutManager *layout = gtk_widget_get_layout_manager(GTK_WIDGET(self));
    int n_columns = self->n_panes == SPREAD_MAX_PANES ? 2 : self->n_panes;
    for (int k = 0; k < self->n_panes; k++)
        g_object_set(gtk_layout_manager_get_layout_child(layout, GTK_WIDGET(self->panes[k])),
                     "column", k % n_columns, "row", k / n_columns, NULL);
}

static SpreadPane *append_pane(SpreadWorkspace *self)
{
    SpreadPane *pane = g_object_new(SPREAD_TYPE_PANE, NULL);
    connect_model(self, spread_pane_get_drawings(pane));
    connect_model(self, spread_pane_get_orderings(pane));
    spread_listen(pane, "activated", on_pane_activated, self);
    spread_workspace_link_pane(self, pane);
    g_signal_emit_by_name(self, "pane-added", pane);

    self->panes[self->n_panes++] = pane;
    gtk_grid_attach(GTK_GRID(self), GTK_WIDGET(pane), 0, 0, 1, 1);
    arrange(self);
    return pane;
}

SpreadPane *spread_workspace_add_pane(SpreadWorkspace *self)
{
    g_return_val_if_fail(self->n_panes < SPREAD_MAX_PANES, NULL);
    spread_workspace_freeze(self);
    SpreadPane *source = spread_workspace_get_active(self);
    SpreadPane *pane = append_pane(self);
    spread_pane_reset(pane, spread_pane_model_get_snapshot(spread_pane_get_drawings(source)),
                      spread_pane_model_get_snapshot(spread_pane_get_orderings(source)));
    spread_pane_set_picture(pane, spread_pane_get_picture(source));
    spread_pane_set_selection(pane, spread_pane_get_selection(source));
    spread_pane_set_matches(pane, self->matches);
    spread_workspace_sync_views(self, source);
    self->active = self->n_panes - 1;
    spread_workspace_thaw(self);
    return pane;
}

SpreadPane *spread_workspace_prepend_pane(SpreadWorkspace *self)
{
    int active = self->active;
    spread_workspace_freeze(self);
    SpreadPane *pane = spread_workspace_add_pane(self);
    for (int k = self->n_panes - 1; k > 0; k--)
        self->panes[k] = self->panes[k - 1];
    self->panes[0] = pane;
    self->active = active + 1;
    gtk_widget_insert_after(GTK_WIDGET(pane), GTK_WIDGET(self), NULL);
    arrange(self);
    spread_workspace_thaw(self);
    return pane;
}

void spread_workspace_close_pane(SpreadWorkspace *self, int index)
{
    if (self->n_panes == 1 || index < 0 || index >= self->n_panes)
        return;
    spread_workspace_freeze(self);
    SpreadPane *pane = self->panes[index];
    spread_pane_reset(pane, NULL, NULL);
    spread_workspace_clear_hover(self);
    self->n_panes--;
    for (int k = index; k < self->n_panes; k++)
        self->panes[k] = self->panes[k + 1];
    if (self->active > index || self->active == self->n_panes)
        self->active--;
    gtk_grid_remove(GTK_GRID(self), GTK_WIDGET(pane));
    arrange(self);
    spread_workspace_thaw(self);
}

void spread_workspace_close_other_panes(SpreadWorkspace *self)
{
    while (self->n_panes > 1)
        spread_workspace_close_pane(self, self->active == 0 ? 1 : 0);
}

void spread_workspace_activate(SpreadWorkspace *self, int index)
{
    spread_pane_morph(spread_workspace_get_active(self), NULL, 0);
    self->active = index;
    spread_workspace_update(self);
}

const GPtrArray *spread_workspace_get_history(SpreadWorkspace *self)
{
    return self->history;
}

void spread_workspace_shut_down(SpreadWorkspace *self)
{
    spread_workspace_freeze(self);
    spread_entry_values_clear(self->entry_values);
    spread_column_loader_cancel(self->columns);
    for (int k = 0; k < self->n_panes; k++)
        spread_pane_reset(self->panes[k], NULL, NULL);
}

int spread_workspace_n_panes(SpreadWorkspace *self)
{
    return self->n_panes;
}

SpreadPane *spread_workspace_get_pane(SpreadWorkspace *self, int index)
{
    return self->panes[index];
}

int spread_workspace_get_active_index(SpreadWorkspace *self)
{
    return self->active;
}

SpreadPane *spread_workspace_get_active(SpreadWorkspace *self)
{
    return self->panes[self->active];
}

SpreadPaneModel *spread_workspace_get_model(SpreadWorkspace *self)
{
    return spread_pane_get_model(spread_workspace_get_active(self));
}

SpreadCanvas *spread_workspace_get_canvas(SpreadWorkspace *self)
{
    return spread_pane_get_canvas(spread_workspace_get_active(self));
}

SpreadSnapshot *spread_workspace_get_snapshot(SpreadWorkspace *self)
{
    return spread_pane_get_snapshot(spread_workspace_get_active(self));
}

SpreadViewKind spread_workspace_get_picture(SpreadWorkspace *self)
{
    return spread_pane_get_picture(spread_workspace_get_active(self));
}

SpreadSnapshot *spread_workspace_snapshot_in(SpreadWorkspace *self, int index)
{
    return spread_pane_get_snapshot(self->panes[index]);
}

SpreadWorkspaceOptions *spread_workspace_get_options(SpreadWorkspace *self)
{
    return &self->options;
}

SpreadMethodSettings *spread_workspace_get_settings(SpreadWorkspace *self, SpreadMethodKind kind)
{
    return self->settings[kind];
}

static void spread_workspace_finalize(GObject *object)
{
    SpreadWorkspace *self = SPREAD_WORKSPACE(object);
    g_ptr_array_unref(self->versions);
    g_ptr_array_unref(self->history);
    spread_selection_unref(self->matches);
    spread_selection_unref(self->options.path_source);
    g_object_unref(self->entry_values);
    g_object_unref(self->columns);
    for (gsize k = 0; k < G_N_ELEMENTS(self->settings); k++)
        g_object_unref(self->settings[k]);
    G_OBJECT_CLASS(spread_workspace_parent_class)->finalize(object);
}

static void spread_workspace_class_init(SpreadWorkspaceClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = spread_workspace_finalize;
    spread_signal_new(klass, "changed", G_TYPE_NONE);
    spread_signal_new(klass, "frame-changed", G_TYPE_NONE);
    spread_signal_new(klass, "document-changed", G_TYPE_NONE);
    spread_signal_new(klass, "selection-changed", G_TYPE_POINTER);
    spread_signal_new(klass, "pane-added", SPREAD_TYPE_PANE);
}

static void spread_workspace_init(SpreadWorkspace *self)
{
    g_object_set(self, "row-homogeneous", TRUE, "column-homogeneous", TRUE, "row-spacing", 1,
                 "column-spacing", 1, NULL);
    self->versions = g_ptr_array_new_with_free_func((GDestroyNotify)spread_document_free);
    self->history = spread_snapshot_list_new();
    self->entry_values = g_object_new(SPREAD_TYPE_ENTRY_VALUES, NULL);
    self->columns = g_object_new(SPREAD_TYPE_COLUMN_LOADER, NULL);
    spread_listen(self->columns, "finished", spread_workspace_update, self);
    spread_listen(self->columns, "failed", on_column_failed, self);
    self->settings[SPREAD_METHOD_LAYOUT] = spread_method_settings_new(&spread_force_method);
    self->settings[SPREAD_METHOD_CORRECTION] = spread_method_settings_new(&spread_auto_method);
    self->settings[SPREAD_METHOD_ORDERING] = spread_method_settings_new(&spread_minla_method);
    self->options = (SpreadWorkspaceOptions){.linked = TRUE, .aligned = TRUE};
    append_pane(self);
}
