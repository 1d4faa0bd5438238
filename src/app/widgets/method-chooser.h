/* A popover that lists the methods of one kind, with the selected one's summary and parameters. */
#pragma once

#include "app/model/method-settings.h"

#include <gtk/gtk.h>

#define SPREAD_TYPE_METHOD_CHOOSER (spread_method_chooser_get_type())
G_DECLARE_FINAL_TYPE(SpreadMethodChooser, spread_method_chooser, SPREAD, METHOD_CHOOSER, GtkPopover)

GtkWidget *spread_method_chooser_new(SpreadMethodSettings *settings);

/* The selected method's strength parameter, whose slider is on the control bar; or NULL. */
const SpreadParameter *spread_method_chooser_strength(SpreadMethodSettings *settings);
