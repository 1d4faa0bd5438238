/* A drawing's attributes as the typed tables that GraphML and JSON files have. */
#pragma once

#include "core/drawing.h"

typedef struct {
    SpreadAttributes *graph, *nodes, *edges;
} SpreadExportTables;

/* The graph's own attributes, with labels as plain text, and what the drawing adds: `x`, `y`, the
 * `shape`, `width` and `height` of boxes, `cluster`, `community`, `weight` and `implied`. A column
 * whose name the format reserves gets a trailing underscore. */
SpreadExportTables spread_export_tables_new(const SpreadDrawing *drawing,
                                            const char *const *reserved_for_nodes,
                                            const char *const *reserved_for_edges);
void spread_export_tables_clear(SpreadExportTables *tables);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadExportTables, spread_export_tables_clear)
