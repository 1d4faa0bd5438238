#include "app/widget-utils.h"

#include <glib/gi18n.h>

/* In characters. Laying out a megabyte of HTML table as a label would block the window. */
#define MAX_PROPERTY_LENGTH 1000
/* A name and a value this short fit side by side in the sidebar. */
#define PROPERTY_NAME_WIDTH 12
#define PROPERTY_VALUE_WIDTH 15
#define PARAGRAPH_WIDTH 12

#define PROPERTY_LINES 5

void spread_set_template(GtkWidgetClass *klass, const char *path,
                         const SpreadTemplateChild *children)
{
    gtk_widget_class_set_template_from_resource(klass, path);
    for (const SpreadTemplateChild *child = children; child->id; child++)
        gtk_widget_class_bind_template_child_full(klass, child->id, FALSE, child->offset);
}

GtkWidget *spread_label_new(const char *text, const char *css_classes)
{
    GtkWidget *label = gtk_label_new(text);
    gtk_label_set_xalign(GTK_LABEL(label), 0);
    g_auto(GStrv) classes = g_strsplit(css_classes ? css_classes : "", " ", 0);
    gtk_widget_set_css_classes(label, (const char **)classes);
    return label;
}

void spread_disable_hyphens(GtkLabel *label)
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
    /* The label then fills its allocation and requests no more. */
    gtk_label_set_width_chars(GTK_LABEL(label), PARAGRAPH_WIDTH);
    gtk_label_set_max_width_chars(GTK_LABEL(label), PARAGRAPH_WIDTH);
    gtk_widget_set_hexpand(label, TRUE);
    spread_disable_hyphens(GTK_LABEL(label));
    return label;
}

GtkWidget *spread_title_box_new(const char *title, const char *subtitle)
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
static void replace_name(GtkWidget *widget, const char *name)
{
    gtk_accessible_reset_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    spread_set_accessible_name(widget, name);
}

void spread_name_buttons(GtkWidget *root)
{
    const char *tooltip = gtk_widget_get_tooltip_text(root);
    GtkWidget *first = gtk_widget_get_first_child(root);
    if (tooltip && GTK_IS_MENU_BUTTON(root)) {
        /* The focus goes to the toggle button inside it. */
        replace_name(root, tooltip);
        replace_name(first, tooltip);
    } else if (GTK_IS_BUTTON(root) && gtk_button_get_label(GTK_BUTTON(root))) {
        replace_name(root, gtk_label_get_text(GTK_LABEL(first)));
    } else if (tooltip && GTK_IS_BUTTON(root)) {
        replace_name(root, tooltip);
    } else if (GTK_IS_BUTTON(root) && g_strcmp0(gtk_button_get_icon_name(GTK_BUTTON(root)),
                                                "window-close-symbolic") == 0) {
        /* GTK gives the close buttons of bars and toasts no name. */
        replace_name(root, _("Dismiss"));
    }
    for (GtkWidget *child = gtk_widget_get_first_child(root); child;
         child = gtk_widget_get_next_sibling(child))
        spread_name_buttons(child);
}

/* The value on one line, truncated. */
static char *truncate_value(const char *value)
{
    GString *text = g_string_new(NULL);
    for (int n = 0; *value && n < MAX_PROPERTY_LENGTH; value = g_utf8_next_char(value)) {
        gunichar character =
            g_unichar_isspace(g_utf8_get_char(value)) ? ' ' : g_utf8_get_char(value);
        if (character != ' ' || (n > 0 && text->str[text->len - 1] != ' ')) {
            g_string_append_unichar(text, character);
            n++;
        }
    }
    return g_string_free(g_string_append(text, *value ? "…" : ""), FALSE);
}

