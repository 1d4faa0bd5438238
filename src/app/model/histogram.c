#include "app/model/histogram.h"

#include "core/compare.h"

/* If the median is within this fraction of the range from the minimum, a linear axis would put most
 * values in its first bins. */
#define MAX_SKEWED_MEDIAN 0.08
/* A logarithmic axis spans at most this ratio. */
#define MAX_LOG_RANGE 1e4
/* With less, the first bins are narrower than 1, and some stay empty. */
#define MIN_INTEGRAL_OFFSET 8

/* The number of values below `value`, or at most `value` if `inclusive`. */
static int rank_of(const SpreadHistogram *histogram, double value, gboolean inclusive)
{
    int low = 0;
    int high = histogram->n_values;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (inclusive ? histogram->sorted[middle] <= value : histogram->sorted[middle] < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int spread_histogram_count(const SpreadHistogram *histogram, double low, double high)
{
    return MAX(rank_of(histogram, high, TRUE) - rank_of(histogram, low, FALSE), 0);
}

double spread_histogram_position(const SpreadHistogram *histogram, double value)
{
    double range = histogram->max - histogram->min;
    double above = CLAMP(value - histogram->min, 0, range);
    if (!isnormal(range))
        return 0.5;
    return histogram->log_offset > 0
               ? log1p(above / histogram->log_offset) / log1p(range / histogram->log_offset)
               : above / range;
}

double spread_histogram_value(const SpreadHistogram *histogram, double position)
{
    double range = histogram->max - histogram->min;
    if (position <= 0 || position >= 1)
        return position <= 0 ? histogram->min : histogram->max;
    return histogram->min +
           (histogram->log_offset > 0
                ? histogram->log_offset * expm1(position * log1p(range / histogram->log_offset))
                : position * range);
}

static void choose_axis(SpreadHistogram *histogram, gboolean integral)
{
    histogram->min = histogram->sorted[0];
    histogram->max = histogram->sorted[histogram->n_values - 1];
    double range = histogram->max - histogram->min;
    double median = histogram->sorted[histogram->n_values / 2] - histogram->min;
    if (integral && range < SPREAD_MAX_BINS)
        histogram->n_bins = (int)range + 1;
    else if (median < MAX_SKEWED_MEDIAN * range)
        histogram->log_offset =
            MAX(MAX(median, range / MAX_LOG_RANGE), integral ? MIN_INTEGRAL_OFFSET : 0);
}

SpreadHistogram *spread_histogram_new(const SpreadColumn *column)
{
    SpreadHistogram *histogram = g_new0(SpreadHistogram, 1);
    histogram->n_bins = SPREAD_MAX_BINS;
    histogram->sorted = g_new(double, column->graph->n_nodes);
    for (int i = 0; i < column->graph->n_nodes; i++) {
        if (isfinite(column->number[i]))
            histogram->sorted[histogram->n_values++] = column->number[i];
    }
    if (histogram->n_values == 0)
        return histogram;

    qsort(histogram->sorted, histogram->n_values, sizeof(double), spread_compare_doubles);
    choose_axis(histogram, column->integral);
    for (int k = 0; k < histogram->n_values; k++) {
        double position = spread_histogram_position(histogram, histogram->sorted[k]);
        histogram->counts[MIN((int)(position * histogram->n_bins), histogram->n_bins - 1)]++;
    }
    return histogram;
}

void spread_histogram_free(SpreadHistogram *histogram)
{
    g_free(histogram->sorted);
    g_free(histogram);
}
