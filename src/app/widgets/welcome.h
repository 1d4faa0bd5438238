/* The page of a window with no graph: Open, the recent files and the samples. */
#pragma once

#include <adwaita.h>

#define SPREAD_TYPE_WELCOME (spread_welcome_get_type())
G_DECLARE_FINAL_TYPE(SpreadWelcome, spread_welcome, SPREAD, WELCOME, AdwBin)
