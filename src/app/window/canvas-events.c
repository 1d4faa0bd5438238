#include "app/window/canvas-events.h"

#include "app/model/describe.h"
#include "app/model/signal.h"
#include "app/widgets/context-menu.h"
#include "app/workspace/focusing.h"

#include <glib/gi18n.h>

static void on_picked(SpreadWorkspace *workspace, const SpreadSelection *items, gboolean extend)
{
    if (extend && !items)
        return;
    g_autoptr(SpreadSelection) kept =
        extend ? spread_selection_map(spread_workspace_get_selection(workspace), items->graph)
               : NULL;
    g_autoptr(SpreadSelection) selection = spread_selection_toggle(kept, items);
    spread_workspace_select(workspace, selection, FALSE);
}

/* Opens a collapsed group, or else shows a node's neighbourhood. */
static void on_item_activated(SpreadWorkspace *workspace)
{
    gboolean is_group = spread_workspace_can_toggle_group(workspace, TRUE);
    gtk_widget_activate_action(GTK_WIDGET(workspace), is_group ? "win.expand" : "win.neighbourhood",
                               NULL);
}

static void on_menu_requested(SpreadWorkspace *workspace, SpreadCanvas *canvas)
{
    g_autoptr(GMenuModel) menu = spread_context_menu_new(workspace);
    spread_canvas_popup(canvas, menu);
}

static char *entry_tooltip(SpreadWorkspace *workspace, const SpreadSelection *entry)
{
    const char *value =
        spread_entry_values_get(spread_workspace_get_entry_values(workspace), entry);
    g_autofree char *row = spread_node_title(entry->graph, entry->nodes[0]);
    g_autofree char *column = spread_node_title(entry->graph, entry->nodes[entry->n_nodes - 1]);
    return g_strdup_printf(_("Row %s, column %s: %s"), row, column, value ? value : "…");
}

static gboolean on_query_tooltip(SpreadWorkspace *workspace, int x, int y, gboolean keyboard,
                                 GtkTooltip *tooltip, SpreadCanvas *canvas)
{
    const SpreadSelection *item = spread_canvas_get_item(canvas);
    if (!item)
        return FALSE;
    g_autofree char *text =
        item->is_entry ? entry_tooltip(workspace, item) : spread_selection_tooltip(item);
    gtk_tooltip_set_text(tooltip, text);
    /* A node's title alone is on the canvas already. */
    return spread_selection_node(item) < 0 || strchr(text, '\n');
}

void spread_connect_canvas_events(SpreadWorkspace *workspace, SpreadCanvas *canvas)
{
    spread_listen(canvas, "picked", on_picked, workspace);
    spread_listen(canvas, "item-activated", on_item_activated, workspace);
    spread_listen(canvas, "menu-requested", on_menu_requested, workspace);
    spread_listen(canvas, "query-tooltip", on_query_tooltip, workspace);
    spread_listen(spread_workspace_get_entry_values(workspace), "changed",
                  gtk_widget_trigger_tooltip_query, canvas);
    gtk_widget_set_has_tooltip(GTK_WIDGET(canvas), TRUE);
}
