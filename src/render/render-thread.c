#include "render/render-thread.h"

/* Painting that is faster than this is never throttled. All times are in µs. */
#define MAX_UNTHROTTLED_TIME 12000
/* A view counts as stationary after this long. */
#define SETTLE_TIME 90000
/* While the view moves, the thread pauses for this multiple of its last painting time. */
#define PAUSE_WHILE_MOVING 5

typedef struct {
    GSource source;
    void (*ready)(gpointer data);
    gpointer data;
} ReadySource;

struct SpreadRenderThread {
    GThread *thread;
    GSource *ready_source;

    GMutex lock; /* guards all below */
    GCond changed;
    SpreadRenderRequest pending;
    guint64 n_requests, n_answered;
    gint64 requested_at;
    SpreadRenderCache finished;
    gboolean uncollected, closing;
    GCancellable *cancellable; /* of what the thread is painting */
    gboolean painting_overview;
};

/* State that only the render thread accesses. */
typedef struct {
    SpreadRenderRequest request;
    SpreadRenderCache cache;
    gint64 finished_at, cost;
    gboolean is_draft, needs_index;
} WorkerState;

static void clear_request(SpreadRenderRequest *request)
{
    if (request->frame)
        spread_frame_unref((SpreadFrame *)request->frame);
    if (request->origin)
        spread_drawing_unref((SpreadDrawing *)request->origin);
    *request = (SpreadRenderRequest){0};
}

static void copy_request(SpreadRenderRequest *to, const SpreadRenderRequest *from)
{
    clear_request(to);
    *to = *from;
    if (to->frame)
        spread_frame_ref(to->frame);
    if (to->origin)
        spread_drawing_ref(to->origin);
}

static gboolean same_scene(const SpreadRenderRequest *a, const SpreadRenderRequest *b)
{
    return a->frame == b->frame && a->origin == b->origin &&
           spread_scene_options_equal(&a->style, &b->style);
}

static gboolean same_view(const SpreadRenderRequest *a, const SpreadRenderRequest *b)
{
    const SpreadViewport *v = &a->view, *w = &b->view;
    return a->fit == b->fit && a->ratio == b->ratio && a->budget == b->budget &&
           v->width == w->width && v->height == w->height &&
           (a->fit ||
            (v->scale == w->scale && v->centre.x == w->centre.x && v->centre.y == w->centre.y));
}

static const SpreadGraph *graph_of(const SpreadRenderRequest *request)
{
    return request->frame ? request->frame->drawing->graph : NULL;
}

static gboolean can_draft(const SpreadRenderRequest *last, const SpreadRenderRequest *next)
{
    return next->draft && !next->fit && same_view(last, next) && graph_of(last) == graph_of(next) &&
           spread_scene_options_equal(&last->style, &next->style);
}

/* When to start on the pending request. Pausing between frames leaves the processors to the
 * method that computes them. */
static gint64 starting_time(const SpreadRenderThread *self, const WorkerState *state)
{
    if (state->cost < MAX_UNTHROTTLED_TIME || graph_of(&state->request) != graph_of(&self->pending))
        return 0;
    if (can_draft(&state->request, &self->pending) && state->is_draft)
        return 0;
    if (!same_scene(&state->request, &self->pending))
        return state->finished_at + state->cost / 2;
    return MIN(self->requested_at + SETTLE_TIME,
               state->finished_at + PAUSE_WHILE_MOVING * state->cost);
}

static void publish(SpreadRenderThread *self, const WorkerState *state)
{
    spread_render_cache_copy(&self->finished, &state->cache);
    self->uncollected = TRUE;
    if (self->ready_source)
        g_source_set_ready_time(self->ready_source, 0);
}

/* This function and the next are called with the lock held, and release it while painting. */
static void answer_request(SpreadRenderThread *self, WorkerState *state)
{
    guint64 number = self->n_requests;
    gboolean rebuild = !same_scene(&state->request, &self->pending);
    g_auto(SpreadRenderCache) previous = {0};
    if (rebuild && can_draft(&state->request, &self->pending))
        spread_render_cache_copy(&previous, &state->cache);
    const SpreadRenderRequest *request = &state->request;
    copy_request(&state->request, &self->pending);
    g_cancellable_reset(self->cancellable);
    self->painting_overview = FALSE;
    g_mutex_unlock(&self->lock);

    gint64 start = g_get_monotonic_time();
    if (rebuild)
        spread_render_cache_clear(&state->cache);
    if (rebuild && request->frame &&
        spread_scene_prepare(request->frame->drawing, &request->style, self->cancellable))
        spread_render_cache_init(&state->cache, request->frame, &request->style, request->origin);
    state->is_draft = spread_render_cache_paint_draft(&state->cache, &previous);
    if (state->cache.scene && !state->is_draft) {
        SpreadViewport view = request->view;
        if (request->fit)
            view = spread_render_cache_fit(&state->cache, view.width, view.height);
        spread_render_cache_paint(&state->cache, &view, request->ratio, request->budget,
                                  self->cancellable);
    }
    state->needs_index |= rebuild;
    state->finished_at = g_get_monotonic_time();
    state->cost = state->finished_at - start;

    g_mutex_lock(&self->lock);
    if (g_cancellable_is_cancelled(self->cancellable)) {
        spread_render_cache_clear(&state->cache);
        clear_request(&state->request);
        return;
    }
    self->n_answered = number;
    publish(self, state);
}

