#include "app/window/file-saver.h"

#include "app/actions/actions.h"
#include "app/model/signal.h"
#include "app/model/worker.h"
#include "app/state/workspace-file.h"
#include "app/widget-utils.h"
#include "app/widgets/export-dialog.h"
#include "app/workspace/persistence.h"
#include "core/error.h"
#include "core/memory-needs.h"
#include "io/overwrite.h"
#include "recipe/save.h"

#include <glib/gi18n.h>

/* A workspace is in none of the formats for a graph. */
#define FORMAT_WORKSPACE SPREAD_FORMAT_UNKNOWN

struct _SpreadFileSaver {
    GObject parent_instance;

    GtkWindow *window;
    SpreadWorkspace *workspace;
    SpreadNotifier *notifier;

    SpreadExportDialog *export_dialog; /* created on first use */
    GtkFileChooserNative *chooser;
    SpreadOutputFormat chooser_format; /* used if the file name has no known suffix */
    SpreadNodeRows *chooser_rows;      /* the table to save, or NULL */
    GCancellable *saving;
    const char *status;
    char *etag;

    /* What Save writes again. */
    char *last_path;
    SpreadOutputFormat last_format;
    SpreadQuery *last_query; /* of the part that the file holds, or NULL */
};

G_DEFINE_FINAL_TYPE(SpreadFileSaver, spread_file_saver, G_TYPE_OBJECT)

typedef struct {
    char *path; /* NULL for the clipboard */
    SpreadOutputFormat format;
    GFile *input;
    SpreadReadOptions options;
    SpreadGraph *graph; /* the one that is shown */
    SpreadQuery *query; /* that chose it, or NULL */

    /* One of these four is set. */
    SpreadExportRequest *request;
    SpreadDrawing *drawing;
    SpreadNodeRows *rows;
    SpreadState *state;

    GPtrArray *snapshots; /* marked as saved on success */

    GFile *file;
    char *etag;
    GBytes *content;
} Save;

static const struct {
    const char *title, *suffix;
} formats[] = {
    [FORMAT_WORKSPACE] = {N_("Save Workspace"), "." SPREAD_WORKSPACE_SUFFIX},
    [SPREAD_FORMAT_SVG] = {N_("Export as SVG"), ".svg"},
    [SPREAD_FORMAT_PNG] = {N_("Export as PNG"), ".png"},
    [SPREAD_FORMAT_PDF] = {N_("Export as PDF"), ".pdf"},
    [SPREAD_FORMAT_DOT] = {N_("Save as DOT"), "-drawn.gv"},
    [SPREAD_FORMAT_CSV] = {N_("Save the Positions as CSV"), "-positions.csv"},
    [SPREAD_FORMAT_ORDER] = {N_("Save the Permutation"), "-order.txt"},
    [SPREAD_FORMAT_MATRIX] = {N_("Save the Permuted Matrix"), "-permuted.mtx"},
    [SPREAD_FORMAT_GRAPHML] = {N_("Save as GraphML"), "-drawn.graphml"},
    [SPREAD_FORMAT_JSON] = {N_("Save as Node-Link JSON"), "-drawn.json"},
};

static SpreadExportDialog *get_export_dialog(SpreadFileSaver *self)
{
    if (!self->export_dialog)
        self->export_dialog = spread_export_dialog_new(self->window, self->workspace);
    return self->export_dialog;
}

static void free_save(gpointer data)
{
    g_autofree Save *save = data;
    g_clear_pointer(&save->request, spread_export_request_free);
    g_clear_pointer(&save->drawing, spread_drawing_unref);
    g_ptr_array_unref(save->snapshots);
    g_clear_object(&save->file);
    g_bytes_unref(save->content);
    g_free(save->path);
    g_clear_pointer(&save->rows, spread_node_rows_unref);
    g_clear_pointer(&save->state, spread_state_free);
    g_clear_pointer(&save->query, spread_query_unref);
    spread_graph_unref(save->graph);
    g_object_unref(save->input);
    g_free(save->etag);
}

static GBytes *encode(const Save *save, GCancellable *cancellable, GError **error)
{
    const SpreadExportRequest *request = save->request;
    if (request)
        return spread_export(request->panels, request->n_panels, request->format, &request->options,
                             cancellable, error);
    if (save->drawing)
        return spread_drawing_encode(save->drawing, save->format, error);
    if (!spread_need_check(SPREAD_NEED_DATA_FILE, save->graph->n_nodes, save->graph->n_edges,
                           _("Saving"), error))
        return NULL;
    return save->rows
               ? spread_node_rows_to_csv(save->rows)
               : spread_workspace_file_encode(save->file, save->input, &save->options, save->state);
}

