#include "app/workspace/pane.h"

#include "app/model/morph.h"
#include "app/model/signal.h"
#include "app/model/transition.h"
#include "app/model/worker.h"
#include "app/widget-utils.h"

#include <glib/gi18n.h>

/* If rendering is slow, playback slows down rather than skip more than this in one tick. */
#define MAX_TICK_SECONDS 0.25

struct _SpreadPane {
    GtkBox parent_instance;

    SpreadCanvas *canvas;
    GtkWidget *caption, *close_button, *spinner, *empty;
    GtkLabel *letter, *title;

    SpreadPaneModel *drawings, *orderings;
    SpreadFrame *shown, *preview;
    const SpreadMethod *layout; /* of the snapshot last shown */
    SpreadSceneOptions style;
    SpreadDrawing *origin;
    SpreadWorkQueue morphs;
    SpreadSelection *selection, *matches;
    SpreadSelection *shown_selection; /* `selection` in the snapshot's graph */
    SpreadOverlays step_overlay;
    gboolean was_busy;
    guint tick_id;
    gint64 last_tick;
};

G_DEFINE_FINAL_TYPE(SpreadPane, spread_pane, GTK_TYPE_BOX)

static SpreadSceneOptions canvas_style(const SpreadPane *self)
{
    SpreadSceneOptions style = self->style;
    style.overlays |= self->step_overlay;
    return style;
}

static void apply_style(SpreadPane *self)
{
    SpreadSceneOptions style = canvas_style(self);
    spread_canvas_set_style(self->canvas, &style);
}

static void update_step_overlay(SpreadPane *self)
{
    int field = spread_pane_model_get_step_field(spread_pane_get_model(self));
    const SpreadOverlayInfo *info = spread_overlays();
    while (info->name && (int)info->field != field)
        info++;
    if (info->overlay != self->step_overlay) {
        self->step_overlay = info->overlay;
        apply_style(self);
    }
}

static void update_highlights(SpreadPane *self)
{
    const SpreadSnapshot *snapshot = spread_pane_get_snapshot(self);
    const SpreadGraph *graph = snapshot ? spread_snapshot_graph(snapshot) : NULL;
    if (!self->shown_selection || self->shown_selection->graph != graph) {
        spread_selection_unref(self->shown_selection);
        self->shown_selection = spread_selection_map(self->selection, graph);
    }
    const SpreadSelection *anchors = snapshot && snapshot->focus ? snapshot->focus->anchors : NULL;
    spread_canvas_set_highlight(self->canvas, SPREAD_SELECTED, self->selection);
    spread_canvas_set_highlight(self->canvas, SPREAD_MATCHED,
                                self->matches ? self->matches : anchors);
}

static void show_frame(SpreadPane *self)
{
    update_step_overlay(self);
    const SpreadFrame *frame =
        self->preview ? self->preview : spread_pane_model_get_frame(spread_pane_get_model(self));
    if (frame == self->shown)
        return;
    g_autoptr(SpreadFrame) previous = self->shown;
    self->shown = frame ? spread_frame_ref(frame) : NULL;
    spread_canvas_set_frame(self->canvas, frame);
}

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    SpreadPane *self = SPREAD_PANE(widget);
    gint64 now = g_get_monotonic_time();
    double seconds = MIN((double)(now - self->last_tick) / G_USEC_PER_SEC, MAX_TICK_SECONDS);
    self->last_tick = now;
    spread_pane_model_advance(spread_pane_get_model(self), seconds,
                              adw_get_enable_animations(widget));
    return G_SOURCE_CONTINUE;
}

static void update_tick_callback(SpreadPane *self)
{
    gboolean needed = spread_pane_model_needs_ticks(spread_pane_get_model(self));
    if (needed && !self->tick_id) {
        self->last_tick = g_get_monotonic_time();
        self->tick_id = gtk_widget_add_tick_callback(GTK_WIDGET(self), on_tick, NULL, NULL);
    } else if (!needed && self->tick_id) {
        gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->tick_id);
        self->tick_id = 0;
    }
}

