/* A file's content as the readers need it: decompressed, and decoded to UTF-8 with "\n" line ends
 * and no NUL. */
#pragma once

#include <gio/gio.h>
#include <string.h>

typedef enum {
    SPREAD_READ_AS_DECLARED,
    SPREAD_READ_DIRECTED,
    SPREAD_READ_UNDIRECTED,
} SpreadReadDirection;

/* The strings are static or interned, so that options can be copied by value. Each may be NULL. */
typedef struct {
    gboolean weights; /* use the magnitudes of a matrix's values, or an edge list's weight column */
    int graph_index;  /* which of a file's graphs, from 0 */
    gboolean
        fan_out_nodes;  /* give each signal of a circuit that drives several gates a fan-out node */
    const char *format; /* one of spread_read_format_names(); otherwise it is detected */
    SpreadReadDirection direction;
    const char *source_column, *target_column; /* of a table: a name, or a number from 1 */
    const char *nodes_path;                    /* a table of node attributes to join by id */
    gboolean images_allowed; /* the caller will draw the graph's images, so they need no notice */
} SpreadReadOptions;

typedef struct {
    char *name;       /* for messages */
    const char *text; /* ends with a NUL, which `length` does not count */
    gsize length;
    GBytes *bytes;       /* owns `text` */
    gboolean recoded;    /* the file was not UTF-8 */
    GBytes *coordinates; /* a Matrix Market array that came in the same archive, or NULL */
    GPtrArray *notices;  /* guesses made so far; a reader may add more */
    SpreadReadOptions options;
    GCancellable *cancellable;
    char *folder; /* of a local file, or NULL */
} SpreadInput;

/* Copies `data`. `options` may be NULL. */
SpreadInput *spread_input_new(const char *name, gconstpointer data, gsize length,
                              const SpreadReadOptions *options, GError **error);

/* `name` stands for the file in messages; NULL is its base name. */
SpreadInput *spread_input_open(GFile *file, const char *name, const SpreadReadOptions *options,
                               GCancellable *cancellable, GError **error);

/* "-" is standard input. */
SpreadInput *spread_input_open_path(const char *path, const SpreadReadOptions *options,
                                    GCancellable *cancellable, GError **error);

void spread_input_free(SpreadInput *input);

/* The line, from 1, that contains `position`. O(length): for messages. */
gint64 spread_input_line(const SpreadInput *input, const char *position);

/* Sets "FILE:LINE: cause" for the line that contains `position`, if any. Returns FALSE. */
gboolean spread_input_fail(const SpreadInput *input, const char *position, GError **error,
                           const char *format, ...) G_GNUC_PRINTF(4, 5);

/* Adds "FILE:LINE: message" to the notices; without a `position`, "FILE: message". */
void spread_input_notice(SpreadInput *input, const char *position, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Adds a notice if the text does not end with a line end, as one that was cut short may not. */
void spread_input_check_last_line(SpreadInput *input);

/* Whether the file's name ends so, apart from a suffix for compression. Ignores case. */
gboolean spread_input_has_suffix(const SpreadInput *input, const char *suffix);

/* Whether a regular expression matches at the start of the text, within its first few kilobytes.
 * Ignores case. */
gboolean spread_input_matches(const SpreadInput *input, const char *pattern);

/* The start of the line after the one that contains `position`, or the end of the text. */
static inline const char *spread_next_line(const char *position)
{
    const char *end = strchrnul(position, '\n');
    return *end ? end + 1 : end;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadInput, spread_input_free)
