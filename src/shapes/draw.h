/* Draws shapes with Graphviz's libraries. */
#pragma once

#include <glib.h>

/* Loads Graphviz. Returns the name of a plugin that it lacks, or NULL. */
const char *spread_shapes_init(void);

/* The replies to a batch; see style/shape-protocol.h. */
GVariant *spread_shapes_draw(GVariant *message);
