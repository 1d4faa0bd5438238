#include "app/widgets/workspace-widgets.h"

#include "app/model/signal.h"
#include "app/widget-utils.h"
#include "app/widgets/method-chooser.h"
#include "app/widgets/parameter-control.h"
#include "layout/layouts.h"

#include <glib/gi18n.h>

struct _SpreadControlBar {
    GtkBox parent_instance;

    GtkMenuButton *layout_button, *ordering_button, *correction_button;
    GtkLabel *status;
    GtkWidget *cancel_button, *crossings_button, *correction_box, *reorder_button, *strength,
        *unclutter_button;
    AdwBin *slider;

    SpreadWorkspace *workspace;
    const SpreadMethod *layout; /* of the active pane, at the last update */
};

G_DEFINE_FINAL_TYPE(SpreadControlBar, spread_control_bar, GTK_TYPE_BOX)

static SpreadMethodSettings *settings_of(SpreadControlBar *self, SpreadMethodKind kind)
{
    return spread_workspace_get_settings(self->workspace, kind);
}

static char *status_text(SpreadControlBar *self)
{
    SpreadPaneModel *model = spread_workspace_get_model(self->workspace);
    const SpreadSnapshot *snapshot = spread_pane_model_get_snapshot(model);
    if (spread_workspace_get_options(self->workspace)->selecting_region)
        return g_strdup(_("Drag across the region to unclutter."));
    if (spread_workspace_get_options(self->workspace)->path_source)
        return g_strdup(_("Click or find the node at the other end of the paths."));
    if (spread_pane_model_get_remark(model))
        return g_strdup(spread_pane_model_get_remark(model));
    if (!spread_pane_model_is_busy(model))
        return g_strdup(snapshot ? snapshot->summary : "");
    if (!spread_pane_model_is_playing(model))
        return g_strdup(_("Paused."));

    const SpreadMethod *method = spread_pane_model_get_method(model);
    return g_strdup(method == &spread_crossings_method         ? _("Reducing crossings…")
                    : method->kind == SPREAD_METHOD_CORRECTION ? _("Uncluttering…")
                    : method->kind == SPREAD_METHOD_ORDERING   ? _("Ordering…")
                                                               : _("Laying out…"));
}

/* The layout or ordering that a model shows or is computing, or NULL. */
static const SpreadMethod *shown_method(SpreadPaneModel *model)
{
    const SpreadSnapshot *snapshot = spread_pane_model_get_snapshot(model);
    const SpreadMethod *method = spread_pane_model_get_method(model);
    if (method && method->kind != SPREAD_METHOD_CORRECTION)
        return method;
    return snapshot ? snapshot->layout : NULL;
}

/* Takes ownership of `label`. */
static void set_label(GtkMenuButton *button, char *label)
{
    if (g_strcmp0(label, gtk_menu_button_get_label(button)) != 0) {
        gtk_menu_button_set_label(button, label);
        spread_name_buttons(GTK_WIDGET(button));
    }
    g_free(label);
}

/* The buttons name what is on the screen, not what is selected in their choosers. */
static void update_choosers(SpreadControlBar *self)
{
    SpreadPane *pane = spread_workspace_get_active(self->workspace);
    const SpreadMethod *layout = shown_method(spread_pane_get_drawings(pane));
    const SpreadMethod *ordering = shown_method(spread_pane_get_orderings(pane));
    set_label(self->layout_button,
              g_strdup_printf(_("Layout: %s"), layout ? _(layout->label) : _("None")));
    set_label(self->ordering_button,
              g_strdup_printf(_("Ordering: %s"), ordering ? _(ordering->label) : _("None")));
    if (layout && layout != self->layout)
        spread_method_settings_set_method(settings_of(self, SPREAD_METHOD_LAYOUT), layout);
    self->layout = layout;
}

