/* The actions that run methods, control playback and restore results. */
#include "app/actions/actions.h"

#include "app/model/cost.h"
#include "app/widget-utils.h"
#include "app/workspace/commands.h"

#include <glib/gi18n.h>

static const char *const backends[] = {"auto", "cpu", "gl", NULL};

static gboolean select_method(SpreadWorkspace *workspace, SpreadMethodKind kind, GVariant *name)
{
    const SpreadMethod *method = spread_method_find(kind, g_variant_get_string(name, NULL), NULL);
    if (method)
        spread_method_settings_set_method(spread_workspace_get_settings(workspace, kind), method);
    return method != NULL;
}

static void on_cost_accepted(SpreadWorkspace *workspace, const char *response, GObject *dialog)
{
    spread_method_settings_set_method(
        spread_workspace_get_settings(workspace, SPREAD_METHOD_LAYOUT),
        g_object_get_data(dialog, "layout"));
    spread_workspace_lay_out(workspace);
}

static void on_lay_out(SpreadWorkspace *workspace)
{
    const SpreadMethod *layout = spread_method_settings_get_method(
        spread_workspace_get_settings(workspace, SPREAD_METHOD_LAYOUT));
    g_autofree char *warning = spread_cost_warning(
        layout, spread_workspace_graph_in(workspace, spread_workspace_get_active(workspace)));
    if (!warning) {
        spread_workspace_lay_out(workspace);
        return;
    }
    /* Translators: %s is a layout. */
    g_autofree char *heading = g_strdup_printf(_("Run %s?"), _(layout->label));
    GObject *dialog = spread_confirm(GTK_WIDGET(workspace), heading, warning, _("_Lay Out Anyway"),
                                     G_CALLBACK(on_cost_accepted), workspace);
    g_object_set_data(dialog, "layout", (gpointer)layout);
}

static void on_layout(SpreadWorkspace *workspace, GVariant *value)
{
    if (select_method(workspace, SPREAD_METHOD_LAYOUT, value))
        on_lay_out(workspace);
}

static void on_bundle(SpreadWorkspace *workspace, GVariant *value)
{
    spread_workspace_bundle(workspace, fmin(fmax(g_variant_get_double(value), 0), 1));
}

static void on_ordering(SpreadWorkspace *workspace, GVariant *value)
{
    if (select_method(workspace, SPREAD_METHOD_ORDERING, value))
        spread_workspace_reorder(workspace);
}

static void on_correction(SpreadWorkspace *workspace, GVariant *value)
{
    select_method(workspace, SPREAD_METHOD_CORRECTION, value);
}

static void on_unclutter(SpreadWorkspace *workspace)
{
    spread_workspace_unclutter(workspace, TRUE);
}

static void on_unclutter_stepwise(SpreadWorkspace *workspace)
{
    spread_workspace_unclutter(workspace, FALSE);
}

static void on_unclutter_view(SpreadWorkspace *workspace)
{
    SpreadViewport view = spread_canvas_get_view(spread_workspace_get_canvas(workspace));
    SpreadPoint size = {view.width / view.scale, view.height / view.scale};
    spread_workspace_unclutter_region(workspace, spread_box_around(view.centre, size));
}

static void on_select_region(SpreadWorkspace *workspace, GVariant *value)
{
    spread_workspace_get_options(workspace)->selecting_region = g_variant_get_boolean(value);
    spread_workspace_update(workspace);
}

static GVariant *select_region_state(gpointer workspace)
{
    return g_variant_new_boolean(spread_workspace_get_options(workspace)->selecting_region);
}

static void on_backend(SpreadWorkspace *workspace, GVariant *value)
{
    spread_workspace_get_options(workspace)->backend = spread_action_enum_value(backends, value);
    spread_workspace_update(workspace);
}

static GVariant *backend_state(gpointer workspace)
{
    return g_variant_new_string(backends[spread_workspace_get_options(workspace)->backend]);
}

static void on_play(SpreadWorkspace *workspace)
{
    SpreadPaneModel *model = spread_workspace_get_model(workspace);
    spread_pane_model_set_playing(model, !spread_pane_model_is_playing(model));
}

static void on_step_back(SpreadWorkspace *workspace)
{
    spread_pane_model_step(spread_workspace_get_model(workspace), -1);
}

static void on_step_forward(SpreadWorkspace *workspace)
{
    spread_pane_model_step(spread_workspace_get_model(workspace), 1);
}

static void on_undo(SpreadWorkspace *workspace)
{
    spread_pane_model_undo(spread_workspace_get_model(workspace));
}

static void on_redo(SpreadWorkspace *workspace)
{
    spread_pane_model_redo(spread_workspace_get_model(workspace));
}

static void on_restore(SpreadWorkspace *workspace, GVariant *value)
{
    const GPtrArray *history = spread_workspace_get_history(workspace);
    guint index = g_variant_get_int32(value);
    if (index < history->len)
        spread_workspace_restore(workspace, history->pdata[index]);
}

static const SpreadAction actions[] = {
    {"layout", SPREAD_IF_DOCUMENT, G_CALLBACK(on_layout), "s"},
    {"ordering", SPREAD_IF_DOCUMENT, G_CALLBACK(on_ordering), "s"},
    {"correction", SPREAD_IF_DOCUMENT, G_CALLBACK(on_correction), "s"},
    {"lay-out", SPREAD_IF_DOCUMENT, G_CALLBACK(on_lay_out)},
    {"reorder", SPREAD_IF_DOCUMENT, G_CALLBACK(spread_workspace_reorder)},
    {"unclutter", SPREAD_IF_EDITABLE, G_CALLBACK(on_unclutter)},
    {"unclutter-stepwise", SPREAD_IF_EDITABLE, G_CALLBACK(on_unclutter_stepwise)},
    {"unclutter-view", SPREAD_IF_EDITABLE, G_CALLBACK(on_unclutter_view)},
    {"select-region", SPREAD_IF_EDITABLE, G_CALLBACK(on_select_region), NULL, select_region_state},
    {"reduce-crossings", SPREAD_IF_LAYERED, G_CALLBACK(spread_workspace_reduce_crossings)},
    {"bundle", SPREAD_IF_EDITABLE, G_CALLBACK(on_bundle), "d"},
    {"backend", SPREAD_ALWAYS, G_CALLBACK(on_backend), "s", backend_state},
    {"play", SPREAD_IF_CAN_PLAY, G_CALLBACK(on_play)},
    {"step-back", SPREAD_IF_CAN_STEP_BACK, G_CALLBACK(on_step_back)},
    {"step-forward", SPREAD_IF_CAN_STEP_FORWARD, G_CALLBACK(on_step_forward)},
    {"undo", SPREAD_IF_CAN_UNDO, G_CALLBACK(on_undo)},
    {"redo", SPREAD_IF_CAN_REDO, G_CALLBACK(on_redo)},
    {"restore", SPREAD_IF_DOCUMENT, G_CALLBACK(on_restore), "i"},
    {0},
};

void spread_add_method_actions(GActionMap *map, SpreadWorkspace *workspace)
{
    spread_actions_add(map, actions, workspace);
}
