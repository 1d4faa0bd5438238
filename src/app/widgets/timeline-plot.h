/* A small plot of the statistics in a timeline's frames, each scaled separately, with their values
 * at the playhead. */
#pragma once

#include "app/model/timeline.h"

#include <gtk/gtk.h>

/* Whether there is a curve to draw. */
gboolean spread_timeline_plot_has_statistics(const SpreadTimeline *timeline);

/* Takes its font and its text colour from `widget`. */
void spread_timeline_plot_draw(const SpreadTimeline *timeline, GtkWidget *widget, cairo_t *cr,
                               int width, int height);

/* The values as one line of text, for screen readers. */
char *spread_timeline_plot_describe(const SpreadTimeline *timeline);
