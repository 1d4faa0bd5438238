/* Writing a file so that a failure leaves the old one untouched. */
#pragma once

#include <gio/gio.h>

/* Replaces the file at `path` atomically; "-" is standard output. */
gboolean spread_output_write(const char *path, GBytes *content, GError **error);

/* Writes a temporary file for every path before it replaces any. */
gboolean spread_output_write_all(const char *const *paths, GBytes *const *contents, int n,
                                 GError **error);

/* Detects early, before any long work, that `path` cannot be written. */
gboolean spread_output_check(const char *path, GError **error);
