/* The actions that arrange panes, set display options, navigate and edit nodes. */
#include "app/actions/actions.h"

#include "app/model/describe.h"
#include "app/model/edit.h"
#include "app/model/mapping.h"
#include "app/model/signal.h"
#include "app/widget-utils.h"
#include "app/workspace/commands.h"

#include <glib/gi18n.h>

#define ZOOM_STEP 1.5
#define NUDGE_PIXELS 8.0

static const char *const pictures[] = {"graph", "matrix", "arcs", NULL};

/* A negative index stands for the active pane. */
static void on_close_pane(SpreadWorkspace *workspace, GVariant *value)
{
    int index = g_variant_get_int32(value);
    spread_workspace_close_pane(workspace,
                                index >= 0 ? index : spread_workspace_get_active_index(workspace));
}

static void on_next_pane(SpreadWorkspace *workspace)
{
    spread_workspace_activate(workspace, (spread_workspace_get_active_index(workspace) + 1) %
                                             spread_workspace_n_panes(workspace));
    gtk_widget_grab_focus(GTK_WIDGET(spread_workspace_get_canvas(workspace)));
}

static void on_linked(SpreadWorkspace *workspace, GVariant *value)
{
    spread_workspace_get_options(workspace)->linked = g_variant_get_boolean(value);
    spread_workspace_sync_views(workspace, spread_workspace_get_active(workspace));
    spread_workspace_select(workspace, spread_workspace_get_selection(workspace), FALSE);
}

static GVariant *linked_state(gpointer workspace)
{
    return g_variant_new_boolean(spread_workspace_get_options(workspace)->linked);
}

static void on_aligned(SpreadWorkspace *workspace, GVariant *value)
{
    spread_workspace_get_options(workspace)->aligned = g_variant_get_boolean(value);
    spread_workspace_update(workspace);
    if (spread_workspace_get_options(workspace)->aligned)
        spread_workspace_align(workspace);
}

static GVariant *aligned_state(gpointer workspace)
{
    return g_variant_new_boolean(spread_workspace_get_options(workspace)->aligned);
}

static void on_picture(SpreadWorkspace *workspace, GVariant *value)
{
    spread_workspace_set_picture(workspace, spread_action_enum_value(pictures, value));
}

static GVariant *picture_state(gpointer workspace)
{
    return g_variant_new_string(pictures[spread_workspace_get_picture(workspace)]);
}

static void on_colour_by(SpreadWorkspace *workspace, GVariant *value)
{
    spread_workspace_get_options(workspace)->style.colour =
        spread_mapping_from_text(g_variant_get_string(value, NULL));
    spread_workspace_update(workspace);
}

static GVariant *colour_by_state(gpointer workspace)
{
    return g_variant_new_take_string(
        spread_mapping_to_text(spread_workspace_get_options(workspace)->style.colour));
}

static void on_size_by(SpreadWorkspace *workspace, GVariant *value)
{
    spread_workspace_get_options(workspace)->style.size =
        spread_mapping_from_text(g_variant_get_string(value, NULL));
    spread_workspace_update(workspace);
}

static GVariant *size_by_state(gpointer workspace)
{
    return g_variant_new_take_string(
        spread_mapping_to_text(spread_workspace_get_options(workspace)->style.size));
}

static void on_labels(SpreadWorkspace *workspace, GVariant *value)
{
    spread_workspace_get_options(workspace)->style.hide_labels = !g_variant_get_boolean(value);
    spread_workspace_update(workspace);
}

static GVariant *labels_state(gpointer workspace)
{
    return g_variant_new_boolean(!spread_workspace_get_options(workspace)->style.hide_labels);
}

static void on_zoom_in(SpreadWorkspace *workspace)
{
    spread_canvas_zoom(spread_workspace_get_canvas(workspace), ZOOM_STEP);
}

static void on_zoom_out(SpreadWorkspace *workspace)
{
    spread_canvas_zoom(spread_workspace_get_canvas(workspace), 1 / ZOOM_STEP);
}

static void on_fit(SpreadWorkspace *workspace)
{
    spread_canvas_fit(spread_workspace_get_canvas(workspace));
}

