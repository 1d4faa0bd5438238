/* A histogram on which a drag chooses a range of numbers, with a spin button for each limit.
 *
 * Signals:
 *   changed ()   the range */
#pragma once

#include "app/model/histogram.h"

#include <gtk/gtk.h>

#define SPREAD_TYPE_RANGE_CHOOSER (spread_range_chooser_get_type())
G_DECLARE_FINAL_TYPE(SpreadRangeChooser, spread_range_chooser, SPREAD, RANGE_CHOOSER, GtkBox)

/* Takes ownership of `histogram`, and chooses its whole range. */
void spread_range_chooser_set_histogram(SpreadRangeChooser *self, SpreadHistogram *histogram,
                                        gboolean integral);

/* A limit that excludes no value is infinite, but never both, so the range still excludes the nodes
 * that have none. Returns the number of values within it. */
int spread_range_chooser_get_range(SpreadRangeChooser *self, double *low, double *high);
