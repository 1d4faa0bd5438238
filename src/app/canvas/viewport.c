/* The canvas's view: panning, zooming and fitting, and the renders that they require. */
#include "app/canvas/canvas-private.h"
#include "scene/labels.h"

/* The zoom limits, as multiples of the scale that fits the drawing. */
#define MIN_ZOOM 0.05
#define MAX_ZOOM 1e6
/* In pixels per point: the maximum scale for boxes, and the minimum for readable labels. */
#define MAX_BOX_SCALE 60.0
#define LEGIBLE_BOX_SCALE 1.0
/* A revealed matrix cell, or dot of an arc diagram, is at least this many pixels wide. */
#define LEGIBLE_CELL_SIZE 12.0

void spread_canvas_redraw(SpreadCanvas *self)
{
    if (self->renderer)
        gtk_gl_area_queue_render(GTK_GL_AREA(self->gl_area));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static gboolean has_size(const SpreadCanvas *self)
{
    return self->view.width >= 1 && self->view.height >= 1;
}

void spread_canvas_request_render(SpreadCanvas *self)
{
    if (!has_size(self) || !self->render_thread)
        return;
    SpreadRenderRequest request = {
        .frame = self->frame,
        .style = self->style,
        .origin = self->origin,
        .view = self->view,
        .fit = self->fitting,
        .ratio = gtk_widget_get_scale_factor(GTK_WIDGET(self)),
        .budget = self->renderer ? spread_gl_renderer_budget(self->renderer) : 0,
    };
    spread_render_thread_request(self->render_thread, &request);
}

/* Returns whether the view changed. */
static gboolean change_view(SpreadCanvas *self, SpreadPoint centre, double scale)
{
    gboolean valid = isfinite(centre.x) && isfinite(centre.y) && isfinite(scale) && scale > 0;
    gboolean changed = valid && (centre.x != self->view.centre.x ||
                                 centre.y != self->view.centre.y || scale != self->view.scale);
    if (changed) {
        self->view.centre = centre;
        self->view.scale = scale;
        spread_canvas_redraw(self);
    }
    spread_canvas_request_render(self);
    return changed;
}

gboolean spread_canvas_refit(SpreadCanvas *self)
{
    SpreadViewport view = self->view;
    if (self->fitting && self->cache.scene && has_size(self))
        view = spread_render_cache_fit(&self->cache, view.width, view.height);
    return change_view(self, view.centre, view.scale);
}

void spread_canvas_move_view(SpreadCanvas *self, SpreadPoint centre, double scale)
{
    self->fitting = FALSE;
    if (change_view(self, centre, scale))
        g_signal_emit_by_name(self, "view-changed");
}

/* A view that a linked pane has already moved beyond a limit may stay there. */
static double clamp_scale(const SpreadCanvas *self, double scale)
{
    double fit = spread_render_cache_fit(&self->cache, self->view.width, self->view.height).scale;
    double max = self->cache.scene->display_list ? MAX_BOX_SCALE : fit * MAX_ZOOM;
    return CLAMP(scale, MIN(fit * MIN_ZOOM, self->view.scale), MAX(max, self->view.scale));
}

void spread_canvas_anchor(SpreadCanvas *self, SpreadPoint point, SpreadPoint pixel, double scale)
{
    if (!self->cache.scene || !has_size(self))
        return;
    scale = clamp_scale(self, scale);
    SpreadPoint centre = {point.x - (pixel.x - self->view.width / 2) / scale,
                          point.y + (pixel.y - self->view.height / 2) / scale};
    spread_canvas_move_view(self, centre, scale);
}

void spread_canvas_invalidate_highlight(SpreadCanvas *self)
{
    g_clear_pointer(&self->highlight_layers, spread_layer_stack_unref);
    spread_canvas_redraw(self);
}

SpreadViewport spread_canvas_get_view(SpreadCanvas *self)
{
    return self->view;
}

void spread_canvas_set_view(SpreadCanvas *self, SpreadPoint centre, double scale)
{
    self->fitting = FALSE;
    change_view(self, centre, scale);
}

void spread_canvas_fit(SpreadCanvas *self)
{
    self->fitting = TRUE;
    spread_canvas_refit(self);
    g_signal_emit_by_name(self, "view-changed");
}

gboolean spread_canvas_is_fitting(SpreadCanvas *self)
{
    return self->fitting;
}

void spread_canvas_zoom(SpreadCanvas *self, double factor)
{
    SpreadPoint centre = {self->view.width / 2, self->view.height / 2};
    spread_canvas_anchor(self, self->view.centre, centre, self->view.scale * factor);
}

static double legible_scale(const SpreadScene *scene, SpreadViewport view)
{
    if (scene->display_list)
        return MAX(view.scale, LEGIBLE_BOX_SCALE);
    if (scene->options.view != SPREAD_VIEW_GRAPH)
        return MAX(view.scale, LEGIBLE_CELL_SIZE / scene->dot_diameter);
    for (int step = 0; step < 24 && !spread_viewport_can_show_labels(scene, &view); step++)
        view.scale *= 1.6;
    return view.scale;
}

void spread_canvas_reveal(SpreadCanvas *self, int node)
{
    gboolean ready = spread_canvas_is_current(self) && has_size(self);
    self->node_to_reveal = ready ? -1 : node;
    if (!ready || !spread_canvas_has_node(self, node))
        return;
    SpreadViewport view = self->view;
    view.centre = self->cache.scene->positions[node];
    spread_canvas_move_view(self, view.centre,
                            clamp_scale(self, legible_scale(self->cache.scene, view)));
}

void spread_canvas_set_region(SpreadCanvas *self, SpreadBox region)
{
    self->highlight.region = region;
    spread_canvas_invalidate_highlight(self);
}
