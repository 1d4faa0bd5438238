/* The menus of the header bar. */
#pragma once

#include <gtk/gtk.h>

void spread_add_menus(GtkMenuButton *recent, GtkMenuButton *compare, GtkMenuButton *save,
                      GtkMenuButton *primary);
