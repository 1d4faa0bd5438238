/* The keyboard shortcuts. One table defines both the keys and the help window that lists them. */
#pragma once

#include <gtk/gtk.h>

void spread_shortcuts_add_to_application(GtkApplication *application);

/* Also adds the help window and its action, "win.show-help-overlay". */
void spread_shortcuts_add_to_window(GtkApplicationWindow *window);
