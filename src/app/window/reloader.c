#include "app/window/reloader.h"

#include "app/model/file-watcher.h"
#include "app/model/signal.h"
#include "app/model/worker.h"
#include "app/workspace/persistence.h"

#include <glib/gi18n.h>

struct _SpreadReloader {
    GObject parent_instance;

    SpreadWorkspace *workspace;
    SpreadNotifier *notifier;
    SpreadFileSaver *saver;

    SpreadFileWatcher *graph_watcher, *nodes_watcher;
    GCancellable *loading;
};

G_DEFINE_FINAL_TYPE(SpreadReloader, spread_reloader, G_TYPE_OBJECT)

typedef struct {
    GFile *file;
    SpreadReadOptions options;
    /* Unless these are NULL, the file is unchanged if it still has either. */
    char *saved_etag;
    GBytes *text;
    SpreadState *before;

    SpreadDocument *document; /* NULL if the file is unchanged */
    SpreadState *after;
} Reload;

static void free_reload(gpointer data)
{
    g_autofree Reload *reload = data;
    g_object_unref(reload->file);
    g_free(reload->saved_etag);
    g_bytes_unref(reload->text);
    spread_state_free(reload->before);
    g_clear_pointer(&reload->document, spread_document_free);
    g_clear_pointer(&reload->after, spread_state_free);
}

static gboolean run_reload(gpointer data, GCancellable *cancellable, GError **error)
{
    Reload *reload = data;
    g_autofree char *etag = reload->saved_etag ? spread_file_etag(reload->file) : NULL;
    if (etag && g_str_equal(etag, reload->saved_etag))
        return TRUE;
    reload->document = spread_document_read(reload->file, &reload->options, cancellable, error);
    if (!reload->document)
        return FALSE;
    const SpreadGraph *graph = reload->document->graph;
    if (reload->text && g_bytes_equal(graph->source->text, reload->text)) {
        g_clear_pointer(&reload->document, spread_document_free);
        return TRUE;
    }
    reload->after = spread_state_reload(reload->before, graph, cancellable, error);
    return reload->after != NULL;
}

static void show_reloaded(SpreadReloader *self, Reload *reload)
{
    const SpreadState *state = reload->after;
    spread_notifier_notices(self->notifier, reload->document->graph->source->notices);
    if (state->notice)
        spread_notifier_part_is_gone(self->notifier, state->notice);
    spread_workspace_reload(self->workspace, g_steal_pointer(&reload->document), state);
    spread_notifier_toast(self->notifier,
                          state->change == SPREAD_GRAPH_DIFFERENT
                              ? _("The file now holds a different graph")
                              : _("The file has changed"),
                          _("Undo"), "win.undo");
}

static void on_reloaded(gpointer owner, gpointer data, const GError *error)
{
    SpreadReloader *self = owner;
    Reload *reload = data;
    if (error) {
        /* Translators: %s is why the file could not be read again. */
        g_autofree char *text =
            g_strdup_printf(_("%s. This is the last drawing that could be read."), error->message);
        spread_notifier_banner(self->notifier, GTK_MESSAGE_WARNING, text);
    } else if (!reload->document) {
        if (gtk_info_bar_get_message_type(self->notifier->banner) == GTK_MESSAGE_WARNING)
            gtk_info_bar_set_revealed(self->notifier->banner, FALSE);
    } else if (spread_workspace_has_drawings_of(self->workspace, reload->before)) {
        show_reloaded(self, reload);
    } else {
        spread_reloader_reload(self);
    }
    g_signal_emit_by_name(self, "changed");
}

void spread_reloader_reload(SpreadReloader *self)
{
    static const SpreadWorker worker = {run_reload, on_reloaded, free_reload};
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    Reload *reload = g_new(Reload, 1);
    *reload = (Reload){.file = g_object_ref(document->file),
                       .options = document->options,
                       .before = spread_workspace_capture(self->workspace)};
    if (!document->options.nodes_path) {
        reload->saved_etag = g_strdup(spread_file_saver_get_etag(self->saver));
        reload->text = g_bytes_ref(document->graph->source->text);
    }
    spread_worker_start(&self->loading, &worker, self, reload);
    g_signal_emit_by_name(self, "changed");
}

/* A reload must not mistake this window's save for a change, so it waits for that. */
static gboolean on_file_changed(gpointer data)
{
    SpreadReloader *self = data;
    if (self->loading || spread_file_saver_get_status(self->saver))
        return FALSE;
    g_autoptr(GVariant) enabled = g_action_group_get_action_state(
        G_ACTION_GROUP(g_application_get_default()), "reload-files");
    if (g_variant_get_boolean(enabled))
        spread_reloader_reload(self);
    return TRUE;
}

void spread_reloader_watch(SpreadReloader *self, const SpreadDocument *document)
{
    spread_worker_cancel(&self->loading);
    g_clear_pointer(&self->graph_watcher, spread_file_watcher_free);
    g_clear_pointer(&self->nodes_watcher, spread_file_watcher_free);
    if (!spread_document_get_user_file(document))
        return;
    self->graph_watcher = spread_file_watcher_new(document->file, on_file_changed, self);
    if (document->options.nodes_path) {
        g_autoptr(GFile) nodes = g_file_new_for_path(document->options.nodes_path);
        self->nodes_watcher = spread_file_watcher_new(nodes, on_file_changed, self);
    }
}

void spread_reloader_cancel(SpreadReloader *self)
{
    spread_worker_cancel(&self->loading);
}

const char *spread_reloader_get_status(SpreadReloader *self)
{
    return self->loading ? _("Updating the drawing…") : NULL;
}

static void spread_reloader_dispose(GObject *object)
{
    spread_reloader_watch(SPREAD_RELOADER(object), NULL);
    G_OBJECT_CLASS(spread_reloader_parent_class)->dispose(object);
}

static void spread_reloader_class_init(SpreadReloaderClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = spread_reloader_dispose;
    spread_signal_new(klass, "changed", G_TYPE_NONE);
}

static void spread_reloader_init(SpreadReloader *self)
{
}

SpreadReloader *spread_reloader_new(SpreadWorkspace *workspace, SpreadNotifier *notifier,
                                    SpreadFileSaver *saver)
{
    SpreadReloader *self = g_object_new(SPREAD_TYPE_RELOADER, NULL);
    self->workspace = workspace;
    self->notifier = notifier;
    self->saver = saver;
    return self;
}
