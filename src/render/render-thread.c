#include "render/render-thread.h"

/* A sheet that takes less than this follows every request at once. All times are in µs. */
#define QUICK 12000
/* A view counts as still after this long. */
#define STILL 90000
/* While the view keeps moving, the thread rests this many times as long as it last worked. */
#define REST_WHILE_MOVING 5

typedef struct {
    GSource source;
    void (*ready)(gpointer data);
    gpointer data;
} Bell;

struct SpreadRenderThread {
    GThread *thread;
    GSource *bell;

    GMutex lock; /* guards all below */
    GCond changed;
    SpreadRequest wanted;
    guint64 n_requests, n_answered;
    gint64 requested_at;
    SpreadRenderCache finished;
    gboolean uncollected, closing;
    GCancellable *work; /* of what the thread is painting */
    gboolean work_can_wait;
};

/* The thread's own state. */
typedef struct {
    SpreadRequest request;
    SpreadRenderCache shot;
    gint64 finished_at, cost;
} Desk;

static void clear_request(SpreadRequest *request)
{
    if (request->frame)
        spread_frame_unref((SpreadFrame *)request->frame);
    if (request->origin)
        spread_drawing_unref((SpreadDrawing *)request->origin);
    *request = (SpreadRequest){0};
}

static void copy_request(SpreadRequest *to, const SpreadRequest *from)
{
    clear_request(to);
    *to = *from;
    if (to->frame)
        spread_frame_ref(to->frame);
    if (to->origin)
        spread_drawing_ref(to->origin);
}

static gboolean same_mapping(SpreadMapping a, SpreadMapping b)
{
    return a.kind == b.kind && a.attribute == b.attribute;
}

static gboolean same_scene(const SpreadRequest *a, const SpreadRequest *b)
{
    const SpreadStyle *s = &a->style, *t = &b->style;
    return a->frame == b->frame && a->origin == b->origin && s->picture == t->picture &&
           s->dark == t->dark && s->overlays == t->overlays && s->hide_labels == t->hide_labels &&
           same_mapping(s->colour, t->colour) && same_mapping(s->size, t->size);
}

static gboolean same_sheet(const SpreadRequest *a, const SpreadRequest *b)
{
    const SpreadView *v = &a->view, *w = &b->view;
    return same_scene(a, b) && a->fit == b->fit && a->ratio == b->ratio && a->budget == b->budget &&
           v->width == w->width && v->height == w->height &&
           (a->fit ||
            (v->scale == w->scale && v->centre.x == w->centre.x && v->centre.y == w->centre.y));
}

static const SpreadGraph *graph_of(const SpreadRequest *request)
{
    return request->frame ? request->frame->drawing->graph : NULL;
}

/* When to start on the waiting request. Resting between frames leaves the processors to the method
 * that makes them. */
static gint64 starting_time(const SpreadRenderThread *self, const Desk *desk)
{
    if (desk->cost < QUICK || graph_of(&desk->request) != graph_of(&self->wanted))
        return 0;
    if (!same_scene(&desk->request, &self->wanted))
        return desk->finished_at + desk->cost / 2;
    return MIN(self->requested_at + STILL, desk->finished_at + REST_WHILE_MOVING * desk->cost);
}

static void publish(SpreadRenderThread *self, const Desk *desk)
{
    spread_render_cache_copy(&self->finished, &desk->shot);
    self->uncollected = TRUE;
    if (self->bell)
        g_source_set_ready_time(self->bell, 0);
}

/* This and the next are entered and left with the lock held, and work without it. */
static void answer_request(SpreadRenderThread *self, Desk *desk)
{
    guint64 number = self->n_requests;
    gboolean rebuild = !same_scene(&desk->request, &self->wanted);
    const SpreadRequest *request = &desk->request;
    copy_request(&desk->request, &self->wanted);
    g_cancellable_reset(self->work);
    self->work_can_wait = FALSE;
    g_mutex_unlock(&self->lock);

    gint64 start = g_get_monotonic_time();
    if (rebuild)
        spread_render_cache_clear(&desk->shot);
    if (rebuild && request->frame)
        spread_render_cache_init(&desk->shot, request->frame, &request->style, request->origin);
    if (request->frame) {
        SpreadView view = request->view;
        if (request->fit)
            view = spread_render_cache_fit(&desk->shot, view.width, view.height);
        spread_render_cache_paint_sheet(&desk->shot, &view, request->ratio, request->budget,
                                        self->work);
    }
    desk->finished_at = g_get_monotonic_time();
    desk->cost = desk->finished_at - start;

    g_mutex_lock(&self->lock);
    if (g_cancellable_is_cancelled(self->work)) {
        spread_render_cache_clear(&desk->shot);
        clear_request(&desk->request);
        return;
    }
    self->n_answered = number;
    publish(self, desk);
}