static void on_hidden_edges(SpreadWorkspace *workspace, GVariant *value)
{
    spread_workspace_get_options(workspace)->style.show_implied = g_variant_get_boolean(value);
    spread_workspace_update(workspace);
}

static GVariant *hidden_edges_state(gpointer workspace)
{
    return g_variant_new_boolean(spread_workspace_get_options(workspace)->style.show_implied);
}

static void on_images(SpreadWorkspace *workspace, GVariant *value)
{
    spread_workspace_get_options(workspace)->style.allow_images = g_variant_get_boolean(value);
    spread_workspace_update(workspace);
}

static GVariant *images_state(gpointer workspace)
{
    return g_variant_new_boolean(spread_workspace_get_options(workspace)->style.allow_images);
}

/* The index is that in the whole graph. */
static void on_go_to_node(SpreadWorkspace *workspace, GVariant *value)
{
    g_autoptr(SpreadSelection) node = spread_selection_of_node(
        spread_workspace_get_document(workspace)->graph, g_variant_get_int32(value));
    spread_workspace_select(workspace, node, TRUE);
}

/* Adds the shown node of this name to the selection, or removes it. */
static void on_toggle_node(SpreadWorkspace *workspace, GVariant *value)
{
    const SpreadGraph *graph = spread_snapshot_graph(spread_workspace_get_snapshot(workspace));
    SpreadNameBuffer buffer;
    int i = 0;
    while (i < graph->n_nodes && !g_str_equal(spread_graph_node_name(graph, i, &buffer),
                                              g_variant_get_string(value, NULL)))
        i++;
    g_autoptr(SpreadSelection) node = spread_selection_of_node(graph, i);
    g_autoptr(SpreadSelection) selection =
        spread_selection_toggle(spread_workspace_get_selection(workspace), node);
    spread_workspace_select(workspace, selection, FALSE);
}

static void on_follow_edge(SpreadWorkspace *workspace, GVariant *value)
{
    const SpreadSelection *selection = spread_workspace_get_selection(workspace);
    SpreadEdge ends = selection->graph->edges[spread_selection_edge(selection)];
    gboolean to_tail = g_str_equal(g_variant_get_string(value, NULL), "tail");
    g_autoptr(SpreadSelection) node =
        spread_selection_of_node(selection->graph, to_tail ? ends.tail : ends.head);
    spread_workspace_select(workspace, node, TRUE);
}

static void open_confirmed_link(SpreadWorkspace *workspace, const char *response, GObject *dialog)
{
    gtk_show_uri(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(workspace))),
                 g_object_get_data(dialog, "address"), GDK_CURRENT_TIME);
}

static void on_open_link(SpreadWorkspace *workspace)
{
    g_autofree char *address = spread_selection_link(spread_workspace_get_selection(workspace));
    if (!address || spread_address_kind(address) != SPREAD_ADDRESS_WEB)
        return;
    GObject *dialog = spread_confirm(GTK_WIDGET(workspace), _("Open This Link?"), address,
                                     _("_Open"), G_CALLBACK(open_confirmed_link), workspace);
    g_object_set_data_full(dialog, "address", g_steal_pointer(&address), g_free);
}

static void on_pinned(SpreadWorkspace *workspace, GVariant *value)
{
    spread_workspace_pin(workspace, g_variant_get_boolean(value));
}

static GVariant *pinned_state(gpointer workspace)
{
    const SpreadSnapshot *snapshot = spread_workspace_get_snapshot(workspace);
    const SpreadSelection *selection = spread_workspace_get_selection(workspace);
    int n = spread_selection_n_nodes(selection);
    gboolean pinned = snapshot && n > 0 && selection->graph == spread_snapshot_graph(snapshot);
    for (int k = 0; pinned && k < n; k++)
        pinned = spread_is_pinned(spread_snapshot_drawing(snapshot), selection->nodes[k]);
    return g_variant_new_boolean(pinned);
}

static void on_nudge(SpreadWorkspace *workspace, GVariant *value)
{
    int right;
    int down;
    g_variant_get(value, "(ii)", &right, &down);
    spread_workspace_nudge(workspace, (SpreadPoint){NUDGE_PIXELS * right, NUDGE_PIXELS * down});
}

