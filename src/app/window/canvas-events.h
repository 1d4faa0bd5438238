/* What the pointer does on a canvas: selecting, opening an item, its menu and its tooltip. */
#pragma once

#include "app/workspace/workspace.h"

void spread_connect_canvas_events(SpreadWorkspace *workspace, SpreadCanvas *canvas);