static void add_overview(SpreadRenderThread *self, Desk *desk)
{
    g_cancellable_reset(self->work);
    self->work_can_wait = TRUE;
    g_mutex_unlock(&self->lock);
    spread_render_cache_paint_overview(&desk->shot, self->work);
    g_mutex_lock(&self->lock);
    if (desk->shot.overview.image)
        publish(self, desk);
}

static gpointer run(gpointer data)
{
    SpreadRenderThread *self = data;
    Desk desk = {0};
    g_mutex_lock(&self->lock);
    while (!self->closing) {
        gboolean asked = self->n_answered < self->n_requests;
        gint64 start = asked ? starting_time(self, &desk) : self->requested_at + STILL;
        if (!asked && !spread_render_cache_needs_overview(&desk.shot))
            g_cond_wait(&self->changed, &self->lock);
        else if (start > g_get_monotonic_time())
            g_cond_wait_until(&self->changed, &self->lock, start);
        else if (asked)
            answer_request(self, &desk);
        else
            add_overview(self, &desk);
    }
    g_mutex_unlock(&self->lock);
    spread_render_cache_clear(&desk.shot);
    clear_request(&desk.request);
    return NULL;
}

static gboolean ring(GSource *source, GSourceFunc callback, gpointer data)
{
    Bell *bell = (Bell *)source;
    g_source_set_ready_time(source, -1);
    bell->ready(bell->data);
    return G_SOURCE_CONTINUE;
}

SpreadRenderThread *spread_render_thread_new(void (*ready)(gpointer data), gpointer data)
{
    static const GSourceFuncs bell_functions = {.dispatch = ring};
    SpreadRenderThread *self = g_new0(SpreadRenderThread, 1);
    if (ready) {
        self->bell = g_source_new((GSourceFuncs *)&bell_functions, sizeof(Bell));
        ((Bell *)self->bell)->ready = ready;
        ((Bell *)self->bell)->data = data;
        g_source_attach(self->bell, g_main_context_get_thread_default());
    }
    g_mutex_init(&self->lock);
    g_cond_init(&self->changed);
    self->work = g_cancellable_new();
    self->thread = g_thread_new("darkroom", run, self);
    return self;
}

void spread_render_thread_free(SpreadRenderThread *darkroom)
{
    g_mutex_lock(&darkroom->lock);
    darkroom->closing = TRUE;
    g_cancellable_cancel(darkroom->work);
    g_cond_signal(&darkroom->changed);
    g_mutex_unlock(&darkroom->lock);
    g_thread_join(darkroom->thread);

    if (darkroom->bell)
        g_source_destroy(darkroom->bell);
    g_clear_pointer(&darkroom->bell, g_source_unref);
    g_object_unref(darkroom->work);
    spread_render_cache_clear(&darkroom->finished);
    clear_request(&darkroom->wanted);
    g_cond_clear(&darkroom->changed);
    g_mutex_clear(&darkroom->lock);
    g_free(darkroom);
}

void spread_render_thread_request(SpreadRenderThread *darkroom, const SpreadRequest *request)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&darkroom->lock);
    if (same_sheet(request, &darkroom->wanted))
        return;
    if (graph_of(request) != graph_of(&darkroom->wanted) ||
        (darkroom->work_can_wait && !same_scene(request, &darkroom->wanted)))
        g_cancellable_cancel(darkroom->work);
    copy_request(&darkroom->wanted, request);
    darkroom->n_requests++;
    darkroom->requested_at = g_get_monotonic_time();
    g_cond_signal(&darkroom->changed);
}

gboolean spread_render_thread_collect(SpreadRenderThread *darkroom, SpreadRenderCache *shot)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&darkroom->lock);
    if (!darkroom->uncollected)
        return FALSE;
    spread_render_cache_clear(shot);
    *shot = darkroom->finished;
    darkroom->finished = (SpreadRenderCache){0};
    darkroom->uncollected = FALSE;
    return TRUE;
}

gboolean spread_render_thread_is_settled(SpreadRenderThread *darkroom)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&darkroom->lock);
    return darkroom->n_answered == darkroom->n_requests && !darkroom->uncollected;
}
