#include "app/window/file-loader.h"

#include "app/actions/actions.h"
#include "app/model/signal.h"
#include "app/model/worker.h"
#include "app/recent-files.h"
#include "app/state/workspace-file.h"
#include "app/widget-utils.h"
#include "app/widgets/columns-dialog.h"
#include "app/window/autosaver.h"
#include "app/window/reloader.h"
#include "app/workspace/commands.h"
#include "app/workspace/persistence.h"
#include "io/interpretation.h"

#include <glib/gi18n.h>

struct _SpreadFileLoader {
    GObject parent_instance;

    GtkWindow *window;
    SpreadWorkspace *workspace;
    SpreadNotifier *notifier;
    SpreadFileSaver *saver;
    SpreadCloseConfirmation *confirmation;

    GtkFileChooserNative *chooser;
    GtkWindow *columns_dialog; /* a weak pointer */
    SpreadReloader *reloader;
    SpreadAutosaver *autosaver;
    GCancellable *loading;
    char *status;
};

G_DEFINE_FINAL_TYPE(SpreadFileLoader, spread_file_loader, G_TYPE_OBJECT)

static void emit_changed(SpreadFileLoader *self)
{
    g_signal_emit_by_name(self, "changed");
}

static void close_columns_dialog(SpreadFileLoader *self)
{
    GtkWindow *dialog = self->columns_dialog;
    g_clear_weak_pointer(&self->columns_dialog);
    if (dialog)
        gtk_window_destroy(dialog);
}

static void on_choose_columns(SpreadFileLoader *self)
{
    close_columns_dialog(self);
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    g_set_weak_pointer(&self->columns_dialog, spread_show_columns_dialog(self->window, document));
}

static void report_opened(SpreadFileLoader *self, const SpreadOpening *opening)
{
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    spread_notifier_notices(self->notifier, document->graph->source->notices);
    if (opening->warning)
        spread_notifier_banner(self->notifier, GTK_MESSAGE_ERROR, opening->warning);
    else if (opening->state && opening->state->notice)
        spread_notifier_part_is_gone(self->notifier, opening->state->notice);

    if (opening->state && !opening->is_workspace)
        spread_notifier_toast(self->notifier, _("Restored as you left it"), _("Start Afresh"),
                              "win.start-afresh");
    else if (!opening->state && !opening->afresh && document->regular &&
             document->graph->source->format == SPREAD_SOURCE_EDGE_LIST &&
             spread_graph_interpretation(document->graph)->ambiguous)
        on_choose_columns(self);
}

static void on_replace_document(SpreadFileLoader *self, SpreadOpening *opening)
{
    SpreadDocument *document = g_steal_pointer(&opening->document);
    spread_worker_cancel(&self->loading);
    close_columns_dialog(self);
    spread_autosaver_flush(self->autosaver);
    spread_reloader_watch(self->reloader, document);
    spread_file_saver_set_workspace_file(self->saver, opening->is_workspace ? opening->file : NULL);
    if (opening->is_workspace || spread_document_get_user_file(document))
        spread_recent_add(opening->file);
    if (opening->state)
        spread_workspace_resume(self->workspace, document, opening->state);
    else
        spread_workspace_open(self->workspace, document);
    gtk_widget_grab_focus(GTK_WIDGET(spread_workspace_get_canvas(self->workspace)));
    report_opened(self, opening);
    spread_opening_free(opening);
}

static void open_elsewhere(GFile *file)
{
    g_application_open(g_application_get_default(), &file, 1, "");
}

static void on_opened(gpointer owner, gpointer data, const GError *error)
{
    SpreadFileLoader *self = owner;
    SpreadOpening *opening = data;
    if (error)
        spread_notifier_banner(self->notifier, GTK_MESSAGE_ERROR, error->message);
    else
        spread_close_confirmation_request(self->confirmation, spread_opening_take_result(opening));
    emit_changed(self);
    if (opening->companion)
        open_elsewhere(opening->companion);
}

static void start_opening(SpreadFileLoader *self, SpreadOpening *opening)
{
    static const SpreadWorker worker = {spread_opening_execute, on_opened,
                                        (GDestroyNotify)spread_opening_free};
    g_autofree char *title = spread_file_title(opening->file);
    g_free(self->status);
    self->status = g_strdup_printf(_("Reading “%s”…"), title);
    spread_autosaver_flush(self->autosaver);
    spread_worker_start(&self->loading, &worker, self, opening);
    emit_changed(self);
}

void spread_file_loader_open(SpreadFileLoader *self, GFile *file, GFile *companion)
{
    SpreadOpening *opening = spread_opening_new(file);
    g_set_object(&opening->companion, companion);
    start_opening(self, opening);
}

void spread_file_loader_cancel(SpreadFileLoader *self)
{
    spread_worker_cancel(&self->loading);
    spread_reloader_cancel(self->reloader);
    emit_changed(self);
}

const char *spread_file_loader_get_status(SpreadFileLoader *self)
{
    return self->loading ? self->status : spread_reloader_get_status(self->reloader);
}

/* The first of several files opens in this window, and the application opens the others. */
static void open_all(SpreadFileLoader *self, GFile **files, int n)
{
    gboolean paired = spread_files_may_be_pair(files, n);
    if (n > 0)
        spread_file_loader_open(self, files[0], paired ? files[1] : NULL);
    for (int k = 1; !paired && k < n; k++)
        open_elsewhere(files[k]);
}

