#include "style/fonts.h"

#include <pango/pango.h>
#include <string.h>

/* The standard PostScript fonts, by what their names start with. */
static const struct {
    const char *prefix, *family;
} postscript[] = {
    {"times", "Times"},
    {"helvetica-narrow", "Helvetica Narrow"},
    {"helvetica", "Helvetica"},
    {"courier", "Courier"},
    {"palatino", "Palatino Linotype"},
    {"avantgarde", "URW Gothic L"},
    {"bookman", "URW Bookman L"},
    {"newcenturyschlbk", "Century Schoolbook L"},
    {"zapfchancery", "URW Chancery L"},
    {"zapfdingbats", "Dingbats"},
};

static char *pango_family(const char *name, SpreadTextFlags *flags)
{
    PangoFontDescription *description = pango_font_description_from_string(name);
    const char *families = pango_font_description_get_family(description);
    char *family = families && *families != ',' ? g_strndup(families, strcspn(families, ","))
                                                : g_strdup("serif");
    if (pango_font_description_get_weight(description) >= PANGO_WEIGHT_SEMIBOLD)
        *flags |= SPREAD_TEXT_BOLD;
    if (pango_font_description_get_style(description) != PANGO_STYLE_NORMAL)
        *flags |= SPREAD_TEXT_ITALIC;
    pango_font_description_free(description);
    return family;
}

char *spread_font_family(const char *name, SpreadTextFlags *flags)
{
    *flags = 0;
    g_autofree char *lower = g_ascii_strdown(name, -1);
    for (gsize k = 0; k < G_N_ELEMENTS(postscript); k++) {
        if (!g_str_has_prefix(lower, postscript[k].prefix))
            continue;
        const char *style = lower + strlen(postscript[k].prefix);
        if (*style && *style != '-')
            continue;
        if (strstr(style, "bold") || strstr(style, "demi"))
            *flags |= SPREAD_TEXT_BOLD;
        if (strstr(style, "italic") || strstr(style, "oblique"))
            *flags |= SPREAD_TEXT_ITALIC;
        return g_strdup(postscript[k].family);
    }
    return pango_family(name, flags);
}
