/* Applying and editing the query of a focus. Where a query is read, NULL means no steps. */
#pragma once

#include "app/model/snapshot.h"

/* The nearest drawing on the breadcrumb of `snapshot` from which `query` adds at least one step. */
SpreadSnapshot *spread_focus_find_base(const SpreadSnapshot *snapshot, const SpreadQuery *query);

/* Makes the part, and sets the title. Paths that exist only the other way are reversed. Blocks. */
SpreadGraph *spread_focus_apply(SpreadFocus *focus, GCancellable *cancellable, GError **error);

/* The radius if the last step is a neighbourhood, or else -1. `focus` may be NULL. */
int spread_focus_hops(const SpreadFocus *focus);

/* `query` without the neighbourhoods and paths at its end. */
SpreadQuery *spread_query_without_navigation(const SpreadQuery *query);

/* `query` and then `step`. A neighbourhood or paths take the place of those before them, so the
 * user can walk from node to node; a collapse replaces a collapse; hidden nodes accumulate. */
SpreadQuery *spread_query_continue(const SpreadQuery *query, const SpreadQueryStep *step);
