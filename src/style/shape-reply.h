/* Turns Graphviz's reply to a request into a shape of the table. */
#pragma once

#include "core/shape-table.h"
#include "style/graphviz-batch.h"

/* FALSE if Graphviz crashed on the request, or reported an error. */
gboolean spread_shape_reply_is_usable(const SpreadShapeRequest *request);

SpreadPoint spread_shape_reply_size(const SpreadShapeRequest *request);

/* Fills in the request's shape and those of its ports. Until spread_fonts_resolve(), the `family`
 * of its text is Graphviz's font name. */
void spread_shape_reply_store(const SpreadShapeRequest *request, SpreadShapeTable *shapes);
