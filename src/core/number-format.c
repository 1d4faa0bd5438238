#include "core/number-format.h"

#include <float.h>
#include <math.h>

static const double powers_of_ten[] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                       1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

void spread_append_number(GString *out, double value, int decimals)
{
    while (decimals > 0 && fabs(value) * powers_of_ten[decimals] >= 0x1p53)
        decimals--;
    double scaled = fabs(value) * powers_of_ten[decimals];
    if (!(scaled < 0x1p53)) {
        char text[DBL_MAX_10_EXP + 8];
        g_string_append(out, g_ascii_formatd(text, sizeof text, "%.0f", value));
        return;
    }

    guint64 digits = (guint64)llrint(scaled);
    gboolean negative = value < 0 && digits > 0;
    for (; decimals > 0 && digits % 10 == 0; decimals--)
        digits /= 10;

    char text[24];
    char *end = text + sizeof text;
    char *first = end;
    for (int digit = 0; digits > 0 || digit <= decimals; digit++, digits /= 10) {
        if (digit == decimals && digit > 0)
            *--first = '.';
        *--first = (char)('0' + digits % 10);
    }
    if (negative)
        *--first = '-';
    g_string_append_len(out, first, end - first);
}
