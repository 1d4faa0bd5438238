#include "unclutter/summary.h"

#include <glib/gi18n.h>

#define NOTICEABLE_RATIO 1.1

void spread_summary_add(GString *text, const char *format, ...)
{
    if (text->len > 0)
        g_string_append(text, "; ");
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(text, format, arguments);
    va_end(arguments);
}

void spread_summary_add_simplification(GString *text, int n_hidden)
{
    if (n_hidden > 0)
        spread_summary_add(
            text, ngettext("%'d implied edge hidden", "%'d implied edges hidden", n_hidden),
            n_hidden);
    else
        spread_summary_add(text, _("fitted to the screen"));
}

static gboolean differs_noticeably(double a, double b)
{
    return MAX(a, b) > NOTICEABLE_RATIO * MIN(a, b);
}

void spread_summary_add_readability(GString *text, SpreadReadability before,
                                    SpreadReadability after)
{
    if (differs_noticeably(before.crossings, after.crossings))
        spread_summary_add(text, _("crossings %'.0f → %'.0f"), before.crossings, after.crossings);
    if (after.has_text && !(spread_has_large_text(before) && spread_has_large_text(after)) &&
        differs_noticeably(before.text_size, after.text_size))
        spread_summary_add(text, _("text %.1f times as large"), after.text_size / before.text_size);
}

char *spread_summary_finish(const GString *text)
{
    if (text->len == 0)
        return NULL;
    GString *result = g_string_new(g_utf8_next_char(text->str));
    g_string_prepend_unichar(result, g_unichar_totitle(g_utf8_get_char(text->str)));
    return g_string_free(result, FALSE);
}