static gboolean run_save(gpointer data, GCancellable *cancellable, GError **error)
{
    Save *save = data;
    if (save->path &&
        (!spread_overwrite_check(save->path, save->format, save->graph,
                                 g_file_peek_path(save->input), save->options.nodes_path, error) ||
         !spread_output_check(save->path, error)))
        return FALSE;
    save->content = encode(save, cancellable, error);
    if (!save->content || g_cancellable_set_error_if_cancelled(cancellable, error))
        return FALSE;
    if (!save->path)
        return TRUE;
    if (!spread_output_write(save->path, save->content, error))
        return FALSE;
    save->etag = spread_file_etag(save->file);
    return TRUE;
}

static void remember(SpreadFileSaver *self, const char *path, SpreadOutputFormat format,
                     const SpreadQuery *query)
{
    g_free(self->last_path);
    g_clear_pointer(&self->last_query, spread_query_unref);
    self->last_path = g_strdup(path);
    self->last_format = format;
    self->last_query = query ? spread_query_ref(query) : NULL;
}

void spread_file_saver_set_workspace_file(SpreadFileSaver *self, GFile *file)
{
    remember(self, file ? g_file_peek_path(file) : NULL, FORMAT_WORKSPACE, NULL);
}

static void mark_saved(SpreadFileSaver *self, Save *save)
{
    if (save->state || save->format == SPREAD_FORMAT_DOT || save->format == SPREAD_FORMAT_GRAPHML ||
        save->format == SPREAD_FORMAT_JSON)
        remember(self, save->path, save->format, save->query);
    for (guint k = 0; k < save->snapshots->len; k++)
        ((SpreadSnapshot *)save->snapshots->pdata[k])->unsaved = FALSE;
    if (g_file_equal(save->file, spread_workspace_get_document(self->workspace)->file)) {
        g_free(self->etag);
        self->etag = g_steal_pointer(&save->etag);
    }
    g_autofree char *title = spread_file_title(save->file);
    g_autofree char *text = g_strdup_printf(_("Saved “%s”"), title);
    spread_notifier_toast(self->notifier, text, NULL, NULL);
}

static void on_saved(gpointer owner, gpointer data, const GError *error)
{
    SpreadFileSaver *self = owner;
    Save *save = data;
    if (error) {
        spread_notifier_banner(self->notifier, GTK_MESSAGE_ERROR, error->message);
    } else if (save->path) {
        mark_saved(self, save);
    } else {
        g_autoptr(GdkContentProvider) picture =
            gdk_content_provider_new_for_bytes("image/png", save->content);
        gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(self->window)), picture);
        spread_notifier_toast(self->notifier, _("Copied the picture"), NULL, NULL);
    }
    g_signal_emit_by_name(self, "finished", !error);
}

static gboolean saves_snapshot(const Save *save, const SpreadSnapshot *snapshot)
{
    /* An exported picture counts as saving a correction, but it cannot restore manual edits. */
    for (int k = 0; save->request && k < save->request->n_panels; k++) {
        if (save->request->panels[k].frame == snapshot->frame)
            return !snapshot->edited;
    }
    return save->drawing == spread_snapshot_drawing(snapshot);
}

/* A workspace holds all unsaved work, so it is saved without those marks. */
static void add_workspace(SpreadFileSaver *self, Save *save)
{
    save->state = spread_workspace_capture(self->workspace);
    GHashTableIter iterator;
    g_hash_table_iter_init(&iterator, save->state->unsaved);
    for (gpointer snapshot; g_hash_table_iter_next(&iterator, &snapshot, NULL);)
        g_ptr_array_add(save->snapshots, spread_snapshot_ref(snapshot));
    g_hash_table_remove_all(save->state->unsaved);
}

static void add_frame(SpreadFileSaver *self, Save *save, const SpreadFrame *frame)
{
    if (spread_format_is_image(save->format))
        save->request = spread_export_dialog_request(get_export_dialog(self), save->format);
    else
        save->drawing = spread_drawing_ref(frame->drawing);
    for (int k = 0; k < spread_workspace_n_panes(self->workspace); k++) {
        SpreadSnapshot *snapshot = spread_workspace_snapshot_in(self->workspace, k);
        if (snapshot && saves_snapshot(save, snapshot))
            g_ptr_array_add(save->snapshots, spread_snapshot_ref(snapshot));
    }
}

