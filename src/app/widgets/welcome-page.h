/* The page of an empty window: Open, the recent files and the samples. */
#pragma once

#include <adwaita.h>

#define SPREAD_TYPE_WELCOME_PAGE (spread_welcome_page_get_type())
G_DECLARE_FINAL_TYPE(SpreadWelcomePage, spread_welcome_page, SPREAD, WELCOME_PAGE, AdwBin)
