/* Plays, pauses, steps and scrubs through the frames of the active pane's last run. */
#pragma once

#include "app/workspace/workspace.h"

#define SPREAD_TYPE_TIMELINE_BAR (spread_timeline_bar_get_type())
G_DECLARE_FINAL_TYPE(SpreadTimelineBar, spread_timeline_bar, SPREAD, TIMELINE_BAR, AdwBin)

void spread_timeline_bar_bind(SpreadTimelineBar *self, SpreadWorkspace *workspace);
