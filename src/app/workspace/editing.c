/* The commands that move and pin nodes, and morph between panes. */
#include "app/model/edit.h"
#include "app/model/interpolate.h"
#include "app/model/signal.h"
#include "app/workspace/commands.h"

#include <glib/gi18n.h>

static const SpreadDrawing *active_drawing(SpreadWorkspace *self)
{
    return spread_snapshot_drawing(spread_workspace_get_snapshot(self));
}

/* Takes ownership of `drawing` and `summary`. */
static void commit_edit(SpreadWorkspace *self, SpreadDrawing *drawing, char *summary)
{
    SpreadPaneModel *model = spread_workspace_get_model(self);
    g_autoptr(SpreadSnapshot) snapshot =
        spread_snapshot_edit(spread_pane_model_get_snapshot(model), drawing, summary);
    spread_pane_model_push(model, snapshot);
}

static void move_node(SpreadWorkspace *self, int node, double x, double y, gboolean dropped)
{
    if (!spread_workspace_is_editable(self) || node >= active_drawing(self)->graph->n_nodes)
        return;
    SpreadPane *pane = spread_workspace_get_active(self);
    SpreadPaneModel *model = spread_pane_get_model(pane);
    if (spread_pane_model_is_playing(model))
        spread_pane_model_seek(model, INFINITY);

    SpreadDrawing *drawing = spread_edit_move(active_drawing(self), node, (SpreadPoint){x, y});
    if (dropped) {
        SpreadNameBuffer buffer;
        const char *name = spread_graph_node_name(drawing->graph, node, &buffer);
        commit_edit(self, drawing, g_strdup_printf(_("Moved and pinned “%s”."), name));
    } else {
        g_autoptr(SpreadFrame) frame = spread_frame_new(drawing, "%s", "");
        spread_pane_set_preview(pane, frame);
    }
}

void spread_workspace_nudge(SpreadWorkspace *self, SpreadPoint offset)
{
    int node = spread_workspace_get_selected(self);
    SpreadCanvas *canvas = spread_workspace_get_canvas(self);
    SpreadViewport view = spread_canvas_get_view(canvas);
    SpreadPoint pixel = spread_viewport_to_pixel(&view, active_drawing(self)->position[node]);
    pixel = (SpreadPoint){pixel.x + offset.x, pixel.y + offset.y};
    /* Stops fitting, which would move all the other nodes on screen. */
    spread_canvas_set_view(canvas, view.centre, view.scale);
    SpreadPoint position = spread_viewport_to_drawing(&view, pixel);
    move_node(self, node, position.x, position.y, TRUE);
}

void spread_workspace_pin(SpreadWorkspace *self, gboolean pinned)
{
    int node = spread_workspace_get_selected(self);
    SpreadNameBuffer buffer;
    const char *name = spread_graph_node_name(active_drawing(self)->graph, node, &buffer);
    commit_edit(self, spread_edit_pin(active_drawing(self), node, pinned),
                pinned ? g_strdup_printf(_("Pinned “%s”: Unclutter leaves it where it is."), name)
                       : g_strdup_printf(_("Unpinned “%s”."), name));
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
    SpreadPane *pane = spread_workspace_get_active(self);
    int target = spread_workspace_get_morph_target(self);
    if (target < 0 || fraction <= 0) {
        spread_pane_set_preview(pane, NULL);
        return;
    }
    const SpreadFrame *to = spread_workspace_snapshot_in(self, target)->frame;
    g_autoptr(SpreadFrame) frame =
        fraction < 1 ? spread_frame_interpolate(spread_pane_get_snapshot(pane)->frame, to, fraction)
                     : spread_frame_ref(to);
    spread_pane_set_preview(pane, frame);
}

void spread_workspace_connect_editing(SpreadWorkspace *self, SpreadPane *pane)
{
    SpreadCanvas *canvas = spread_pane_get_canvas(pane);
    spread_listen(canvas, "node-dragged", move_node, self);
    spread_listen(canvas, "region-selected", on_region, self);
}
