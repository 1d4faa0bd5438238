/* The bars and sidebar pages. Each shows the workspace that it is bound to. */
#pragma once

#include "app/workspace/workspace.h"

/* The bar below the picture: the layout chooser, the result's summary and the Unclutter button. */
#define SPREAD_TYPE_CONTROL_BAR (spread_control_bar_get_type())
G_DECLARE_FINAL_TYPE(SpreadControlBar, spread_control_bar, SPREAD, CONTROL_BAR, GtkBox)
void spread_control_bar_bind(SpreadControlBar *self, SpreadWorkspace *workspace);

/* Plays, pauses, steps and scrubs through the frames of the active pane's last run. */
#define SPREAD_TYPE_TIMELINE_BAR (spread_timeline_bar_get_type())
G_DECLARE_FINAL_TYPE(SpreadTimelineBar, spread_timeline_bar, SPREAD, TIMELINE_BAR, AdwBin)
void spread_timeline_bar_bind(SpreadTimelineBar *self, SpreadWorkspace *workspace);

/* Controls for several panes: linking, alignment and morphing. */
#define SPREAD_TYPE_COMPARE_BAR (spread_compare_bar_get_type())
G_DECLARE_FINAL_TYPE(SpreadCompareBar, spread_compare_bar, SPREAD, COMPARE_BAR, GtkBox)
void spread_compare_bar_bind(SpreadCompareBar *self, SpreadWorkspace *workspace);

/* Searches as the user types, and steps through the matches. */
#define SPREAD_TYPE_SEARCH_BAR (spread_search_bar_get_type())
G_DECLARE_FINAL_TYPE(SpreadSearchBar, spread_search_bar, SPREAD, SEARCH_BAR, AdwBin)
/* Also adds the find actions to `map`. */
void spread_search_bar_bind(SpreadSearchBar *self, SpreadWorkspace *workspace, GActionMap *map);

/* The bar above the picture that says what is shown: the breadcrumb, and the hidden edges. */
#define SPREAD_TYPE_FOCUS_BAR (spread_focus_bar_get_type())
G_DECLARE_FINAL_TYPE(SpreadFocusBar, spread_focus_bar, SPREAD, FOCUS_BAR, GtkBox)
void spread_focus_bar_bind(SpreadFocusBar *self, SpreadWorkspace *workspace);

/* A table with a row for each pane and a column for each measure, computed in the background. */
#define SPREAD_TYPE_MEASURE_TABLE (spread_measure_table_get_type())
G_DECLARE_FINAL_TYPE(SpreadMeasureTable, spread_measure_table, SPREAD, MEASURE_TABLE, GtkBox)
void spread_measure_table_bind(SpreadMeasureTable *self, SpreadWorkspace *workspace);

/* The sidebar page of display options. */
#define SPREAD_TYPE_VIEW_PAGE (spread_view_page_get_type())
G_DECLARE_FINAL_TYPE(SpreadViewPage, spread_view_page, SPREAD, VIEW_PAGE, GtkBox)
void spread_view_page_bind(SpreadViewPage *self, SpreadWorkspace *workspace);

/* The sidebar page for the whole graph: its counts, and the reader's notices and options. */
#define SPREAD_TYPE_GRAPH_PAGE (spread_graph_page_get_type())
G_DECLARE_FINAL_TYPE(SpreadGraphPage, spread_graph_page, SPREAD, GRAPH_PAGE, GtkBox)
void spread_graph_page_bind(SpreadGraphPage *self, SpreadWorkspace *workspace);

/* The selected nodes, edge or matrix entry: attributes, and links to the nodes next to it. */
#define SPREAD_TYPE_INSPECTOR (spread_inspector_get_type())
G_DECLARE_FINAL_TYPE(SpreadInspector, spread_inspector, SPREAD, INSPECTOR, GtkBox)
void spread_inspector_bind(SpreadInspector *self, SpreadWorkspace *workspace);

/* The sidebar page that lists all snapshots with their recipes; a click restores one. */
#define SPREAD_TYPE_HISTORY_PAGE (spread_history_page_get_type())
G_DECLARE_FINAL_TYPE(SpreadHistoryPage, spread_history_page, SPREAD, HISTORY_PAGE, AdwBin)
void spread_history_page_bind(SpreadHistoryPage *self, SpreadWorkspace *workspace);
