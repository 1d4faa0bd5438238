/* The distribution of a column of numbers. */
#pragma once

#include "analysis/columns.h"

#define SPREAD_MAX_BINS 40

/* Bins are equally wide on a linear axis or, if the values are skewed as degrees are, on a
 * logarithmic one. */
typedef struct {
    double *sorted; /* without missing values */
    int n_values;
    double min, max;   /* both 0 without values */
    double log_offset; /* the axis is log(value - min + log_offset); 0 for a linear axis */
    int n_bins;
    int counts[SPREAD_MAX_BINS];
} SpreadHistogram;

/* O(n log n). */
SpreadHistogram *spread_histogram_new(const SpreadColumn *column);
void spread_histogram_free(SpreadHistogram *histogram);

/* Between a value and its position on the axis, from 0 to 1. */
double spread_histogram_position(const SpreadHistogram *histogram, double value);
double spread_histogram_value(const SpreadHistogram *histogram, double position);

/* The number of values from `low` to `high`, inclusive. O(log n). */
int spread_histogram_count(const SpreadHistogram *histogram, double low, double high);
