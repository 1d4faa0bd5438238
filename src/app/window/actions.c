#include "app/window/actions.h"

static const SpreadAction *const tables[] = {spread_file_actions, spread_method_actions,
                                             spread_view_actions};

int spread_action_choice(const char *const *names, GVariant *value)
{
    for (int k = 0; names[k]; k++) {
        if (g_str_equal(names[k], g_variant_get_string(value, NULL)))
            return k;
    }
    return 0;
}

static void find_what_is_met(SpreadWindow *self, gboolean met[SPREAD_N_NEEDS])
{
    SpreadWorkspace *workspace = self->workspace;
    const SpreadDocument *document = spread_workspace_get_document(workspace);
    SpreadReel *reel = spread_workspace_get_reel(workspace);
    const SpreadTimeline *timeline = spread_reel_get_timeline(reel);
    gboolean drawing = spread_workspace_is_editable(workspace);
    gboolean frame = spread_reel_get_frame(reel) && !self->writing;
    gboolean drawn =
        spread_pane_get_picture(spread_workspace_get_active(workspace)) == SPREAD_PICTURE_GRAPH;
    int n_panes = spread_workspace_n_panes(workspace);

    met[SPREAD_NEEDS_NOTHING] = TRUE;
    met[SPREAD_NEEDS_DOCUMENT] = document != NULL;
    met[SPREAD_NEEDS_REGULAR_FILE] = document && document->regular;
    met[SPREAD_NEEDS_FRAME] = frame;
    met[SPREAD_NEEDS_DRAWN_FRAME] = frame && drawn;
    met[SPREAD_NEEDS_ORDERED_FRAME] = frame && !drawn;
    met[SPREAD_NEEDS_DRAWING] = drawing;
    met[SPREAD_NEEDS_NODE] = drawing && spread_workspace_get_selected(workspace) >= 0;
    met[SPREAD_NEEDS_ROUTES] =
        drawing && spread_version_drawing(spread_reel_get_version(reel))->routes;
    met[SPREAD_NEEDS_WORK] = self->reading || self->writing || spread_reel_is_busy(reel);
    met[SPREAD_NEEDS_STEPS] = spread_reel_is_running(reel) || spread_timeline_last(timeline) > 0;
    met[SPREAD_NEEDS_EARLIER_STEP] = timeline->playhead > 0 || spread_reel_needs_clock(reel);
    met[SPREAD_NEEDS_LATER_STEP] = !spread_timeline_at_end(timeline);
    met[SPREAD_NEEDS_UNDO] = spread_reel_can_undo(reel);
    met[SPREAD_NEEDS_REDO] = spread_reel_can_redo(reel);
    met[SPREAD_NEEDS_ROOM] = spread_reel_get_version(reel) && n_panes < SPREAD_MAX_PANES;
    met[SPREAD_NEEDS_PANES] = n_panes > 1;
    met[SPREAD_NEEDS_GL] = !self->without_gl;
}

static char *overlay_action_name(const SpreadOverlayInfo *info)
{
    return g_strconcat("overlay-", info->name, NULL);
}

static GSimpleAction *find_action(SpreadWindow *self, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name));
}

void spread_window_update_actions(SpreadWindow *self)
{
    gboolean met[SPREAD_N_NEEDS];
    find_what_is_met(self, met);
    for (gsize t = 0; t < G_N_ELEMENTS(tables); t++) {
        for (const SpreadAction *row = tables[t]; row->name; row++) {
            g_simple_action_set_enabled(find_action(self, row->name), met[row->need]);
            if (row->state)
                g_simple_action_set_state(find_action(self, row->name), row->state(self));
        }
    }
    SpreadOverlays overlays = spread_workspace_get_modes(self->workspace).style.overlays;
    for (const SpreadOverlayInfo *info = spread_overlays(); info->name; info++) {
        g_autofree char *name = overlay_action_name(info);
        g_simple_action_set_state(find_action(self, name),
                                  g_variant_new_boolean((overlays & info->overlay) != 0));
    }
}

/* For "activate" and, where the action has a state, for "change-state". */
static void on_action(GSimpleAction *action, GVariant *value, gpointer data)
{
    g_autoptr(SpreadWindow) self = g_object_ref(data);
    const SpreadAction *row = g_object_get_data(G_OBJECT(action), "row");
    if (!g_action_get_enabled(G_ACTION(action)))
        return;
    row->run(self, value);
    spread_window_update(self);
}

static void on_overlay(GSimpleAction *action, GVariant *value, gpointer data)
{
    SpreadWindow *self = data;
    const SpreadOverlayInfo *info = g_object_get_data(G_OBJECT(action), "overlay");
    SpreadModes modes = spread_workspace_get_modes(self->workspace);
    modes.style.overlays &= ~info->overlay;
    modes.style.overlays |= g_variant_get_boolean(value) ? info->overlay : 0;
    spread_workspace_set_modes(self->workspace, modes);
}

static void add_action(SpreadWindow *self, const SpreadAction *row)
{
    const GVariantType *parameter = row->parameter ? G_VARIANT_TYPE(row->parameter) : NULL;
    g_autoptr(GSimpleAction) action =
        row->state ? g_simple_action_new_stateful(row->name, parameter, row->state(self))
                   : g_simple_action_new(row->name, parameter);
    g_object_set_data(G_OBJECT(action), "row", (gpointer)row);
    g_signal_connect(action, row->state ? "change-state" : "activate", G_CALLBACK(on_action), self);
    g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
}

void spread_window_add_actions(SpreadWindow *self)
{
    for (gsize t = 0; t < G_N_ELEMENTS(tables); t++) {
        for (const SpreadAction *row = tables[t]; row->name; row++)
            add_action(self, row);
    }
    for (const SpreadOverlayInfo *info = spread_overlays(); info->name; info++) {
        g_autofree char *name = overlay_action_name(info);
        g_autoptr(GSimpleAction) action =
            g_simple_action_new_stateful(name, NULL, g_variant_new_boolean(FALSE));
        g_object_set_data(G_OBJECT(action), "overlay", (gpointer)info);
        g_signal_connect(action, "change-state", G_CALLBACK(on_overlay), self);
        g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
    }
}
