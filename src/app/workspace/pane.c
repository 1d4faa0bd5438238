#include "app/workspace/pane.h"

#include "app/model/signal.h"
#include "app/ui.h"

#include <glib/gi18n.h>

/* Where drawing is slow, playing slows down rather than skip more than this at once. */
#define LONGEST_TICK_SECONDS 0.25

struct _SpreadPane {
    AdwBin parent_instance;

    SpreadCanvas *canvas;
    GtkWidget *caption, *close_button, *waiting, *empty, *tools;
    GtkLabel *letter, *title;

    SpreadReel *drawings, *orderings;
    SpreadFrame *shown, *preview;
    const SpreadMethod *layout; /* of the version last shown */
    SpreadStyle style;
    SpreadDrawing *origin;
    int selected;
    gboolean was_busy;
    guint clock;
    gint64 last_tick;
};

static guint activated_signal;

G_DEFINE_FINAL_TYPE(SpreadPane, spread_pane, ADW_TYPE_BIN)

static void show_frame(SpreadPane *self)
{
    const SpreadFrame *frame =
        self->preview ? self->preview : spread_reel_get_frame(spread_pane_get_reel(self));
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
    double seconds = MIN((double)(now - self->last_tick) / G_USEC_PER_SEC, LONGEST_TICK_SECONDS);
    self->last_tick = now;
    spread_reel_advance(spread_pane_get_reel(self), seconds, adw_get_enable_animations(widget));
    return G_SOURCE_CONTINUE;
}

static void update_clock(SpreadPane *self)
{
    gboolean needed = spread_reel_needs_clock(spread_pane_get_reel(self));
    if (needed && !self->clock) {
        self->last_tick = g_get_monotonic_time();
        self->clock = gtk_widget_add_tick_callback(GTK_WIDGET(self), on_tick, NULL, NULL);
    } else if (!needed && self->clock) {
        gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->clock);
        self->clock = 0;
    }
}

static void update(SpreadPane *self)
{
    SpreadReel *reel = spread_pane_get_reel(self);
    const SpreadVersion *version = spread_reel_get_version(reel);
    gboolean running = spread_reel_is_running(reel);

    show_frame(self);
    update_clock(self);
    gtk_widget_set_visible(self->waiting, !self->shown && running);
    gtk_widget_set_visible(self->empty, !self->shown && !running);
    gtk_label_set_text(self->title, running   ? _(spread_reel_get_method(reel)->label)
                                    : version ? version->title
                                              : "");

    /* A region is outlined for as long as it is being opened up. */
    if (self->was_busy && !spread_reel_is_busy(reel))
        spread_canvas_set_region(self->canvas, SPREAD_BOX_EMPTY);
    self->was_busy = spread_reel_is_busy(reel);

    /* A view into one layout means nothing in another. */
    if (version && self->layout && version->layout != self->layout &&
        !spread_version_is_ordering(version))
        spread_canvas_fit(self->canvas);
    self->layout = version ? version->layout : NULL;
}

static void on_reel_moved(SpreadPane *self)
{
    spread_pane_set_preview(self, NULL);
}

static void on_activated(SpreadPane *self)
{
    g_signal_emit(self, activated_signal, 0);
}

SpreadCanvas *spread_pane_get_canvas(SpreadPane *self)
{
    return self->canvas;
}

SpreadReel *spread_pane_get_drawings(SpreadPane *self)
{
    return self->drawings;
}

SpreadReel *spread_pane_get_orderings(SpreadPane *self)
{
    return self->orderings;
}

SpreadReel *spread_pane_get_reel(SpreadPane *self)
{
    return self->style.picture == SPREAD_PICTURE_GRAPH ? self->drawings : self->orderings;
}

SpreadVersion *spread_pane_get_version(SpreadPane *self)
{
    return spread_reel_get_version(spread_pane_get_reel(self));
}

const SpreadFrame *spread_pane_get_still(SpreadPane *self)
{
    SpreadReel *reel = spread_pane_get_reel(self);
    return spread_reel_is_playing(reel) && !spread_reel_is_running(reel)
               ? spread_reel_get_version(reel)->frame
               : self->shown;
}

void spread_pane_set_preview(SpreadPane *self, const SpreadFrame *frame)
{
    g_clear_pointer(&self->preview, spread_frame_unref);
    self->preview = frame ? spread_frame_ref(frame) : NULL;
    show_frame(self);
}

SpreadPicture spread_pane_get_picture(SpreadPane *self)
{
    return self->style.picture;
}

