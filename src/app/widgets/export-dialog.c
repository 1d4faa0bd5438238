#include "app/widgets/export-dialog.h"

#include "app/model/signal.h"
#include "app/model/worker.h"
#include "app/widget-utils.h"

#include <glib/gi18n.h>

struct _SpreadExportDialog {
    AdwWindow parent_instance;

    GtkListBox *rows;
    GtkWidget *export_button, *copy_button;
    GtkLabel *size_label;

    /* The first option of each row is its default, and needs no field. */
    GtkToggleButton *as_svg, *as_pdf, *active_pane, *current_view, *by_pixels, *by_dpi, *white,
        *transparent;
    GtkSwitch *overlays;
    GtkAdjustment *width, *height, *dpi;
    AdwActionRow *panes_row;

    SpreadWorkspace *workspace;
    GCancellable *size_query;
};

typedef struct {
    SpreadExportRequest *request;
    int width, height;
} SizeQuery;

G_DEFINE_FINAL_TYPE(SpreadExportDialog, spread_export_dialog, ADW_TYPE_WINDOW)

SpreadOutputFormat spread_export_dialog_get_format(SpreadExportDialog *self)
{
    return gtk_toggle_button_get_active(self->as_svg)   ? SPREAD_FORMAT_SVG
           : gtk_toggle_button_get_active(self->as_pdf) ? SPREAD_FORMAT_PDF
                                                        : SPREAD_FORMAT_PNG;
}

static SpreadExportOptions options_of(SpreadExportDialog *self)
{
    SpreadExportOptions options = {.transparent = gtk_toggle_button_get_active(self->transparent)};
    if (gtk_toggle_button_get_active(self->by_pixels)) {
        options.width = (int)gtk_adjustment_get_value(self->width);
        options.height = (int)gtk_adjustment_get_value(self->height);
    } else if (gtk_toggle_button_get_active(self->by_dpi)) {
        options.dpi = gtk_adjustment_get_value(self->dpi);
    }
    return options;
}

static void add_pane(SpreadExportDialog *self, SpreadExportRequest *request, SpreadPane *pane,
                     gboolean captioned)
{
    const SpreadSnapshot *snapshot = spread_pane_get_snapshot(pane);
    SpreadPanel panel = spread_pane_get_panel(pane);
    if (!panel.frame)
        return;
    int k = request->n_panels++;
    panel.frame = spread_frame_ref(panel.frame);
    panel.origin = panel.origin ? spread_drawing_ref(panel.origin) : NULL;
    request->views[k] = spread_canvas_get_view(spread_pane_get_canvas(pane));
    if (gtk_toggle_button_get_active(self->current_view))
        panel.view = &request->views[k];
    if (gtk_toggle_button_get_active(self->white))
        panel.style.dark = FALSE;
    if (!gtk_switch_get_active(self->overlays))
        panel.style.overlays = 0;
    if (captioned && snapshot) {
        panel.caption = g_strdup(snapshot->title);
        panel.subcaption =
            g_strdup(panel.frame == snapshot->frame ? snapshot->summary : panel.frame->stage);
    }
    request->panels[k] = panel;
}

void spread_export_request_free(SpreadExportRequest *request)
{
    for (int k = 0; k < request->n_panels; k++) {
        SpreadPanel *panel = &request->panels[k];
        spread_frame_unref((SpreadFrame *)panel->frame);
        if (panel->origin)
            spread_drawing_unref((SpreadDrawing *)panel->origin);
        g_free((char *)panel->caption);
        g_free((char *)panel->subcaption);
    }
    g_free(request);
}

SpreadExportRequest *spread_export_dialog_request(SpreadExportDialog *self,
                                                  SpreadOutputFormat format)
{
    SpreadExportRequest *request = g_new(SpreadExportRequest, 1);
    *request = (SpreadExportRequest){.format = format, .options = options_of(self)};
    int n_panes = spread_workspace_n_panes(self->workspace);
    if (n_panes > 1 && !gtk_toggle_button_get_active(self->active_pane)) {
        for (int k = 0; k < n_panes; k++)
            add_pane(self, request, spread_workspace_get_pane(self->workspace, k), TRUE);
    } else {
        add_pane(self, request, spread_workspace_get_active(self->workspace), FALSE);
    }
    return request;
}

static gboolean run_size_query(gpointer data, GCancellable *cancellable, GError **error)
{
    SizeQuery *size_query = data;
    const SpreadExportRequest *request = size_query->request;
    return spread_export_size(request->panels, request->n_panels, request->format,
                              &request->options, &size_query->width, &size_query->height, error);
}

static void on_size_known(gpointer owner, gpointer data, const GError *error)
{
    SpreadExportDialog *self = owner;
    const SizeQuery *size_query = data;
    g_autofree char *size =
        g_strdup_printf(_("%d × %d pixels"), size_query->width, size_query->height);
    gtk_label_set_text(self->size_label, error ? error->message : size);
    gtk_widget_set_css_classes(GTK_WIDGET(self->size_label),
                               (const char *[]){error ? "error" : "dim-label", NULL});
    gtk_widget_set_sensitive(self->export_button, !error);
    gtk_widget_set_sensitive(self->copy_button, !error);
}

static void free_size_query(gpointer data)
{
    spread_export_request_free(((SizeQuery *)data)->request);
    g_free(data);
}

static void update(SpreadExportDialog *self)
{
    static const SpreadWorker worker = {run_size_query, on_size_known, free_size_query};
    if (!gtk_widget_get_visible(GTK_WIDGET(self)) ||
        !spread_pane_get_export_frame(spread_workspace_get_active(self->workspace)))
        return;
    gtk_widget_set_visible(GTK_WIDGET(self->panes_row),
                           spread_workspace_n_panes(self->workspace) > 1);
    SizeQuery *size_query = g_new0(SizeQuery, 1);
    size_query->request = spread_export_dialog_request(self, spread_export_dialog_get_format(self));
    spread_worker_start(&self->size_query, &worker, self, size_query);
}

