#include "app/widgets/workspace-widgets.h"

#include "app/model/signal.h"
#include "app/widget-utils.h"
#include "app/widgets/timeline-plot.h"

#include <glib/gi18n.h>

struct _SpreadTimelineBar {
    AdwBin parent_instance;

    GtkButton *play_button;
    GtkRange *scale;
    GtkLabel *stage;
    GtkDrawingArea *plot;
    GtkProgressBar *progress;

    SpreadWorkspace *workspace;
    gboolean updating; /* the program, not the user, is moving the scale */
};

G_DEFINE_FINAL_TYPE(SpreadTimelineBar, spread_timeline_bar, ADW_TYPE_BIN)

static const SpreadTimeline *timeline_of(SpreadTimelineBar *self)
{
    return spread_pane_model_get_timeline(spread_workspace_get_model(self->workspace));
}

static char *step_label(const SpreadTimeline *timeline)
{
    int last = spread_timeline_last(timeline);
    if (last < 0)
        return g_strdup("");
    const SpreadTimelineEntry *entry =
        spread_timeline_entry(timeline, (int)ceil(timeline->playhead));
    /* Translators: "Step 3 of 12: target density". */
    return g_strdup_printf(_("Step %d of %d: %s"), entry->number + 1,
                           spread_timeline_entry(timeline, last)->number + 1, entry->frame->stage);
}

static void update_playhead(SpreadTimelineBar *self)
{
    const SpreadTimeline *timeline = timeline_of(self);
    self->updating = TRUE;
    gtk_range_set_range(self->scale, 0, MAX(spread_timeline_last(timeline), 1));
    gtk_range_set_value(self->scale, timeline->playhead);
    self->updating = FALSE;
    gtk_progress_bar_set_fraction(self->progress, spread_pane_model_get_progress(
                                                      spread_workspace_get_model(self->workspace)));
    gtk_widget_queue_draw(GTK_WIDGET(self->plot));

    g_autofree char *name = step_label(timeline);
    if (!g_str_equal(name, gtk_label_get_text(self->stage))) {
        g_autofree char *statistics = spread_timeline_plot_describe(timeline);
        gtk_label_set_text(self->stage, name);
        spread_set_accessible_name(self->plot, statistics);
    }
}

static void update(SpreadTimelineBar *self)
{
    SpreadPaneModel *model = spread_workspace_get_model(self->workspace);
    gboolean playing = spread_pane_model_is_playing(model);
    const char *verb = playing ? _("Pause") : _("Play the Steps");
    gtk_button_set_icon_name(self->play_button, playing ? "media-playback-pause-symbolic"
                                                        : "media-playback-start-symbolic");
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->play_button), verb);
    spread_set_accessible_name(self->play_button, verb);

    gtk_widget_set_sensitive(GTK_WIDGET(self->scale), spread_timeline_last(timeline_of(self)) > 0);
    /* An empty plot keeps its allocation, so that the scale does not change length. */
    gboolean plotted = spread_timeline_plot_has_statistics(timeline_of(self));
    gtk_widget_set_opacity(GTK_WIDGET(self->plot), plotted);
    gtk_widget_set_can_target(GTK_WIDGET(self->plot), plotted);
    gtk_widget_set_visible(GTK_WIDGET(self->progress), spread_pane_model_is_running(model));
    update_playhead(self);
}

static void on_scrubbed(SpreadTimelineBar *self)
{
    if (!self->updating)
        spread_pane_model_seek(spread_workspace_get_model(self->workspace),
                               gtk_range_get_value(self->scale));
}

static void draw_plot(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer self)
{
    spread_timeline_plot_draw(timeline_of(self), GTK_WIDGET(area), cr, width, height);
}

void spread_timeline_bar_bind(SpreadTimelineBar *self, SpreadWorkspace *workspace)
{
    self->workspace = workspace;
    gtk_drawing_area_set_draw_func(self->plot, draw_plot, self, NULL);
    spread_listen(workspace, "changed", update, self);
    spread_listen(workspace, "frame-changed", update_playhead, self);
}

static void spread_timeline_bar_class_init(SpreadTimelineBarClass *klass)
{
    SPREAD_SET_TEMPLATE(klass, SpreadTimelineBar, "timeline-bar", SPREAD_CHILD(play_button),
                        SPREAD_CHILD(scale), SPREAD_CHILD(stage), SPREAD_CHILD(plot),
                        SPREAD_CHILD(progress));
    gtk_widget_class_bind_template_callback(GTK_WIDGET_CLASS(klass), on_scrubbed);
}

static void spread_timeline_bar_init(SpreadTimelineBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
