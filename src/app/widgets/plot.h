/* A small plot of the figures in a timeline's frames, each to its own scale, with their values
 * under the playhead. */
#pragma once

#include "app/model/timeline.h"

#include <gtk/gtk.h>

/* Whether there is a curve to draw. */
gboolean spread_plot_has_figures(const SpreadTimeline *timeline);

/* Takes its font and its text colour from `widget`. */
void spread_plot_draw(const SpreadTimeline *timeline, GtkWidget *widget, cairo_t *cr, int width,
                      int height);

/* The values as one line of text, for those who cannot see the plot. */
char *spread_plot_describe(const SpreadTimeline *timeline);
