/* A spinner with a message and a Cancel button, shown while a file is read or written. It appears
 * only after a short delay. */
#pragma once

#include <adwaita.h>

#define SPREAD_TYPE_BUSY_INDICATOR (spread_busy_indicator_get_type())
G_DECLARE_FINAL_TYPE(SpreadBusyIndicator, spread_busy_indicator, SPREAD, BUSY_INDICATOR, GtkBox)

/* NULL hides it. */
void spread_busy_indicator_set(SpreadBusyIndicator *self, const char *text);
