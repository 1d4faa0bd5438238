#include "app/workspace/persistence.h"

#include "app/workspace/commands.h"

static SpreadSnapshot *ref_current(SpreadPaneModel *model)
{
    const SpreadSnapshot *snapshot = spread_pane_model_get_snapshot(model);
    return snapshot ? spread_snapshot_ref(snapshot) : NULL;
}

/* A worker thread must not read `unsaved`, which the main thread changes. */
static void capture_unsaved(GHashTable *unsaved, const SpreadSnapshot *snapshot)
{
    for (; snapshot; snapshot = snapshot->focus ? snapshot->focus->whole : NULL) {
        if (snapshot->unsaved)
            g_hash_table_add(unsaved, (gpointer)snapshot);
        if (snapshot->before && snapshot->before->unsaved)
            g_hash_table_add(unsaved, snapshot->before);
    }
}

static void copy_saved_style(SpreadSceneOptions *to, const SpreadSceneOptions *from)
{
    to->colour = from->colour;
    to->size = from->size;
    to->overlays = from->overlays;
    to->hide_labels = from->hide_labels;
    to->show_implied = from->show_implied;
}

SpreadState *spread_workspace_capture(SpreadWorkspace *self)
{
    const SpreadWorkspaceOptions *options = spread_workspace_get_options(self);
    SpreadState *state = spread_state_new();
    state->n_panes = spread_workspace_n_panes(self);
    state->active = spread_workspace_get_active_index(self);
    state->linked = options->linked;
    state->aligned = options->aligned;
    copy_saved_style(&state->style, &options->style);
    for (int k = 0; k < state->n_panes; k++) {
        SpreadPane *pane = spread_workspace_get_pane(self, k);
        SpreadViewport view = spread_canvas_get_view(spread_pane_get_canvas(pane));
        state->panes[k] = (SpreadPaneState){
            .drawing = ref_current(spread_pane_get_drawings(pane)),
            .ordering = ref_current(spread_pane_get_orderings(pane)),
            .selection = spread_selection_ref(spread_pane_get_selection(pane)),
            .picture = spread_pane_get_picture(pane),
            .fitting = spread_canvas_is_fitting(spread_pane_get_canvas(pane)),
            .centre = view.centre,
            .scale = view.scale,
        };
        if (state->panes[k].drawing)
            capture_unsaved(state->unsaved, spread_snapshot_wanted(state->panes[k].drawing));
    }
    return state;
}

gboolean spread_workspace_has_drawings_of(SpreadWorkspace *self, const SpreadState *state)
{
    if (state->n_panes != spread_workspace_n_panes(self))
        return FALSE;
    for (int k = 0; k < state->n_panes; k++) {
        SpreadPaneModel *model = spread_pane_get_drawings(spread_workspace_get_pane(self, k));
        if (state->panes[k].drawing != spread_pane_model_get_snapshot(model) ||
            spread_pane_model_is_editing(model))
            return FALSE;
    }
    return TRUE;
}

SpreadSnapshot *spread_workspace_unsaved_in(SpreadWorkspace *self, int index)
{
    SpreadSnapshot *snapshot = spread_pane_model_get_snapshot(
        spread_pane_get_drawings(spread_workspace_get_pane(self, index)));
    /* Corrections of a sample are experiments, not worth a prompt. */
    if (snapshot && snapshot->unsaved &&
        (snapshot->edited || !spread_workspace_get_document(self)->sample))
        return snapshot;
    while (snapshot && snapshot->focus) {
        snapshot = snapshot->focus->whole;
        if (snapshot->unsaved && snapshot->edited)
            return snapshot;
    }
    return NULL;
}

int spread_workspace_first_unsaved(SpreadWorkspace *self)
{
    for (int k = 0; k < spread_workspace_n_panes(self); k++) {
        if (spread_workspace_unsaved_in(self, k))
            return k;
    }
    return -1;
}

static void push_or_clear(SpreadPaneModel *model, const SpreadSnapshot *snapshot)
{
    if (snapshot)
        spread_pane_model_push(model, snapshot);
    else
        spread_pane_model_reset(model, NULL);
}

static void show_drawings(SpreadWorkspace *self, SpreadPane *pane, const SpreadPaneState *state)
{
    push_or_clear(spread_pane_get_drawings(pane), state->drawing);
    push_or_clear(spread_pane_get_orderings(pane), state->ordering);
    spread_workspace_fill_pane(self, pane);
    spread_pane_set_selection(pane, state->selection);
}

void spread_workspace_resume(SpreadWorkspace *self, SpreadDocument *document,
                             const SpreadState *state)
{
    spread_workspace_freeze(self);
    spread_workspace_reset(self, document);
    SpreadWorkspaceOptions *options = spread_workspace_get_options(self);
    copy_saved_style(&options->style, &state->style);
    options->linked = state->linked;
    options->aligned = state->aligned;
    while (spread_workspace_n_panes(self) < state->n_panes)
        spread_workspace_add_pane(self);

    for (int k = 0; k < state->n_panes; k++) {
        const SpreadPaneState *saved = &state->panes[k];
        SpreadPane *pane = spread_workspace_get_pane(self, k);
        spread_pane_set_picture(pane, saved->picture);
        show_drawings(self, pane, saved);
        if (saved->fitting)
            spread_canvas_fit(spread_pane_get_canvas(pane));
        else
            spread_canvas_set_view(spread_pane_get_canvas(pane), saved->centre, saved->scale);
    }
    const SpreadSnapshot *drawing = state->panes[state->active].drawing;
    if (drawing)
        spread_method_settings_set_method(spread_workspace_get_settings(self, SPREAD_METHOD_LAYOUT),
                                          drawing->layout);
    spread_workspace_activate(self, state->active);
    spread_workspace_thaw(self);
}

void spread_workspace_reload(SpreadWorkspace *self, SpreadDocument *document,
                             const SpreadState *state)
{
    gboolean different = state->change == SPREAD_GRAPH_DIFFERENT;
    spread_workspace_freeze(self);
    spread_workspace_add_version(self, document);
    if (different) {
        copy_saved_style(&spread_workspace_get_options(self)->style, &state->style);
        spread_method_settings_set_method(spread_workspace_get_settings(self, SPREAD_METHOD_LAYOUT),
                                          document->layout);
    }
    for (int k = 0; k < state->n_panes; k++) {
        SpreadPane *pane = spread_workspace_get_pane(self, k);
        spread_canvas_set_highlight(spread_pane_get_canvas(pane), SPREAD_HOVERED, NULL);
        show_drawings(self, pane, &state->panes[k]);
        if (different || state->panes[k].part_is_gone)
            spread_canvas_fit(spread_pane_get_canvas(pane));
    }
    spread_workspace_thaw(self);
}
