/* Asks Graphviz for the xdot operations and the size of each distinct shape, without a layout.
 *
 * Every shape is requested as a single node or edge: a label as a node with no outline, a cluster's
 * outline as a square, a colour as a node of that colour. Equal requests share one shape, and
 * Graphviz sees only the attributes that are passed in here.
 *
 * Graphviz measures these labels itself, although render/ can measure a line of text: it sizes
 * polygons, records and HTML tables from its own text metrics, and a saved file must have the sizes
 * that Graphviz's programs will compute for it. style/ measures no text by any other means. */
#pragma once

#include "core/graph.h"
#include "style/graphviz-batch.h"

#include <gio/gio.h>

typedef struct SpreadShapeCache SpreadShapeCache;

/* `rankdir`, which orients records, may be NULL. Both arguments must outlive the cache. */
SpreadShapeCache *spread_shape_cache_new(SpreadShapeTable *shapes, const char *rankdir);
void spread_shape_cache_free(SpreadShapeCache *cache);

/* These set the attributes of the next request. A NULL or empty value is skipped. */
void spread_shape_cache_set(SpreadShapeCache *cache, const char *name, const char *value);
void spread_shape_cache_set_label(SpreadShapeCache *cache, const char *label, gboolean html);
void spread_shape_cache_set_image(SpreadShapeCache *cache, const char *file);
/* `names` ends with NULL. */
void spread_shape_cache_copy(SpreadShapeCache *cache, const SpreadAttributes *table, int item,
                             const char *const *names);

/* These make a request, and return the number that its shape will have. */
int spread_shape_cache_request(SpreadShapeCache *cache, SpreadShapeKind kind);
int spread_shape_cache_request_colour(SpreadShapeCache *cache, const char *colour,
                                      const char *scheme);
int spread_shape_cache_request_port(SpreadShapeCache *cache, int node_shape, const char *port);
/* The first colour of an attribute's list. Returns 0 if there is none. */
int spread_shape_cache_request_first_colour(SpreadShapeCache *cache, const SpreadAttributes *table,
                                            int item, const char *name);

/* Fills in all requested shapes, and adds a notice if any had to be made plain. Graphviz is not
 * started if there are only hexadecimal colours. */
gboolean spread_shape_cache_run(SpreadShapeCache *cache, GPtrArray *notices,
                                GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadShapeCache, spread_shape_cache_free)
