/* What an export says about a node, edge or cluster besides how it looks. */
#pragma once

#include "render/backend.h"
#include "style/labels.h"

/* Each string may be NULL. */
struct SpreadItemMarkup {
    const char *title; /* a node's name */
    const char *id, *class_names, *tooltip;
    const char *address; /* only one that is safe to follow */
};

/* Whether any node has an attribute that would go into its markup. */
gboolean spread_nodes_have_markup(const SpreadGraph *graph);

/* Starts the item, if there is anything to say about it and the back end can say it. Returns
 * whether it must be ended. */
gboolean spread_render_begin_item(SpreadRenderBackend *backend, SpreadLabelOwner item);
