#include "app/model/numbers.h"

#include <glib/gi18n.h>
#include <math.h>

/* From here on, a number is shorter with an exponent. */
#define LONGEST_COUNT 1e12

char *spread_show_count(double count)
{
    return g_strdup_printf(fabs(count) < LONGEST_COUNT ? "%'.0f" : "%.3g", count);
}

char *spread_show_share(double share)
{
    double percent = 100 * share;
    int decimals = percent > 0 && percent < 1 ? 2 : percent > 0 && percent < 100 ? 1 : 0;
    return g_strdup_printf(_("%.*f%%"), decimals, percent);
}

char *spread_show_number(double value)
{
    gboolean whole = fabs(value) >= 99.95 || value == floor(value);
    return whole ? spread_show_count(value) : g_strdup_printf("%#.3g", value);
}

char *spread_show_seconds(double seconds)
{
    return seconds < 1 ? g_strdup_printf(_("%.0f ms"), ceil(1000 * seconds))
                       : g_strdup_printf(_("%.1f s"), seconds);
}
