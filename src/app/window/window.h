/* The main window: the welcome page, or a workspace with its bars and sidebar. */
#pragma once

#include <adwaita.h>

#define SPREAD_TYPE_WINDOW (spread_window_get_type())
G_DECLARE_FINAL_TYPE(SpreadWindow, spread_window, SPREAD, WINDOW, AdwApplicationWindow)

/* `settings` stores the window's state, and may be NULL. */
SpreadWindow *spread_window_new(GtkApplication *application, GSettings *settings);

/* Whether it neither shows a graph nor is loading one. */
gboolean spread_window_is_empty(SpreadWindow *self);

/* The current document stays until the file is loaded and unsaved changes are dealt with. */
/* See spread_file_loader_open(). */
void spread_window_open(SpreadWindow *self, GFile *file, GFile *companion);
