/* Writing outputs so that a failure or a signal leaves the old files whole; see docs/safety.md.
 *
 * A regular file is replaced. A device, a FIFO or an open descriptor ("-", /dev/stdout, /dev/fd/N)
 * is written to. Symbolic links are followed. */
#pragma once

#include <gio/gio.h>

gboolean spread_output_write(const char *path, GBytes *content, GError **error);

/* Replaces no file until all the others are ready to be replaced. */
gboolean spread_output_write_all(const char *const *paths, GBytes *const *contents, int n,
                                 GError **error);

/* Detects early, before any long work, that `path` cannot be written. */
gboolean spread_output_check(const char *path, GError **error);
