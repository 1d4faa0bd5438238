#include "app/actions/actions.h"

#include "app/model/signal.h"
#include "app/workspace/focusing.h"

int spread_action_enum_value(const char *const *names, GVariant *value)
{
    for (int k = 0; names[k]; k++) {
        if (g_str_equal(names[k], g_variant_get_string(value, NULL)))
            return k;
    }
    return 0;
}

static void refresh_state(GSimpleAction *action)
{
    const SpreadAction *entry = g_object_get_data(G_OBJECT(action), "entry");
    gpointer target = g_object_get_data(G_OBJECT(action), "target");
    if (entry->get_state)
        g_simple_action_set_state(action, entry->get_state(target));
}

static void check_focus_conditions(SpreadWorkspace *workspace, gboolean *met)
{
    const SpreadSnapshot *drawing = spread_workspace_get_drawing(workspace);
    const SpreadSelection *selection = spread_workspace_get_selection(workspace);
    int hops = drawing ? spread_focus_hops(drawing->focus) : -1;
    met[SPREAD_IF_CAN_FOCUS] = drawing != NULL;
    met[SPREAD_IF_CAN_FOCUS_NODES] = drawing && spread_selection_n_nodes(selection) > 0;
    met[SPREAD_IF_CAN_FOLLOW_EDGES] = met[SPREAD_IF_CAN_FOCUS_NODES] && selection->graph->directed;
    met[SPREAD_IF_EDGE_SELECTED] = spread_selection_edge(selection) >= 0;
    met[SPREAD_IF_FOCUSED] = drawing && drawing->focus;
    met[SPREAD_IF_CAN_GROW] = hops >= 0 && hops < SPREAD_ALL_HOPS;
    met[SPREAD_IF_CAN_SHRINK] = hops > 1 && hops < SPREAD_ALL_HOPS;
    met[SPREAD_IF_CAN_EXPAND] = spread_workspace_can_toggle_group(workspace, TRUE);
    met[SPREAD_IF_CAN_COLLAPSE_AGAIN] = spread_workspace_can_toggle_group(workspace, FALSE);
}

void spread_actions_update(GActionMap *map, SpreadWorkspace *workspace, gboolean loading,
                           gboolean saving)
{
    const SpreadDocument *document = spread_workspace_get_document(workspace);
    SpreadPaneModel *model = spread_workspace_get_model(workspace);
    const SpreadTimeline *timeline = spread_pane_model_get_timeline(model);
    gboolean editable = spread_workspace_is_editable(workspace);
    gboolean can_save =
        spread_pane_model_get_frame(model) && !saving && !spread_pane_model_is_editing(model);
    gboolean is_graph = spread_workspace_get_picture(workspace) == SPREAD_VIEW_GRAPH;
    const SpreadSelection *selection = spread_workspace_get_selection(workspace);
    int n_panes = spread_workspace_n_panes(workspace);

    gboolean met[SPREAD_N_CONDITIONS];
    met[SPREAD_ALWAYS] = TRUE;
    met[SPREAD_IF_DOCUMENT] = document != NULL;
    met[SPREAD_IF_REGULAR_FILE] = document && document->regular;
    met[SPREAD_IF_TABLE] =
        met[SPREAD_IF_REGULAR_FILE] && document->graph->source->format == SPREAD_SOURCE_EDGE_LIST;
    met[SPREAD_IF_CAN_SAVE] = can_save;
    met[SPREAD_IF_CAN_SAVE_WORKSPACE] = can_save && met[SPREAD_IF_REGULAR_FILE];
    met[SPREAD_IF_CAN_SAVE_DRAWING] = can_save && is_graph;
    met[SPREAD_IF_CAN_SAVE_ORDER] = can_save && !is_graph;
    met[SPREAD_IF_EDITABLE] = editable;
    met[SPREAD_IF_FINISHED] =
        spread_pane_model_get_snapshot(model) && !spread_pane_model_is_running(model);
    met[SPREAD_IF_NODE_SELECTED] = editable && spread_selection_n_nodes(selection) > 0;
    check_focus_conditions(workspace, met);
    met[SPREAD_IF_LAYERED] =
        editable && spread_snapshot_may_have_layers(spread_pane_model_get_snapshot(model));
    met[SPREAD_IF_BUSY] = loading || saving || spread_pane_model_is_busy(model);
    met[SPREAD_IF_CAN_PLAY] =
        spread_pane_model_is_running(model) || spread_timeline_last(timeline) > 0;
    met[SPREAD_IF_CAN_STEP_BACK] = timeline->playhead > 0 || spread_pane_model_needs_ticks(model);
    met[SPREAD_IF_CAN_STEP_FORWARD] = !spread_timeline_at_end(timeline);
    met[SPREAD_IF_CAN_UNDO] = spread_pane_model_can_undo(model);
    met[SPREAD_IF_CAN_REDO] = spread_pane_model_can_redo(model);
    met[SPREAD_IF_CAN_ADD_PANE] =
        spread_pane_model_get_snapshot(model) && n_panes < SPREAD_MAX_PANES;
    met[SPREAD_IF_SEVERAL_PANES] = n_panes > 1;

    g_auto(GStrv) names = g_action_group_list_actions(G_ACTION_GROUP(map));
    for (char **name = names; *name; name++) {
        GAction *action = g_action_map_lookup_action(map, *name);
        const SpreadAction *entry = g_object_get_data(G_OBJECT(action), "entry");
        if (entry) {
            g_simple_action_set_enabled(G_SIMPLE_ACTION(action), met[entry->condition]);
            refresh_state(G_SIMPLE_ACTION(action));
        }
    }
}

/* GIO does not activate a disabled action, but it does change its state. */
static void stop_if_disabled(GAction *action)
{
    if (!g_action_get_enabled(action))
        g_signal_stop_emission_by_name(action, "change-state");
}

void spread_actions_add(GActionMap *map, const SpreadAction *table, gpointer target)
{
    for (const SpreadAction *entry = table; entry->name; entry++) {
        const GVariantType *type =
            entry->parameter_type ? G_VARIANT_TYPE(entry->parameter_type) : NULL;
        g_autoptr(GSimpleAction) action =
            entry->get_state
                ? g_simple_action_new_stateful(entry->name, type, entry->get_state(target))
                : g_simple_action_new(entry->name, type);
        g_object_set_data(G_OBJECT(action), "entry", (gpointer)entry);
        g_object_set_data(G_OBJECT(action), "target", target);
        g_signal_connect(action, "change-state", G_CALLBACK(stop_if_disabled), NULL);
        spread_listen(action, entry->get_state ? "change-state" : "activate", entry->handler,
                      target);
        g_signal_connect_after(action, "change-state", G_CALLBACK(refresh_state), NULL);
        g_action_map_add_action(map, G_ACTION(action));
    }
}
