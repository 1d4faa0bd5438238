#include "io/buffer.h"

#include "core/error.h"
#include "core/memory.h"

#include <glib/gi18n.h>

gboolean spread_buffer_reserve(SpreadBuffer *buffer, gsize more, GError **error)
{
    if (buffer->data && more <= buffer->capacity - buffer->length)
        return TRUE;
    if (more > SPREAD_MAX_BYTES - buffer->length) {
        g_autofree char *limit = g_format_size(SPREAD_MAX_BYTES);
        return spread_fail_at(error, buffer->name, 0, _("its content is over the limit of %s"),
                              limit);
    }
    gsize capacity = CLAMP(2 * buffer->capacity, buffer->length + more, SPREAD_MAX_BYTES);
    if (!spread_memory_check((double)(capacity - buffer->capacity), buffer->name, error))
        return FALSE;
    char *data = g_try_realloc(buffer->data, capacity + 1);
    if (!data)
        return spread_fail_at(error, buffer->name, 0, _("there is not enough memory to read it"));
    buffer->data = data;
    buffer->capacity = capacity;
    return TRUE;
}

void spread_buffer_replace(SpreadBuffer *buffer, char *data, gsize length)
{
    g_free(buffer->data);
    buffer->data = data;
    buffer->length = buffer->capacity = length;
}

void spread_buffer_clear(SpreadBuffer *buffer)
{
    spread_buffer_replace(buffer, NULL, 0);
    g_clear_pointer(&buffer->member, g_free);
    g_clear_pointer(&buffer->coordinates, g_bytes_unref);
}

gint64 spread_buffer_line(const SpreadBuffer *buffer, gsize offset)
{
    gint64 line = 1;
    for (gsize k = 0; k < offset; k++) {
        gboolean lf_follows = k + 1 < buffer->length && buffer->data[k + 1] == '\n';
        line += buffer->data[k] == '\n' || (buffer->data[k] == '\r' && !lf_follows);
    }
    return line;
}
