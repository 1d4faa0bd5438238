/* Formats numbers for display, in the user's locale. */
#pragma once

/* 12,345 */
char *spread_count_to_string(double count);

/* 0.40%, 62.5%; with more decimals where it would otherwise round to none or all. */
char *spread_fraction_to_string(double fraction);

/* At least three significant digits: 0.0123, 45.6, 78,901. */
char *spread_number_to_string(double value);

/* 45 ms, 1.2 s */
char *spread_seconds_to_string(double seconds);
