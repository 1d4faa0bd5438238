/* The sortable table of the nodes that the active pane shows, which shares its selection. */
#pragma once

#include "app/model/node-rows.h"
#include "app/workspace/workspace.h"

#define SPREAD_TYPE_NODE_TABLE (spread_node_table_get_type())
G_DECLARE_FINAL_TYPE(SpreadNodeTable, spread_node_table, SPREAD, NODE_TABLE, GtkBox)

/* Also adds the actions that show and sort it to `map`. */
void spread_node_table_bind(SpreadNodeTable *self, SpreadWorkspace *workspace, GActionMap *map);

/* What the table shows, or NULL. */
const SpreadNodeRows *spread_node_table_get_rows(SpreadNodeTable *self);

/* Whether a column or an order is being computed. Cancelling keeps the present order. */
gboolean spread_node_table_is_busy(SpreadNodeTable *self);
void spread_node_table_cancel(SpreadNodeTable *self);
