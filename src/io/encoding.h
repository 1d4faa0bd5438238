/* Text encodings and line ends. */
#pragma once

#include "io/buffer.h"

typedef struct {
    gboolean recoded;    /* the bytes were not UTF-8 */
    gint64 guessed_line; /* the first line that was taken as Windows-1252, or 0 */
} SpreadDecoding;

/* Turns the bytes into UTF-8 with no byte-order mark, "\n" line ends and a closing NUL. */
gboolean spread_decode(SpreadBuffer *buffer, SpreadDecoding *decoding, GError **error);
