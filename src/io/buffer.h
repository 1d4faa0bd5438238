/* A growable buffer for a file's bytes, and their conversion to text. Unlike GString it can fail to
 * grow, so that a file too large for the machine is an error, not an abort. */
#pragma once

#include <gio/gio.h>

/* The maximum size of a file, before and after decompression. */
#define SPREAD_MAX_BYTES ((gsize)2000 * 1000 * 1000)

typedef struct {
    const char *name; /* for messages */
    char *data;       /* has space for a NUL after `capacity` */
    gsize length, capacity;
    gboolean recoded;    /* the bytes were not UTF-8 */
    gint64 guessed_line; /* the first line that was decoded as Windows-1252, or 0 */

    /* Of a buffer that was an archive. */
    char *member; /* the path of the content */
    gboolean has_other_members;
    GBytes *coordinates; /* of a matrix's nodes, or NULL */
} SpreadBuffer;

/* Reserves space for at least `more` further bytes. Fails past SPREAD_MAX_BYTES. */
gboolean spread_buffer_reserve(SpreadBuffer *buffer, gsize more, GError **error);

/* Takes `data`, which has space for a NUL after `length`, in place of the content. */
void spread_buffer_replace(SpreadBuffer *buffer, char *data, gsize length);

/* The line, from 1, that contains `offset`, with LF, CRLF and CR all as line ends. */
gint64 spread_buffer_line(const SpreadBuffer *buffer, gsize offset);

void spread_buffer_clear(SpreadBuffer *buffer);

/* Replaces compressed data by its content, and an archive by its graph. Fails for other binary
 * formats that it knows, naming them, and leaves any other data unchanged. */
gboolean spread_decompress(SpreadBuffer *buffer, GCancellable *cancellable, GError **error);

/* A regular expression for the names that Graphviz accepts for Latin-1. */
#define SPREAD_LATIN1_PATTERN "(latin-?1|l1|iso[-_]?8859-1|iso-ir-100)"

/* Turns the bytes into UTF-8 with no byte-order mark, "\n" line ends and a terminating NUL. */
gboolean spread_decode(SpreadBuffer *buffer, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadBuffer, spread_buffer_clear)
