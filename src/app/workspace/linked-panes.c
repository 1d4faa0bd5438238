/* Shares views, hover, selection and search matches between the panes. */
#include "app/model/signal.h"
#include "app/workspace/workspace-private.h"

static SpreadPane *pane_of(SpreadCanvas *canvas)
{
    return SPREAD_PANE(gtk_widget_get_ancestor(GTK_WIDGET(canvas), SPREAD_TYPE_PANE));
}

void spread_workspace_sync_views(SpreadWorkspace *self, SpreadPane *source)
{
    if (!self->options.linked || self->syncing_views)
        return;
    self->syncing_views = TRUE;
    for (int k = 0; k < self->n_panes; k++) {
        SpreadPane *pane = self->panes[k];
        if (pane != source && spread_pane_get_picture(pane) == spread_pane_get_picture(source))
            spread_pane_copy_view(pane, source);
    }
    self->syncing_views = FALSE;
}

static void on_view_changed(SpreadWorkspace *self, SpreadCanvas *canvas)
{
    if (self->freeze_count == 0)
        spread_workspace_sync_views(self, pane_of(canvas));
}

static void on_hovered(SpreadWorkspace *self, const SpreadSelection *item, SpreadCanvas *canvas)
{
    for (int k = 0; k < self->n_panes; k++) {
        SpreadCanvas *other = spread_pane_get_canvas(self->panes[k]);
        spread_canvas_set_highlight(other, SPREAD_HOVERED,
                                    self->options.linked || other == canvas ? item : NULL);
    }
}

void spread_workspace_clear_hover(SpreadWorkspace *self)
{
    on_hovered(self, NULL, NULL);
}

void spread_workspace_link_pane(SpreadWorkspace *self, SpreadPane *pane)
{
    spread_listen(spread_pane_get_canvas(pane), "view-changed", on_view_changed, self);
    spread_listen(spread_pane_get_canvas(pane), "hovered", on_hovered, self);
}

void spread_workspace_select_in_panes(SpreadWorkspace *self, const SpreadSelection *items,
                                      gboolean reveal)
{
    /* Each pane reveals the item at its position there, so views must not be copied. */
    self->syncing_views = TRUE;
    for (int k = 0; k < self->n_panes; k++) {
        SpreadPane *pane = self->panes[k];
        if (!self->options.linked && k != self->active)
            continue;
        spread_pane_set_selection(pane, items);
        if (reveal)
            spread_canvas_reveal(spread_pane_get_canvas(pane), items);
    }
    self->syncing_views = FALSE;
}

void spread_workspace_set_matches(SpreadWorkspace *self, const SpreadSelection *matches)
{
    spread_selection_assign(&self->matches, matches);
    for (int k = 0; k < self->n_panes; k++)
        spread_pane_set_matches(self->panes[k], matches);
}
