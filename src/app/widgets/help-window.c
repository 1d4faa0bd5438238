#include "app/widgets/help-window.h"

#include "app/widget-utils.h"

#include <glib/gi18n.h>

static const struct {
    const char *title, *text;
} topics[] = {
    {N_("Make It Readable"),
     N_("Click Unclutter. It measures what is wrong, runs the corrections that help, and says what "
        "it did. Undo takes it all back. The arrow beside it switches steps off and lists the "
        "other methods.")},
    {N_("Move Around"),
     N_("Drag the background to pan, and turn the wheel to zoom. Press 0 to see everything.")},
    {N_("Select and Move"),
     N_("Click a node or an edge to see its details. Hold Shift to add nodes, or to drag a "
        "rectangle round several. Drag selected nodes to move and pin them.")},
    {N_("Show a Part of the Graph"),
     N_("Right-click a node to show its neighbourhood, all that leads to it or from it, or the "
        "shortest paths to another node. Right-click the background to filter nodes or collapse "
        "groups. The bar above the picture says what is shown, and leads back.")},
    {N_("Compare"), N_("Compare shows before and after, side by side, with a table of measures.")},
    {N_("Keep the Result"),
     N_("Export writes what is shown as PNG, SVG or PDF. Save as DOT keeps the positions, so the "
        "file opens with the same picture.")},
    {N_("Learn More"),
     N_("Ctrl+? lists the keyboard shortcuts. “graphspread-cli --help” describes the same features "
        "for scripts.")},
};

void spread_show_help(GtkWindow *parent)
{
    GtkWidget *page = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    gtk_widget_add_css_class(page, "page");
    for (gsize k = 0; k < G_N_ELEMENTS(topics); k++) {
        GtkWidget *text = spread_paragraph_new(_(topics[k].text), NULL);
        gtk_widget_set_margin_bottom(text, 12);
        gtk_box_append(GTK_BOX(page), spread_label_new(_(topics[k].title), "heading"));
        gtk_box_append(GTK_BOX(page), text);
    }
    GtkWidget *scrolled = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                       GTK_POLICY_NEVER, "vexpand", TRUE, "child", page, NULL);
    GtkWindow *window = spread_dialog_new(parent, _("Help"), scrolled);
    gtk_window_set_default_size(window, 560, 540);
    gtk_window_present(window);
}
