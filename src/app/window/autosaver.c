#include "app/window/autosaver.h"

#include "app/model/signal.h"
#include "app/state/store.h"
#include "app/workspace/persistence.h"

#include <glib/gi18n.h>

/* A crash loses at most the work of this delay. It grows with the graph, so that saving, at about
 * 0.1 microseconds for each node and edge, takes a small share of the time. */
#define DELAY_MILLISECONDS 500
#define ITEMS_PER_MILLISECOND 500

struct _SpreadAutosaver {
    GObject parent_instance;
    SpreadWorkspace *workspace; /* NULL once disposed */
    SpreadNotifier *notifier;
    guint timer;
    gboolean has_warned;
};

G_DEFINE_FINAL_TYPE(SpreadAutosaver, spread_autosaver, G_TYPE_OBJECT)

void spread_autosaver_flush(SpreadAutosaver *self)
{
    if (!self->timer)
        return;
    g_clear_handle_id(&self->timer, g_source_remove);
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    g_autoptr(SpreadState) state = spread_workspace_capture(self->workspace);
    /* The user is asked about unsaved work once, not each time that it has been restored. */
    g_hash_table_remove_all(state->unsaved);
    if (spread_document_get_user_file(document) && state->panes[state->active].drawing)
        spread_store_save(document, g_steal_pointer(&state), G_OBJECT(self));
}

static gboolean on_timeout(gpointer self)
{
    spread_autosaver_flush(self);
    return G_SOURCE_REMOVE;
}

static void schedule(SpreadAutosaver *self)
{
    const SpreadDocument *document =
        self->workspace ? spread_workspace_get_document(self->workspace) : NULL;
    if (self->timer || !spread_document_get_user_file(document))
        return;
    guint n_items = document->graph->n_nodes + document->graph->n_edges;
    self->timer =
        g_timeout_add(DELAY_MILLISECONDS + n_items / ITEMS_PER_MILLISECOND, on_timeout, self);
}

static void watch_pane(SpreadAutosaver *self, SpreadPane *pane)
{
    spread_listen(spread_pane_get_canvas(pane), "view-changed", schedule, self);
}

static void on_failed(SpreadAutosaver *self, const char *message)
{
    if (!self->workspace || self->has_warned)
        return;
    self->has_warned = TRUE;
    /* Translators: %s is the cause. */
    g_autofree char *text =
        g_strdup_printf(_("Your work will not be restored next time: %s"), message);
    spread_notifier_banner(self->notifier, GTK_MESSAGE_ERROR, text);
}

static void spread_autosaver_dispose(GObject *object)
{
    SpreadAutosaver *self = SPREAD_AUTOSAVER(object);
    spread_autosaver_flush(self);
    self->workspace = NULL;
    G_OBJECT_CLASS(spread_autosaver_parent_class)->dispose(object);
}

static void spread_autosaver_class_init(SpreadAutosaverClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = spread_autosaver_dispose;
    g_signal_new_class_handler("failed", SPREAD_TYPE_AUTOSAVER, G_SIGNAL_RUN_LAST,
                               G_CALLBACK(on_failed), NULL, NULL, NULL, G_TYPE_NONE, 1,
                               G_TYPE_STRING);
}

static void spread_autosaver_init(SpreadAutosaver *self)
{
}

SpreadAutosaver *spread_autosaver_new(SpreadWorkspace *workspace, SpreadNotifier *notifier)
{
    SpreadAutosaver *self = g_object_new(SPREAD_TYPE_AUTOSAVER, NULL);
    self->workspace = workspace;
    self->notifier = notifier;
    spread_listen(workspace, "changed", schedule, self);
    spread_listen(workspace, "pane-added", watch_pane, self);
    watch_pane(self, spread_workspace_get_active(workspace));
    return self;
}
