#include "app/window/file-loader.h"

#include "app/actions/actions.h"
#include "app/model/file-watcher.h"
#include "app/model/remap.h"
#include "app/model/signal.h"
#include "app/model/worker.h"
#include "app/recent-files.h"
#include "app/widget-utils.h"
#include "app/workspace/commands.h"

#include <glib/gi18n.h>

struct _SpreadFileLoader {
    GObject parent_instance;

    GtkWindow *window;
    SpreadWorkspace *workspace;
    SpreadNotifier *notifier;
    SpreadFileSaver *saver;
    SpreadCloseConfirmation *confirmation;

    GtkFileChooserNative *chooser;
    SpreadFileWatcher *watcher;
    GCancellable *loading;
    char *status;
};

G_DEFINE_FINAL_TYPE(SpreadFileLoader, spread_file_loader, G_TYPE_OBJECT)

typedef struct {
    GFile *file;
    SpreadReadOptions options;
    SpreadDocument *document;

    /* For a reload only. */
    SpreadGraph *old_graph;
    char *saved_etag; /* the file is not read if it still has this one */
    SpreadSnapshot *old[SPREAD_MAX_PANES], *remapped[SPREAD_MAX_PANES];
    int *old_index;
} Load;

static Load *load_new(GFile *file, SpreadReadOptions options)
{
    Load *load = g_new(Load, 1);
    *load = (Load){.file = g_object_ref(file), .options = options};
    return load;
}

static void free_load(gpointer data)
{
    g_autofree Load *load = data;
    g_object_unref(load->file);
    g_clear_pointer(&load->document, spread_document_free);
    g_clear_pointer(&load->old_graph, spread_graph_unref);
    for (int k = 0; k < SPREAD_MAX_PANES; k++) {
        g_clear_pointer(&load->old[k], spread_snapshot_unref);
        g_clear_pointer(&load->remapped[k], spread_snapshot_unref);
    }
    g_free(load->saved_etag);
    g_free(load->old_index);
}

static void start_load(SpreadFileLoader *self, const SpreadWorker *worker, Load *load)
{
    g_autofree char *title = spread_file_title(load->file);
    g_free(self->status);
    self->status = g_strdup_printf(_("Reading “%s”…"), title);
    spread_worker_start(&self->loading, worker, self, load);
    g_signal_emit_by_name(self, "changed");
}

static void show_notices(SpreadFileLoader *self, const GPtrArray *notices)
{
    if (notices->len == 0) {
        gtk_info_bar_set_revealed(self->notifier->banner, FALSE);
        return;
    }
    const char *first = notices->pdata[0];
    guint more = notices->len - 1;
    g_autofree char *text = g_strdup_printf(
        ngettext("%s (and %u more notice)", "%s (and %u more notices)", more), first, more);
    spread_notifier_banner(self->notifier, GTK_MESSAGE_INFO, more > 0 ? text : first);
}

/* Reloading */

static gboolean run_reload(gpointer data, GCancellable *cancellable, GError **error)
{
    Load *load = data;
    g_autofree char *etag = load->saved_etag ? spread_file_etag(load->file) : NULL;
    if (etag && g_str_equal(etag, load->saved_etag))
        return TRUE;

    load->document = spread_document_read(load->file, &load->options, cancellable, error);
    if (!load->document)
        return FALSE;
    const SpreadGraph *graph = load->document->graph;
    if (g_bytes_equal(graph->source->text, load->old_graph->source->text)) {
        g_clear_pointer(&load->document, spread_document_free);
        return TRUE;
    }
    load->old_index = spread_match_nodes(load->old_graph, graph);
    for (int k = 0; k < SPREAD_MAX_PANES; k++) {
        if (load->old[k])
            load->remapped[k] =
                spread_remap_snapshot(load->old[k], graph, load->old_index, cancellable);
    }
    return TRUE;
}

/* The pane's drawing of the whole graph, even if it now shows a part. */
static SpreadSnapshot *drawing_in(SpreadFileLoader *self, int index)
{
    if (index >= spread_workspace_n_panes(self->workspace))
        return NULL;
    SpreadPane *pane = spread_workspace_get_pane(self->workspace, index);
    const SpreadSnapshot *shown = spread_pane_model_get_snapshot(spread_pane_get_drawings(pane));
    return shown ? spread_snapshot_ancestor(shown, 0) : NULL;
}

static gboolean panes_unchanged(SpreadFileLoader *self, const Load *load)
{
    for (int k = 0; k < SPREAD_MAX_PANES; k++) {
        if (load->old[k] != drawing_in(self, k))
            return FALSE;
    }
    return load->old_graph == spread_workspace_get_document(self->workspace)->graph;
}

static void reload(SpreadFileLoader *self);

