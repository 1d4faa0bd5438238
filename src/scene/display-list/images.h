/* The image files that a DOT graph names. Only regular local files are opened, and only on request:
 * until then an image primitive is drawn as a placeholder. Safe on any thread. */
#pragma once

#include "scene/display-list/display-list.h"

#include <gio/gio.h>

/* Decodes the graph's images, which are then cached. Returns a notice for each that cannot be
 * shown. */
GPtrArray *spread_images_prepare(const SpreadGraph *graph, GCancellable *cancellable);

/* Gives the list's image primitives their surfaces, and shrinks them to the images' proportions. */
void spread_display_list_load_images(SpreadDisplayList *list);
