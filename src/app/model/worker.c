#include "app/model/worker.h"

/* The task has no source object, since a task may drop its last reference on the worker thread. */
typedef struct {
    const SpreadWorker *worker;
    GCancellable **slot;
    gpointer owner, data;
    GError *error;
} Call;

static void run_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Call *call = data;
    g_task_return_boolean(task, call->worker->run(call->data, cancellable, &call->error));
}

static void on_returned(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autofree Call *call = data;
    if (!g_cancellable_is_cancelled(g_task_get_cancellable(G_TASK(result)))) {
        g_clear_object(call->slot);
        call->worker->done(call->owner, call->data, call->error);
    }
    call->worker->free(call->data);
    g_clear_error(&call->error);
    g_application_release(g_application_get_default());
}

void spread_worker_start(GCancellable **slot, const SpreadWorker *worker, gpointer owner,
                         gpointer data)
{
    spread_worker_cancel(slot);
    *slot = g_cancellable_new();

    Call *call = g_new(Call, 1);
    *call = (Call){.worker = worker, .slot = slot, .owner = owner, .data = data};
    g_autoptr(GTask) task = g_task_new(NULL, *slot, on_returned, call);
    g_task_set_task_data(task, call, NULL);
    g_application_hold(g_application_get_default());
    g_task_run_in_thread(task, run_in_thread);
}

void spread_worker_cancel(GCancellable **slot)
{
    g_cancellable_cancel(*slot);
    g_clear_object(slot);
}

/* Queues */

typedef struct {
    const SpreadWorker *worker;
    gpointer owner, data;
    gboolean replaceable;
} Item;

static gboolean run_item(gpointer data, GCancellable *cancellable, GError **error)
{
    const Item *item = data;
    return item->worker->run(item->data, cancellable, error);
}

static void free_item(gpointer data)
{
    g_autofree Item *item = data;
    item->worker->free(item->data);
}

static void start_next(SpreadWorkQueue *queue);

static void on_item_done(gpointer queue, gpointer data, const GError *error)
{
    const Item *item = data;
    item->worker->done(item->owner, item->data, error);
    start_next(queue);
}

static void start_next(SpreadWorkQueue *queue)
{
    static const SpreadWorker worker = {run_item, on_item_done, free_item};
    Item *item = queue->running ? NULL : g_queue_pop_head(&queue->waiting);
    if (!item)
        return;
    if (item->worker->begin)
        item->worker->begin(item->owner, item->data);
    spread_worker_start(&queue->running, &worker, queue, item);
}

void spread_work_queue_push(SpreadWorkQueue *queue, const SpreadWorker *worker, gpointer owner,
                            gpointer data, gboolean replaceable)
{
    const Item *last = g_queue_peek_tail(&queue->waiting);
    if (last && last->replaceable)
        free_item(g_queue_pop_tail(&queue->waiting));
    Item *item = g_new(Item, 1);
    *item = (Item){worker, owner, data, replaceable};
    g_queue_push_tail(&queue->waiting, item);
    start_next(queue);
}

void spread_work_queue_clear(SpreadWorkQueue *queue)
{
    spread_worker_cancel(&queue->running);
    g_queue_clear_full(&queue->waiting, free_item);
}
