/* Carries a drawing over to a graph whose file has changed, with as little change as possible. */
#pragma once

#include "app/state/graph-record.h"
#include "core/drawing.h"

#include <gio/gio.h>

/* In both, the nodes of `old` are the recorded ones of `match`.
 *
 * Remaining nodes keep their positions, and new ones are placed near their neighbours. NULL if no
 * node remains. */
SpreadDrawing *spread_remap_positions(const SpreadDrawing *old, const SpreadGraphMatch *match,
                                      const SpreadGraph *graph);

/* Also keeps pins, communities and routes; only the edges that the change affects are routed again.
 *
 * `absent` is NULL or a record of the nodes that earlier changes removed, with their positions and
 * pins, which they get back if they return. It is replaced by that for the result. Fails only when
 * cancelled. */
SpreadDrawing *spread_remap_drawing(const SpreadDrawing *old, const SpreadGraphMatch *match,
                                    const SpreadGraph *graph, GVariant **absent,
                                    GCancellable *cancellable, GError **error);
