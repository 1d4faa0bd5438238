/* Resolves a graph's appearance from its names and attributes, whatever the format of its file. The
 * attributes are Graphviz's: `label`, `shape`, `color`, `arrowhead` and so on. */
#pragma once

#include "core/graph.h"

#include <gio/gio.h>

typedef enum {
    SPREAD_STYLE_AUTO,  /* boxes if the graph has labels or clusters, or is small; otherwise dots */
    SPREAD_STYLE_BOXES, /* labelled boxes and arrows, unless the graph is too large for them */
    SPREAD_STYLE_DOTS,  /* only colours */
} SpreadStyleMode;

/* Replaces `graph->appearance`, and adds any notices to `graph->source`. The graph, which may be a
 * subgraph view, must not be shared yet. After a failure it can only be freed.
 *
 * A `label` has Graphviz's escapes; see spread_label_append_literal(). A name that did not come
 * from DOT is literal, and gets a `label` if that is needed to keep it so. */
gboolean spread_style_resolve(SpreadGraph *graph, SpreadStyleMode mode, GCancellable *cancellable,
                              GError **error);

/* Whether any node or label shows an image file. */
gboolean spread_style_has_images(const SpreadGraph *graph);
