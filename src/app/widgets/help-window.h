/* A one-page guide to the window. */
#pragma once

#include <gtk/gtk.h>

void spread_show_help(GtkWindow *parent);
