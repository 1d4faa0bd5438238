/* What the windows share: settings, the colour scheme, accelerators, About and Quit. */
#pragma once

#include <adwaita.h>

#define SPREAD_TYPE_APPLICATION (spread_application_get_type())
G_DECLARE_FINAL_TYPE(SpreadApplication, spread_application, SPREAD, APPLICATION, AdwApplication)

GApplication *spread_application_new(GApplicationFlags flags);
