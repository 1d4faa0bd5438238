/* How the workspace answers the pointer: linked views, hover, selection, dragging and morphing. */
#include "app/workspace/workspace-private.h"

#include "app/model/blend.h"
#include "app/model/edit.h"
#include "app/model/signal.h"

#include <glib/gi18n.h>

static SpreadPane *pane_of(SpreadCanvas *canvas)
{
    return SPREAD_PANE(gtk_widget_get_ancestor(GTK_WIDGET(canvas), SPREAD_TYPE_PANE));
}

static gboolean goes_with(SpreadWorkspace *self, SpreadPane *pane, SpreadPane *leader)
{
    return pane == leader || self->modes.linked;
}

static SpreadBox place_of(SpreadPane *pane)
{
    const SpreadFrame *frame = spread_pane_get_still(pane);
    return frame ? frame->drawing->extent : (SpreadBox){0, 0, 0, 0};
}

/* Drawings differ in size and place, so the view is carried over in proportion to each. */
static void copy_view(SpreadPane *leader, SpreadPane *pane)
{
    SpreadView view = spread_canvas_get_view(spread_pane_get_canvas(leader));
    SpreadBox from = place_of(leader);
    SpreadBox to = place_of(pane);
    double ratio = spread_box_longer_side(to) / spread_box_longer_side(from);
    if (!isnormal(ratio))
        ratio = 1;
    SpreadPoint centre = spread_box_centre(to);
    centre.x += ratio * (view.centre.x - spread_box_centre(from).x);
    centre.y += ratio * (view.centre.y - spread_box_centre(from).y);
    spread_canvas_set_view(spread_pane_get_canvas(pane), centre, view.scale / ratio);
}

void spread_workspace_follow(SpreadWorkspace *self, SpreadPane *leader)
{
    if (!self->modes.linked || self->following)
        return;
    self->following = TRUE;
    for (int k = 0; k < self->n_panes; k++) {
        SpreadPane *pane = self->panes[k];
        if (pane == leader || spread_pane_get_picture(pane) != spread_pane_get_picture(leader))
            continue;
        if (!spread_canvas_is_fitting(spread_pane_get_canvas(leader)))
            copy_view(leader, pane);
        else if (!spread_canvas_is_fitting(spread_pane_get_canvas(pane)))
            spread_canvas_fit(spread_pane_get_canvas(pane));
    }
    self->following = FALSE;
}

static void on_view_changed(SpreadWorkspace *self, SpreadCanvas *canvas)
{
    if (self->n_held == 0)
        spread_workspace_follow(self, pane_of(canvas));
}

static void on_hovered(SpreadWorkspace *self, int node, SpreadCanvas *canvas)
{
    for (int k = 0; k < self->n_panes; k++) {
        if (goes_with(self, self->panes[k], pane_of(canvas)))
            spread_canvas_set_hovered(spread_pane_get_canvas(self->panes[k]), node);
    }
}

int spread_workspace_get_selected(SpreadWorkspace *self)
{
    return spread_pane_get_selected(spread_workspace_get_active(self));
}

void spread_workspace_select(SpreadWorkspace *self, int node, gboolean reveal)
{
    /* A late click may name a node of the graph from before a reload. */
    if (!self->document || node >= self->document->graph->n_nodes)
        node = -1;
    /* Each pane finds the node in its own drawing. */
    self->following = TRUE;
    for (int k = 0; k < self->n_panes; k++) {
        SpreadPane *pane = self->panes[k];
        if (!goes_with(self, pane, spread_workspace_get_active(self)))
            continue;
        spread_pane_set_selected(pane, node);
        if (reveal && node >= 0)
            spread_canvas_reveal(spread_pane_get_canvas(pane), node);
    }
    self->following = FALSE;
    spread_workspace_changed(self);
}

static void on_clicked(SpreadWorkspace *self, int node)
{
    spread_workspace_select(self, node, FALSE);
    if (node >= 0)
        g_signal_emit_by_name(self, "node-clicked");
}

void spread_workspace_set_matches(SpreadWorkspace *self, const int *nodes, int n_nodes)
{
    g_array_set_size(self->matches, 0);
    g_array_append_vals(self->matches, nodes, n_nodes);
    for (int k = 0; k < self->n_panes; k++)
        spread_canvas_set_matches(spread_pane_get_canvas(self->panes[k]), nodes, n_nodes);
}

