/* A file's bytes on their way to becoming text. Unlike GString it can fail to grow, so that a file
 * too large for the machine is an error and not the end of the program. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name; /* for messages */
    char *data;       /* has room for a NUL after `capacity` */
    gsize length, capacity;
} SpreadBuffer;

/* Makes room for at least `more` further bytes. Fails past SPREAD_MAX_BYTES. */
gboolean spread_buffer_reserve(SpreadBuffer *buffer, gsize more, GError **error);

/* Takes `data`, which has room for a NUL after `length`, in place of the content. */
void spread_buffer_replace(SpreadBuffer *buffer, char *data, gsize length);

void spread_buffer_clear(SpreadBuffer *buffer);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadBuffer, spread_buffer_clear)
