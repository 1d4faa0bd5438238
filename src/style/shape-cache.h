/* Has Graphviz sketch things one by one, with no layout.
 *
 * Whatever is to be drawn sits for it as a lone node or edge: a label as a node with no outline, a
 * cluster's frame as a square, a colour as a box of that colour. Equal sitters share one sketch,
 * and Graphviz sees only the attributes that are handed over here. */
#pragma once

#include "core/graph.h"

#include <gio/gio.h>

#define SPREAD_WIDEST_PEN 1000.0

typedef enum {
    SPREAD_SITTER_NODE,
    SPREAD_SITTER_DRAWN_NODE, /* whose width and height are as drawn, and not least values */
    SPREAD_SITTER_LABEL,
    SPREAD_SITTER_ARROW,
    SPREAD_SITTER_COLOUR,
} SpreadSitterKind;

typedef struct SpreadStudio SpreadStudio;

SpreadStudio *spread_studio_new(SpreadShapeTable *artwork);
void spread_studio_free(SpreadStudio *studio);

/* The graph's `rankdir`, which turns records. The text must outlive the studio. */
void spread_studio_set_direction(SpreadStudio *studio, const char *rankdir);

/* A sitter is described by any number of these, where a NULL or empty value is passed over… */
void spread_studio_set(SpreadStudio *studio, const char *name, const char *value);
void spread_studio_set_label(SpreadStudio *studio, const char *label, gboolean html);
/* `names` ends with NULL. */
void spread_studio_copy(SpreadStudio *studio, const SpreadAttributes *table, int item,
                        const char *const *names);

/* …and then booked. These return the number that its sketch will have. */
int spread_studio_book(SpreadStudio *studio, SpreadSitterKind kind);
int spread_studio_book_colour(SpreadStudio *studio, const char *colour, const char *scheme);
int spread_studio_book_port(SpreadStudio *studio, int node_sketch, const char *port);

/* Makes all the sketches. Graphviz is not started if there are only hexadecimal colours. */
gboolean spread_studio_run(SpreadStudio *studio, GCancellable *cancellable, GError **error);

/* How many labels were malformed, and are shown as plain text. */
int spread_studio_n_malformed(const SpreadStudio *studio);

/* "#rrggbb" or "#rrggbbaa". */
gboolean spread_parse_hex_colour(const char *text, guint32 *colour);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadStudio, spread_studio_free)
