/* Containers that libarchive reads. `kind` names the container in messages. */
#pragma once

#include "io/buffer.h"

#include <glib/gi18n.h>

#define SPREAD_SPREADSHEET_MESSAGE                                                                 \
    N_("this is a spreadsheet or another office document; save its table as CSV and open that")

/* Replaces an "xz" or "Zstandard" stream by its content. */
gboolean spread_archive_decompress(SpreadBuffer *buffer, const char *kind,
                                   GCancellable *cancellable, GError **error);

/* Replaces a tar or zip archive by the member that is most likely to be its graph. */
gboolean spread_archive_extract(SpreadBuffer *buffer, const char *kind, GCancellable *cancellable,
                                GError **error);
