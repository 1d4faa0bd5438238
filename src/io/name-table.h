/* Numbers the nodes of a file in the order in which their names first appear. */
#pragma once

#include "core/graph.h"

typedef struct {
    GPtrArray *names;
    GHashTable *numbers; /* by name */
    GStringChunk *strings;
} SpreadNameTable;

SpreadNameTable spread_name_table_new(void);
void spread_name_table_clear(SpreadNameTable *table);

/* The number of `name`, which is added if it is new. */
int spread_name_table_intern(SpreadNameTable *table, const char *name);

/* Makes the names those of a new graph's nodes. The table can then only be cleared. */
void spread_name_table_move_to_graph(SpreadNameTable *table, SpreadGraph *graph);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadNameTable, spread_name_table_clear)
