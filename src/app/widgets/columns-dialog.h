/* Shows the first rows of a table of edges, and lets the user choose its columns and direction. */
#pragma once

#include "app/model/document.h"

#include <gtk/gtk.h>

#define SPREAD_TYPE_COLUMNS_DIALOG (spread_columns_dialog_get_type())
G_DECLARE_FINAL_TYPE(SpreadColumnsDialog, spread_columns_dialog, SPREAD, COLUMNS_DIALOG, GtkBox)

/* The choice activates the action "read-columns" of `parent`. Returns the dialog's window. */
GtkWindow *spread_show_columns_dialog(GtkWindow *parent, const SpreadDocument *document);
