/* A floating note on a file that is being read or written, with a Cancel button. It appears only
 * once the work has proved slow. */
#pragma once

#include <adwaita.h>

#define SPREAD_TYPE_ACTIVITY (spread_activity_get_type())
G_DECLARE_FINAL_TYPE(SpreadActivity, spread_activity, SPREAD, ACTIVITY, AdwBin)

/* NULL when the work has ended. */
void spread_activity_set(SpreadActivity *self, const char *text);
