#include "core/ellipsise.h"

#include <glib.h>

char *spread_ellipsise(const char *text, int max_characters)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    if (g_utf8_strlen(valid, -1) <= max_characters)
        return g_steal_pointer(&valid);
    *g_utf8_offset_to_pointer(valid, max_characters - 1) = '\0';
    return g_strconcat(valid, "…", NULL);
}

char *spread_ellipsise_line(const char *text, int max_characters)
{
    return g_strdelimit(spread_ellipsise(text, max_characters), "\n\r\t", ' ');
}
