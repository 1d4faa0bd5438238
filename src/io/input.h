/* A file's content as the readers need it: decompressed, and decoded to UTF-8 with "\n" line ends
 * and no NUL. */
#pragma once

#include <gio/gio.h>
#include <string.h>

typedef struct {
    gboolean weights; /* use the magnitudes of a matrix's values, or an edge list's weight column */
    int graph_index;  /* which of a DOT file's graphs, from 0 */
    gboolean
        fan_out_nodes; /* give each signal of a circuit that drives several gates a fan-out node */
} SpreadReadOptions;

typedef struct {
    char *name;       /* for messages */
    const char *text; /* ends with a NUL, which `length` does not count */
    gsize length;
    GBytes *bytes;      /* owns `text` */
    gboolean recoded;   /* the file was not UTF-8 */
    GPtrArray *notices; /* guesses made so far; a reader may add more */
    SpreadReadOptions options;
    GCancellable *cancellable;
} SpreadInput;

/* Copies `data`. `options` may be NULL. */
SpreadInput *spread_input_new(const char *name, gconstpointer data, gsize length,
                              const SpreadReadOptions *options, GError **error);

/* `name` stands for the stream in messages. */
SpreadInput *spread_input_load(const char *name, GInputStream *stream,
                               const SpreadReadOptions *options, GCancellable *cancellable,
                               GError **error);

void spread_input_free(SpreadInput *input);

/* The line, from 1, that contains `position`. O(length): for messages. */
gint64 spread_input_line(const SpreadInput *input, const char *position);

/* Sets "FILE:LINE: cause" for the line that contains `position`, if any. Returns FALSE. */
gboolean spread_input_fail(const SpreadInput *input, const char *position, GError **error,
                           const char *format, ...) G_GNUC_PRINTF(4, 5);

/* Adds "FILE:LINE: message" to the notices; without a `position`, "FILE: message". */
void spread_input_notice(SpreadInput *input, const char *position, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* The start of the line after the one that contains `position`, or the end of the text. */
static inline const char *spread_next_line(const char *position)
{
    const char *end = strchrnul(position, '\n');
    return *end ? end + 1 : end;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadInput, spread_input_free)
