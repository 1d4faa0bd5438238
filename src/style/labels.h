/* Labels, with the escapes that stand for names (\N, \G, \E, \T, \H and \L) filled in. */
#pragma once

#include "style/shape-cache.h"

/* What a label belongs to. */
typedef struct {
    const SpreadGraph *graph;
    SpreadOwner owner;
    int index;
} SpreadSubject;

const SpreadAttributes *spread_subject_table(SpreadSubject subject, int *item);

/* Gives the sitter being described the label of a node, which by default is its name. */
void spread_label_node(SpreadStudio *studio, const SpreadGraph *graph, int node);

/* Books the label in the attribute `name`, in the subject's font. Returns 0 if there is none. */
int spread_label_book(SpreadStudio *studio, SpreadSubject subject, const char *name);
