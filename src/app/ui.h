/* Small conveniences for building widgets. Labels made here are plain text, never markup. */
#pragma once

#include <adwaita.h>

#define SPREAD_APP_ID "org.graphspread.Graphspread"
#define SPREAD_UI_FOLDER "/org/graphspread/Graphspread/ui"
#define SPREAD_UI(name) SPREAD_UI_FOLDER "/" name ".ui"

/* Aligned to the start. `css_classes` are separated by spaces, and may be NULL. */
GtkWidget *spread_label_new(const char *text, const char *css_classes);

/* The same, wrapping onto as many lines as it needs. */
GtkWidget *spread_paragraph_new(const char *text, const char *css_classes);

/* A hyphen at a line's end would read as part of a name or an option. */
void spread_forbid_hyphens(GtkLabel *label);

/* A title over a dimmer second line. */
GtkWidget *spread_two_lines_new(const char *title, const char *subtitle);

void spread_set_accessible_name(gpointer widget, const char *name);

/* Empties a GtkBox or a GtkGrid. */
void spread_remove_children(gpointer container);

/* Gives each button under `root` an accessible name: its label, or else its tooltip. */
void spread_name_controls(GtkWidget *root);

/* Adds a row to a box of names and values. The value can be selected; a very long one is cut. */
void spread_add_fact(GtkBox *facts, const char *name, const char *value);

/* An item whose text has no mnemonic, for an action that takes a string. */
void spread_menu_add(GMenu *menu, const char *text, const char *action, const char *target);
