/* Output formats. */
#pragma once

#include "io/replace-file.h"

typedef enum {
    SPREAD_FORMAT_UNKNOWN,
    SPREAD_FORMAT_SVG,
    SPREAD_FORMAT_PNG,
    SPREAD_FORMAT_PDF,
    SPREAD_FORMAT_DOT,
    SPREAD_FORMAT_CSV,
    SPREAD_FORMAT_ORDER,  /* .txt: node names from first to last */
    SPREAD_FORMAT_MATRIX, /* .mtx: the permuted matrix */
    SPREAD_FORMAT_GRAPHML,
    SPREAD_FORMAT_JSON, /* NetworkX's node-link form */
} SpreadOutputFormat;

/* From a suffix without its dot, or from a file name; in any letter case. */
SpreadOutputFormat spread_format_from_name(const char *name);
SpreadOutputFormat spread_format_from_path(const char *path);

static inline gboolean spread_format_is_image(SpreadOutputFormat format)
{
    return format == SPREAD_FORMAT_SVG || format == SPREAD_FORMAT_PNG ||
           format == SPREAD_FORMAT_PDF;
}
