#include "core/error.h"

GQuark spread_error_quark(void)
{
    return g_quark_from_static_string("spread-error");
}

/* Messages quote file names and file contents, which need not be UTF-8. */
static gboolean set_valid(GError **error, SpreadError code, const char *message)
{
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    g_set_error_literal(error, SPREAD_ERROR, (int)code, valid);
    return FALSE;
}

gboolean spread_fail_at(GError **error, const char *file, gint64 line, const char *format, ...)
{
    g_autoptr(GString) message = g_string_new(file);
    if (line > 0)
        g_string_append_printf(message, ":%" G_GINT64_FORMAT, line);
    g_string_append(message, ": ");

    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(message, format, arguments);
    va_end(arguments);
    return set_valid(error, SPREAD_ERROR_INPUT, message->str);
}

gboolean spread_fail(GError **error, SpreadError code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return set_valid(error, code, message);
}
