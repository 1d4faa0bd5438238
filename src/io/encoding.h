/* Text encodings and line ends. */
#pragma once

#include "io/buffer.h"

/* A regular expression for the names that Graphviz accepts for Latin-1. */
#define SPREAD_LATIN1_PATTERN "(latin-?1|l1|iso[-_]?8859-1|iso-ir-100)"

typedef struct {
    gboolean recoded;    /* the bytes were not UTF-8 */
    gint64 guessed_line; /* the first line that was decoded as Windows-1252, or 0 */
} SpreadDecoding;

/* Turns the bytes into UTF-8 with no byte-order mark, "\n" line ends and a terminating NUL. */
gboolean spread_decode(SpreadBuffer *buffer, SpreadDecoding *decoding, GError **error);
