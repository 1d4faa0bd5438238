/* One call to Graphviz, which draws a batch of shape requests as one graph. */
#pragma once

#include "core/shape-table.h"

/* Graphviz shows a node's name in place of a malformed label. The names start with this
 * noncharacter, so that this can be detected. */
#define SPREAD_BATCH_NODE_PREFIX "\xef\xb7\x90"

typedef enum {
    SPREAD_SHAPE_NODE,
    SPREAD_SHAPE_SIZED_NODE, /* whose width and height are as drawn, not minima */
    SPREAD_SHAPE_LABEL,
    SPREAD_SHAPE_ARROW,
    SPREAD_SHAPE_COLOUR,
} SpreadShapeKind;

typedef struct {
    SpreadShapeKind kind;
    int shape;
    GPtrArray *attributes; /* name, value, name, value … where a later value wins */
    gboolean html;         /* whether the label is HTML-like */
    GHashTable *ports;     /* shape numbers by port name, or NULL */
    SpreadPoint size;      /* as first requested */
    gboolean malformed;
} SpreadShapeRequest;

gboolean spread_graphviz_run_batch(SpreadShapeTable *shapes, const char *rankdir,
                                   SpreadShapeRequest *const *requests, int n, GError **error);
