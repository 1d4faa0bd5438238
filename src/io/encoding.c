/* Text encodings and line ends. */
#include "core/error.h"
#include "io/buffer.h"

#include <glib/gi18n.h>
#include <string.h>

#define UTF8_BOM "\xef\xbb\xbf"
#define DOS_END_OF_FILE '\x1a'

/* By the byte-order mark, or else by the zero bytes of two leading ASCII characters. */
static const char *wide_encoding(const guint8 *b, gsize length)
{
    if (length >= 4 && memcmp(b, "\xff\xfe\0\0", 4) == 0)
        return "UTF-32LE";
    if (length >= 4 && memcmp(b, "\0\0\xfe\xff", 4) == 0)
        return "UTF-32BE";
    if (length >= 2 && (memcmp(b, "\xff\xfe", 2) == 0 || memcmp(b, "\xfe\xff", 2) == 0))
        return b[0] == 0xff ? "UTF-16LE" : "UTF-16BE";
    if (length >= 4 && ((b[0] && !b[1] && b[2] && !b[3]) || (!b[0] && b[1] && !b[2] && b[3])))
        return b[0] ? "UTF-16LE" : "UTF-16BE";
    return NULL;
}

static gboolean convert(SpreadBuffer *buffer, const char *encoding, gsize *n_converted)
{
    gsize length = 0;
    *n_converted = 0;
    g_autofree char *text = g_convert(buffer->data, (gssize)buffer->length, "UTF-8", encoding,
                                      n_converted, &length, NULL);
    if (!text || *n_converted < buffer->length)
        return FALSE;
    spread_buffer_replace(buffer, g_steal_pointer(&text), length);
    return TRUE;
}

static gboolean convert_wide(SpreadBuffer *buffer, const char *encoding, GError **error)
{
    gsize n_converted;
    if (convert(buffer, encoding, &n_converted))
        return TRUE;
    buffer->length = n_converted;
    gint64 line =
        convert(buffer, encoding, &n_converted) ? spread_buffer_line(buffer, buffer->length) : 1;
    return spread_fail_at(error, buffer->name, line, _("the %s text is damaged or cut short"),
                          encoding);
}

static gboolean is_ascii(const char *text, gsize length)
{
    guint8 bits = 0;
#pragma omp simd reduction(| : bits)
    for (gsize k = 0; k < length; k++)
        bits |= (guint8)text[k];
    return bits < 0x80;
}

/* The number of bytes that are invalid UTF-8, minus the number of valid multibyte characters. */
static gssize excess_invalid_bytes(const char *c, const char *end)
{
    gssize excess = 0;
    for (const char *stop; c < end; c = stop + 1) {
        excess += !g_utf8_validate_len(c, end - c, &stop);
        for (; c < stop; c++)
            excess -= (guint8)*c >= 0xc0;
    }
    return excess;
}

/* Windows-1252 is Latin-1 with letters in place of most control codes. */
static gunichar from_windows_1252(char byte)
{
    g_autofree char *text = g_convert(&byte, 1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    return text ? g_utf8_get_char(text) : (guint8)byte;
}

static gboolean convert_as_xml_declares(SpreadBuffer *buffer)
{
    const gsize max_declaration = 200;
    g_autoptr(GRegex) regex = g_regex_new("^\\s*<\\?xml[^>]* encoding *= *[\"']((?!utf)[-\\w]+)",
                                          G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
    g_autofree char *start = g_strndup(buffer->data, max_declaration);
    g_autoptr(GMatchInfo) match = NULL;
    g_autofree char *encoding =
        g_regex_match(regex, start, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
    gsize n_converted;
    if (!encoding || !convert(buffer, encoding, &n_converted))
        return FALSE;
    buffer->length = strlen(buffer->data);
    return TRUE;
}

/* A file that is mostly UTF-8, with a line pasted in from elsewhere, keeps its UTF-8. */
static void convert_if_not_utf8(SpreadBuffer *buffer)
{
    const char *end = buffer->data + buffer->length;
    const char *stop;
    if (is_ascii(buffer->data, buffer->length) ||
        g_utf8_validate_len(buffer->data, buffer->length, &stop))
        return;
    buffer->recoded = TRUE;
    if (convert_as_xml_declares(buffer))
        return;
    buffer->guessed_line = spread_buffer_line(buffer, stop - buffer->data);

    gboolean mostly_utf8 = excess_invalid_bytes(buffer->data, end) <= 0;
    gunichar characters[256];
    for (int byte = 1; byte < 256; byte++)
        characters[byte] = from_windows_1252((char)byte);
    GString *text = g_string_sized_new(buffer->length);
    for (const char *c = buffer->data; c < end; c++) {
        if (mostly_utf8) {
            g_utf8_validate_len(c, end - c, &stop);
            g_string_append_len(text, c, stop - c);
            c = stop;
        }
        if (c < end)
            g_string_append_unichar(text, characters[(guint8)*c]);
    }
    gsize length = text->len;
    spread_buffer_replace(buffer, g_string_free(text, FALSE), length);
}

static void strip_bom_and_eof(SpreadBuffer *buffer)
{
    while (g_str_has_prefix(buffer->data, UTF8_BOM)) {
        buffer->length -= strlen(UTF8_BOM);
        memmove(buffer->data, buffer->data + strlen(UTF8_BOM), buffer->length + 1);
    }
    if (buffer->length > 0 && buffer->data[buffer->length - 1] == DOS_END_OF_FILE)
        buffer->data[--buffer->length] = '\0';
}

static void normalise_line_ends(SpreadBuffer *buffer)
{
    char *out = memchr(buffer->data, '\r', buffer->length);
    if (!out)
        return;
    for (const char *in = out; *in; in++) {
        if (*in != '\r')
            *out++ = *in;
        else if (in[1] != '\n')
            *out++ = '\n';
    }
    *out = '\0';
    buffer->length = out - buffer->data;
}

gboolean spread_decode(SpreadBuffer *buffer, GError **error)
{
    const char *wide = wide_encoding((const guint8 *)buffer->data, buffer->length);
    buffer->recoded = wide != NULL;
    if (wide && !convert_wide(buffer, wide, error))
        return FALSE;

    buffer->data[buffer->length] = '\0';
    gsize text_length = strlen(buffer->data);
    if (text_length < buffer->length)
        return spread_fail_at(error, buffer->name, spread_buffer_line(buffer, text_length),
                              _("there is a zero byte here, so this is not a text file"));
    strip_bom_and_eof(buffer);
    convert_if_not_utf8(buffer);
    normalise_line_ends(buffer);
    return TRUE;
}
