#include "app/widgets/context-menu.h"

#include "app/model/describe.h"
#include "app/widget-utils.h"
#include <glib/gi18n.h>

/* A longer menu would not fit a small screen. */
#define MAX_COLUMNS 15

static GMenu *add_section(GMenu *menu)
{
    g_autoptr(GMenu) section = g_menu_new();
    g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
    return section;
}

/* An item that is absent where it does not apply. `key` may be NULL. */
static void add_item(GMenu *section, const char *label, const char *action, const char *key)
{
    g_autoptr(GMenuItem) item = g_menu_item_new(label, action);
    g_menu_item_set_attribute(item, "hidden-when", "s", "action-disabled");
    if (key)
        g_menu_item_set_attribute(item, "accel", "s", key);
    g_menu_append_item(section, item);
}

static void add_node_items(GMenu *menu, const SpreadSelection *selection)
{
    GMenu *section = add_section(menu);
    add_item(section, _("_Expand the Group"), "win.expand", "e");
    add_item(section, _("Show _Neighbourhood"), "win.neighbourhood", "n");
    add_item(section, _("Show All That Leads Here (_Upstream)"), "win.upstream", "u");
    add_item(section, _("Show All It Leads To (_Downstream)"), "win.downstream", "d");
    if (selection->n_nodes <= 2)
        add_item(section,
                 selection->n_nodes == 2 ? _("Show Shortest _Paths Between Them")
                                         : _("Show Shortest _Paths To…"),
                 "win.paths", "p");
    if (selection->n_nodes > 1)
        add_item(section, _("Show _Only These"), "win.isolate", "o");

    section = add_section(menu);
    add_item(section, _("_Hide"), "win.hide", "h");
    add_item(section, _("_Collapse Its Group"), "win.collapse-again", "c");
    add_item(section, _("P_inned"), "win.pinned", NULL);
}

static void add_edge_items(GMenu *menu)
{
    GMenu *section = add_section(menu);
    add_item(section, _("Go to Its _Start"), "win.follow-edge::tail", NULL);
    add_item(section, _("Go to Its _End"), "win.follow-edge::head", NULL);
}

static GMenu *collapse_menu_new(const SpreadGraph *graph)
{
    GMenu *menu = g_menu_new();
    GMenu *section = add_section(menu);
    if (spread_graph_has_clusters(graph))
        spread_menu_add(section, _("Clusters"), "win.collapse", SPREAD_QUERY_CLUSTERS);
    spread_menu_add(section, _("Communities"), "win.collapse", "community");
    spread_menu_add(section, _("Components"), "win.collapse", "component");

    section = add_section(menu);
    for (int c = 0; c < MIN(spread_attributes_n_columns(graph->node_attributes), MAX_COLUMNS);
         c++) {
        const char *name = spread_attributes_column_name(graph->node_attributes, c);
        if (!spread_attribute_is_visual(graph, name) || strstr(name, "color") ||
            g_str_equal(name, "shape"))
            spread_menu_add(section, name, "win.collapse", name);
    }
    return menu;
}

static void add_graph_items(GMenu *menu, SpreadWorkspace *workspace)
{
    GMenu *section = add_section(menu);
    add_item(section, _("_Filter Nodes…"), "win.filter-dialog", NULL);
    g_autoptr(GMenu) groups = collapse_menu_new(spread_workspace_get_document(workspace)->graph);
    g_menu_append_submenu(section, _("_Collapse"), G_MENU_MODEL(groups));
    add_item(section, _("Fi_t the Whole Drawing"), "win.fit", NULL);
}

GMenuModel *spread_context_menu_new(SpreadWorkspace *workspace)
{
    const SpreadSelection *selection = spread_workspace_get_selection(workspace);
    GMenu *menu = g_menu_new();
    if (!selection)
        add_graph_items(menu, workspace);
    else if (selection->n_nodes > 0)
        add_node_items(menu, selection);
    else
        add_edge_items(menu);

    g_autofree char *address = spread_selection_link(selection);
    if (address && spread_address_kind(address) == SPREAD_ADDRESS_WEB)
        add_item(add_section(menu), _("Open the _Link…"), "win.open-link", NULL);

    const SpreadSnapshot *snapshot = spread_workspace_get_snapshot(workspace);
    if (snapshot && snapshot->focus) {
        GMenu *section = add_section(menu);
        add_item(section, _("One Hop _More"), "win.grow", "bracketright");
        add_item(section, _("One Hop Fewe_r"), "win.shrink", "bracketleft");
        add_item(section, _("Show the _Whole Graph"), "win.focus-depth(0)", NULL);
    }
    return G_MENU_MODEL(menu);
}
