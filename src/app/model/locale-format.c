#include "app/model/locale-format.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <math.h>

/* Larger numbers are shorter in exponent notation. */
#define MAX_PLAIN_COUNT 1e12
/* Enough for one node in a hundred million. */
#define MAX_PERCENT_DECIMALS 6

char *spread_count_to_string(double count)
{
    if (!(fabs(count) < MAX_PLAIN_COUNT))
        return g_strdup_printf("%.3g", count);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%'.0f", count);
    /* The C locale, in which the messages are English, has no separator. */
    if (!*localeconv()->thousands_sep && *localeconv()->decimal_point == '.') {
        for (gssize at = (gssize)text->len - 3; at > (text->str[0] == '-'); at -= 3)
            g_string_insert_c(text, at, ',');
    }
    return g_string_free(text, FALSE);
}

char *spread_fraction_to_string(double fraction)
{
    double percent = 100 * fraction;
    double margin = MIN(percent, 100 - percent);
    int decimals = margin > 0
                       ? (int)CLAMP(ceil(-log10(margin)), percent < 1 ? 2 : 1, MAX_PERCENT_DECIMALS)
                       : 0;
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
