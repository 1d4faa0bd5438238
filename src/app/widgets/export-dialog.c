#include "app/widgets/export-dialog.h"

#include "app/model/signal.h"
#include "app/model/worker.h"
#include "app/widget-utils.h"

#include <glib/gi18n.h>

struct _SpreadExportDialog {
    AdwWindow parent_instance;

    GtkToggleButton *as_svg, *as_pdf, *all_panes, *current_view, *by_pixels, *by_dpi, *white,
        *transparent;
    GtkSwitch *overlays;
    GtkAdjustment *width, *height, *dpi;
    GtkWidget *panes_row, *export_button, *copy_button;
    GtkLabel *size_label;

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
    SpreadViewport view = spread_canvas_get_view(spread_pane_get_canvas(pane));
    SpreadPanel panel = spread_pane_get_panel(pane);
    if (!panel.frame)
        return;
    if (gtk_toggle_button_get_active(self->current_view))
        panel.view = &view;
    if (gtk_toggle_button_get_active(self->white))
        panel.style.dark = FALSE;
    if (!gtk_switch_get_active(self->overlays))
        panel.style.overlays = 0;
    if (captioned && snapshot) {
        panel.caption = snapshot->title;
        panel.subcaption = panel.frame == snapshot->frame ? snapshot->summary : panel.frame->stage;
    }
    spread_export_request_add(request, &panel);
}

SpreadExportRequest *spread_export_dialog_request(SpreadExportDialog *self,
                                                  SpreadOutputFormat format)
{
    SpreadExportRequest *request = spread_export_request_new(format, options_of(self));
    int n_panes = spread_workspace_n_panes(self->workspace);
    if (n_panes > 1 && gtk_toggle_button_get_active(self->all_panes)) {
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
    gtk_widget_set_visible(self->panes_row, spread_workspace_n_panes(self->workspace) > 1);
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
    gtk_widget_class_set_template_from_resource(widget_class, SPREAD_UI("export-dialog"));
    gtk_widget_class_bind_template_child(widget_class, SpreadExportDialog, as_svg);
    gtk_widget_class_bind_template_child(widget_class, SpreadExportDialog, as_pdf);
    gtk_widget_class_bind_template_child(widget_class, SpreadExportDialog, all_panes);
    gtk_widget_class_bind_template_child(widget_class, SpreadExportDialog, current_view);
    gtk_widget_class_bind_template_child(widget_class, SpreadExportDialog, by_pixels);
    gtk_widget_class_bind_template_child(widget_class, SpreadExportDialog, by_dpi);
    gtk_widget_class_bind_template_child(widget_class, SpreadExportDialog, white);
    gtk_widget_class_bind_template_child(widget_class, SpreadExportDialog, transparent);
    gtk_widget_class_bind_template_child(widget_class, SpreadExportDialog, overlays);
    gtk_widget_class_bind_template_child(widget_class, SpreadExportDialog, width);
    gtk_widget_class_bind_template_child(widget_class, SpreadExportDialog, height);
    gtk_widget_class_bind_template_child(widget_class, SpreadExportDialog, dpi);
    gtk_widget_class_bind_template_child(widget_class, SpreadExportDialog, panes_row);
    gtk_widget_class_bind_template_child(widget_class, SpreadExportDialog, export_button);
    gtk_widget_class_bind_template_child(widget_class, SpreadExportDialog, copy_button);
    gtk_widget_class_bind_template_child(widget_class, SpreadExportDialog, size_label);
    gtk_widget_class_bind_template_callback(widget_class, update);
    gtk_widget_class_bind_template_callback(widget_class, on_export);
    gtk_widget_class_bind_template_callback(widget_class, on_copy);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void spread_export_dialog_init(SpreadExportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    spread_name_buttons(GTK_WIDGET(self));
}