gboolean spread_workspace_is_editable(SpreadWorkspace *self)
{
    SpreadReel *reel = spread_workspace_get_reel(self);
    const SpreadVersion *version = spread_reel_get_version(reel);
    return version && !spread_version_is_ordering(version) && !spread_reel_is_running(reel);
}

static const SpreadDrawing *active_drawing(SpreadWorkspace *self)
{
    return spread_version_drawing(spread_reel_get_version(spread_workspace_get_reel(self)));
}

/* Takes `drawing` and `verdict`. */
static void commit_edit(SpreadWorkspace *self, SpreadDrawing *drawing, char *verdict)
{
    SpreadReel *reel = spread_workspace_get_reel(self);
    g_autoptr(SpreadVersion) version =
        spread_version_edit(spread_reel_get_version(reel), drawing, verdict);
    spread_reel_push(reel, version);
}

static void move_node(SpreadWorkspace *self, int node, SpreadPoint place, gboolean dropped)
{
    if (!spread_workspace_is_editable(self) || node >= self->document->graph->n_nodes)
        return;
    SpreadPane *pane = spread_workspace_get_active(self);
    SpreadReel *reel = spread_pane_get_reel(pane);
    if (spread_reel_is_playing(reel))
        spread_reel_seek(reel, INFINITY);

    SpreadDrawing *drawing = spread_edit_move(active_drawing(self), node, place);
    if (dropped) {
        SpreadNameBuffer buffer;
        const char *name = spread_graph_node_name(drawing->graph, node, &buffer);
        commit_edit(self, drawing, g_strdup_printf(_("Moved and pinned “%s”."), name));
    } else {
        g_autoptr(SpreadFrame) frame = spread_frame_new(drawing, "%s", "");
        spread_pane_set_preview(pane, frame);
    }
}

static void on_dragged(SpreadWorkspace *self, int node, double x, double y, gboolean dropped)
{
    move_node(self, node, (SpreadPoint){x, y}, dropped);
}

void spread_workspace_nudge(SpreadWorkspace *self, SpreadPoint step)
{
    int node = spread_workspace_get_selected(self);
    SpreadCanvas *canvas = spread_pane_get_canvas(spread_workspace_get_active(self));
    SpreadView view = spread_canvas_get_view(canvas);
    SpreadPoint pixel = spread_view_to_pixel(&view, active_drawing(self)->position[node]);
    pixel = (SpreadPoint){pixel.x + step.x, pixel.y + step.y};
    /* A canvas that went on fitting would move everything else. */
    spread_canvas_set_view(canvas, view.centre, view.scale);
    move_node(self, node, spread_view_to_drawing(&view, pixel), TRUE);
}

void spread_workspace_pin(SpreadWorkspace *self, gboolean pinned)
{
    int node = spread_workspace_get_selected(self);
    SpreadNameBuffer buffer;
    const char *name = spread_graph_node_name(self->document->graph, node, &buffer);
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
    for (int k = 1; k < self->n_panes && spread_workspace_is_editable(self); k++) {
        int index = (self->active + k) % self->n_panes;
        const SpreadVersion *version = spread_pane_get_version(self->panes[index]);
        if (version && !spread_version_is_ordering(version))
            return index;
    }
    return -1;
}

void spread_workspace_morph(SpreadWorkspace *self, double share)
{
    SpreadPane *pane = spread_workspace_get_active(self);
    int target = spread_workspace_get_morph_target(self);
    if (target < 0 || share <= 0) {
        spread_pane_set_preview(pane, NULL);
        return;
    }
    const SpreadFrame *to = spread_pane_get_version(self->panes[target])->frame;
    g_autoptr(SpreadFrame) frame =
        share < 1 ? spread_frame_blend(spread_pane_get_version(pane)->frame, to, share)
                  : spread_frame_ref(to);
    spread_pane_set_preview(pane, frame);
}

void spread_workspace_watch_canvas(SpreadWorkspace *self, SpreadPane *pane)
{
    SpreadCanvas *canvas = spread_pane_get_canvas(pane);
    spread_listen(canvas, "view-changed", on_view_changed, self);
    spread_listen(canvas, "node-hovered", on_hovered, self);
    spread_listen(canvas, "node-clicked", on_clicked, self);
    spread_listen(canvas, "node-dragged", on_dragged, self);
    spread_listen(canvas, "region-selected", on_region, self);
}
