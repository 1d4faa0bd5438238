/* The actions that run methods, play their steps and go through their results. */
#include "app/window/actions.h"

#include "app/model/work.h"

static const char *const backends[] = {"auto", "cpu", "gl", NULL};

static SpreadReel *reel_of(SpreadWindow *self)
{
    return spread_workspace_get_reel(self->workspace);
}

static gboolean choose(SpreadWindow *self, SpreadMethodKind kind, GVariant *name)
{
    const SpreadMethod *method = spread_method_find(kind, g_variant_get_string(name, NULL), NULL);
    if (method)
        spread_choice_set_method(spread_workspace_get_choice(self->workspace, kind), method);
    return method != NULL;
}

static void on_layout(SpreadWindow *self, GVariant *value)
{
    if (choose(self, SPREAD_METHOD_LAYOUT, value))
        spread_workspace_lay_out(self->workspace);
}

static void on_ordering(SpreadWindow *self, GVariant *value)
{
    if (choose(self, SPREAD_METHOD_ORDERING, value))
        spread_workspace_reorder(self->workspace);
}

static void on_correction(SpreadWindow *self, GVariant *value)
{
    choose(self, SPREAD_METHOD_CORRECTION, value);
}

static void on_lay_out(SpreadWindow *self, GVariant *value)
{
    spread_workspace_lay_out(self->workspace);
}

static void on_reorder(SpreadWindow *self, GVariant *value)
{
    spread_workspace_reorder(self->workspace);
}

static void on_unclutter(SpreadWindow *self, GVariant *value)
{
    spread_workspace_unclutter(self->workspace, TRUE);
}

static void on_unclutter_stepwise(SpreadWindow *self, GVariant *value)
{
    spread_workspace_unclutter(self->workspace, FALSE);
}

static void on_unclutter_view(SpreadWindow *self, GVariant *value)
{
    SpreadPane *pane = spread_workspace_get_active(self->workspace);
    SpreadView view = spread_canvas_get_view(spread_pane_get_canvas(pane));
    SpreadPoint size = {view.width / view.scale, view.height / view.scale};
    spread_workspace_unclutter_region(self->workspace, spread_box_around(view.centre, size));
}

static void set_region_mode(SpreadWindow *self, gboolean selecting)
{
    SpreadModes modes = spread_workspace_get_modes(self->workspace);
    modes.selecting_region = selecting;
    spread_workspace_set_modes(self->workspace, modes);
}

static void on_select_region(SpreadWindow *self, GVariant *value)
{
    set_region_mode(self, g_variant_get_boolean(value));
}

static GVariant *select_region_state(SpreadWindow *self)
{
    return g_variant_new_boolean(spread_workspace_get_modes(self->workspace).selecting_region);
}

static void on_reduce_crossings(SpreadWindow *self, GVariant *value)
{
    spread_workspace_reduce_crossings(self->workspace);
}

static void on_backend(SpreadWindow *self, GVariant *value)
{
    SpreadModes modes = spread_workspace_get_modes(self->workspace);
    modes.backend = spread_action_choice(backends, value);
    spread_workspace_set_modes(self->workspace, modes);
}

static GVariant *backend_state(SpreadWindow *self)
{
    return g_variant_new_string(backends[spread_workspace_get_modes(self->workspace).backend]);
}

static void on_play(SpreadWindow *self, GVariant *value)
{
    spread_reel_set_playing(reel_of(self), !spread_reel_is_playing(reel_of(self)));
}

static void on_step_back(SpreadWindow *self, GVariant *value)
{
    spread_reel_step(reel_of(self), -1);
}

static void on_step_forward(SpreadWindow *self, GVariant *value)
{
    spread_reel_step(reel_of(self), 1);
}

static void on_cancel(SpreadWindow *self, GVariant *value)
{
    if (!self->reading && !self->writing) {
        spread_reel_cancel(reel_of(self));
        return;
    }
    spread_work_cancel(&self->reading);
    spread_work_cancel(&self->writing);
    spread_window_stay(self);
}

/* Backs out of one thing at a time. */
static void on_escape(SpreadWindow *self, GVariant *value)
{
    if (spread_workspace_get_modes(self->workspace).selecting_region)
        set_region_mode(self, FALSE);
    else if (g_action_group_get_action_enabled(G_ACTION_GROUP(self), "cancel"))
        on_cancel(self, NULL);
    else
        spread_workspace_select(self->workspace, -1, FALSE);
}

static void on_undo(SpreadWindow *self, GVariant *value)
{
    spread_reel_undo(reel_of(self));
}

static void on_redo(SpreadWindow *self, GVariant *value)
{
    spread_reel_redo(reel_of(self));
}

static void on_restore(SpreadWindow *self, GVariant *value)
{
    const GPtrArray *history = spread_workspace_get_history(self->workspace);
    guint index = g_variant_get_int32(value);
    if (index < history->len)
        spread_workspace_restore(self->workspace, history->pdata[index]);
}

const SpreadAction spread_method_actions[] = {
    {"layout", SPREAD_NEEDS_DOCUMENT, on_layout, "s"},
    {"ordering", SPREAD_NEEDS_DOCUMENT, on_ordering, "s"},
    {"correction", SPREAD_NEEDS_DOCUMENT, on_correction, "s"},
    {"lay-out", SPREAD_NEEDS_DOCUMENT, on_lay_out},
    {"reorder", SPREAD_NEEDS_DOCUMENT, on_reorder},
    {"unclutter", SPREAD_NEEDS_DRAWING, on_unclutter},
    {"unclutter-stepwise", SPREAD_NEEDS_DRAWING, on_unclutter_stepwise},
    {"unclutter-view", SPREAD_NEEDS_DRAWING, on_unclutter_view},
    {"select-region", SPREAD_NEEDS_DRAWING, on_select_region, NULL, select_region_state},
    {"reduce-crossings", SPREAD_NEEDS_ROUTES, on_reduce_crossings},
    {"backend", SPREAD_NEEDS_GL, on_backend, "s", backend_state},
    {"play", SPREAD_NEEDS_STEPS, on_play},
    {"step-back", SPREAD_NEEDS_EARLIER_STEP, on_step_back},
    {"step-forward", SPREAD_NEEDS_LATER_STEP, on_step_forward},
    {"cancel", SPREAD_NEEDS_WORK, on_cancel},
    {"escape", SPREAD_NEEDS_NOTHING, on_escape},
    {"undo", SPREAD_NEEDS_UNDO, on_undo},
    {"redo", SPREAD_NEEDS_REDO, on_redo},
    {"restore", SPREAD_NEEDS_DOCUMENT, on_restore, "i"},
    {0},
};