static gboolean on_drop(SpreadFileLoader *self, const GValue *value)
{
    g_autoptr(GPtrArray) files = g_ptr_array_new();
    for (const GSList *link = g_value_get_boxed(value); link; link = link->next)
        g_ptr_array_add(files, link->data);
    open_all(self, (GFile **)files->pdata, (int)files->len);
    return TRUE;
}

static void on_chooser_response(SpreadFileLoader *self, int response)
{
    g_autoptr(GtkFileChooserNative) chooser = g_steal_pointer(&self->chooser);
    if (response != GTK_RESPONSE_ACCEPT)
        return;
    g_autoptr(GListModel) chosen = gtk_file_chooser_get_files(GTK_FILE_CHOOSER(chooser));
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(g_object_unref);
    for (guint k = 0; k < g_list_model_get_n_items(chosen); k++)
        g_ptr_array_add(files, g_list_model_get_item(chosen, k));
    open_all(self, (GFile **)files->pdata, (int)files->len);
}

/* Actions */

static void on_open(SpreadFileLoader *self)
{
    g_auto(GStrv) suffixes = g_strsplit(
        SPREAD_WORKSPACE_SUFFIX
        " gv dot xdot graphml gexf gml xml net paj json cyjs csv tsv edges el "
        "txt ncol sif graph metis col clq gr dimacs mtx mm rb hb rsa rua rra psa pua pra bench "
        "blif hgr gz tgz bz2 xz zst zip tar",
        " ", 0);
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        _("Open a Graph"), self->window, GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    gtk_file_chooser_set_select_multiple(GTK_FILE_CHOOSER(chooser), TRUE);

    g_autoptr(GtkFileFilter) graphs = gtk_file_filter_new();
    gtk_file_filter_set_name(graphs, _("Graphs, Matrices and Circuits"));
    for (char **suffix = suffixes; *suffix; suffix++)
        gtk_file_filter_add_suffix(graphs, *suffix);
    gtk_file_filter_add_pattern(graphs, "out.*"); /* KONECT */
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
    spread_file_loader_open(self, file, NULL);
}

static SpreadReadOptions options_of(SpreadFileLoader *self)
{
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    return document ? document->options : (SpreadReadOptions){0};
}

static void reopen(SpreadFileLoader *self, SpreadReadOptions options)
{
    SpreadOpening *opening =
        spread_opening_new(spread_workspace_get_document(self->workspace)->file);
    opening->options = options;
    opening->afresh = TRUE;
    start_opening(self, opening);
}

static void on_start_afresh(SpreadFileLoader *self)
{
    reopen(self, options_of(self));
}

static void on_reload(SpreadFileLoader *self)
{
    spread_reloader_reload(self->reloader);
}

static void on_read_columns(SpreadFileLoader *self, GVariant *value)
{
    const char *source;
    const char *target;
    gboolean directed;
    g_variant_get(value, "(&s&sb)", &source, &target, &directed);
    SpreadReadOptions options = options_of(self);
    options.source_column = g_intern_string(source);
    options.target_column = g_intern_string(target);
    options.direction = directed ? SPREAD_READ_DIRECTED : SPREAD_READ_UNDIRECTED;
    reopen(self, options);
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
    {"reload", SPREAD_IF_REGULAR_FILE, G_CALLBACK(on_reload)},
    {"start-afresh", SPREAD_IF_REGULAR_FILE, G_CALLBACK(on_start_afresh)},
    {"choose-columns", SPREAD_IF_TABLE, G_CALLBACK(on_choose_columns)},
    {"read-columns", SPREAD_IF_TABLE, G_CALLBACK(on_read_columns), "(ssb)"},
    {"graph-index", SPREAD_IF_REGULAR_FILE, G_CALLBACK(on_graph_index), "i"},
    {"weights", SPREAD_IF_REGULAR_FILE, G_CALLBACK(on_weights), NULL, weights_state},
    {"fan-out-nodes", SPREAD_IF_REGULAR_FILE, G_CALLBACK(on_fan_out), NULL, fan_out_state},
    {0},
};

static void spread_file_loader_dispose(GObject *object)
{
    SpreadFileLoader *self = SPREAD_FILE_LOADER(object);
    spread_worker_cancel(&self->loading);
    close_columns_dialog(self);
    g_object_run_dispose(G_OBJECT(self->reloader));
    g_object_run_dispose(G_OBJECT(self->autosaver));
    g_clear_pointer(&self->status, g_free);
    g_clear_object(&self->chooser);
    G_OBJECT_CLASS(spread_file_loader_parent_class)->dispose(object);
}

static void spread_file_loader_finalize(GObject *object)
{
    SpreadFileLoader *self = SPREAD_FILE_LOADER(object);
    g_object_unref(self->reloader);
    g_object_unref(self->autosaver);
    G_OBJECT_CLASS(spread_file_loader_parent_class)->finalize(object);
}

static void spread_file_loader_class_init(SpreadFileLoaderClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = spread_file_loader_dispose;
    G_OBJECT_CLASS(klass)->finalize = spread_file_loader_finalize;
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
    self->reloader = spread_reloader_new(workspace, notifier, saver);
    self->autosaver = spread_autosaver_new(workspace, notifier);
    spread_listen(self->reloader, "changed", emit_changed, self);
    spread_listen(confirmation, "replace-document", on_replace_document, self);
    spread_actions_add(G_ACTION_MAP(window), actions, self);

    /* Not in the window's template: newer GTK versions cannot find the type by name there. */
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    spread_listen(target, "drop", on_drop, self);
    gtk_widget_add_controller(GTK_WIDGET(window), GTK_EVENT_CONTROLLER(target));
    return self;
}
