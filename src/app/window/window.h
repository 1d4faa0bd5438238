/* The main window: the welcome page, or a workspace among its bars and its sidebar. */
#pragma once

#include "app/application.h"

#define SPREAD_TYPE_WINDOW (spread_window_get_type())
G_DECLARE_FINAL_TYPE(SpreadWindow, spread_window, SPREAD, WINDOW, AdwApplicationWindow)

SpreadWindow *spread_window_new(SpreadApplication *application);

/* Whether it neither shows a graph nor is reading one. */
gboolean spread_window_is_empty(SpreadWindow *self);

/* What the window shows stays until the file has been read and the user has let it go. */
void spread_window_open(SpreadWindow *self, GFile *file);