static void update(SpreadPane *self)
{
    SpreadPaneModel *model = spread_pane_get_model(self);
    const SpreadSnapshot *snapshot = spread_pane_model_get_snapshot(model);
    gboolean running = spread_pane_model_is_running(model);

    update_highlights(self);
    show_frame(self);
    update_tick_callback(self);
    gtk_widget_set_visible(self->spinner, !self->shown && running);
    gtk_widget_set_visible(self->empty, !self->shown && !running);
    gtk_label_set_text(self->title, running    ? _(spread_pane_model_get_method(model)->label)
                                    : snapshot ? snapshot->title
                                               : "");

    /* A region stays outlined while it is being uncluttered. */
    if (self->was_busy && !spread_pane_model_is_busy(model))
        spread_canvas_set_region(self->canvas, SPREAD_BOX_EMPTY);
    self->was_busy = spread_pane_model_is_busy(model);

    /* A view of one layout is meaningless in another. */
    if (snapshot && self->layout && snapshot->layout != self->layout &&
        !spread_snapshot_is_ordering(snapshot))
        spread_canvas_fit(self->canvas);
    self->layout = snapshot ? snapshot->layout : NULL;
}

static void on_model_moved(SpreadPane *self)
{
    spread_pane_morph(self, NULL, 0);
}

static void on_activated(SpreadPane *self)
{
    g_signal_emit_by_name(self, "activated");
}

SpreadCanvas *spread_pane_get_canvas(SpreadPane *self)
{
    return self->canvas;
}

SpreadPaneModel *spread_pane_get_drawings(SpreadPane *self)
{
    return self->drawings;
}

SpreadPaneModel *spread_pane_get_orderings(SpreadPane *self)
{
    return self->orderings;
}

SpreadPaneModel *spread_pane_get_model(SpreadPane *self)
{
    return self->style.view == SPREAD_VIEW_GRAPH ? self->drawings : self->orderings;
}

SpreadSnapshot *spread_pane_get_snapshot(SpreadPane *self)
{
    return spread_pane_model_get_snapshot(spread_pane_get_model(self));
}

const SpreadFrame *spread_pane_get_export_frame(SpreadPane *self)
{
    SpreadPaneModel *model = spread_pane_get_model(self);
    return spread_pane_model_is_playing(model) && !spread_pane_model_is_running(model)
               ? spread_pane_model_get_snapshot(model)->frame
               : self->shown;
}

static void on_morphed(gpointer owner, gpointer data, const GError *error)
{
    SpreadPane *self = owner;
    g_clear_pointer(&self->preview, spread_frame_unref);
    self->preview = spread_frame_ref(((SpreadMorph *)data)->result);
    show_frame(self);
}

void spread_pane_morph(SpreadPane *self, const SpreadFrame *target, double fraction)
{
    static const SpreadWorker worker = {spread_morph_execute, on_morphed,
                                        (GDestroyNotify)spread_morph_free};
    if (!target) {
        spread_work_queue_clear(&self->morphs);
        g_clear_pointer(&self->preview, spread_frame_unref);
        show_frame(self);
        return;
    }
    SpreadMorph *morph = spread_morph_new(spread_pane_get_snapshot(self)->frame, target, fraction);
    spread_work_queue_push(&self->morphs, &worker, self, morph, TRUE);
}

SpreadViewKind spread_pane_get_picture(SpreadPane *self)
{
    return self->style.view;
}

void spread_pane_set_picture(SpreadPane *self, SpreadViewKind picture)
{
    if (picture == self->style.view)
        return;
    self->style.view = picture;
    apply_style(self);
    spread_pane_morph(self, NULL, 0);
    update(self);
    spread_canvas_fit(self->canvas);
}

void spread_pane_set_style(SpreadPane *self, const SpreadSceneOptions *style,
                           const SpreadDrawing *origin)
{
    if (origin != self->origin) {
        g_clear_pointer(&self->origin, spread_drawing_unref);
        self->origin = origin ? spread_drawing_ref(origin) : NULL;
        spread_canvas_set_origin(self->canvas, origin);
    }
    SpreadSceneOptions wanted = *style;
    wanted.view = self->style.view;
    if (!spread_scene_options_equal(&wanted, &self->style)) {
        self->style = wanted;
        apply_style(self);
    }
}

SpreadPanel spread_pane_get_panel(SpreadPane *self)
{
    return (SpreadPanel){.frame = spread_pane_get_export_frame(self),
                         .style = canvas_style(self),
                         .origin = self->origin};
}

const SpreadSelection *spread_pane_get_selection(SpreadPane *self)
{
    return self->shown_selection;
}

void spread_pane_set_selection(SpreadPane *self, const SpreadSelection *selection)
{
    if (spread_selection_assign(&self->selection, selection))
        g_clear_pointer(&self->shown_selection, spread_selection_unref);
    update_highlights(self);
}

