#include "app/model/column-loader.h"

#include "app/model/signal.h"
#include "app/model/worker.h"

#include <glib/gi18n.h>

struct _SpreadColumnLoader {
    GObject parent_instance;
    GCancellable *computing;
    const char *name;
    char *status;
};

typedef struct {
    SpreadGraph *graph;
    const char *name;
} Request;

G_DEFINE_FINAL_TYPE(SpreadColumnLoader, spread_column_loader, G_TYPE_OBJECT)

static gboolean run_request(gpointer data, GCancellable *cancellable, GError **error)
{
    const Request *request = data;
    return spread_column_get(request->graph, request->name, cancellable, error) != NULL;
}

static void on_computed(gpointer self, gpointer data, const GError *error)
{
    if (error)
        g_signal_emit_by_name(self, "failed", error->message);
    else
        g_signal_emit_by_name(self, "finished");
}

static void free_request(gpointer data)
{
    spread_graph_unref(((Request *)data)->graph);
    g_free(data);
}

const SpreadColumn *spread_column_loader_require(SpreadColumnLoader *self, const SpreadGraph *graph,
                                                 const char *name)
{
    static const SpreadWorker worker = {run_request, on_computed, free_request};
    const SpreadColumn *column = spread_column_peek(graph, name);
    if (column || self->computing || !spread_column_exists(graph, name, NULL))
        return column;

    self->name = g_intern_string(name);
    g_free(self->status);
    /* Translators: %s is a column, such as "PageRank". */
    self->status = g_strdup_printf(_("Computing %s…"), spread_column_title(graph, name));
    Request *request = g_new(Request, 1);
    *request = (Request){spread_graph_ref(graph), self->name};
    spread_worker_start(&self->computing, &worker, self, request);
    return NULL;
}

const char *spread_column_loader_get_status(SpreadColumnLoader *self)
{
    return self->computing ? self->status : NULL;
}

const char *spread_column_loader_get_name(SpreadColumnLoader *self)
{
    return self->name;
}

void spread_column_loader_cancel(SpreadColumnLoader *self)
{
    spread_worker_cancel(&self->computing);
}

static void spread_column_loader_finalize(GObject *object)
{
    SpreadColumnLoader *self = SPREAD_COLUMN_LOADER(object);
    spread_worker_cancel(&self->computing);
    g_free(self->status);
    G_OBJECT_CLASS(spread_column_loader_parent_class)->finalize(object);
}

static void spread_column_loader_class_init(SpreadColumnLoaderClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = spread_column_loader_finalize;
    spread_signal_new(klass, "finished", G_TYPE_NONE);
    spread_signal_new(klass, "failed", G_TYPE_STRING);
}

static void spread_column_loader_init(SpreadColumnLoader *self)
{
}
