/* The actions that arrange panes, change how the graph looks, and move about in it. */
#include "app/window/actions.h"

#include "app/model/edit.h"
#include "app/model/mapping.h"

#define ZOOM_STEP 1.5
#define NUDGE_PIXELS 8.0

static const char *const pictures[] = {"graph", "matrix", "arcs", NULL};

static SpreadPane *pane_of(SpreadWindow *self)
{
    return spread_workspace_get_active(self->workspace);
}

static SpreadModes modes_of(SpreadWindow *self)
{
    return spread_workspace_get_modes(self->workspace);
}

static void on_before_and_after(SpreadWindow *self, GVariant *value)
{
    spread_workspace_show_before_and_after(self->workspace);
}

static void on_add_pane(SpreadWindow *self, GVariant *value)
{
    spread_workspace_add_pane(self->workspace);
}

/* A negative index stands for the active pane. */
static void on_close_pane(SpreadWindow *self, GVariant *value)
{
    int index = g_variant_get_int32(value);
    spread_workspace_close_pane(
        self->workspace, index >= 0 ? index : spread_workspace_get_active_index(self->workspace));
}

static void on_single_pane(SpreadWindow *self, GVariant *value)
{
    spread_workspace_close_other_panes(self->workspace);
}

static void on_next_pane(SpreadWindow *self, GVariant *value)
{
    spread_workspace_activate(self->workspace,
                              (spread_workspace_get_active_index(self->workspace) + 1) %
                                  spread_workspace_n_panes(self->workspace));
    gtk_widget_grab_focus(GTK_WIDGET(spread_pane_get_canvas(pane_of(self))));
}

static void on_linked(SpreadWindow *self, GVariant *value)
{
    SpreadModes modes = modes_of(self);
    modes.linked = g_variant_get_boolean(value);
    spread_workspace_set_modes(self->workspace, modes);
}

static GVariant *linked_state(SpreadWindow *self)
{
    return g_variant_new_boolean(modes_of(self).linked);
}

static void on_aligned(SpreadWindow *self, GVariant *value)
{
    SpreadModes modes = modes_of(self);
    modes.aligning = g_variant_get_boolean(value);
    spread_workspace_set_modes(self->workspace, modes);
    if (modes.aligning)
        spread_workspace_align(self->workspace);
}

static GVariant *aligned_state(SpreadWindow *self)
{
    return g_variant_new_boolean(modes_of(self).aligning);
}

static void on_measures(SpreadWindow *self, GVariant *value)
{
    gtk_widget_set_visible(GTK_WIDGET(self->measures), g_variant_get_boolean(value));
}

static GVariant *measures_state(SpreadWindow *self)
{
    return g_variant_new_boolean(gtk_widget_get_visible(GTK_WIDGET(self->measures)));
}

static void on_sidebar(SpreadWindow *self, GVariant *value)
{
    adw_flap_set_reveal_flap(self->flap, !adw_flap_get_reveal_flap(self->flap));
}

static void on_graph_details(SpreadWindow *self, GVariant *value)
{
    spread_workspace_select(self->workspace, -1, FALSE);
    spread_window_show_details(self);
}

static void on_picture(SpreadWindow *self, GVariant *value)
{
    spread_workspace_set_picture(self->workspace, spread_action_choice(pictures, value));
}

static GVariant *picture_state(SpreadWindow *self)
{
    return g_variant_new_string(pictures[spread_pane_get_picture(pane_of(self))]);
}

static void on_colour_by(SpreadWindow *self, GVariant *value)
{
    SpreadModes modes = modes_of(self);
    modes.style.colour = spread_mapping_from_text(g_variant_get_string(value, NULL));
    spread_workspace_set_modes(self->workspace, modes);
}

static GVariant *colour_by_state(SpreadWindow *self)
{
    return g_variant_new_take_string(spread_mapping_to_text(modes_of(self).style.colour));
}

static void on_size_by(SpreadWindow *self, GVariant *value)
{
    SpreadModes modes = modes_of(self);
    modes.style.size = spread_mapping_from_text(g_variant_get_string(value, NULL));
    spread_workspace_set_modes(self->workspace, modes);
}

static GVariant *size_by_state(SpreadWindow *self)
{
    return g_variant_new_take_string(spread_mapping_to_text(modes_of(self).style.size));
}