static void on_reloaded(gpointer owner, gpointer data, const GError *error)
{
    SpreadFileLoader *self = owner;
    Load *load = data;
    if (error) {
        /* Translators: %s is why the file could not be read again. */
        g_autofree char *text =
            g_strdup_printf(_("%s. This is the last drawing that could be read."), error->message);
        spread_notifier_banner(self->notifier, GTK_MESSAGE_WARNING, text);
    } else if (!load->document) {
        if (gtk_info_bar_get_message_type(self->notifier->banner) == GTK_MESSAGE_WARNING)
            gtk_info_bar_set_revealed(self->notifier->banner, FALSE);
    } else if (!panes_unchanged(self, load)) {
        reload(self);
    } else {
        show_notices(self, load->document->graph->source->notices);
        spread_workspace_reload(self->workspace, g_steal_pointer(&load->document), load->old_index,
                                load->remapped);
        spread_notifier_toast(self->notifier, _("The file has changed"), _("Lay Out Again"),
                              "win.lay-out");
    }
    g_signal_emit_by_name(self, "changed");
}

static void reload(SpreadFileLoader *self)
{
    static const SpreadWorker worker = {run_reload, on_reloaded, free_load};
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    Load *load = load_new(document->file, document->options);
    load->old_graph = spread_graph_ref(document->graph);
    load->saved_etag = g_strdup(spread_file_saver_get_etag(self->saver));
    for (int k = 0; k < SPREAD_MAX_PANES; k++)
        load->old[k] = drawing_in(self, k) ? spread_snapshot_ref(drawing_in(self, k)) : NULL;
    start_load(self, &worker, load);
}

/* A reload must neither cancel the opening of another file nor mistake this window's save for a
 * change, so it waits for both. */
static gboolean on_file_changed(gpointer data)
{
    SpreadFileLoader *self = data;
    if (self->loading || spread_file_saver_get_status(self->saver))
        return FALSE;
    g_autoptr(GVariant) enabled = g_action_group_get_action_state(
        G_ACTION_GROUP(g_application_get_default()), "reload-files");
    if (g_variant_get_boolean(enabled))
        reload(self);
    return TRUE;
}

/* Opening */

static void on_replace_document(SpreadFileLoader *self, SpreadDocument *document)
{
    spread_worker_cancel(&self->loading);
    g_clear_pointer(&self->watcher, spread_file_watcher_free);
    if (spread_document_get_user_file(document)) {
        self->watcher = spread_file_watcher_new(document->file, on_file_changed, self);
        spread_recent_add(document->file);
    }
    show_notices(self, document->graph->source->notices);
    spread_workspace_open(self->workspace, document);
    gtk_widget_grab_focus(GTK_WIDGET(spread_workspace_get_canvas(self->workspace)));
}

static gboolean run_open(gpointer data, GCancellable *cancellable, GError **error)
{
    Load *load = data;
    load->document = spread_document_read(load->file, &load->options, cancellable, error);
    return load->document != NULL;
}

static void on_opened(gpointer owner, gpointer data, const GError *error)
{
    SpreadFileLoader *self = owner;
    Load *load = data;
    if (error)
        spread_notifier_banner(self->notifier, GTK_MESSAGE_ERROR, error->message);
    else
        spread_close_confirmation_request(self->confirmation, g_steal_pointer(&load->document));
    g_signal_emit_by_name(self, "changed");
}

static const SpreadWorker open_worker = {run_open, on_opened, free_load};

void spread_file_loader_open(SpreadFileLoader *self, GFile *file)
{
    start_load(self, &open_worker, load_new(file, (SpreadReadOptions){0}));
}

void spread_file_loader_cancel(SpreadFileLoader *self)
{
    spread_worker_cancel(&self->loading);
    g_signal_emit_by_name(self, "changed");
}

const char *spread_file_loader_get_status(SpreadFileLoader *self)
{
    return self->loading ? self->status : NULL;
}

/* The first of several files opens in this window, and the application opens the others. */
static void open_nth(SpreadFileLoader *self, GFile *file, guint index)
{
    if (index == 0)
        spread_file_loader_open(self, file);
    else
        g_application_open(g_application_get_default(), &file, 1, "");
}

static gboolean on_drop(SpreadFileLoader *self, const GValue *value)
{
    guint index = 0;
    for (const GSList *link = g_value_get_boxed(value); link; link = link->next)
        open_nth(self, link->data, index++);
    return TRUE;
}

static void on_chooser_response(SpreadFileLoader *self, int response)
{
    g_autoptr(GtkFileChooserNative) chooser = g_steal_pointer(&self->chooser);
    if (response != GTK_RESPONSE_ACCEPT)
        return;
    g_autoptr(GListModel) files = gtk_file_chooser_get_files(GTK_FILE_CHOOSER(chooser));
    for (guint k = 0; k < g_list_model_get_n_items(files); k++) {
        g_autoptr(GFile) file = g_list_model_get_item(files, k);
        open_nth(self, file, k);
    }
}