static void add_overview(SpreadRenderThread *self, WorkerState *state)
{
    g_cancellable_reset(self->cancellable);
    self->painting_overview = TRUE;
    g_mutex_unlock(&self->lock);
    spread_render_cache_paint_overview(&state->cache, self->cancellable);
    g_mutex_lock(&self->lock);
    if (state->cache.overview.image)
        publish(self, state);
}

/* Spares the main thread the work when the pointer first picks an edge. */
static void index_edges(SpreadRenderThread *self, WorkerState *state)
{
    state->needs_index = FALSE;
    g_mutex_unlock(&self->lock);
    if (state->cache.scene)
        spread_scene_index_edges(state->cache.scene);
    g_mutex_lock(&self->lock);
}

static gpointer run(gpointer data)
{
    SpreadRenderThread *self = data;
    WorkerState state = {0};
    g_mutex_lock(&self->lock);
    while (!self->closing) {
        gboolean has_request = self->n_answered < self->n_requests;
        gint64 start = has_request ? starting_time(self, &state) : self->requested_at + SETTLE_TIME;
        gboolean needs_overview = spread_render_cache_needs_overview(&state.cache);
        if (!has_request && (state.is_draft || (!needs_overview && !state.needs_index)))
            g_cond_wait(&self->changed, &self->lock);
        else if (start > g_get_monotonic_time())
            g_cond_wait_until(&self->changed, &self->lock, start);
        else if (has_request)
            answer_request(self, &state);
        else if (needs_overview)
            add_overview(self, &state);
        else
            index_edges(self, &state);
    }
    g_mutex_unlock(&self->lock);
    spread_render_cache_clear(&state.cache);
    clear_request(&state.request);
    return NULL;
}

static gboolean dispatch_ready(GSource *source, GSourceFunc callback, gpointer data)
{
    ReadySource *ready_source = (ReadySource *)source;
    g_source_set_ready_time(source, -1);
    ready_source->ready(ready_source->data);
    return G_SOURCE_CONTINUE;
}

SpreadRenderThread *spread_render_thread_new(void (*ready)(gpointer data), gpointer data)
{
    static const GSourceFuncs source_functions = {.dispatch = dispatch_ready};
    SpreadRenderThread *self = g_new0(SpreadRenderThread, 1);
    if (ready) {
        self->ready_source = g_source_new((GSourceFuncs *)&source_functions, sizeof(ReadySource));
        ((ReadySource *)self->ready_source)->ready = ready;
        ((ReadySource *)self->ready_source)->data = data;
        g_source_attach(self->ready_source, g_main_context_get_thread_default());
    }
    g_mutex_init(&self->lock);
    g_cond_init(&self->changed);
    self->cancellable = g_cancellable_new();
    self->thread = g_thread_new("render", run, self);
    return self;
}

void spread_render_thread_free(SpreadRenderThread *self)
{
    g_mutex_lock(&self->lock);
    self->closing = TRUE;
    g_cancellable_cancel(self->cancellable);
    g_cond_signal(&self->changed);
    g_mutex_unlock(&self->lock);
    g_thread_join(self->thread);

    if (self->ready_source)
        g_source_destroy(self->ready_source);
    g_clear_pointer(&self->ready_source, g_source_unref);
    g_object_unref(self->cancellable);
    spread_render_cache_clear(&self->finished);
    clear_request(&self->pending);
    g_cond_clear(&self->changed);
    g_mutex_clear(&self->lock);
    g_free(self);
}

void spread_render_thread_request(SpreadRenderThread *self, const SpreadRenderRequest *request)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
    if (same_scene(request, &self->pending) && same_view(request, &self->pending) &&
        (request->draft || !self->pending.draft))
        return;
    if (graph_of(request) != graph_of(&self->pending) ||
        (self->painting_overview && !same_scene(request, &self->pending)))
        g_cancellable_cancel(self->cancellable);
    copy_request(&self->pending, request);
    self->n_requests++;
    self->requested_at = g_get_monotonic_time();
    g_cond_signal(&self->changed);
}

gboolean spread_render_thread_collect(SpreadRenderThread *self, SpreadRenderCache *cache)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
    if (!self->uncollected)
        return FALSE;
    spread_render_cache_clear(cache);
    *cache = self->finished;
    self->finished = (SpreadRenderCache){0};
    self->uncollected = FALSE;
    return TRUE;
}

gboolean spread_render_thread_is_settled(SpreadRenderThread *self)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
    return self->n_answered == self->n_requests && !self->uncollected;
}
