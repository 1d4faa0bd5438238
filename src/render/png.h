/* PNG files. Cairo's writer takes longer than drawing does, uses one thread and records no
 * resolution. */
#pragma once

#include <cairo.h>
#include <glib.h>

/* `image` is ARGB32; without `alpha` it must be opaque. A `dpi` of 0 is not recorded. */
GBytes *spread_png_encode(cairo_surface_t *image, gboolean alpha, double dpi, GError **error);
