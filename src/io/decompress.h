/* Compressed files. */
#pragma once

#include "io/buffer.h"

#include <gio/gio.h>

/* Replaces gzip or bzip2 data by its content. Fails for other archives, naming their format, and
 * leaves any other data unchanged. */
gboolean spread_decompress(SpreadBuffer *buffer, GCancellable *cancellable, GError **error);
