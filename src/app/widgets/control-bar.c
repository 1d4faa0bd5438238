#include "app/widgets/control-bar.h"

#include "app/model/signal.h"
#include "app/ui.h"
#include "app/widgets/chooser.h"
#include "app/widgets/parameter-control.h"
#include "layout/layouts.h"

#include <glib/gi18n.h>

struct _SpreadControlBar {
    AdwBin parent_instance;

    GtkMenuButton *layout_button, *ordering_button, *correction_button;
    GtkLabel *status;
    GtkWidget *cancel_button, *crossings_button, *correcting, *reorder_button, *strength,
        *unclutter_button;
    AdwBin *slider;

    SpreadWorkspace *workspace;
    const SpreadMethod *layout; /* of the active pane, when last seen */
};

G_DEFINE_FINAL_TYPE(SpreadControlBar, spread_control_bar, ADW_TYPE_BIN)

static SpreadChoice *choice_of(SpreadControlBar *self, SpreadMethodKind kind)
{
    return spread_workspace_get_choice(self->workspace, kind);
}

static char *status_of(SpreadControlBar *self)
{
    SpreadReel *reel = spread_workspace_get_reel(self->workspace);
    const SpreadVersion *version = spread_reel_get_version(reel);
    if (spread_workspace_get_modes(self->workspace).selecting_region)
        return g_strdup(_("Drag across the part that should open up."));
    if (!spread_reel_is_busy(reel))
        return g_strdup(version ? version->verdict : "");
    if (!spread_reel_is_playing(reel))
        return g_strdup(_("Paused."));

    const SpreadMethod *method = spread_reel_get_method(reel);
    return g_strdup(method == &spread_crossings_method         ? _("Reducing crossings…")
                    : method->kind == SPREAD_METHOD_CORRECTION ? _("Uncluttering…")
                    : method->kind == SPREAD_METHOD_ORDERING   ? _("Ordering…")
                                                               : _("Laying out…"));
}

/* The chooser follows the active pane, as through undo or a click on another pane. */
static void follow_layout(SpreadControlBar *self)
{
    SpreadReel *reel = spread_pane_get_drawings(spread_workspace_get_active(self->workspace));
    const SpreadVersion *version = spread_reel_get_version(reel);
    const SpreadMethod *layout = spread_reel_get_method(reel);
    if (!layout || layout->kind != SPREAD_METHOD_LAYOUT)
        layout = version ? version->layout : NULL;
    if (layout && layout != self->layout)
        spread_choice_set_method(choice_of(self, SPREAD_METHOD_LAYOUT), layout);
    self->layout = layout;
}

static void update(SpreadControlBar *self)
{
    SpreadPane *pane = spread_workspace_get_active(self->workspace);
    const SpreadVersion *version = spread_pane_get_version(pane);
    const SpreadDrawing *drawing = version ? spread_version_drawing(version) : NULL;
    gboolean drawn = spread_pane_get_picture(pane) == SPREAD_PICTURE_GRAPH;
    gtk_widget_set_visible(GTK_WIDGET(self->layout_button), drawn);
    gtk_widget_set_visible(self->correcting, drawn);
    gtk_widget_set_visible(GTK_WIDGET(self->ordering_button), !drawn);
    gtk_widget_set_visible(self->reorder_button, !drawn);
    gboolean busy = spread_reel_is_busy(spread_pane_get_reel(pane));
    gtk_widget_set_visible(self->cancel_button, busy);
    gtk_widget_set_visible(self->crossings_button, !busy && drawn && drawing && drawing->routes);

    g_autofree char *status = status_of(self);
    gtk_label_set_text(self->status, status);
    follow_layout(self);
}

static void label_chooser(SpreadControlBar *self, GtkMenuButton *button, SpreadMethodKind kind)
{
    const char *method = _(spread_choice_get_method(choice_of(self, kind))->label);
    g_autofree char *label = kind == SPREAD_METHOD_LAYOUT
                                 ? g_strdup_printf(_("Layout: %s"), method)
                                 : g_strdup_printf(_("Ordering: %s"), method);
    gtk_menu_button_set_label(button, label);
    spread_name_controls(GTK_WIDGET(button));
}

static void update_choices(SpreadControlBar *self)
{
    label_chooser(self, self->layout_button, SPREAD_METHOD_LAYOUT);
    label_chooser(self, self->ordering_button, SPREAD_METHOD_ORDERING);
}

static void update_correction(SpreadControlBar *self)
{
    SpreadChoice *choice = choice_of(self, SPREAD_METHOD_CORRECTION);
    const SpreadParameter *strength = spread_chooser_strength(choice);
    adw_bin_set_child(self->slider,
                      strength ? spread_parameter_slider_new(choice, strength) : NULL);
    gtk_widget_set_visible(self->strength, strength != NULL);

    g_autofree char *tooltip = g_strdup_printf(_("Open up the crowded parts (method: %s)"),
                                               _(spread_choice_get_method(choice)->label));
    gtk_widget_set_tooltip_text(self->unclutter_button, tooltip);
}

void spread_control_bar_bind(SpreadControlBar *self, SpreadWorkspace *workspace)
{
    self->workspace = workspace;
    SpreadChoice *layout = choice_of(self, SPREAD_METHOD_LAYOUT);
    SpreadChoice *ordering = choice_of(self, SPREAD_METHOD_ORDERING);
    SpreadChoice *correction = choice_of(self, SPREAD_METHOD_CORRECTION);
    gtk_menu_button_set_popover(self->layout_button, spread_chooser_new(layout));
    gtk_menu_button_set_popover(self->ordering_button, spread_chooser_new(ordering));
    gtk_menu_button_set_popover(self->correction_button, spread_chooser_new(correction));

    spread_listen(workspace, "changed", update, self);
    spread_listen(layout, "changed", update_choices, self);
    spread_listen(ordering, "changed", update_choices, self);
    spread_listen(correction, "changed", update_correction, self);
    update_choices(self);
    update_correction(self);
}

static void spread_control_bar_class_init(SpreadControlBarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, SPREAD_UI("control-bar"));
    gtk_widget_class_bind_template_child(widget_class, SpreadControlBar, layout_button);
    gtk_widget_class_bind_template_child(widget_class, SpreadControlBar, ordering_button);
    gtk_widget_class_bind_template_child(widget_class, SpreadControlBar, correction_button);
    gtk_widget_class_bind_template_child(widget_class, SpreadControlBar, status);
    gtk_widget_class_bind_template_child(widget_class, SpreadControlBar, cancel_button);
    gtk_widget_class_bind_template_child(widget_class, SpreadControlBar, crossings_button);
    gtk_widget_class_bind_template_child(widget_class, SpreadControlBar, correcting);
    gtk_widget_class_bind_template_child(widget_class, SpreadControlBar, reorder_button);
    gtk_widget_class_bind_template_child(widget_class, SpreadControlBar, strength);
    gtk_widget_class_bind_template_child(widget_class, SpreadControlBar, unclutter_button);
    gtk_widget_class_bind_template_child(widget_class, SpreadControlBar, slider);
}

static void spread_control_bar_init(SpreadControlBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