static void update(SpreadControlBar *self)
{
    SpreadPane *pane = spread_workspace_get_active(self->workspace);
    const SpreadSnapshot *snapshot = spread_pane_get_snapshot(pane);
    gboolean is_graph = spread_pane_get_picture(pane) == SPREAD_VIEW_GRAPH;
    gtk_widget_set_visible(GTK_WIDGET(self->layout_button), is_graph);
    gtk_widget_set_visible(self->correction_box, is_graph);
    gtk_widget_set_visible(GTK_WIDGET(self->ordering_button), !is_graph);
    gtk_widget_set_visible(self->reorder_button, !is_graph);
    gboolean busy = spread_pane_model_is_busy(spread_pane_get_model(pane));
    gtk_widget_set_visible(self->cancel_button, busy);
    gtk_widget_set_visible(self->crossings_button, !busy && is_graph && snapshot &&
                                                       spread_snapshot_may_have_layers(snapshot));

    g_autofree char *status = status_text(self);
    gtk_label_set_text(self->status, status);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->status), status);
    update_choosers(self);
}

static gboolean select_shown_layout(gpointer data)
{
    SpreadControlBar *self = data;
    if (self->layout && gtk_widget_get_mapped(GTK_WIDGET(self)))
        spread_method_settings_set_method(settings_of(self, SPREAD_METHOD_LAYOUT), self->layout);
    return G_SOURCE_REMOVE;
}

/* Lay Out Again must not run a layout that was only read about. The chooser's button closes it
 * before running the selected layout, hence the delay. */
static void on_layout_chooser_closed(SpreadControlBar *self)
{
    g_idle_add_full(G_PRIORITY_HIGH_IDLE, select_shown_layout, g_object_ref(self), g_object_unref);
}

static void update_ordering(SpreadControlBar *self)
{
    const SpreadMethod *method =
        spread_method_settings_get_method(settings_of(self, SPREAD_METHOD_ORDERING));
    g_autofree char *tooltip =
        g_strdup_printf(_("Order the rows and columns (method: %s)"), _(method->label));
    gtk_widget_set_tooltip_text(self->reorder_button, tooltip);
}

static void update_correction(SpreadControlBar *self)
{
    SpreadMethodSettings *settings = settings_of(self, SPREAD_METHOD_CORRECTION);
    const SpreadParameter *strength = spread_method_chooser_strength(settings);
    adw_bin_set_child(self->slider,
                      strength ? spread_parameter_slider_new(settings, strength) : NULL);
    gtk_widget_set_visible(self->strength, strength != NULL);

    g_autofree char *tooltip =
        g_strdup_printf(_("Make the drawing easier to read (method: %s)"),
                        _(spread_method_settings_get_method(settings)->label));
    gtk_widget_set_tooltip_text(self->unclutter_button, tooltip);
}

void spread_control_bar_bind(SpreadControlBar *self, SpreadWorkspace *workspace)
{
    self->workspace = workspace;
    SpreadMethodSettings *layout = settings_of(self, SPREAD_METHOD_LAYOUT);
    SpreadMethodSettings *ordering = settings_of(self, SPREAD_METHOD_ORDERING);
    SpreadMethodSettings *correction = settings_of(self, SPREAD_METHOD_CORRECTION);
    gtk_menu_button_set_popover(self->layout_button, spread_method_chooser_new(layout));
    gtk_menu_button_set_popover(self->ordering_button, spread_method_chooser_new(ordering));
    gtk_menu_button_set_popover(self->correction_button, spread_method_chooser_new(correction));

    spread_listen(gtk_menu_button_get_popover(self->layout_button), "closed",
                  on_layout_chooser_closed, self);
    spread_listen(workspace, "changed", update, self);
    spread_listen(ordering, "changed", update_ordering, self);
    spread_listen(correction, "changed", update_correction, self);
    update_ordering(self);
    update_correction(self);
}

static void spread_control_bar_class_init(SpreadControlBarClass *klass)
{
    SPREAD_SET_TEMPLATE(klass, SpreadControlBar, "control-bar", SPREAD_CHILD(layout_button),
                        SPREAD_CHILD(ordering_button), SPREAD_CHILD(correction_button),
                        SPREAD_CHILD(status), SPREAD_CHILD(cancel_button),
                        SPREAD_CHILD(crossings_button), SPREAD_CHILD(correction_box),
                        SPREAD_CHILD(reorder_button), SPREAD_CHILD(strength),
                        SPREAD_CHILD(unclutter_button), SPREAD_CHILD(slider));
}

static void spread_control_bar_init(SpreadControlBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
