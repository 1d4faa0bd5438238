/* Nodes and edges in words, for tooltips, Details and menus. All results are plain text. */
#pragma once

#include "app/model/selection.h"
#include "style/links.h"

/* The label as it is drawn, on one line, or else the name. */
char *spread_node_title(const SpreadGraph *graph, int node);
/* "a → b" */
char *spread_edge_title(const SpreadGraph *graph, int edge);
/* NULL if the edge has none. */
char *spread_edge_label(const SpreadGraph *graph, int edge);
/* "“a”" or "3 nodes" */
char *spread_selection_name_nodes(const SpreadSelection *selection);

/* The address in the `URL` or `href` of a single node or edge, or NULL. */
char *spread_selection_link(const SpreadSelection *selection);

/* The tooltip of a single node or edge: its title, its `tooltip` attribute and its link. */
char *spread_selection_tooltip(const SpreadSelection *selection);

/* Whether an attribute only says how or where an item is drawn. In a table, or a network of dots,
 * a column such as `height` is the user's data. */
gboolean spread_attribute_is_visual(const SpreadGraph *graph, const char *name);
