/* Pointer, touchpad and keyboard input. Distances are in widget pixels. */
#include "app/canvas/canvas-private.h"

#define DRAG_THRESHOLD 4.0
#define WHEEL_ZOOM 1.25
/* Pixels of touchpad scrolling that count as one click of a wheel. */
#define PIXELS_PER_CLICK 30.0
#define KEY_STEP 60.0

void spread_canvas_update_cursor(SpreadCanvas *self)
{
    gboolean grabbing = self->drag.kind == SPREAD_DRAG_PAN || self->drag.kind == SPREAD_DRAG_NODE;
    gboolean selecting = self->region_mode || self->drag.kind == SPREAD_DRAG_REGION ||
                         self->drag.kind == SPREAD_DRAG_RUBBER_BAND;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), grabbing                ? "grabbing"
                                                      : selecting             ? "crosshair"
                                                      : self->item_at_pointer ? "pointer"
                                                                              : NULL);
}

static gboolean is_dragging(const SpreadCanvas *self)
{
    return self->drag.kind != SPREAD_DRAG_NONE && self->drag.kind != SPREAD_DRAG_CANCELLED;
}

static void update_hover(SpreadCanvas *self)
{
    if (is_dragging(self))
        return;
    g_autoptr(SpreadSelection) item = spread_canvas_pick(self, self->pointer);
    if (!spread_selection_assign(&self->item_at_pointer, item))
        return;
    spread_canvas_update_cursor(self);
    g_signal_emit_by_name(self, "hovered", item);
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

static SpreadDragKind intent_of(SpreadCanvas *self, guint button, GdkModifierType keys)
{
    GdkModifierType both = GDK_SHIFT_MASK | GDK_CONTROL_MASK;
    if (button != GDK_BUTTON_PRIMARY)
        return SPREAD_DRAG_PAN;
    if (self->style.view == SPREAD_VIEW_GRAPH && (self->region_mode || (keys & both) == both))
        return SPREAD_DRAG_REGION;
    if (keys & both)
        return SPREAD_DRAG_RUBBER_BAND;
    self->drag.nodes = spread_canvas_grab(self, self->drag.start);
    return self->drag.nodes ? SPREAD_DRAG_NODE : SPREAD_DRAG_PAN;
}

static void on_drag_begin(SpreadCanvas *self, double x, double y, GtkGestureSingle *gesture)
{
    guint button = gtk_gesture_single_get_current_button(gesture);
    GdkModifierType keys =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture));
    gtk_widget_grab_focus(GTK_WIDGET(self));

    g_clear_pointer(&self->drag.nodes, spread_selection_unref);
    self->drag.start = (SpreadPoint){x, y};
    self->drag.anchor = spread_viewport_to_drawing(&self->view, self->drag.start);
    self->drag.is_click = button == GDK_BUTTON_PRIMARY;
    self->drag.extends = (keys & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) != 0;
    self->drag.intent = intent_of(self, button, keys);
    self->drag.kind = button == GDK_BUTTON_SECONDARY ? SPREAD_DRAG_CANCELLED
                      : spread_box_contains(spread_canvas_minimap_box(self), self->drag.start)
                          ? SPREAD_DRAG_MINIMAP
                          : SPREAD_DRAG_NONE;
}

static void pick_within(SpreadCanvas *self, SpreadBox box)
{
    spread_canvas_set_region(self, SPREAD_BOX_EMPTY);
    if (!spread_canvas_is_current(self))
        return;
    g_autoptr(GArray) inside = spread_scene_nodes_within(self->cache.scene, box);
    g_autoptr(SpreadSelection) nodes = spread_selection_new(
        spread_scene_graph(self->cache.scene), (int *)inside->data, (int)inside->len, NULL, 0);
    g_signal_emit_by_name(self, "picked", nodes, TRUE);
}