static const SpreadAction actions[] = {
    {"before-and-after", SPREAD_IF_FINISHED, G_CALLBACK(spread_workspace_show_before_and_after)},
    {"add-pane", SPREAD_IF_CAN_ADD_PANE, G_CALLBACK(spread_workspace_add_pane)},
    {"close-pane", SPREAD_IF_SEVERAL_PANES, G_CALLBACK(on_close_pane), "i"},
    {"single-pane", SPREAD_IF_SEVERAL_PANES, G_CALLBACK(spread_workspace_close_other_panes)},
    {"next-pane", SPREAD_IF_DOCUMENT, G_CALLBACK(on_next_pane)},
    {"linked", SPREAD_IF_SEVERAL_PANES, G_CALLBACK(on_linked), NULL, linked_state},
    {"aligned", SPREAD_IF_SEVERAL_PANES, G_CALLBACK(on_aligned), NULL, aligned_state},
    {"picture", SPREAD_IF_DOCUMENT, G_CALLBACK(on_picture), "s", picture_state},
    {"colour-by", SPREAD_IF_DOCUMENT, G_CALLBACK(on_colour_by), "s", colour_by_state},
    {"size-by", SPREAD_IF_DOCUMENT, G_CALLBACK(on_size_by), "s", size_by_state},
    {"labels", SPREAD_IF_DOCUMENT, G_CALLBACK(on_labels), NULL, labels_state},
    {"zoom-in", SPREAD_IF_DOCUMENT, G_CALLBACK(on_zoom_in)},
    {"zoom-out", SPREAD_IF_DOCUMENT, G_CALLBACK(on_zoom_out)},
    {"fit", SPREAD_IF_DOCUMENT, G_CALLBACK(on_fit)},
    {"go-to-node", SPREAD_IF_DOCUMENT, G_CALLBACK(on_go_to_node), "i"},
    {"toggle-node", SPREAD_IF_FINISHED, G_CALLBACK(on_toggle_node), "s"},
    {"follow-edge", SPREAD_IF_EDGE_SELECTED, G_CALLBACK(on_follow_edge), "s"},
    {"open-link", SPREAD_IF_DOCUMENT, G_CALLBACK(on_open_link)},
    {"hidden-edges", SPREAD_IF_DOCUMENT, G_CALLBACK(on_hidden_edges), NULL, hidden_edges_state},
    {"images", SPREAD_IF_DOCUMENT, G_CALLBACK(on_images), NULL, images_state},
    {"pinned", SPREAD_IF_NODE_SELECTED, G_CALLBACK(on_pinned), NULL, pinned_state},
    {"nudge", SPREAD_IF_NODE_SELECTED, G_CALLBACK(on_nudge), "(ii)"},
    {0},
};

static void on_overlay(SpreadWorkspace *workspace, GVariant *value, GObject *action)
{
    const SpreadOverlayInfo *info = g_object_get_data(action, "overlay");
    SpreadSceneOptions *style = &spread_workspace_get_options(workspace)->style;
    style->overlays &= ~info->overlay;
    style->overlays |= g_variant_get_boolean(value) ? info->overlay : 0;
    spread_workspace_update(workspace);
}

static void refresh_overlay(GSimpleAction *action, SpreadWorkspace *workspace)
{
    const SpreadOverlayInfo *info = g_object_get_data(G_OBJECT(action), "overlay");
    SpreadOverlays overlays = spread_workspace_get_options(workspace)->style.overlays;
    g_simple_action_set_state(action, g_variant_new_boolean((overlays & info->overlay) != 0));
}

void spread_add_view_actions(GActionMap *map, SpreadWorkspace *workspace)
{
    spread_actions_add(map, actions, workspace);
    for (const SpreadOverlayInfo *info = spread_overlays(); info->name; info++) {
        g_autofree char *name = g_strconcat("overlay-", info->name, NULL);
        g_autoptr(GSimpleAction) action =
            g_simple_action_new_stateful(name, NULL, g_variant_new_boolean(FALSE));
        g_object_set_data(G_OBJECT(action), "overlay", (gpointer)info);
        spread_listen(action, "change-state", on_overlay, workspace);
        spread_listen(workspace, "changed", refresh_overlay, action);
        g_action_map_add_action(map, G_ACTION(action));
    }
}