static const SpreadQuery *shown_query(SpreadFileSaver *self)
{
    const SpreadSnapshot *snapshot = spread_workspace_get_snapshot(self->workspace);
    return snapshot ? spread_snapshot_query(snapshot) : NULL;
}

/* `rows` is the table to save, or NULL. */
static void start_save(SpreadFileSaver *self, const char *path, SpreadOutputFormat format,
                       const SpreadNodeRows *rows)
{
    static const SpreadWorker worker = {run_save, on_saved, free_save};
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    const SpreadFrame *frame =
        spread_pane_get_export_frame(spread_workspace_get_active(self->workspace));
    if (!frame || (format == FORMAT_WORKSPACE && !document->regular)) {
        spread_notifier_banner(self->notifier, GTK_MESSAGE_ERROR,
                               frame ? _("A workspace needs a graph that was read from a file.")
                                     : _("There is no drawing to save yet."));
        g_signal_emit_by_name(self, "finished", FALSE);
        return;
    }
    Save *save = g_new(Save, 1);
    *save = (Save){.path = g_strdup(path),
                   .format = format,
                   .input = g_object_ref(document->file),
                   .options = document->options,
                   .graph = spread_graph_ref(frame->drawing->graph),
                   .query = shown_query(self) ? spread_query_ref(shown_query(self)) : NULL,
                   .snapshots = spread_snapshot_list_new(),
                   .file = path ? g_file_new_for_path(path) : NULL};
    if (rows)
        save->rows = spread_node_rows_ref(rows);
    else if (format == FORMAT_WORKSPACE)
        add_workspace(self, save);
    else
        add_frame(self, save, frame);
    self->status = save->request ? _("Rendering the picture…") : _("Saving…");
    spread_worker_start(&self->saving, &worker, self, save);
    g_signal_emit_by_name(self, "started");
}

static void save_to(SpreadFileSaver *self, const char *path, SpreadOutputFormat default_format)
{
    SpreadOutputFormat format = spread_format_from_path(path);
    if (format == SPREAD_FORMAT_UNKNOWN)
        format = g_str_has_suffix(path, formats[FORMAT_WORKSPACE].suffix) ? FORMAT_WORKSPACE
                                                                          : default_format;
    start_save(self, path, format, NULL);
}

static void on_chooser_response(SpreadFileSaver *self, int response)
{
    g_autoptr(GtkFileChooserNative) chooser = g_steal_pointer(&self->chooser);
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser))
                                : NULL;
    if (file && g_file_peek_path(file)) {
        if (self->chooser_rows || self->chooser_format == FORMAT_WORKSPACE)
            start_save(self, g_file_peek_path(file), self->chooser_format, self->chooser_rows);
        else
            save_to(self, g_file_peek_path(file), self->chooser_format);
        return;
    }
    if (file)
        spread_notifier_banner(self->notifier, GTK_MESSAGE_ERROR,
                               _("Nothing was saved: choose a folder on this computer."));
    g_signal_emit_by_name(self, "finished", FALSE);
}

static void ask_for_name(SpreadFileSaver *self, SpreadOutputFormat format,
                         const SpreadNodeRows *rows)
{
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    g_autofree char *name =
        g_strconcat(document->stem, shown_query(self) && format != FORMAT_WORKSPACE ? "-part" : "",
                    rows ? "-table.csv" : formats[format].suffix, NULL);
    g_clear_object(&self->chooser);
    g_clear_pointer(&self->chooser_rows, spread_node_rows_unref);
    self->chooser =
        gtk_file_chooser_native_new(rows ? _("Export the Table as CSV") : _(formats[format].title),
                                    self->window, GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
    self->chooser_format = format;
    self->chooser_rows = rows ? spread_node_rows_ref(rows) : NULL;
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(self->chooser), name);
    spread_listen(self->chooser, "response", on_chooser_response, self);
    spread_show_file_chooser(self->chooser, spread_document_get_user_file(document));
}

void spread_file_saver_save_as(SpreadFileSaver *self, SpreadOutputFormat format)
{
    ask_for_name(self, format, NULL);
}

void spread_file_saver_save_table(SpreadFileSaver *self, const SpreadNodeRows *rows,
                                  const char *path)
{
    if (path)
        start_save(self, path, SPREAD_FORMAT_CSV, rows);
    else
        ask_for_name(self, SPREAD_FORMAT_CSV, rows);
}

