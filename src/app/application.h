/* What the windows share: settings, the colour scheme, accelerators, About and Quit. */
#pragma once

#include <adwaita.h>

#define SPREAD_TYPE_APPLICATION (spread_application_get_type())
G_DECLARE_FINAL_TYPE(SpreadApplication, spread_application, SPREAD, APPLICATION, AdwApplication)

GApplication *spread_application_new(GApplicationFlags flags);

/* NULL where there is no schema, and nothing is remembered. */
GSettings *spread_application_get_settings(SpreadApplication *self);

gboolean spread_application_reloads_files(SpreadApplication *self);
void spread_application_open_in_new_window(SpreadApplication *self, GFile *file);

/* TRUE the first time only, so that the user is told once. */
gboolean spread_application_note_gl_failure(SpreadApplication *self);
