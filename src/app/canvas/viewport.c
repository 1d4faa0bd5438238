/* The canvas's view: panning, zooming and fitting, and the renders that they require. */
#include "app/canvas/canvas-private.h"
#include "scene/labels.h"

#include <adwaita.h>

/* The zoom limits, as multiples of the scale that fits the drawing. */
#define MIN_ZOOM 0.05
#define MAX_ZOOM 1e6
/* In pixels per point: the maximum scale for boxes, and the minimum for readable labels. */
#define MAX_BOX_SCALE 60.0
#define LEGIBLE_BOX_SCALE 1.0
/* A revealed matrix cell, or dot of an arc diagram, is at least this many pixels wide. */
#define LEGIBLE_CELL_SIZE 12.0
#define TRANSITION_SECONDS 0.6

void spread_canvas_redraw(SpreadCanvas *self)
{
    if (self->renderer) {
        self->awaits_gl_render = TRUE;
        gtk_gl_area_queue_render(GTK_GL_AREA(self->gl_area));
    }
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
        .draft = self->drag.kind == SPREAD_DRAG_NODE,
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

static double transition_fraction(const SpreadCanvas *self)
{
    double seconds = (double)(g_get_monotonic_time() - self->transition.start) / G_USEC_PER_SEC;
    return self->transition.tick_id ? MIN(seconds / TRANSITION_SECONDS, 1) : 1;
}

gboolean spread_canvas_refit(SpreadCanvas *self)
{
    SpreadViewport view = self->view;
    if (self->fitting && self->cache.scene && has_size(self) && !self->transition.pending) {
        view = spread_render_cache_fit(&self->cache, view.width, view.height);
        double t = transition_fraction(self);
        if (t < 1) {
            /* The extent changes linearly, as the positions of moving nodes do. */
            const SpreadViewport *from = &self->transition.from;
            view.centre = spread_lerp(from->centre, view.centre, t);
            view.scale = 1 / ((1 - t) / from->scale + t / view.scale);
        }
    }
    return change_view(self, view.centre, view.scale);
}

static gboolean on_transition_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    SpreadCanvas *self = SPREAD_CANVAS(widget);
    if (transition_fraction(self) >= 1)
        self->transition.tick_id = 0;
    spread_canvas_refit(self);
    return self->transition.tick_id != 0;
}

void spread_canvas_begin_transition(SpreadCanvas *self)
{
    self->transition.pending = FALSE;
    self->transition.from = self->view;
    self->transition.start = g_get_monotonic_time();
    if (!self->transition.tick_id && adw_get_enable_animations(GTK_WIDGET(self)))
        self->transition.tick_id =
            gtk_widget_add_tick_callback(GTK_WIDGET(self), on_transition_tick, NULL, NULL);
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

static SpreadPoint position_of(const SpreadScene *scene, const SpreadSelection *item)
{
    if (item->n_nodes > 0)
        return scene->positions[item->nodes[0]];
    SpreadEdge ends = item->graph->edges[item->edges[0]];
    if (scene->options.view == SPREAD_VIEW_MATRIX)
        return spread_scene_matrix_entry(scene, ends.tail, ends.head);
    SpreadRoute route = spread_routes_get(scene->frame->drawing->routes, item->edges[0]);
    if (!isnan(route.label.x))
        return route.label;
    return route.points
               ? route.points[route.n_points / 2]
               : spread_lerp(scene->positions[ends.tail], scene->positions[ends.head], 0.5);
}

void spread_canvas_reveal(SpreadCanvas *self, const SpreadSelection *item)
{
    gboolean ready = spread_canvas_is_current(self) && has_size(self);
    spread_selection_assign(&self->to_reveal, ready ? NULL : item);
    const SpreadScene *scene = self->cache.scene;
    g_autoptr(SpreadSelection) shown =
        ready ? spread_selection_map(item, spread_scene_graph(scene)) : NULL;
    if (!shown)
        return;
    SpreadViewport view = self->view;
    view.centre = position_of(scene, shown);
    spread_canvas_move_view(self, view.centre, clamp_scale(self, legible_scale(scene, view)));
}

void spread_canvas_set_region(SpreadCanvas *self, SpreadBox region)
{
    self->region = region;
    spread_canvas_invalidate_highlight(self);
}