void spread_file_saver_cancel(SpreadFileSaver *self)
{
    spread_worker_cancel(&self->saving);
    g_signal_emit_by_name(self, "finished", FALSE);
}

const char *spread_file_saver_get_status(SpreadFileSaver *self)
{
    return self->saving ? self->status : NULL;
}

const char *spread_file_saver_get_etag(SpreadFileSaver *self)
{
    return self->etag;
}

static void clear_etag(SpreadFileSaver *self)
{
    g_clear_pointer(&self->etag, g_free);
}

static void on_save(SpreadFileSaver *self, GVariant *value)
{
    SpreadOutputFormat format = spread_format_from_name(g_variant_get_string(value, NULL));
    spread_file_saver_save_as(self, format != SPREAD_FORMAT_UNKNOWN ? format : SPREAD_FORMAT_DOT);
}

static void on_save_workspace(SpreadFileSaver *self)
{
    ask_for_name(self, FORMAT_WORKSPACE, NULL);
}

/* A file that holds one part of the graph is not replaced by another part without a question. */
static void on_save_again(SpreadFileSaver *self)
{
    gboolean is_graph = spread_workspace_get_picture(self->workspace) == SPREAD_VIEW_GRAPH;
    if (self->last_path && (self->last_format == FORMAT_WORKSPACE ||
                            (is_graph && spread_query_equal(self->last_query, shown_query(self)))))
        start_save(self, self->last_path, self->last_format, NULL);
    else
        ask_for_name(self, is_graph ? SPREAD_FORMAT_DOT : FORMAT_WORKSPACE, NULL);
}

static void on_export(SpreadFileSaver *self)
{
    gtk_window_present(GTK_WINDOW(get_export_dialog(self)));
}

static void on_export_as(SpreadFileSaver *self)
{
    spread_file_saver_save_as(self, spread_export_dialog_get_format(get_export_dialog(self)));
}

static void on_write(SpreadFileSaver *self, GVariant *value)
{
    save_to(self, g_variant_get_string(value, NULL), SPREAD_FORMAT_DOT);
}

static void on_copy(SpreadFileSaver *self)
{
    start_save(self, NULL, SPREAD_FORMAT_PNG, NULL);
}

static const SpreadAction actions[] = {
    {"save", SPREAD_IF_CAN_SAVE_DRAWING, G_CALLBACK(on_save), "s"},
    {"save-order", SPREAD_IF_CAN_SAVE_ORDER, G_CALLBACK(on_save), "s"},
    {"save-workspace", SPREAD_IF_CAN_SAVE_WORKSPACE, G_CALLBACK(on_save_workspace)},
    {"save-again", SPREAD_IF_CAN_SAVE, G_CALLBACK(on_save_again)},
    {"export", SPREAD_IF_CAN_SAVE, G_CALLBACK(on_export)},
    {"export-as", SPREAD_IF_CAN_SAVE, G_CALLBACK(on_export_as)},
    {"write", SPREAD_IF_CAN_SAVE, G_CALLBACK(on_write), "s"},
    {"copy", SPREAD_IF_CAN_SAVE, G_CALLBACK(on_copy)},
    {0},
};

static void spread_file_saver_dispose(GObject *object)
{
    SpreadFileSaver *self = SPREAD_FILE_SAVER(object);
    spread_worker_cancel(&self->saving);
    clear_etag(self);
    spread_file_saver_set_workspace_file(self, NULL);
    g_clear_pointer(&self->chooser_rows, spread_node_rows_unref);
    g_clear_object(&self->chooser);
    if (self->export_dialog)
        gtk_window_destroy(GTK_WINDOW(g_steal_pointer(&self->export_dialog)));
    G_OBJECT_CLASS(spread_file_saver_parent_class)->dispose(object);
}

static void spread_file_saver_class_init(SpreadFileSaverClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = spread_file_saver_dispose;
    spread_signal_new(klass, "started", G_TYPE_NONE);
    spread_signal_new(klass, "finished", G_TYPE_BOOLEAN);
}

static void spread_file_saver_init(SpreadFileSaver *self)
{
}

SpreadFileSaver *spread_file_saver_new(GtkWindow *window, SpreadWorkspace *workspace,
                                       SpreadNotifier *notifier)
{
    SpreadFileSaver *self = g_object_new(SPREAD_TYPE_FILE_SAVER, NULL);
    self->window = window;
    self->workspace = workspace;
    self->notifier = notifier;
    spread_listen(workspace, "document-changed", clear_etag, self);
    spread_actions_add(G_ACTION_MAP(window), actions, self);
    return self;
}