/* Actions */

static void on_open(SpreadFileLoader *self)
{
    static const char *const suffixes[] = {"gv", "dot", "xdot",  "mtx",  "mm",
                                           "gz", "bz2", "csv",   "tsv",  "edges",
                                           "el", "txt", "bench", "blif", "hgr"};
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        _("Open a Graph"), self->window, GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    gtk_file_chooser_set_select_multiple(GTK_FILE_CHOOSER(chooser), TRUE);

    g_autoptr(GtkFileFilter) graphs = gtk_file_filter_new();
    gtk_file_filter_set_name(graphs, _("Graphs, Matrices and Circuits"));
    for (gsize k = 0; k < G_N_ELEMENTS(suffixes); k++)
        gtk_file_filter_add_suffix(graphs, suffixes[k]);
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(chooser), graphs);

    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
    gtk_file_filter_set_name(all, _("All Files"));
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(chooser), all);

    g_clear_object(&self->chooser);
    self->chooser = chooser;
    spread_listen(chooser, "response", on_chooser_response, self);
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    spread_show_file_chooser(chooser, spread_document_get_user_file(document));
}

static void on_open_uri(SpreadFileLoader *self, GVariant *value)
{
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(value, NULL));
    spread_file_loader_open(self, file);
}

static SpreadReadOptions options_of(SpreadFileLoader *self)
{
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    return document ? document->options : (SpreadReadOptions){0};
}

static void reopen(SpreadFileLoader *self, SpreadReadOptions options)
{
    start_load(self, &open_worker,
               load_new(spread_workspace_get_document(self->workspace)->file, options));
}

static void on_graph_index(SpreadFileLoader *self, GVariant *value)
{
    SpreadReadOptions options = options_of(self);
    options.graph_index = MAX(g_variant_get_int32(value), 0);
    reopen(self, options);
}

static void on_weights(SpreadFileLoader *self, GVariant *value)
{
    SpreadReadOptions options = options_of(self);
    options.weights = g_variant_get_boolean(value);
    reopen(self, options);
}

static GVariant *weights_state(gpointer self)
{
    return g_variant_new_boolean(options_of(self).weights);
}

static void on_fan_out(SpreadFileLoader *self, GVariant *value)
{
    SpreadReadOptions options = options_of(self);
    options.fan_out_nodes = g_variant_get_boolean(value);
    reopen(self, options);
}

static GVariant *fan_out_state(gpointer self)
{
    return g_variant_new_boolean(options_of(self).fan_out_nodes);
}

static const SpreadAction actions[] = {
    {"open", SPREAD_ALWAYS, G_CALLBACK(on_open)},
    {"open-uri", SPREAD_ALWAYS, G_CALLBACK(on_open_uri), "s"},
    {"reload", SPREAD_IF_REGULAR_FILE, G_CALLBACK(reload)},
    {"graph-index", SPREAD_IF_REGULAR_FILE, G_CALLBACK(on_graph_index), "i"},
    {"weights", SPREAD_IF_REGULAR_FILE, G_CALLBACK(on_weights), NULL, weights_state},
    {"fan-out-nodes", SPREAD_IF_REGULAR_FILE, G_CALLBACK(on_fan_out), NULL, fan_out_state},
    {0},
};

static void spread_file_loader_dispose(GObject *object)
{
    SpreadFileLoader *self = SPREAD_FILE_LOADER(object);
    spread_worker_cancel(&self->loading);
    g_clear_pointer(&self->watcher, spread_file_watcher_free);
    g_clear_pointer(&self->status, g_free);
    g_clear_object(&self->chooser);
    G_OBJECT_CLASS(spread_file_loader_parent_class)->dispose(object);
}

static void spread_file_loader_class_init(SpreadFileLoaderClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = spread_file_loader_dispose;
    spread_signal_new(klass, "changed", G_TYPE_NONE);
}

static void spread_file_loader_init(SpreadFileLoader *self)
{
}

SpreadFileLoader *spread_file_loader_new(GtkWindow *window, SpreadWorkspace *workspace,
                                         SpreadNotifier *notifier, SpreadFileSaver *saver,
                                         SpreadCloseConfirmation *confirmation)
{
    SpreadFileLoader *self = g_object_new(SPREAD_TYPE_FILE_LOADER, NULL);
    self->window = window;
    self->workspace = workspace;
    self->notifier = notifier;
    self->saver = saver;
    self->confirmation = confirmation;
    spread_listen(confirmation, "replace-document", on_replace_document, self);
    spread_actions_add(G_ACTION_MAP(window), actions, self);

    /* Not in the window's template: newer GTK versions cannot find the type by name there. */
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    spread_listen(target, "drop", on_drop, self);
    gtk_widget_add_controller(GTK_WIDGET(window), GTK_EVENT_CONTROLLER(target));
    return self;
}