void spread_pane_set_picture(SpreadPane *self, SpreadPicture picture)
{
    if (picture == self->style.picture)
        return;
    self->style.picture = picture;
    g_clear_pointer(&self->preview, spread_frame_unref);
    spread_canvas_set_style(self->canvas, &self->style);
    update(self);
    spread_canvas_fit(self->canvas);
}

static gboolean same_mapping(SpreadMapping a, SpreadMapping b)
{
    return a.kind == b.kind && a.attribute == b.attribute;
}

static gboolean same_look(const SpreadStyle *a, const SpreadStyle *b)
{
    return a->dark == b->dark && a->overlays == b->overlays && a->hide_labels == b->hide_labels &&
           same_mapping(a->colour, b->colour) && same_mapping(a->size, b->size);
}

void spread_pane_set_style(SpreadPane *self, const SpreadStyle *style, const SpreadDrawing *origin)
{
    if (origin != self->origin) {
        g_clear_pointer(&self->origin, spread_drawing_unref);
        self->origin = origin ? spread_drawing_ref(origin) : NULL;
        spread_canvas_set_origin(self->canvas, origin);
    }
    if (!same_look(style, &self->style)) {
        SpreadPicture picture = self->style.picture;
        self->style = *style;
        self->style.picture = picture;
        spread_canvas_set_style(self->canvas, &self->style);
    }
}

SpreadPanel spread_pane_get_panel(SpreadPane *self)
{
    return (SpreadPanel){
        .frame = spread_pane_get_still(self), .style = self->style, .origin = self->origin};
}

int spread_pane_get_selected(SpreadPane *self)
{
    return self->selected;
}

void spread_pane_set_selected(SpreadPane *self, int node)
{
    self->selected = node;
    spread_canvas_set_selected(self->canvas, node);
}

const char *spread_pane_letter(int index)
{
    static const char *const letters[] = {"A", "B", "C", "D"};
    return letters[index];
}

void spread_pane_set_place(SpreadPane *self, int index, gboolean alone, gboolean active)
{
    g_autofree char *name = g_strdup_printf(_("Picture %s"), spread_pane_letter(index));
    spread_set_accessible_name(self->canvas, name);
    gtk_label_set_text(self->letter, spread_pane_letter(index));
    gtk_actionable_set_action_target(GTK_ACTIONABLE(self->close_button), "i", index);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->close_button), "win.close-pane");
    gtk_widget_set_visible(self->caption, !alone);
    gtk_widget_set_visible(self->tools, active);
    if (active)
        gtk_widget_add_css_class(self->caption, "chosen");
    else
        gtk_widget_remove_css_class(self->caption, "chosen");
}

static void spread_pane_dispose(GObject *object)
{
    SpreadPane *self = SPREAD_PANE(object);
    g_clear_object(&self->drawings);
    g_clear_object(&self->orderings);
    g_clear_pointer(&self->shown, spread_frame_unref);
    g_clear_pointer(&self->preview, spread_frame_unref);
    g_clear_pointer(&self->origin, spread_drawing_unref);
    G_OBJECT_CLASS(spread_pane_parent_class)->dispose(object);
}

static void spread_pane_class_init(SpreadPaneClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = spread_pane_dispose;
    activated_signal = spread_signal_new(klass, "activated", G_TYPE_NONE);

    g_type_ensure(SPREAD_TYPE_CANVAS);
    gtk_widget_class_set_template_from_resource(widget_class, SPREAD_UI("pane"));
    gtk_widget_class_bind_template_child(widget_class, SpreadPane, canvas);
    gtk_widget_class_bind_template_child(widget_class, SpreadPane, caption);
    gtk_widget_class_bind_template_child(widget_class, SpreadPane, close_button);
    gtk_widget_class_bind_template_child(widget_class, SpreadPane, waiting);
    gtk_widget_class_bind_template_child(widget_class, SpreadPane, empty);
    gtk_widget_class_bind_template_child(widget_class, SpreadPane, tools);
    gtk_widget_class_bind_template_child(widget_class, SpreadPane, letter);
    gtk_widget_class_bind_template_child(widget_class, SpreadPane, title);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
}

static SpreadReel *new_reel(SpreadPane *self)
{
    SpreadReel *reel = spread_reel_new();
    spread_listen(reel, "moved", on_reel_moved, self);
    spread_listen(reel, "changed", update, self);
    return reel;
}

static void spread_pane_init(SpreadPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    spread_name_controls(GTK_WIDGET(self));
    self->selected = -1;
    self->drawings = new_reel(self);
    self->orderings = new_reel(self);
}

SpreadPane *spread_pane_new(void)
{
    return g_object_new(SPREAD_TYPE_PANE, NULL);
}
