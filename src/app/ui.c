#include "app/ui.h"

#include <glib/gi18n.h>

/* In characters. Laying out an HTML table of a megabyte as a label would stall the window. */
#define LONGEST_FACT 400

GtkWidget *spread_label_new(const char *text, const char *css_classes)
{
    GtkWidget *label = gtk_label_new(text);
    gtk_label_set_xalign(GTK_LABEL(label), 0);
    g_auto(GStrv) classes = g_strsplit(css_classes ? css_classes : "", " ", 0);
    gtk_widget_set_css_classes(label, (const char **)classes);
    return label;
}

GtkWidget *spread_paragraph_new(const char *text, const char *css_classes)
{
    GtkWidget *label = spread_label_new(text, css_classes);
    gtk_label_set_wrap(GTK_LABEL(label), TRUE);
    gtk_label_set_wrap_mode(GTK_LABEL(label), PANGO_WRAP_WORD_CHAR);
    /* It then takes the width that it is given, and asks for no more. */
    gtk_label_set_max_width_chars(GTK_LABEL(label), 1);
    gtk_widget_set_hexpand(label, TRUE);
    return label;
}

GtkWidget *spread_two_lines_new(const char *title, const char *subtitle)
{
    GtkWidget *lines = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    gtk_widget_add_css_class(lines, "lines");
    gtk_box_append(GTK_BOX(lines), spread_paragraph_new(title, "heading"));
    gtk_box_append(GTK_BOX(lines), spread_paragraph_new(subtitle, "caption dim-label"));
    return lines;
}

void spread_set_accessible_name(gpointer widget, const char *name)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void spread_remove_children(gpointer container)
{
    for (GtkWidget *child; (child = gtk_widget_get_first_child(container));) {
        if (GTK_IS_LIST_BOX(container))
            gtk_list_box_remove(container, child);
        else if (GTK_IS_FLOW_BOX(container))
            gtk_flow_box_remove(container, child);
        else if (GTK_IS_GRID(container))
            gtk_grid_remove(container, child);
        else
            gtk_box_remove(container, child);
    }
}

/* GTK 4.8 joins a label with the text of what the widget is labelled by, underscores and all. */
static void name_afresh(GtkWidget *widget, const char *name)
{
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    spread_set_accessible_name(widget, name);
}

void spread_name_controls(GtkWidget *root)
{
    const char *tooltip = gtk_widget_get_tooltip_text(root);
    GtkWidget *first = gtk_widget_get_first_child(root);
    if (tooltip && GTK_IS_MENU_BUTTON(root)) {
        /* The focus goes to the toggle button inside it. */
        name_afresh(root, tooltip);
        name_afresh(first, tooltip);
    } else if (GTK_IS_BUTTON(root) && gtk_button_get_label(GTK_BUTTON(root))) {
        name_afresh(root, gtk_label_get_text(GTK_LABEL(first)));
    } else if (tooltip && GTK_IS_BUTTON(root)) {
        name_afresh(root, tooltip);
    } else if (GTK_IS_BUTTON(root) && g_strcmp0(gtk_button_get_icon_name(GTK_BUTTON(root)),
                                                "window-close-symbolic") == 0) {
        /* The toolkit leaves those of its bars and toasts nameless. */
        name_afresh(root, _("Dismiss"));
    }
    for (GtkWidget *child = gtk_widget_get_first_child(root); child;
         child = gtk_widget_get_next_sibling(child))
        spread_name_controls(child);
}

void spread_add_fact(GtkGrid *grid, int row, const char *name, const char *value)
{
    GtkWidget *name_label = spread_label_new(name, "dim-label");
    gtk_label_set_ellipsize(GTK_LABEL(name_label), PANGO_ELLIPSIZE_END);
    gtk_label_set_max_width_chars(GTK_LABEL(name_label), 12);
    gtk_label_set_width_chars(GTK_LABEL(name_label), (int)MIN(g_utf8_strlen(name, -1), 12));
    gtk_widget_set_valign(name_label, GTK_ALIGN_START);
    gtk_grid_attach(grid, name_label, 0, row, 1, 1);

    g_autoptr(GString) text = g_string_new(value);
    if (g_utf8_strlen(value, -1) > LONGEST_FACT) {
        g_string_truncate(text, g_utf8_offset_to_pointer(value, LONGEST_FACT) - value);
        g_string_append(text, "…");
    }
    GtkWidget *value_label = spread_paragraph_new(text->str, NULL);
    gtk_label_set_selectable(GTK_LABEL(value_label), TRUE);
    gtk_grid_attach(grid, value_label, 1, row, 1, 1);
}

void spread_menu_add(GMenu *menu, const char *text, const char *action, const char *target)
{
    g_autoptr(GString) label = g_string_new(text);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, action, "s", target);
    g_menu_append_item(menu, item);
}
