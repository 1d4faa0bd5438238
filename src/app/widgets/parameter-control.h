/* Controls generated from a parameter's declaration. Each edits a value of the selected method;
 * create new ones when the settings emit "changed". */
#pragma once

#include "app/model/method-settings.h"

#include <gtk/gtk.h>

/* NULL for a parameter that has no control. */
GtkWidget *spread_parameter_control_new(SpreadMethodSettings *settings,
                                        const SpreadParameter *parameter);

/* For a number with a default. */
GtkWidget *spread_parameter_slider_new(SpreadMethodSettings *settings,
                                       const SpreadParameter *parameter);
