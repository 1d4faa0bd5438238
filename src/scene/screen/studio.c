#include "scene/screen/studio.h"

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

struct SpreadStudio {
    GThread *thread;
    GSource *bell;

    GMutex lock; /* guards all below */
    GCond changed;
    SpreadRequest wanted;
    guint64 n_requests, n_answered;
    gint64 requested_at;
    SpreadShot finished;
    gboolean uncollected, closing;
    GCancellable *work; /* of what the thread is painting */
    gboolean work_can_wait;
};

/* The thread's own state. */
typedef struct {
    SpreadRequest request;
    SpreadShot shot;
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
static gint64 starting_time(const SpreadStudio *self, const Desk *desk)
{
    if (desk->cost < QUICK || graph_of(&desk->request) != graph_of(&self->wanted))
        return 0;
    if (!same_scene(&desk->request, &self->wanted))
        return desk->finished_at + desk->cost / 2;
    return MIN(self->requested_at + STILL, desk->finished_at + REST_WHILE_MOVING * desk->cost);
}

static void publish(SpreadStudio *self, const Desk *desk)
{
    spread_shot_copy(&self->finished, &desk->shot);
    self->uncollected = TRUE;
    if (self->bell)
        g_source_set_ready_time(self->bell, 0);
}

/* This and the next are entered and left with the lock held, and work without it. */
static void answer_request(SpreadStudio *self, Desk *desk)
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
        spread_shot_clear(&desk->shot);
    if (rebuild && request->frame)
        spread_shot_init(&desk->shot, request->frame, &request->style, request->origin);
    if (request->frame) {
        SpreadView view = request->view;
        if (request->fit)
            view = spread_shot_fit(&desk->shot, view.width, view.height);
        spread_shot_paint_sheet(&desk->shot, &view, request->ratio, request->budget, self->work);
    }
    desk->finished_at = g_get_monotonic_time();
    desk->cost = desk->finished_at - start;

    g_mutex_lock(&self->lock);
    if (g_cancellable_is_cancelled(self->work)) {
        spread_shot_clear(&desk->shot);
        clear_request(&desk->request);
        return;
    }
    self->n_answered = number;
    publish(self, desk);
}

static void add_overview(SpreadStudio *self, Desk *desk)
{
    g_cancellable_reset(self->work);
    self->work_can_wait = TRUE;
    g_mutex_unlock(&self->lock);
    spread_shot_paint_overview(&desk->shot, self->work);
    g_mutex_lock(&self->lock);
    if (desk->shot.overview.image)
        publish(self, desk);
}

static gpointer run(gpointer data)
{
    SpreadStudio *self = data;
    Desk desk = {0};
    g_mutex_lock(&self->lock);
    while (!self->closing) {
        gboolean asked = self->n_answered < self->n_requests;
        gint64 start = asked ? starting_time(self, &desk) : self->requested_at + STILL;
        if (!asked && !spread_shot_needs_overview(&desk.shot))
            g_cond_wait(&self->changed, &self->lock);
        else if (start > g_get_monotonic_time())
            g_cond_wait_until(&self->changed, &self->lock, start);
        else if (asked)
            answer_request(self, &desk);
        else
            add_overview(self, &desk);
    }
    g_mutex_unlock(&self->lock);
    spread_shot_clear(&desk.shot);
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

SpreadStudio *spread_studio_new(void (*ready)(gpointer data), gpointer data)
{
    static const GSourceFuncs bell_functions = {.dispatch = ring};
    SpreadStudio *self = g_new0(SpreadStudio, 1);
    if (ready) {
        self->bell = g_source_new((GSourceFuncs *)&bell_functions, sizeof(Bell));
        ((Bell *)self->bell)->ready = ready;
        ((Bell *)self->bell)->data = data;
        g_source_attach(self->bell, g_main_context_get_thread_default());
    }
    g_mutex_init(&self->lock);
    g_cond_init(&self->changed);
    self->work = g_cancellable_new();
    self->thread = g_thread_new("studio", run, self);
    return self;
}

void spread_studio_free(SpreadStudio *studio)
{
    g_mutex_lock(&studio->lock);
    studio->closing = TRUE;
    g_cancellable_cancel(studio->work);
    g_cond_signal(&studio->changed);
    g_mutex_unlock(&studio->lock);
    g_thread_join(studio->thread);

    if (studio->bell)
        g_source_destroy(studio->bell);
    g_clear_pointer(&studio->bell, g_source_unref);
    g_object_unref(studio->work);
    spread_shot_clear(&studio->finished);
    clear_request(&studio->wanted);
    g_cond_clear(&studio->changed);
    g_mutex_clear(&studio->lock);
    g_free(studio);
}

void spread_studio_request(SpreadStudio *studio, const SpreadRequest *request)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&studio->lock);
    if (same_sheet(request, &studio->wanted))
        return;
    if (graph_of(request) != graph_of(&studio->wanted) ||
        (studio->work_can_wait && !same_scene(request, &studio->wanted)))
        g_cancellable_cancel(studio->work);
    copy_request(&studio->wanted, request);
    studio->n_requests++;
    studio->requested_at = g_get_monotonic_time();
    g_cond_signal(&studio->changed);
}

gboolean spread_studio_collect(SpreadStudio *studio, SpreadShot *shot)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&studio->lock);
    if (!studio->uncollected)
        return FALSE;
    spread_shot_clear(shot);
    *shot = studio->finished;
    studio->finished = (SpreadShot){0};
    studio->uncollected = FALSE;
    return TRUE;
}

gboolean spread_studio_is_settled(SpreadStudio *studio)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&studio->lock);
    return studio->n_answered == studio->n_requests && !studio->uncollected;
}
