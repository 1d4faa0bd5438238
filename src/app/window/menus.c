#include "app/window/menus.h"

#include "app/model/document.h"
#include "app/recent-files.h"
#include "app/widget-utils.h"

#include <glib/gi18n.h>

#define MAX_RECENT 10
#define SEPARATOR ""

typedef struct MenuItem {
    const char *label, *action;
    const struct MenuItem *submenu;
} MenuItem;

static const MenuItem compare_menu[] = {
    {N_("_Before and After"), "win.before-and-after"}, {N_("_Add a Pane"), "win.add-pane"},
    {N_("Back to _One Pane"), "win.single-pane"},      {SEPARATOR},
    {N_("Table of _Measures"), "win.measures"},        {0},
};

static const MenuItem save_menu[] = {
    {N_("_Export the Picture…"), "win.export"},
    {N_("_Copy the Picture"), "win.copy"},
    {SEPARATOR},
    {N_("Sa_ve"), "win.save-again"},
    {N_("Save _Workspace…"), "win.save-workspace"},
    {N_("_Save as DOT…"), "win.save::gv"},
    {N_("Save as _GraphML…"), "win.save::graphml"},
    {N_("Save as Node-Link _JSON…"), "win.save::json"},
    {N_("Save the _Positions as CSV…"), "win.save::csv"},
    {SEPARATOR},
    {N_("Save the Pe_rmutation…"), "win.save-order::txt"},
    {N_("Save the Permuted _Matrix…"), "win.save-order::mtx"},
    {0},
};

static const MenuItem appearance_menu[] = {
    {N_("Follow the _System"), "app.colour-scheme::system"},
    {N_("_Light"), "app.colour-scheme::light"},
    {N_("Dar_k"), "app.colour-scheme::dark"},
    {0},
};

static const MenuItem backend_menu[] = {
    {N_("_Whichever Is Faster"), "win.backend::auto"},
    {N_("C_PU"), "win.backend::cpu"},
    {N_("_OpenGL"), "win.backend::gl"},
    {0},
};

static const MenuItem main_menu[] = {
    {N_("_New Window"), "app.new-window"},
    {SEPARATOR},
    {N_("_Table of Nodes"), "win.node-table"},
    {N_("Fi_lter Nodes…"), "win.filter-dialog"},
    {N_("Collapse Clu_sters"), "win.collapse::cluster"},
    {N_("Collapse Co_mmunities"), "win.collapse::community"},
    {SEPARATOR},
    {N_("_Unclutter a Region"), "win.select-region"},
    {N_("Unclutter What Is in _View"), "win.unclutter-view"},
    {SEPARATOR},
    {N_("_Reload"), "win.reload"},
    {N_("Reload When the _File Changes"), "app.reload-files"},
    {N_("Start Afr_esh"), "win.start-afresh"},
    {SEPARATOR},
    {N_("_Appearance"), .submenu = appearance_menu},
    {N_("_Compute With"), .submenu = backend_menu},
    {SEPARATOR},
    {N_("_Keyboard Shortcuts"), "win.show-help-overlay"},
    {N_("_Help"), "win.help"},
    {N_("A_bout Graphspread"), "app.about"},
    {0},
};

static GMenuModel *menu_new(const MenuItem *item)
{
    GMenu *menu = g_menu_new();
    while (item->label) {
        g_autoptr(GMenu) section = g_menu_new();
        for (; item->action || item->submenu; item++) {
            g_autoptr(GMenuItem) entry = g_menu_item_new(_(item->label), item->action);
            g_autoptr(GMenuModel) submenu = item->submenu ? menu_new(item->submenu) : NULL;
            g_menu_item_set_submenu(entry, submenu);
            g_menu_append_item(section, entry);
        }
        g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
        if (item->label)
            item++;
    }
    return G_MENU_MODEL(menu);
}

static void set_menu(GtkMenuButton *button, const MenuItem *items)
{
    g_autoptr(GMenuModel) menu = menu_new(items);
    gtk_menu_button_set_menu_model(button, menu);
    spread_restore_focus_on_close(gtk_menu_button_get_popover(button), GTK_WIDGET(button));
}

static void add_file_item(GMenu *menu, GFile *file, const char *title)
{
    g_autofree char *uri = g_file_get_uri(file);
    spread_menu_add(menu, title, "win.open-uri", uri);
}

static void fill_recent_menu(GtkMenuButton *button, gpointer data)
{
    g_autoptr(GMenu) recent = g_menu_new();
    g_autoptr(GPtrArray) files = spread_recent_list(MAX_RECENT);
    for (guint k = 0; k < files->len; k++) {
        g_autofree char *title = spread_file_title(files->pdata[k]);
        add_file_item(recent, files->pdata[k], title);
    }
    g_autoptr(GMenu) sample_menu = g_menu_new();
    g_autoptr(GPtrArray) samples = spread_samples_load();
    for (guint k = 0; k < samples->len; k++) {
        const SpreadSampleFile *sample = samples->pdata[k];
        add_file_item(sample_menu, sample->file, sample->title);
    }
    g_autoptr(GMenu) menu = g_menu_new();
    g_menu_append_section(menu, _("Recent Files"), G_MENU_MODEL(recent));
    g_menu_append_section(menu, _("Samples"), G_MENU_MODEL(sample_menu));
    gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

void spread_add_menus(GtkMenuButton *recent, GtkMenuButton *compare, GtkMenuButton *save,
                      GtkMenuButton *primary)
{
    gtk_menu_button_set_create_popup_func(recent, fill_recent_menu, NULL, NULL);
    set_menu(compare, compare_menu);
    set_menu(save, save_menu);
    set_menu(primary, main_menu);
}
