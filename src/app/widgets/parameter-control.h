/* Controls built from a parameter's declaration. Each shows the setting of the chosen method, and
 * changes it; make new ones when the choice changes. */
#pragma once

#include "app/model/choice.h"

#include <gtk/gtk.h>

/* NULL for a parameter that has no control. */
GtkWidget *spread_parameter_control_new(SpreadChoice *choice, const SpreadParameter *parameter);

/* For a number with a default. */
GtkWidget *spread_parameter_slider_new(SpreadChoice *choice, const SpreadParameter *parameter);
