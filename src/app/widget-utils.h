/* Helpers for building widgets. Labels made here are plain text, never markup. */
#pragma once

#include <adwaita.h>

#define SPREAD_APP_ID "org.graphspread.Graphspread"
#define SPREAD_UI_FOLDER "/org/graphspread/Graphspread/ui"

/* Gives a widget class the template ui/NAME.ui. Each SPREAD_CHILD(field) binds the object with that
 * id to the field of `Type`. */
#define SPREAD_SET_TEMPLATE(klass, Type, name, ...)                                                \
    do {                                                                                           \
        typedef Type Owner;                                                                        \
        spread_set_template(GTK_WIDGET_CLASS(klass), SPREAD_UI_FOLDER "/" name ".ui",              \
                            (const SpreadTemplateChild[]){__VA_ARGS__, {0}});                      \
    } while (0)
#define SPREAD_CHILD(field) ((SpreadTemplateChild){#field, G_STRUCT_OFFSET(Owner, field)})

typedef struct {
    const char *id;
    gssize offset;
} SpreadTemplateChild;

void spread_set_template(GtkWidgetClass *klass, const char *path,
                         const SpreadTemplateChild *children);

/* Aligned to the start. `css_classes` are separated by spaces, and may be NULL. */
GtkWidget *spread_label_new(const char *text, const char *css_classes);

/* The same, wrapping onto as many lines as it needs. */
GtkWidget *spread_paragraph_new(const char *text, const char *css_classes);

/* A hyphen inserted at a line break would look like part of a name or an option. */
void spread_disable_hyphens(GtkLabel *label);

/* A title over a dimmer second line. */
GtkWidget *spread_title_box_new(const char *title, const char *subtitle);

void spread_set_accessible_name(gpointer widget, const char *name);

/* Empties a GtkBox or a GtkGrid. */
void spread_remove_children(gpointer container);

/* Gives each button under `root` an accessible name: its label, or else its tooltip. */
void spread_name_buttons(GtkWidget *root);

/* Appends a name and a value to a box. The value is selectable, and truncated if very long. */
void spread_add_property(GtkBox *properties, const char *name, const char *value);

/* An item whose text has no mnemonic, for an action that takes a string. */
void spread_menu_add(GMenu *menu, const char *text, const char *action, const char *target);

/* Shows a modal file chooser in the folder of `sibling`, which may be NULL. */
void spread_show_file_chooser(GtkFileChooserNative *chooser, GFile *sibling);

/* A window with a header bar above `content`, which Escape closes. */
GtkWindow *spread_dialog_new(GtkWindow *parent, const char *title, GtkWidget *content);

/* Asks a question with Cancel and one other button, and calls `confirmed(listener, response,
 * dialog)` if that is pressed. `body` is plain text. Returns the dialog. */
GObject *spread_confirm(GtkWidget *parent, const char *heading, const char *body,
                        const char *button, GCallback confirmed, gpointer listener);

/* GTK 4.8 can leave the keyboard focus in a closed menu, where no key works. This gives it to
 * `widget` instead. */
void spread_restore_focus_on_close(GtkPopover *popover, GtkWidget *widget);
