/* The commands that move and pin nodes, and morph between panes. */
#include "app/model/edit.h"
#include "app/model/signal.h"
#include "app/workspace/commands.h"

static void edit_nodes(SpreadWorkspace *self, SpreadEditKind kind, const SpreadSelection *nodes,
                       SpreadPoint offset)
{
    /* A late event may refer to a graph that is no longer shown. */
    if (!spread_workspace_is_editable(self) ||
        nodes->graph != spread_snapshot_graph(spread_workspace_get_snapshot(self)))
        return;
    SpreadEdit edit = {kind, (SpreadSelection *)nodes, offset};
    spread_pane_model_edit(spread_workspace_get_model(self), spread_edit_new(edit));
}

static void on_dragged(SpreadWorkspace *self, const SpreadSelection *nodes, double dx, double dy,
                       gboolean dropped)
{
    edit_nodes(self, dropped ? SPREAD_EDIT_MOVE : SPREAD_EDIT_DRAG, nodes, (SpreadPoint){dx, dy});
}

void spread_workspace_nudge(SpreadWorkspace *self, SpreadPoint offset)
{
    SpreadCanvas *canvas = spread_workspace_get_canvas(self);
    SpreadViewport view = spread_canvas_get_view(canvas);
    /* Stops fitting, which would move all the other nodes on screen. */
    spread_canvas_set_view(canvas, view.centre, view.scale);
    edit_nodes(self, SPREAD_EDIT_MOVE, spread_workspace_get_selection(self),
               (SpreadPoint){offset.x / view.scale, -offset.y / view.scale});
}

void spread_workspace_pin(SpreadWorkspace *self, gboolean pinned)
{
    edit_nodes(self, pinned ? SPREAD_EDIT_PIN : SPREAD_EDIT_UNPIN,
               spread_workspace_get_selection(self), (SpreadPoint){0, 0});
}

static void on_region(SpreadWorkspace *self, double x0, double y0, double x1, double y1,
                      SpreadCanvas *canvas)
{
    if (spread_workspace_is_editable(self) && x0 < x1 && y0 < y1)
        spread_workspace_unclutter_region(self, (SpreadBox){x0, y0, x1, y1});
    else
        spread_canvas_set_region(canvas, SPREAD_BOX_EMPTY);
}

int spread_workspace_get_morph_target(SpreadWorkspace *self)
{
    int n_panes = spread_workspace_n_panes(self);
    for (int k = 1; k < n_panes && spread_workspace_is_editable(self); k++) {
        int index = (spread_workspace_get_active_index(self) + k) % n_panes;
        const SpreadSnapshot *snapshot = spread_workspace_snapshot_in(self, index);
        if (snapshot && !spread_snapshot_is_ordering(snapshot))
            return index;
    }
    return -1;
}

void spread_workspace_morph(SpreadWorkspace *self, double fraction)
{
    int target = fraction > 0 ? spread_workspace_get_morph_target(self) : -1;
    spread_pane_morph(spread_workspace_get_active(self),
                      target >= 0 ? spread_workspace_snapshot_in(self, target)->frame : NULL,
                      fraction);
}

void spread_workspace_connect_editing(SpreadWorkspace *self, SpreadPane *pane)
{
    SpreadCanvas *canvas = spread_pane_get_canvas(pane);
    spread_listen(canvas, "nodes-dragged", on_dragged, self);
    spread_listen(canvas, "region-selected", on_region, self);
}
