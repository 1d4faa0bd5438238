/* Numbers as the window shows them, in the user's locale. */
#pragma once

/* 12,345 */
char *spread_show_count(double count);

/* 0.4%, 62% */
char *spread_show_share(double share);

/* At least three significant digits: 0.0123, 45.6, 78,901. */
char *spread_show_number(double value);

/* 45 ms, 1.2 s */
char *spread_show_seconds(double seconds);
