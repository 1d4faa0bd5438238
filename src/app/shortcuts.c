#include "app/shortcuts.h"

#include <glib/gi18n.h>

typedef struct {
    const char *title;    /* NULL if it is not listed */
    const char *action;   /* NULL if a widget handles the keys */
    const char *keys[3];  /* none for the heading of a group */
    const char *listed;   /* the keys to list, if not the first of `keys` */
    gboolean after_focus; /* a focused widget, such as a text entry, gets the key first */
} Shortcut;

static const Shortcut shortcuts[] = {
    {N_("Drawing")},
    {N_("Unclutter"), "win.unclutter", {"<Control>u"}},
    {N_("Unclutter what is in view"), "win.unclutter-view", {"<Control><Alt>u"}},
    {N_("Lay out again"), "win.lay-out", {"<Control>l"}},
    {N_("Play or pause"), "win.play", {"space"}, .after_focus = TRUE},
    {N_("Step back or forwards"), "win.step-back", {"comma"}, "comma period", .after_focus = TRUE},
    {NULL, "win.step-forward", {"period"}, .after_focus = TRUE},
    {N_("Cancel, or deselect"), "win.escape", {"Escape"}, .after_focus = TRUE},
    {N_("Undo"), "win.undo", {"<Control>z"}, .after_focus = TRUE},
    {N_("Redo"), "win.redo", {"<Control><Shift>z", "<Control>y"}, .after_focus = TRUE},

    {N_("Comparing")},
    {N_("Before and after"), "win.before-and-after", {"<Control>b"}},
    {N_("Add a pane"), "win.add-pane", {"<Control>t"}},
    {N_("Close the pane"), "win.close-pane(-1)", {"<Control><Shift>w"}},
    {N_("Next pane"), "win.next-pane", {"F6"}},
    {N_("Table of measures"), "win.measures", {"<Control>m"}},

    {N_("Viewing")},
    {N_("Zoom in"), "win.zoom-in", {"<Control>plus", "<Control>equal"}},
    {N_("Zoom out"), "win.zoom-out", {"<Control>minus"}},
    {N_("Fit the whole drawing"), "win.fit", {"<Control>0"}},
    {N_("Pan"), NULL, {"Left Right Up Down"}},
    {N_("Graph, matrix or arcs"), "win.picture::graph", {"<Control>1"}, "<Control>1...3"},
    {NULL, "win.picture::matrix", {"<Control>2"}},
    {NULL, "win.picture::arcs", {"<Control>3"}},
    {N_("Sidebar"), "win.sidebar", {"F9"}},

    {N_("Nodes")},
    {N_("Table of nodes"), "win.node-table", {"<Control><Shift>t"}},
    {N_("Find"), "win.find", {"<Control>f"}},
    {N_("Next match"), "win.find-next", {"<Control>g"}},
    {N_("Previous match"), "win.find-previous", {"<Control><Shift>g"}},
    {N_("Pin the selected nodes"), "win.pinned", {"<Control>p"}},
    {N_("Move them sideways"), "win.nudge((-1,0))", {"<Alt>Left"}, "<Alt>Left <Alt>Right"},
    {NULL, "win.nudge((1,0))", {"<Alt>Right"}},
    {N_("Move them up or down"), "win.nudge((0,-1))", {"<Alt>Up"}, "<Alt>Up <Alt>Down"},
    {NULL, "win.nudge((0,1))", {"<Alt>Down"}},

    {N_("Focus and Filter")},
    {N_("Menu of the selection"), NULL, {"<Shift>F10"}},
    {N_("Neighbourhood"), "win.neighbourhood", {"n"}, .after_focus = TRUE},
    {N_("One hop fewer or more"),
     "win.shrink",
     {"bracketleft"},
     "bracketleft bracketright",
     .after_focus = TRUE},
    {NULL, "win.grow", {"bracketright"}, .after_focus = TRUE},
    {N_("All that leads to it"), "win.upstream", {"u"}, .after_focus = TRUE},
    {N_("All that it leads to"), "win.downstream", {"d"}, .after_focus = TRUE},
    {N_("Shortest paths"), "win.paths", {"p"}, .after_focus = TRUE},
    {N_("Only the selected nodes"), "win.isolate", {"o"}, .after_focus = TRUE},
    {N_("Hide the selected nodes"), "win.hide", {"h", "Delete"}, .after_focus = TRUE},
    {N_("Expand a group"), "win.expand", {"e"}, .after_focus = TRUE},
    {N_("Collapse it again"), "win.collapse-again", {"c"}, .after_focus = TRUE},
    {N_("Filter nodes"), "win.filter-dialog", {"<Control><Shift>f"}},
    {N_("Back one step"), "win.focus-back", {"BackSpace"}, .after_focus = TRUE},
    {N_("Whole graph"), "win.focus-depth(0)", {"<Alt>Home"}},

    {N_("Files and Windows")},
    {N_("Open"), "win.open", {"<Control>o"}},
    {N_("Reload"), "win.reload", {"<Control>r", "F5"}},
    {N_("Save"), "win.save-again", {"<Control>s"}},
    {N_("Save the workspace"), "win.save-workspace", {"<Control><Shift>s"}},
    {N_("Export the picture"), "win.export", {"<Control>e"}},
    {N_("Copy the picture"), "win.copy", {"<Control>c"}, .after_focus = TRUE},
    {N_("New window"), "app.new-window", {"<Control>n"}},
    {N_("Close the window"), "window.close", {"<Control>w"}},
    {N_("Main menu"), NULL, {"F10"}},
    {N_("Keyboard shortcuts"), "win.show-help-overlay", {"<Control>question"}},
    {N_("Help"), "win.help", {"F1"}},
    {N_("Quit"), "app.quit", {"<Control>q"}},
};

