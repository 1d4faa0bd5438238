/* The error domain of the whole library. Cancellation is reported as G_IO_ERROR_CANCELLED. */
#pragma once

#include <glib.h>

#define SPREAD_ERROR (spread_error_quark())

typedef enum {
    SPREAD_ERROR_INPUT,      /* a file that cannot be read: the message is "FILE:LINE: cause" */
    SPREAD_ERROR_USAGE,      /* an unknown name, or a value out of range */
    SPREAD_ERROR_UNSUITABLE, /* a valid request that this graph or machine cannot satisfy */
    SPREAD_ERROR_FAILED,
} SpreadError;

GQuark spread_error_quark(void);

/* Sets SPREAD_ERROR_INPUT as "FILE:LINE: cause", or "FILE: cause" for line 0. Returns FALSE. */
gboolean spread_fail_at(GError **error, const char *file, gint64 line, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Sets any SPREAD_ERROR. Returns FALSE. */
gboolean spread_fail(GError **error, SpreadError code, const char *format, ...) G_GNUC_PRINTF(3, 4);
