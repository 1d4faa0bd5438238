/* One call to Graphviz, for a batch of sitters. */
#pragma once

#include "style/shape-cache.h"

/* Graphviz shows a node's name in place of a malformed label. The names start with this
 * noncharacter, which gives that away. */
#define SPREAD_SITTER_NAME "\xef\xb7\x90"

typedef struct {
    SpreadSitterKind kind;
    int sketch;
    GPtrArray *attributes; /* name, value, name, value … where a later value wins */
    gboolean html;         /* the label is */
    GHashTable *ports;     /* sketch numbers by port name, or NULL */
    SpreadPoint size;      /* as first asked for */
    gboolean malformed;
} SpreadSitter;

gboolean spread_sitting_hold(SpreadShapeTable *artwork, const char *rankdir,
                             SpreadSitter *const *sitters, int n, GError **error);
