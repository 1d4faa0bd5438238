/* Decodes an image file, within limits on its size. */
#pragma once

#include <cairo.h>
#include <glib.h>

/* A surface of the caller's own, which it must not paint on. The pixels are cached until the file
 * changes. Safe on any thread. */
cairo_surface_t *spread_image_file_load(const char *path, GError **error);
