/* The dialog that filters the shown nodes by a column: a range of numbers, or a test of text. */
#pragma once

#include "app/workspace/workspace.h"

void spread_show_filter_dialog(GtkWindow *parent, SpreadWorkspace *workspace);
