/* The areas of a PDF that can be clicked: a node's bounds, an edge's labels, arrowheads and middle,
 * and the label of a cluster or of the graph. */
#pragma once

#include "core/primitive.h"

#include <cairo.h>

typedef struct {
    char *address; /* NULL between links */
    SpreadItemKind kind;
    SpreadBox bounds;
} SpreadPdfLink;

void spread_pdf_link_begin(SpreadPdfLink *link, SpreadItemKind kind, const char *address);

/* Takes a primitive of the item, in the user space of `cr`. */
void spread_pdf_link_add(SpreadPdfLink *link, cairo_t *cr, const SpreadPrimitive *primitive,
                         const SpreadPoint *points);

void spread_pdf_link_end(SpreadPdfLink *link, cairo_t *cr);
