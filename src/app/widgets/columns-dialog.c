#include "app/widgets/columns-dialog.h"

#include "analysis/columns.h"
#include "app/model/worker.h"
#include "app/widget-utils.h"
#include "io/edge-list/preview.h"

#include <glib/gi18n.h>

#define N_ROWS 8
#define MAX_COLUMNS 100
#define MAX_CELL_CHARACTERS 24

struct _SpreadColumnsDialog {
    GtkBox parent_instance;

    GtkGrid *grid;
    GtkDropDown *source, *target;
    GtkCheckButton *directed;
    GtkLabel *message;
    GtkWidget *button;

    GCancellable *loading;
    SpreadTablePreview *preview;
};

G_DEFINE_FINAL_TYPE(SpreadColumnsDialog, spread_columns_dialog, GTK_TYPE_BOX)

typedef struct {
    GFile *file;
    SpreadReadOptions options;
    SpreadTablePreview *preview;
} Request;

static gboolean run_request(gpointer data, GCancellable *cancellable, GError **error)
{
    Request *request = data;
    request->preview =
        spread_table_preview_new(request->file, &request->options, N_ROWS, cancellable, error);
    return request->preview != NULL;
}

static void free_request(gpointer data)
{
    g_autofree Request *request = data;
    g_object_unref(request->file);
    g_clear_pointer(&request->preview, spread_table_preview_free);
}

static char *column_title(const SpreadTablePreview *preview, int c)
{
    return preview->names && *preview->names[c] ? g_strdup(preview->names[c])
                                                : g_strdup_printf(_("Column %d"), c + 1);
}

/* As the reader takes it: the name, unless that is missing, repeated or a number. */
static char *column_option(const SpreadTablePreview *preview, int c)
{
    const char *name = preview->names ? preview->names[c] : "";
    gboolean usable = *name && isnan(spread_column_parse_number(name));
    for (int other = 0; usable && other < preview->n_columns; other++)
        usable = other == c || g_ascii_strcasecmp(preview->names[other], name) != 0;
    return usable ? g_strdup(name) : g_strdup_printf("%d", c + 1);
}

static void add_cell(SpreadColumnsDialog *self, const char *text, int c, int row)
{
    gboolean chosen = (guint)c == gtk_drop_down_get_selected(self->source) ||
                      (guint)c == gtk_drop_down_get_selected(self->target);
    GtkWidget *label = spread_label_new(text ? text : "", chosen ? "accent" : "dim-label");
    if (row == 0)
        gtk_widget_add_css_class(label, "heading");
    int width = (int)MIN(g_utf8_strlen(text ? text : "", -1), MAX_CELL_CHARACTERS);
    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "single-line-mode", TRUE, "width-chars",
                 width, "max-width-chars", MAX_CELL_CHARACTERS, NULL);
    gtk_grid_attach(self->grid, label, c, row, 1, 1);
}

static void update(SpreadColumnsDialog *self)
{
    const SpreadTablePreview *preview = self->preview;
    if (!preview)
        return;
    spread_remove_children(self->grid);
    for (int c = 0; c < MIN(preview->n_columns, MAX_COLUMNS); c++) {
        g_autofree char *title = column_title(preview, c);
        add_cell(self, title, c, 0);
        for (guint row = 0; row < preview->rows->len; row++)
            add_cell(self, ((GStrv)preview->rows->pdata[row])[c], c, (int)row + 1);
    }
    gtk_widget_set_sensitive(self->button, gtk_drop_down_get_selected(self->source) !=
                                               gtk_drop_down_get_selected(self->target));
}

static void on_loaded(gpointer owner, gpointer data, const GError *error)
{
    SpreadColumnsDialog *self = owner;
    Request *request = data;
    if (error) {
        gtk_label_set_text(self->message, error->message);
        return;
    }
    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
    for (int c = 0; c < request->preview->n_columns; c++)
        gtk_string_list_take(titles, column_title(request->preview, c));
    g_object_set(self->source, "model", titles, "selected", request->preview->source, NULL);
    g_object_set(self->target, "model", titles, "selected", request->preview->target, NULL);
    self->preview = g_steal_pointer(&request->preview);
    update(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->source));
}

static void on_accepted(SpreadColumnsDialog *self)
{
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
    g_autofree char *source =
        column_option(self->preview, (int)gtk_drop_down_get_selected(self->source));
    g_autofree char *target =
        column_option(self->preview, (int)gtk_drop_down_get_selected(self->target));
    g_action_group_activate_action(
        G_ACTION_GROUP(gtk_window_get_transient_for(window)), "read-columns",
        g_variant_new("(ssb)", source, target, gtk_check_button_get_active(self->directed)));
    gtk_window_destroy(window);
}

GtkWindow *spread_show_columns_dialog(GtkWindow *parent, const SpreadDocument *document)
{
    static const SpreadWorker worker = {run_request, on_loaded, free_request};
    SpreadColumnsDialog *self = g_object_new(SPREAD_TYPE_COLUMNS_DIALOG, NULL);
    gtk_check_button_set_active(self->directed, document->graph->directed);
    Request *request = g_new(Request, 1);
    *request = (Request){g_object_ref(document->file), document->options};
    spread_worker_start(&self->loading, &worker, self, request);

    GtkWindow *window = spread_dialog_new(parent, _("Choose the Columns"), GTK_WIDGET(self));
    gtk_window_set_default_widget(window, self->button);
    gtk_window_present(window);
    return window;
}

static void spread_columns_dialog_dispose(GObject *object)
{
    SpreadColumnsDialog *self = SPREAD_COLUMNS_DIALOG(object);
    spread_worker_cancel(&self->loading);
    g_clear_pointer(&self->preview, spread_table_preview_free);
    G_OBJECT_CLASS(spread_columns_dialog_parent_class)->dispose(object);
}

static void spread_columns_dialog_class_init(SpreadColumnsDialogClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = spread_columns_dialog_dispose;
    SPREAD_SET_TEMPLATE(klass, SpreadColumnsDialog, "columns-dialog", SPREAD_CHILD(grid),
                        SPREAD_CHILD(source), SPREAD_CHILD(target), SPREAD_CHILD(directed),
                        SPREAD_CHILD(message), SPREAD_CHILD(button));
    gtk_widget_class_bind_template_callback(GTK_WIDGET_CLASS(klass), update);
    gtk_widget_class_bind_template_callback(GTK_WIDGET_CLASS(klass), on_accepted);
}

static void spread_columns_dialog_init(SpreadColumnsDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
