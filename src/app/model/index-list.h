/* A list model of a given length whose items carry nothing but their position. It stores none of
 * them, so a view of a million rows costs no more than the rows on the screen. */
#pragma once

#include <gio/gio.h>

#define SPREAD_TYPE_INDEX_LIST (spread_index_list_get_type())
G_DECLARE_FINAL_TYPE(SpreadIndexList, spread_index_list, SPREAD, INDEX_LIST, GObject)

GListModel *spread_index_list_new(guint length);
