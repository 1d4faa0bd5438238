/* Compressed files. */
#pragma once

#include "io/buffer.h"

#include <gio/gio.h>

/* Replaces gzip or bzip2 data by what it holds, refuses other archives by name, and leaves
 * anything else alone. */
gboolean spread_decompress(SpreadBuffer *buffer, GCancellable *cancellable, GError **error);