static void on_labels(SpreadWindow *self, GVariant *value)
{
    SpreadModes modes = modes_of(self);
    modes.style.hide_labels = !g_variant_get_boolean(value);
    spread_workspace_set_modes(self->workspace, modes);
}

static GVariant *labels_state(SpreadWindow *self)
{
    return g_variant_new_boolean(!modes_of(self).style.hide_labels);
}

static void on_zoom_in(SpreadWindow *self, GVariant *value)
{
    spread_canvas_zoom(spread_pane_get_canvas(pane_of(self)), ZOOM_STEP);
}

static void on_zoom_out(SpreadWindow *self, GVariant *value)
{
    spread_canvas_zoom(spread_pane_get_canvas(pane_of(self)), 1 / ZOOM_STEP);
}

static void on_fit(SpreadWindow *self, GVariant *value)
{
    spread_canvas_fit(spread_pane_get_canvas(pane_of(self)));
}

static void on_find(SpreadWindow *self, GVariant *value)
{
    spread_finder_start(self->finder);
}

static void on_find_next(SpreadWindow *self, GVariant *value)
{
    spread_finder_go(self->finder, 1);
}

static void on_find_previous(SpreadWindow *self, GVariant *value)
{
    spread_finder_go(self->finder, -1);
}

static void on_go_to_node(SpreadWindow *self, GVariant *value)
{
    spread_workspace_select(self->workspace, MAX(g_variant_get_int32(value), -1), TRUE);
}

static void on_pinned(SpreadWindow *self, GVariant *value)
{
    spread_workspace_pin(self->workspace, g_variant_get_boolean(value));
}

static GVariant *pinned_state(SpreadWindow *self)
{
    const SpreadVersion *version = spread_pane_get_version(pane_of(self));
    int node = spread_workspace_get_selected(self->workspace);
    return g_variant_new_boolean(version && node >= 0 &&
                                 spread_is_pinned(spread_version_drawing(version), node));
}

static void on_nudge(SpreadWindow *self, GVariant *value)
{
    int right;
    int down;
    g_variant_get(value, "(ii)", &right, &down);
    spread_workspace_nudge(self->workspace,
                           (SpreadPoint){NUDGE_PIXELS * right, NUDGE_PIXELS * down});
}

const SpreadAction spread_view_actions[] = {
    {"before-and-after", SPREAD_NEEDS_DRAWING, on_before_and_after},
    {"add-pane", SPREAD_NEEDS_ROOM, on_add_pane},
    {"close-pane", SPREAD_NEEDS_PANES, on_close_pane, "i"},
    {"single-pane", SPREAD_NEEDS_PANES, on_single_pane},
    {"next-pane", SPREAD_NEEDS_DOCUMENT, on_next_pane},
    {"linked", SPREAD_NEEDS_PANES, on_linked, NULL, linked_state},
    {"aligned", SPREAD_NEEDS_PANES, on_aligned, NULL, aligned_state},
    {"measures", SPREAD_NEEDS_DOCUMENT, on_measures, NULL, measures_state},
    {"sidebar", SPREAD_NEEDS_DOCUMENT, on_sidebar},
    {"graph-details", SPREAD_NEEDS_DOCUMENT, on_graph_details},
    {"picture", SPREAD_NEEDS_DOCUMENT, on_picture, "s", picture_state},
    {"colour-by", SPREAD_NEEDS_DOCUMENT, on_colour_by, "s", colour_by_state},
    {"size-by", SPREAD_NEEDS_DOCUMENT, on_size_by, "s", size_by_state},
    {"labels", SPREAD_NEEDS_DOCUMENT, on_labels, NULL, labels_state},
    {"zoom-in", SPREAD_NEEDS_DOCUMENT, on_zoom_in},
    {"zoom-out", SPREAD_NEEDS_DOCUMENT, on_zoom_out},
    {"fit", SPREAD_NEEDS_DOCUMENT, on_fit},
    {"find", SPREAD_NEEDS_DOCUMENT, on_find},
    {"find-next", SPREAD_NEEDS_DOCUMENT, on_find_next},
    {"find-previous", SPREAD_NEEDS_DOCUMENT, on_find_previous},
    {"go-to-node", SPREAD_NEEDS_DOCUMENT, on_go_to_node, "i"},
    {"pinned", SPREAD_NEEDS_NODE, on_pinned, NULL, pinned_state},
    {"nudge", SPREAD_NEEDS_NODE, on_nudge, "(ii)"},
    {0},
};
