#include "app/ui.h"

#include <glib/gi18n.h>

/* In characters. Laying out an HTML table of a megabyte as a label would stall the window. */
#define LONGEST_FACT 1000
/* A name and a value this short fit side by side in the sidebar. */
#define FACT_NAME_WIDTH 12
#define FACT_VALUE_WIDTH 15
#define PARAGRAPH_WIDTH 12

#define FACT_LINES 5

GtkWidget *spread_label_new(const char *text, const char *css_classes)
{
    GtkWidget *label = gtk_label_new(text);
    gtk_label_set_xalign(GTK_LABEL(label), 0);
    g_auto(GStrv) classes = g_strsplit(css_classes ? css_classes : "", " ", 0);
    gtk_widget_set_css_classes(label, (const char **)classes);
    return label;
}

void spread_forbid_hyphens(GtkLabel *label)
{
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    gtk_label_set_attributes(label, attributes);
}

GtkWidget *spread_paragraph_new(const char *text, const char *css_classes)
{
    GtkWidget *label = spread_label_new(text, css_classes);
    gtk_label_set_wrap(GTK_LABEL(label), TRUE);
    gtk_label_set_wrap_mode(GTK_LABEL(label), PANGO_WRAP_WORD_CHAR);
    /* It then takes the width that it is given, and asks for no more. */
    gtk_label_set_width_chars(GTK_LABEL(label), PARAGRAPH_WIDTH);
    gtk_label_set_max_width_chars(GTK_LABEL(label), PARAGRAPH_WIDTH);
    gtk_widget_set_hexpand(label, TRUE);
    spread_forbid_hyphens(GTK_LABEL(label));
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
        if (GTK_IS_GRID(container))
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

/* On one line, and cut short. */
static char *excerpt_of(const char *value)
{
    GString *text = g_string_new(NULL);
    for (int n = 0; *value && n < LONGEST_FACT; value = g_utf8_next_char(value)) {
        gunichar letter = g_unichar_isspace(g_utf8_get_char(value)) ? ' ' : g_utf8_get_char(value);
        if (letter != ' ' || (n > 0 && text->str[text->len - 1] != ' ')) {
            g_string_append_unichar(text, letter);
            n++;
        }
    }
    return g_string_free(g_string_append(text, *value ? "…" : ""), FALSE);
}

void spread_add_fact(GtkBox *facts, const char *name, const char *value)
{
    g_autofree char *text = excerpt_of(value);
    gboolean beside =
        g_utf8_strlen(name, -1) <= FACT_NAME_WIDTH && g_utf8_strlen(text, -1) <= FACT_VALUE_WIDTH;

    GtkLabel *name_label = GTK_LABEL(spread_label_new(name, "dim-label"));
    gtk_label_set_ellipsize(name_label, PANGO_ELLIPSIZE_END);
    gtk_label_set_width_chars(name_label, FACT_NAME_WIDTH);
    gtk_label_set_max_width_chars(name_label, FACT_NAME_WIDTH);

    GtkLabel *value_label = GTK_LABEL(spread_paragraph_new(text, NULL));
    gtk_label_set_wrap(value_label, !beside);
    gtk_label_set_lines(value_label, beside ? -1 : FACT_LINES);
    gtk_label_set_ellipsize(value_label, PANGO_ELLIPSIZE_END);
    gtk_label_set_selectable(value_label, TRUE);

    GtkWidget *row = gtk_box_new(beside ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(row), GTK_WIDGET(name_label));
    gtk_box_append(GTK_BOX(row), GTK_WIDGET(value_label));
    gtk_widget_set_tooltip_text(row, beside ? NULL : text);
    gtk_box_append(facts, row);
}

void spread_menu_add(GMenu *menu, const char *text, const char *action, const char *target)
{
    g_autoptr(GString) label = g_string_new(text);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, action, "s", target);
    g_menu_append_item(menu, item);
}
