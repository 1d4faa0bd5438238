#include "app/model/locale-format.h"

#include <glib/gi18n.h>
#include <math.h>

/* Larger numbers are shorter in exponent notation. */
#define MAX_PLAIN_COUNT 1e12

char *spread_count_to_string(double count)
{
    return g_strdup_printf(fabs(count) < MAX_PLAIN_COUNT ? "%'.0f" : "%.3g", count);
}

char *spread_fraction_to_string(double fraction)
{
    double percent = 100 * fraction;
    int decimals = percent > 0 && percent < 1 ? 2 : percent > 0 && percent < 100 ? 1 : 0;
    return g_strdup_printf(_("%.*f%%"), decimals, percent);
}

char *spread_number_to_string(double value)
{
    gboolean integral = fabs(value) >= 99.95 || value == floor(value);
    return integral ? spread_count_to_string(value) : g_strdup_printf("%#.3g", value);
}

char *spread_seconds_to_string(double seconds)
{
    return seconds < 1 ? g_strdup_printf(_("%.0f ms"), ceil(1000 * seconds))
                       : g_strdup_printf(_("%.1f s"), seconds);
}
