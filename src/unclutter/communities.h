/* Whether the `communities` correction would help a drawing. */
#pragma once

#include "core/drawing.h"

#include <gio/gio.h>

/* The graph's communities, if they are real and the drawing mixes them. Returns NULL for a mesh, a
 * tree or a random graph, for communities that are already apart, and if cancelled.
 *
 * The correction separates the `communities` of its start, where it has them and no resolution is
 * given. So a caller that stores the result in a copy of `drawing` saves a second search. */
SpreadPartition *spread_hidden_communities(const SpreadDrawing *drawing, guint64 seed,
                                           GCancellable *cancellable);