static void apply_drag(SpreadCanvas *self, double dx, double dy, gboolean dropped)
{
    SpreadPoint pixel = {self->drag.start.x + dx, self->drag.start.y + dy};
    SpreadPoint p = spread_viewport_to_drawing(&self->view, pixel);
    SpreadBox box = spread_box_with_point(spread_box_of(&self->drag.anchor, 1), p);
    switch (self->drag.kind) {
    case SPREAD_DRAG_PAN:
        spread_canvas_anchor(self, self->drag.anchor, pixel, self->view.scale);
        break;
    case SPREAD_DRAG_MINIMAP:
        spread_canvas_pan_by_minimap(self, pixel);
        break;
    case SPREAD_DRAG_NODE:
        g_signal_emit_by_name(self, "nodes-dragged", self->drag.nodes, p.x - self->drag.anchor.x,
                              p.y - self->drag.anchor.y, dropped);
        break;
    case SPREAD_DRAG_REGION:
        spread_canvas_set_region(self, box);
        if (dropped)
            g_signal_emit_by_name(self, "region-selected", box.x0, box.y0, box.x1, box.y1);
        break;
    case SPREAD_DRAG_RUBBER_BAND:
        spread_canvas_set_region(self, box);
        if (dropped)
            pick_within(self, box);
        break;
    case SPREAD_DRAG_NONE:
    case SPREAD_DRAG_CANCELLED:
        break;
    }
}

static void on_drag_update(SpreadCanvas *self, double dx, double dy)
{
    if (self->drag.kind == SPREAD_DRAG_NONE && hypot(dx, dy) >= DRAG_THRESHOLD) {
        self->drag.kind = self->drag.intent;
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
    gboolean clicked = self->drag.kind == SPREAD_DRAG_NONE && self->drag.is_click;
    apply_drag(self, dx, dy, TRUE);
    self->drag.kind = SPREAD_DRAG_NONE;
    spread_canvas_request_render(self); /* replaces a draft */
    spread_canvas_update_cursor(self);
    if (clicked) {
        g_autoptr(SpreadSelection) item = spread_canvas_pick(self, self->drag.start);
        g_signal_emit_by_name(self, "picked", item, self->drag.extends);
    }
}

/* A menu on one of several selected nodes is about them all. */
static void request_menu_at(SpreadCanvas *self, SpreadPoint pixel)
{
    g_autoptr(SpreadSelection) item = spread_canvas_pick(self, pixel);
    if (!spread_selection_has_node(self->mapped[SPREAD_SELECTED], spread_selection_node(item)))
        g_signal_emit_by_name(self, "picked", item, FALSE);
    self->menu_position = pixel;
    g_signal_emit_by_name(self, "menu-requested");
}

static void request_menu_at_selection(SpreadCanvas *self)
{
    const SpreadSelection *selected = self->mapped[SPREAD_SELECTED];
    SpreadPoint at = {self->view.width / 2, self->view.height / 2};
    if (spread_selection_n_nodes(selected) > 0)
        at =
            spread_viewport_to_pixel(&self->view, self->cache.scene->positions[selected->nodes[0]]);
    self->menu_position =
        (SpreadPoint){CLAMP(at.x, 0, self->view.width), CLAMP(at.y, 0, self->view.height)};
    g_signal_emit_by_name(self, "menu-requested");
}

static void on_pressed(SpreadCanvas *self, int n_presses, double x, double y, GtkGesture *gesture)
{
    GdkEvent *event = gtk_event_controller_get_current_event(GTK_EVENT_CONTROLLER(gesture));
    if (gdk_event_triggers_context_menu(event)) {
        gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
        request_menu_at(self, (SpreadPoint){x, y});
    } else if (n_presses == 2 && self->item_at_pointer) {
        gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
        g_signal_emit_by_name(self, "item-activated");
    }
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
    self->pinch.scale = self->view.scale;
    self->pinch.anchor = spread_viewport_to_drawing(&self->view, gesture_centre(gesture));
}

static void on_pinch(SpreadCanvas *self, double factor, GtkGesture *gesture)
{
    spread_canvas_anchor(self, self->pinch.anchor, gesture_centre(gesture),
                         self->pinch.scale * factor);
}

static gboolean on_key(SpreadCanvas *self, guint key, guint code, GdkModifierType keys)
{
    double step = keys & GDK_SHIFT_MASK ? 4 * KEY_STEP : KEY_STEP;
    /* Keys pressed in the menu come here too, since it is a child. */
    if (keys & (GDK_CONTROL_MASK | GDK_ALT_MASK) || !gtk_widget_is_focus(GTK_WIDGET(self)))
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
    else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && keys & GDK_SHIFT_MASK))
        request_menu_at_selection(self);
    else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
        g_signal_emit_by_name(self, "item-activated");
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

    GtkGesture *click = gtk_gesture_click_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));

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
