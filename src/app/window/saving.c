/* Saving a drawing as data, exporting it as a picture, and copying that to the clipboard. */
#include "app/window/window-private.h"

#include "app/model/work.h"
#include "recipe/save.h"

#include <glib/gi18n.h>

typedef struct {
    char *path; /* NULL for the clipboard */
    SpreadFormat format;
    SpreadExportRequest *request; /* for a picture */
    SpreadDrawing *drawing;       /* for data */
    GPtrArray *versions;          /* that no longer count as unsaved afterwards */

    GFile *file;
    char *etag;
    GBytes *content;
} Writing;

static const struct {
    const char *title, *ending;
} formats[] = {
    [SPREAD_FORMAT_SVG] = {N_("Export as SVG"), ".svg"},
    [SPREAD_FORMAT_PNG] = {N_("Export as PNG"), ".png"},
    [SPREAD_FORMAT_PDF] = {N_("Export as PDF"), ".pdf"},
    [SPREAD_FORMAT_DOT] = {N_("Save as DOT"), "-drawn.gv"},
    [SPREAD_FORMAT_CSV] = {N_("Save the Positions as CSV"), "-positions.csv"},
    [SPREAD_FORMAT_ORDER] = {N_("Save the Permutation"), "-order.txt"},
    [SPREAD_FORMAT_MATRIX] = {N_("Save the Permuted Matrix"), "-permuted.mtx"},
};

SpreadExportDialog *spread_window_get_export_dialog(SpreadWindow *self)
{
    if (!self->export_dialog)
        self->export_dialog = spread_export_dialog_new(GTK_WINDOW(self), self->workspace);
    return self->export_dialog;
}

static void free_writing(gpointer data)
{
    g_autofree Writing *writing = data;
    g_clear_pointer(&writing->request, spread_export_request_free);
    g_clear_pointer(&writing->drawing, spread_drawing_unref);
    g_ptr_array_unref(writing->versions);
    g_clear_object(&writing->file);
    g_bytes_unref(writing->content);
    g_free(writing->path);
    g_free(writing->etag);
}

static gboolean run_writing(gpointer data, GCancellable *cancellable, GError **error)
{
    Writing *writing = data;
    const SpreadExportRequest *request = writing->request;
    if (writing->path && !spread_output_check(writing->path, error))
        return FALSE;
    writing->content = request ? spread_export(request->panels, request->n_panels, request->format,
                                               &request->options, cancellable, error)
                               : spread_drawing_encode(writing->drawing, writing->format, error);
    if (!writing->content || g_cancellable_set_error_if_cancelled(cancellable, error))
        return FALSE;
    if (!writing->path)
        return TRUE;
    if (!spread_output_write(writing->path, writing->content, error))
        return FALSE;
    writing->file = g_file_new_for_path(writing->path);
    writing->etag = spread_file_etag(writing->file);
    return TRUE;
}

static void note_written(SpreadWindow *self, Writing *writing)
{
    for (guint k = 0; k < writing->versions->len; k++)
        ((SpreadVersion *)writing->versions->pdata[k])->unsaved = FALSE;
    if (g_file_equal(writing->file, spread_workspace_get_document(self->workspace)->file)) {
        g_free(self->own_etag);
        self->own_etag = g_steal_pointer(&writing->etag);
    }
    g_autofree char *title = spread_file_title(writing->file);
    g_autofree char *text = g_strdup_printf(_("Saved “%s”"), title);
    spread_window_toast(self, text, NULL, NULL);
}

static void on_written(gpointer owner, gpointer data, const GError *error)
{
    SpreadWindow *self = owner;
    Writing *writing = data;
    if (error) {
        spread_window_show_banner(self, GTK_MESSAGE_ERROR, error->message);
        spread_window_stay(self);
    } else if (writing->path) {
        note_written(self, writing);
    } else {
        g_autoptr(GdkContentProvider) picture =
            gdk_content_provider_new_for_bytes("image/png", writing->content);
        gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(self)), picture);
        spread_window_toast(self, _("Copied the picture"), NULL, NULL);
    }
    spread_window_update(self);
    spread_window_leave(self);
}

static gboolean is_written(const Writing *writing, const SpreadVersion *version)
{
    /* A picture is all that most people want of a correction, but it cannot bring back edits. */
    for (int k = 0; writing->request && k < writing->request->n_panels; k++) {
        if (writing->request->panels[k].frame == version->frame)
            return !version->by_hand;
    }
    return writing->drawing == spread_version_drawing(version);
}

static void start_writing(SpreadWindow *self, const char *path, SpreadFormat format)
{
    static const SpreadWork work = {run_writing, on_written, free_writing};
    const SpreadFrame *frame = spread_pane_get_still(spread_workspace_get_active(self->workspace));
    if (!frame) {
        spread_window_show_banner(self, GTK_MESSAGE_ERROR, _("There is no drawing to save yet."));
        spread_window_stay(self);
        return;
    }
    Writing *writing = g_new(Writing, 1);
    *writing =
        (Writing){.path = g_strdup(path), .format = format, .versions = spread_versions_new()};
    if (spread_format_is_picture(format))
        writing->request =
            spread_export_dialog_request(spread_window_get_export_dialog(self), format);
    else
        writing->drawing = spread_drawing_ref(frame->drawing);

    for (int k = 0; k < spread_workspace_n_panes(self->workspace); k++) {
        SpreadVersion *version =
            spread_pane_get_version(spread_workspace_get_pane(self->workspace, k));
        if (version && is_written(writing, version))
            g_ptr_array_add(writing->versions, spread_version_ref(version));
    }
    spread_activity_set(self->activity,
                        writing->request ? _("Drawing the picture…") : _("Saving…"));
    spread_work_start(&self->writing, &work, self, writing);
    spread_window_update(self);
}

void spread_window_write(SpreadWindow *self, const char *path, SpreadFormat fallback)
{
    SpreadFormat format = spread_format_from_path(path);
    start_writing(self, path, format != SPREAD_FORMAT_UNKNOWN ? format : fallback);
}

void spread_window_copy(SpreadWindow *self)
{
    start_writing(self, NULL, SPREAD_FORMAT_PNG);
}

static void on_destination(SpreadWindow *self, GListModel *files)
{
    g_autoptr(GFile) file = files ? g_list_model_get_item(files, 0) : NULL;
    if (file && g_file_peek_path(file)) {
        spread_window_write(self, g_file_peek_path(file), self->chosen_format);
        return;
    }
    if (file)
        spread_window_show_banner(self, GTK_MESSAGE_ERROR,
                                  _("Nothing was saved: choose a folder on this computer."));
    spread_window_stay(self);
}

void spread_window_ask_to_write(SpreadWindow *self, SpreadFormat format)
{
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        _(formats[format].title), GTK_WINDOW(self), GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
    g_autofree char *name = g_strconcat(spread_workspace_get_document(self->workspace)->stem,
                                        formats[format].ending, NULL);
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), name);
    self->chosen_format = format;
    spread_window_choose_file(self, chooser, on_destination);
}
