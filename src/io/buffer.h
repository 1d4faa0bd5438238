/* A growable buffer for a file's bytes. Unlike GString it can fail to grow, so that a file
 * too large for the machine is an error, not an abort. */
#pragma once

#include <glib.h>

/* The maximum size of a file, before and after decompression. */
#define SPREAD_MAX_BYTES ((gsize)2000 * 1000 * 1000)

typedef struct {
    const char *name; /* for messages */
    char *data;       /* has space for a NUL after `capacity` */
    gsize length, capacity;
} SpreadBuffer;

/* Reserves space for at least `more` further bytes. Fails past SPREAD_MAX_BYTES. */
gboolean spread_buffer_reserve(SpreadBuffer *buffer, gsize more, GError **error);

/* Takes `data`, which has space for a NUL after `length`, in place of the content. */
void spread_buffer_replace(SpreadBuffer *buffer, char *data, gsize length);

/* The line, from 1, that contains `offset`, with LF, CRLF and CR all as line ends. */
gint64 spread_buffer_line(const SpreadBuffer *buffer, gsize offset);

void spread_buffer_clear(SpreadBuffer *buffer);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadBuffer, spread_buffer_clear)