static void finish_with(SpreadExportDialog *self, const char *action)
{
    gtk_widget_hide(GTK_WIDGET(self));
    g_action_group_activate_action(G_ACTION_GROUP(gtk_window_get_transient_for(GTK_WINDOW(self))),
                                   action, NULL);
}

static void on_export(SpreadExportDialog *self)
{
    finish_with(self, "export-as");
}

static void on_copy(SpreadExportDialog *self)
{
    finish_with(self, "copy");
}

SpreadExportDialog *spread_export_dialog_new(GtkWindow *parent, SpreadWorkspace *workspace)
{
    SpreadExportDialog *self =
        g_object_new(SPREAD_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);
    self->workspace = workspace;
    spread_listen(workspace, "changed", update, self);
    return self;
}

static void spread_export_dialog_dispose(GObject *object)
{
    spread_worker_cancel(&SPREAD_EXPORT_DIALOG(object)->size_query);
    G_OBJECT_CLASS(spread_export_dialog_parent_class)->dispose(object);
}

static void spread_export_dialog_class_init(SpreadExportDialogClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = spread_export_dialog_dispose;
    SPREAD_SET_TEMPLATE(klass, SpreadExportDialog, "export-dialog", SPREAD_CHILD(rows),
                        SPREAD_CHILD(export_button), SPREAD_CHILD(copy_button),
                        SPREAD_CHILD(size_label));
    gtk_widget_class_bind_template_callback(widget_class, update);
    gtk_widget_class_bind_template_callback(widget_class, on_export);
    gtk_widget_class_bind_template_callback(widget_class, on_copy);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static AdwActionRow *add_row(SpreadExportDialog *self, const char *title)
{
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, NULL);
    gtk_list_box_append(self->rows, row);
    return ADW_ACTION_ROW(row);
}

/* One of several exclusive options. The first in its box is active. */
static GtkToggleButton *add_option(SpreadExportDialog *self, GtkWidget *box, const char *label)
{
    GtkWidget *first = gtk_widget_get_first_child(box);
    GtkToggleButton *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", label, "group", first,
                                           "active", first == NULL, NULL);
    spread_listen(button, "toggled", update, self);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(button));
    return button;
}

/* Returns the box for the other options. */
static GtkWidget *add_choice(SpreadExportDialog *self, AdwActionRow *row, const char *default_label)
{
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_widget_add_css_class(box, "linked");
    adw_action_row_add_suffix(row, box);
    add_option(self, box, default_label);
    return box;
}

static void add_spin_button(SpreadExportDialog *self, AdwActionRow *row, const char *name,
                            GtkAdjustment *adjustment)
{
    GtkWidget *spin = g_object_new(GTK_TYPE_SPIN_BUTTON, "adjustment", adjustment, "numeric", TRUE,
                                   "valign", GTK_ALIGN_CENTER, NULL);
    spread_set_accessible_name(spin, name);
    spread_listen(adjustment, "value-changed", update, self);
    adw_action_row_add_suffix(row, spin);
}

static void add_size_rows(SpreadExportDialog *self)
{
    GtkWidget *box = add_choice(self, add_row(self, _("Size")), _("Automatic"));
    self->by_pixels = add_option(self, box, _("Pixels"));
    self->by_dpi = add_option(self, box, _("DPI"));

    AdwActionRow *row = add_row(self, _("Width and Height"));
    adw_action_row_set_subtitle(row, _("0 keeps the proportions"));
    g_object_bind_property(self->by_pixels, "active", row, "visible", G_BINDING_SYNC_CREATE);
    self->width = gtk_adjustment_new(2000, 0, 1e6, 100, 0, 0);
    self->height = gtk_adjustment_new(0, 0, 1e6, 100, 0, 0);
    add_spin_button(self, row, _("Width"), self->width);
    add_spin_button(self, row, _("Height"), self->height);

    row = add_row(self, _("Dots per Inch"));
    g_object_bind_property(self->by_dpi, "active", row, "visible", G_BINDING_SYNC_CREATE);
    self->dpi = gtk_adjustment_new(300, 10, 10000, 10, 0, 0);
    add_spin_button(self, row, _("Dots per Inch"), self->dpi);
}

static void spread_export_dialog_init(SpreadExportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    GtkWidget *box = add_choice(self, add_row(self, _("Format")), "PNG");
    self->as_svg = add_option(self, box, "SVG");
    self->as_pdf = add_option(self, box, "PDF");
    self->panes_row = add_row(self, _("Panes"));
    box = add_choice(self, self->panes_row, _("All, with Captions"));
    self->active_pane = add_option(self, box, _("The Active One"));
    box = add_choice(self, add_row(self, _("Area")), _("Whole Drawing"));
    self->current_view = add_option(self, box, _("Current View"));
    add_size_rows(self);
    box = add_choice(self, add_row(self, _("Background")), _("As Shown"));
    self->white = add_option(self, box, _("Light"));
    self->transparent = add_option(self, box, _("Transparent"));

    AdwActionRow *row = add_row(self, _("Overlays"));
    self->overlays =
        g_object_new(GTK_TYPE_SWITCH, "active", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
    spread_set_accessible_name(self->overlays, _("Overlays"));
    spread_listen(self->overlays, "notify::active", update, self);
    adw_action_row_set_activatable_widget(row, GTK_WIDGET(self->overlays));
    adw_action_row_add_suffix(row, GTK_WIDGET(self->overlays));
    spread_name_buttons(GTK_WIDGET(self));
}
