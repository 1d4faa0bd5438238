/* A popover that lists the methods of one kind, beside the chosen one's summary and parameters. */
#pragma once

#include "app/model/choice.h"

#include <gtk/gtk.h>

#define SPREAD_TYPE_CHOOSER (spread_chooser_get_type())
G_DECLARE_FINAL_TYPE(SpreadChooser, spread_chooser, SPREAD, CHOOSER, GtkPopover)

GtkWidget *spread_chooser_new(SpreadChoice *choice);

/* The chosen method's strength, which has its slider on the control bar instead; or NULL. */
const SpreadParameter *spread_chooser_strength(SpreadChoice *choice);