void spread_shortcuts_add_to_application(GtkApplication *application)
{
    for (const Shortcut *s = shortcuts; s < shortcuts + G_N_ELEMENTS(shortcuts); s++) {
        if (s->action && !s->after_focus)
            gtk_application_set_accels_for_action(application, s->action, s->keys);
    }
}

/* Before GTK 4.14, only GtkBuilder can fill a GtkShortcutsWindow. */
static char *help_window_xml(void)
{
    GString *xml = g_string_new("<interface><object class='GtkShortcutsWindow' id='help'>"
                                "<property name='modal'>True</property>"
                                "<child><object class='GtkShortcutsSection'>"
                                "<property name='section-name'>shortcuts</property>"
                                "<property name='max-height'>15</property>");
    const char *close_child = "</object></child>";
    for (const Shortcut *s = shortcuts; s < shortcuts + G_N_ELEMENTS(shortcuts); s++) {
        if (!s->title)
            continue;
        gboolean heading = !s->keys[0];
        g_autofree char *title = g_markup_escape_text(_(s->title), -1);
        g_string_append_printf(xml,
                               "%s<child><object class='%s'><property name='title'>%s</property>",
                               heading && s > shortcuts ? close_child : "",
                               heading ? "GtkShortcutsGroup" : "GtkShortcutsShortcut", title);
        if (!heading) {
            g_autofree char *keys = g_markup_escape_text(s->listed ? s->listed : s->keys[0], -1);
            g_string_append_printf(xml, "<property name='accelerator'>%s</property>%s", keys,
                                   close_child);
        }
    }
    g_string_append_printf(xml, "%s%s</object></interface>", close_child, close_child);
    return g_string_free(xml, FALSE);
}

void spread_shortcuts_add_to_window(GtkApplicationWindow *window)
{
    GtkEventController *controller = gtk_shortcut_controller_new();
    for (const Shortcut *s = shortcuts; s < shortcuts + G_N_ELEMENTS(shortcuts); s++) {
        for (const char *const *key = s->keys; s->after_focus && *key; key++) {
            GtkShortcut *shortcut = gtk_shortcut_new(gtk_shortcut_trigger_parse_string(*key),
                                                     gtk_named_action_new(s->action));
            gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(controller), shortcut);
        }
    }
    gtk_widget_add_controller(GTK_WIDGET(window), controller);

    g_autofree char *xml = help_window_xml();
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_string(xml, -1);
    gtk_application_window_set_help_overlay(
        window, GTK_SHORTCUTS_WINDOW(gtk_builder_get_object(builder, "help")));
}
