/* Pointer, touchpad and keyboard input. Distances are in widget pixels. */
#include "app/canvas/canvas-private.h"

#define PICK_TOLERANCE 5.0
#define GRAB_TOLERANCE 2.0
#define DRAG_THRESHOLD 4.0
/* Dragging a smaller dot pans unless the dot is selected, because in a dense drawing every point is
 * on some node. */
#define MIN_GRABBED_RADIUS 2.0
#define WHEEL_ZOOM 1.25
/* Pixels of touchpad scrolling that count as one click of a wheel. */
#define PIXELS_PER_CLICK 30.0
#define KEY_STEP 60.0

static int pick(SpreadCanvas *self, SpreadPoint pixel, double tolerance)
{
    if (isnan(pixel.x) || !spread_canvas_is_current(self))
        return -1;
    return spread_render_cache_pick(&self->cache, &self->view, pixel, tolerance);
}

void spread_canvas_update_cursor(SpreadCanvas *self)
{
    gboolean grabbing = self->drag.kind == SPREAD_DRAG_PAN || self->drag.kind == SPREAD_DRAG_NODE;
    gboolean selecting = self->region_mode || self->drag.kind == SPREAD_DRAG_REGION;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), grabbing                     ? "grabbing"
                                                      : selecting                  ? "crosshair"
                                                      : self->node_at_pointer >= 0 ? "pointer"
                                                                                   : NULL);
}

static gboolean is_dragging(const SpreadCanvas *self)
{
    return self->drag.kind != SPREAD_DRAG_NONE && self->drag.kind != SPREAD_DRAG_CANCELLED;
}

static void update_hover(SpreadCanvas *self)
{
    int node =
        is_dragging(self) ? self->node_at_pointer : pick(self, self->pointer, PICK_TOLERANCE);
    if (node == self->node_at_pointer)
        return;
    self->node_at_pointer = node;
    spread_canvas_update_cursor(self);
    g_signal_emit_by_name(self, "node-hovered", node);
}

static void on_motion(SpreadCanvas *self, double x, double y)
{
    self->pointer = (SpreadPoint){x, y};
    update_hover(self);
}

static void on_leave(SpreadCanvas *self)
{
    self->pointer = SPREAD_NO_POINT;
    update_hover(self);
}

static int node_to_grab(SpreadCanvas *self, SpreadPoint pixel)
{
    int node = pick(self, pixel, GRAB_TOLERANCE);
    if (node < 0 || self->style.view != SPREAD_VIEW_GRAPH)
        return -1;
    SpreadPoint size = spread_drawing_node_size(self->cache.scene->frame->drawing, node);
    gboolean large = MIN(size.x, size.y) * self->view.scale / 2 >= MIN_GRABBED_RADIUS;
    return large || node == self->highlight.selected ? node : -1;
}

static void on_drag_begin(SpreadCanvas *self, double x, double y, GtkGestureSingle *gesture)
{
    guint button = gtk_gesture_single_get_current_button(gesture);
    GdkModifierType keys =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture));
    gtk_widget_grab_focus(GTK_WIDGET(self));
    self->drag.kind = button == GDK_BUTTON_SECONDARY ? SPREAD_DRAG_CANCELLED : SPREAD_DRAG_NONE;
    self->drag.start = (SpreadPoint){x, y};
    self->drag.anchor = spread_viewport_to_drawing(&self->view, self->drag.start);
    self->drag.pans = button == GDK_BUTTON_MIDDLE;
    self->drag.selects = !self->drag.pans && self->style.view == SPREAD_VIEW_GRAPH &&
                         (self->region_mode || keys & GDK_SHIFT_MASK);
    self->drag.node = self->drag.pans ? -1 : node_to_grab(self, self->drag.start);
    if (self->drag.node >= 0) {
        SpreadPoint centre = self->cache.scene->positions[self->drag.node];
        self->drag.offset =
            (SpreadPoint){centre.x - self->drag.anchor.x, centre.y - self->drag.anchor.y};
    }
}

static void apply_drag(SpreadCanvas *self, double dx, double dy, gboolean dropped)
{
    SpreadPoint pixel = {self->drag.start.x + dx, self->drag.start.y + dy};
    SpreadPoint p = spread_viewport_to_drawing(&self->view, pixel);
    if (self->drag.kind == SPREAD_DRAG_PAN) {
        spread_canvas_anchor(self, self->drag.anchor, pixel, self->view.scale);
    } else if (self->drag.kind == SPREAD_DRAG_NODE) {
        g_signal_emit_by_name(self, "node-dragged", self->drag.node, p.x + self->drag.offset.x,
                              p.y + self->drag.offset.y, dropped);
    } else if (self->drag.kind == SPREAD_DRAG_REGION) {
        SpreadBox box = spread_box_with_point(spread_box_of(&self->drag.anchor, 1), p);
        spread_canvas_set_region(self, box);
        if (dropped)
            g_signal_emit_by_name(self, "region-selected", box.x0, box.y0, box.x1, box.y1);
    }
}

