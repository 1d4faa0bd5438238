/* A selection model of a given length whose items carry nothing but their position. Unlike GTK's
 * own it stores no item, selected or not, so a million rows cost no more than those on the screen.
 */
#pragma once

#include <gtk/gtk.h>

#define SPREAD_TYPE_INDEX_LIST (spread_index_list_get_type())
G_DECLARE_FINAL_TYPE(SpreadIndexList, spread_index_list, SPREAD, INDEX_LIST, GObject)

GtkSelectionModel *spread_index_list_new(guint length);
