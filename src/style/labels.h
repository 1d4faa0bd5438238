/* Labels, with the escapes that stand for names (\N, \G, \E, \T, \H and \L) expanded. */
#pragma once

#include "style/shape-cache.h"

/* What a label belongs to. */
typedef struct {
    const SpreadGraph *graph;
    SpreadItemKind kind;
    int index;
} SpreadLabelOwner;

/* An attribute with the escapes for names expanded, and others kept; NULL if unset or empty. */
char *spread_label_expand(SpreadLabelOwner owner, const char *name);

/* Sets the label of the next request to a node's, which by default is its name. */
void spread_label_set_for_node(SpreadShapeCache *cache, const SpreadGraph *graph, int node);

/* Requests the label in the attribute `name`, in its owner's font. Returns 0 if there is none. */
int spread_label_request(SpreadShapeCache *cache, SpreadLabelOwner owner, const char *name);