static void on_drag_update(SpreadCanvas *self, double dx, double dy)
{
    if (self->drag.kind == SPREAD_DRAG_NONE && hypot(dx, dy) >= DRAG_THRESHOLD) {
        self->drag.kind = self->drag.selects     ? SPREAD_DRAG_REGION
                          : self->drag.node >= 0 ? SPREAD_DRAG_NODE
                                                 : SPREAD_DRAG_PAN;
        /* Fitting would move the drawing from under the pointer. */
        if (self->drag.kind == SPREAD_DRAG_NODE && self->fitting) {
            spread_canvas_set_view(self, self->view.centre, self->view.scale);
            g_signal_emit_by_name(self, "view-changed");
        }
        spread_canvas_update_cursor(self);
    }
    apply_drag(self, dx, dy, FALSE);
}

static void on_drag_end(SpreadCanvas *self, double dx, double dy)
{
    gboolean clicked = self->drag.kind == SPREAD_DRAG_NONE && !self->drag.pans;
    apply_drag(self, dx, dy, TRUE);
    self->drag.kind = SPREAD_DRAG_NONE;
    spread_canvas_update_cursor(self);
    if (clicked)
        g_signal_emit_by_name(self, "node-clicked", pick(self, self->drag.start, PICK_TOLERANCE));
}

/* A second finger or another widget claimed the gesture, so it is not a click. */
static void on_drag_cancel(SpreadCanvas *self)
{
    if (self->drag.kind == SPREAD_DRAG_NONE || self->drag.kind == SPREAD_DRAG_PAN)
        self->drag.kind = SPREAD_DRAG_CANCELLED;
}

static void pan_by(SpreadCanvas *self, double dx, double dy)
{
    SpreadPoint pixel = {self->view.width / 2 - dx, self->view.height / 2 - dy};
    spread_canvas_anchor(self, self->view.centre, pixel, self->view.scale);
}

static void zoom_about_pointer(SpreadCanvas *self, double factor)
{
    if (isnan(self->pointer.x))
        spread_canvas_zoom(self, factor);
    else
        spread_canvas_anchor(self, spread_viewport_to_drawing(&self->view, self->pointer),
                             self->pointer, self->view.scale * factor);
}

/* A wheel zooms. Two fingers on a touchpad pan, or zoom with Ctrl. */
static gboolean on_scroll(SpreadCanvas *self, double dx, double dy,
                          GtkEventControllerScroll *scroll)
{
    GdkModifierType keys =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(scroll));
    gboolean wheel = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
    if (wheel && dy == 0)
        pan_by(self, dx * KEY_STEP, 0);
    else if (wheel || keys & GDK_CONTROL_MASK)
        zoom_about_pointer(self, pow(WHEEL_ZOOM, wheel ? -dy : -dy / PIXELS_PER_CLICK));
    else
        pan_by(self, dx, dy);
    update_hover(self);
    return GDK_EVENT_STOP;
}

static SpreadPoint gesture_centre(GtkGesture *gesture)
{
    SpreadPoint centre = {0, 0};
    gtk_gesture_get_bounding_box_center(gesture, &centre.x, &centre.y);
    return centre;
}

static void on_pinch_begin(SpreadCanvas *self, GdkEventSequence *sequence, GtkGesture *gesture)
{
    on_drag_cancel(self);
    self->pinch_scale = self->view.scale;
    self->drag.anchor = spread_viewport_to_drawing(&self->view, gesture_centre(gesture));
}

static void on_pinch(SpreadCanvas *self, double factor, GtkGesture *gesture)
{
    spread_canvas_anchor(self, self->drag.anchor, gesture_centre(gesture),
                         self->pinch_scale * factor);
}

static gboolean on_key(SpreadCanvas *self, guint key, guint code, GdkModifierType keys)
{
    double step = keys & GDK_SHIFT_MASK ? 4 * KEY_STEP : KEY_STEP;
    if (keys & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return GDK_EVENT_PROPAGATE;
    if (key == GDK_KEY_Left || key == GDK_KEY_Right)
        pan_by(self, key == GDK_KEY_Left ? -step : step, 0);
    else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
        pan_by(self, 0, key == GDK_KEY_Up ? -step : step);
    else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
        spread_canvas_zoom(self, WHEEL_ZOOM);
    else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
        spread_canvas_zoom(self, 1 / WHEEL_ZOOM);
    else if (key == GDK_KEY_0 || key == GDK_KEY_Home)
        spread_canvas_fit(self);
    else
        return GDK_EVENT_PROPAGATE;
    return GDK_EVENT_STOP;
}

void spread_canvas_add_input(SpreadCanvas *self)
{
    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    gtk_widget_add_controller(GTK_WIDGET(self), motion);

    GtkGesture *drag = gtk_gesture_drag_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect_swapped(drag, "cancel", G_CALLBACK(on_drag_cancel), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));

    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), self);
    gtk_widget_add_controller(GTK_WIDGET(self), scroll);

    GtkGesture *pinch = gtk_gesture_zoom_new();
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
    g_signal_connect_swapped(pinch, "scale-changed", G_CALLBACK(on_pinch), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(pinch));

    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}