void spread_pane_set_matches(SpreadPane *self, const SpreadSelection *matches)
{
    spread_selection_assign(&self->matches, matches);
    update_highlights(self);
}

void spread_pane_reset(SpreadPane *self, const SpreadSnapshot *drawing,
                       const SpreadSnapshot *ordering)
{
    spread_pane_set_selection(self, NULL);
    spread_canvas_set_highlight(self->canvas, SPREAD_HOVERED, NULL);
    spread_pane_model_reset(self->drawings, drawing);
    spread_pane_model_reset(self->orderings, ordering);
}

void spread_pane_copy_view(SpreadPane *self, SpreadPane *source)
{
    if (spread_canvas_is_fitting(source->canvas)) {
        if (!spread_canvas_is_fitting(self->canvas))
            spread_canvas_fit(self->canvas);
        return;
    }
    const SpreadFrame *source_frame = spread_pane_get_export_frame(source);
    const SpreadFrame *frame = spread_pane_get_export_frame(self);
    if (!source_frame || !frame)
        return;
    SpreadViewport view = spread_canvas_get_view(source->canvas);
    SpreadBox from = source_frame->drawing->extent;
    SpreadBox to = frame->drawing->extent;
    double ratio = spread_box_longer_side(to) / spread_box_longer_side(from);
    if (!isnormal(ratio))
        ratio = 1;
    SpreadPoint centre = spread_box_centre(to);
    centre.x += ratio * (view.centre.x - spread_box_centre(from).x);
    centre.y += ratio * (view.centre.y - spread_box_centre(from).y);
    if (frame->drawing->graph != source_frame->drawing->graph && !frame->drawing->order)
        centre = spread_corresponding_point(source_frame->drawing, view.centre, frame->drawing);
    if (!isnan(centre.x))
        spread_canvas_set_view(self->canvas, centre, view.scale / ratio);
}

const char *spread_pane_letter(int index)
{
    static const char *const letters[] = {"A", "B", "C", "D"};
    return letters[index];
}

void spread_pane_set_index(SpreadPane *self, int index, gboolean single, gboolean active)
{
    g_autofree char *name = g_strdup_printf(_("Picture %s"), spread_pane_letter(index));
    spread_set_accessible_name(self->canvas, name);
    gtk_label_set_text(self->letter, spread_pane_letter(index));
    gtk_actionable_set_action_target(GTK_ACTIONABLE(self->close_button), "i", index);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->close_button), "win.close-pane");
    gtk_widget_set_visible(self->caption, !single);
    if (active)
        gtk_widget_add_css_class(self->caption, "active");
    else
        gtk_widget_remove_css_class(self->caption, "active");
}

static void spread_pane_dispose(GObject *object)
{
    SpreadPane *self = SPREAD_PANE(object);
    spread_work_queue_clear(&self->morphs);
    g_clear_pointer(&self->selection, spread_selection_unref);
    g_clear_pointer(&self->shown_selection, spread_selection_unref);
    g_clear_pointer(&self->matches, spread_selection_unref);
    g_clear_object(&self->drawings);
    g_clear_object(&self->orderings);
    g_clear_pointer(&self->shown, spread_frame_unref);
    g_clear_pointer(&self->preview, spread_frame_unref);
    g_clear_pointer(&self->origin, spread_drawing_unref);
    G_OBJECT_CLASS(spread_pane_parent_class)->dispose(object);
}

static void spread_pane_class_init(SpreadPaneClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = spread_pane_dispose;
    spread_signal_new(klass, "activated", G_TYPE_NONE);

    g_type_ensure(SPREAD_TYPE_CANVAS);
    SPREAD_SET_TEMPLATE(klass, SpreadPane, "pane", SPREAD_CHILD(canvas), SPREAD_CHILD(caption),
                        SPREAD_CHILD(close_button), SPREAD_CHILD(spinner), SPREAD_CHILD(empty),
                        SPREAD_CHILD(letter), SPREAD_CHILD(title));
    gtk_widget_class_bind_template_callback(GTK_WIDGET_CLASS(klass), on_activated);
}

static SpreadPaneModel *new_model(SpreadPane *self)
{
    SpreadPaneModel *model = g_object_new(SPREAD_TYPE_PANE_MODEL, NULL);
    spread_listen(model, "frame-changed", on_model_moved, self);
    spread_listen(model, "changed", update, self);
    return model;
}

static void spread_pane_init(SpreadPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    spread_name_buttons(GTK_WIDGET(self));
    self->drawings = new_model(self);
    self->orderings = new_model(self);
}