void spread_add_property(GtkBox *properties, const char *name, const char *value)
{
    g_autofree char *text = truncate_value(value);
    gboolean one_line = g_utf8_strlen(name, -1) <= PROPERTY_NAME_WIDTH &&
                        g_utf8_strlen(text, -1) <= PROPERTY_VALUE_WIDTH;

    GtkLabel *name_label = GTK_LABEL(spread_label_new(name, "dim-label"));
    gtk_label_set_ellipsize(name_label, PANGO_ELLIPSIZE_END);
    gtk_label_set_width_chars(name_label, PROPERTY_NAME_WIDTH);
    gtk_label_set_max_width_chars(name_label, PROPERTY_NAME_WIDTH);

    GtkLabel *value_label = GTK_LABEL(spread_paragraph_new(text, NULL));
    gtk_label_set_wrap(value_label, !one_line);
    gtk_label_set_lines(value_label, one_line ? -1 : PROPERTY_LINES);
    gtk_label_set_ellipsize(value_label, PANGO_ELLIPSIZE_END);
    gtk_label_set_selectable(value_label, TRUE);

    GtkWidget *row =
        gtk_box_new(one_line ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(row), GTK_WIDGET(name_label));
    gtk_box_append(GTK_BOX(row), GTK_WIDGET(value_label));
    gtk_widget_set_tooltip_text(row, one_line ? NULL : text);
    gtk_box_append(properties, row);
}

void spread_menu_add(GMenu *menu, const char *text, const char *action, const char *target)
{
    g_autoptr(GString) label = g_string_new(text);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, action, "s", target);
    g_menu_append_item(menu, item);
}

void spread_show_file_chooser(GtkFileChooserNative *chooser, GFile *sibling)
{
    g_autoptr(GFile) folder = sibling ? g_file_get_parent(sibling) : NULL;
    if (folder)
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder, NULL);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

GtkWindow *spread_dialog_new(GtkWindow *parent, const char *title, GtkWidget *content)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(box), adw_header_bar_new());
    gtk_box_append(GTK_BOX(box), content);
    GtkWindow *window = g_object_new(ADW_TYPE_WINDOW, "transient-for", parent, "title", title,
                                     "destroy-with-parent", TRUE, "content", box, NULL);
    GtkEventController *keys = gtk_shortcut_controller_new();
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(keys),
                                         gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0),
                                                          gtk_named_action_new("window.close")));
    gtk_widget_add_controller(GTK_WIDGET(window), keys);
    spread_name_buttons(GTK_WIDGET(window));
    return window;
}

/* The dialog may outlive its parent, and libadwaita 1.2 would then touch freed memory. */
static void detach_dialog(GtkWindow *dialog)
{
    gtk_window_set_transient_for(dialog, NULL);
}

GObject *spread_confirm(GtkWidget *parent, const char *heading, const char *body,
                        const char *button, GCallback confirmed, gpointer listener)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
        adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(parent)), heading, body));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "confirm", button, NULL);
    adw_message_dialog_set_default_response(dialog, "cancel");
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_signal_connect(dialog, "response", G_CALLBACK(detach_dialog), NULL);
    g_signal_connect_object(dialog, "response::confirm", confirmed, listener, G_CONNECT_SWAPPED);
    spread_name_buttons(GTK_WIDGET(dialog));
    gtk_window_present(GTK_WINDOW(dialog));
    return G_OBJECT(dialog);
}

static gboolean restore_focus(gpointer widget)
{
    GtkRoot *root = gtk_widget_get_root(widget);
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    if (root && (!focus || !gtk_widget_get_mapped(focus)))
        gtk_widget_grab_focus(widget);
    return G_SOURCE_REMOVE;
}

/* A menu returns to its first page after it has closed, and that moves the focus again. */
static void restore_focus_later(GtkWidget *widget)
{
    g_idle_add_full(G_PRIORITY_HIGH_IDLE, restore_focus, g_object_ref(widget), g_object_unref);
}

void spread_restore_focus_on_close(GtkPopover *popover, GtkWidget *widget)
{
    g_signal_connect_object(popover, "closed", G_CALLBACK(restore_focus_later), widget,
                            G_CONNECT_SWAPPED);
}
