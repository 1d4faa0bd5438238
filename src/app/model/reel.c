#include "app/model/reel.h"

#include "app/model/signal.h"
#include "app/model/work.h"

#include <glib/gi18n.h>

#define TIMELINE_BYTES (128 << 20)
#define COLLECT_MILLISECONDS 15

/* How long a run's frames take to play, and the longest that one step may take. A layout is only
 * seen forming, a correction is followed by eye, and a replay is for reading the steps. */
typedef struct {
    double whole, step;
} Pace;

static const Pace layout_pace = {0.8, 0.12};
static const Pace correction_pace = {1.8, 0.4};
static const Pace replay_pace = {8, 0.8};

struct _SpreadReel {
    GObject parent_instance;

    GPtrArray *versions;
    int current; /* in `versions`, or -1 */

    GCancellable *running;
    SpreadTask *task; /* the work's, while `running` */
    guint collector;
    double progress;

    const SpreadMethod *method;
    SpreadTimeline *timeline;
    SpreadFrame *frame; /* under the playhead */
    const Pace *pace;
    gboolean playing, busy;
};

enum {
    CHANGED,
    MOVED,
    MADE,
    NOTICE,
    FAILED,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(SpreadReel, spread_reel, G_TYPE_OBJECT)

static void stop_run(SpreadReel *self)
{
    spread_work_cancel(&self->running);
    g_clear_handle_id(&self->collector, g_source_remove);
    self->task = NULL;
}

static void clear_timeline(SpreadReel *self)
{
    stop_run(self);
    g_clear_pointer(&self->frame, spread_frame_unref);
    spread_timeline_free(self->timeline);
    self->timeline = spread_timeline_new(TIMELINE_BYTES);
    self->method = NULL;
    self->playing = self->busy = FALSE;
}

static void announce(SpreadReel *self)
{
    g_signal_emit(self, signals[MOVED], 0);
    g_signal_emit(self, signals[CHANGED], 0);
}

static void move_playhead(SpreadReel *self, double playhead)
{
    spread_timeline_seek(self->timeline, playhead);
    g_clear_pointer(&self->frame, spread_frame_unref);
    self->frame = spread_timeline_frame(self->timeline);
    if (!self->running && spread_timeline_at_end(self->timeline))
        self->playing = self->busy = FALSE;
}

static void append_version(SpreadReel *self, const SpreadVersion *version)
{
    SpreadVersion *kept = spread_version_ref(version);
    g_ptr_array_set_size(self->versions, self->current + 1);
    spread_versions_append(self->versions, kept);
    self->current = (int)self->versions->len - 1;
}

SpreadVersion *spread_reel_get_version(SpreadReel *self)
{
    return self->current >= 0 ? self->versions->pdata[self->current] : NULL;
}

const SpreadFrame *spread_reel_get_frame(SpreadReel *self)
{
    const SpreadVersion *version = spread_reel_get_version(self);
    return self->frame ? self->frame : version ? version->frame : NULL;
}

void spread_reel_push(SpreadReel *self, const SpreadVersion *version)
{
    if (version != spread_reel_get_version(self))
        append_version(self, version);
    clear_timeline(self);
    g_signal_emit(self, signals[MADE], 0, version);
    announce(self);
}

void spread_reel_reset(SpreadReel *self, const SpreadVersion *version)
{
    self->current = -1;
    if (version) {
        spread_reel_push(self, version);
        return;
    }
    g_ptr_array_set_size(self->versions, 0);
    clear_timeline(self);
    announce(self);
}

gboolean spread_reel_can_undo(SpreadReel *self)
{
    return self->current > 0 || (self->running && self->current == 0);
}

gboolean spread_reel_can_redo(SpreadReel *self)
{
    return !self->running && self->current + 1 < (int)self->versions->len;
}

void spread_reel_undo(SpreadReel *self)
{
    if (!self->running && self->current > 0)
        self->current--;
    clear_timeline(self);
    announce(self);
}

void spread_reel_redo(SpreadReel *self)
{
    if (spread_reel_can_redo(self))
        self->current++;
    clear_timeline(self);
    announce(self);
}

void spread_reel_cancel(SpreadReel *self)
{
    if (self->busy)
        spread_reel_undo(self);
}

static gboolean collect(gpointer data)
{
    SpreadReel *self = data;
    double progress = self->progress;
    gboolean was_at_end = spread_timeline_at_end(self->timeline);
    guint n_steps = self->timeline->steps->len;
    self->progress = spread_task_collect(self->task, self->timeline);

    if (!self->frame)
        move_playhead(self, 0);
    if (n_steps != self->timeline->steps->len ||
        was_at_end != spread_timeline_at_end(self->timeline))
        announce(self);
    else if (progress != self->progress)
        g_signal_emit(self, signals[MOVED], 0);
    return G_SOURCE_CONTINUE;
}

static void on_run_done(gpointer owner, gpointer data, const GError *error)
{
    g_autoptr(SpreadReel) self = g_object_ref(owner);
    SpreadTask *task = data;
    stop_run(self);
    if (task->result) {
        spread_task_collect(task, self->timeline);
        spread_timeline_append(self->timeline, task->result->frame);
        append_version(self, task->result);
        move_playhead(self, self->timeline->playhead);
        g_signal_emit(self, signals[MADE], 0, task->result);
    } else {
        clear_timeline(self);
    }
    announce(self);

    if (error)
        g_signal_emit(self, signals[FAILED], 0, error->message);
    for (guint k = 0; task->notices && k < task->notices->len; k++)
        g_signal_emit(self, signals[NOTICE], 0, task->notices->pdata[k]);
}

void spread_reel_start(SpreadReel *self, SpreadTask *task, gboolean playing)
{
    static const SpreadWork work = {spread_task_execute, on_run_done,
                                    (GDestroyNotify)spread_task_free};
    clear_timeline(self);
    if (task->start) {
        const SpreadDrawing *start = spread_version_drawing(task->start);
        self->frame = spread_frame_new(spread_drawing_ref(start), "%s", _("start"));
        spread_timeline_append(self->timeline, self->frame);
    }
    self->task = task;
    self->method = spread_task_method(task);
    self->pace = task->start ? &correction_pace : &layout_pace;
    self->progress = 0;
    self->playing = playing;
    self->busy = TRUE;
    self->collector = g_timeout_add(COLLECT_MILLISECONDS, collect, self);
    spread_work_start(&self->running, &work, self, task);
    announce(self);
}

gboolean spread_reel_is_running(SpreadReel *self)
{
    return self->running != NULL;
}

gboolean spread_reel_is_busy(SpreadReel *self)
{
    return self->busy;
}

double spread_reel_get_progress(SpreadReel *self)
{
    return self->progress;
}

const SpreadMethod *spread_reel_get_method(SpreadReel *self)
{
    return self->method;
}

const SpreadTimeline *spread_reel_get_timeline(SpreadReel *self)
{
    return self->timeline;
}

gboolean spread_reel_is_playing(SpreadReel *self)
{
    return self->playing;
}

void spread_reel_set_playing(SpreadReel *self, gboolean playing)
{
    if (playing && !self->running) {
        self->pace = &replay_pace;
        if (spread_timeline_at_end(self->timeline))
            move_playhead(self, 0);
    }
    self->playing = playing && (self->running || !spread_timeline_at_end(self->timeline));
    announce(self);
}

void spread_reel_seek(SpreadReel *self, double playhead)
{
    self->playing = FALSE;
    move_playhead(self, playhead);
    announce(self);
}

void spread_reel_step(SpreadReel *self, int direction)
{
    double playhead = self->timeline->playhead;
    spread_reel_seek(self, direction > 0 ? floor(playhead) + 1 : ceil(playhead) - 1);
}

gboolean spread_reel_needs_clock(SpreadReel *self)
{
    return self->playing && !spread_timeline_at_end(self->timeline);
}

void spread_reel_advance(SpreadReel *self, double seconds, gboolean animated)
{
    double step = MIN(self->pace->step, self->pace->whole / spread_timeline_last(self->timeline));
    gboolean skipping = !animated && self->pace != &replay_pace;
    move_playhead(self, skipping ? INFINITY : self->timeline->playhead + seconds / step);
    if (spread_timeline_at_end(self->timeline))
        announce(self);
    else
        g_signal_emit(self, signals[MOVED], 0);
}

static void spread_reel_finalize(GObject *object)
{
    SpreadReel *self = SPREAD_REEL(object);
    stop_run(self);
    g_clear_pointer(&self->frame, spread_frame_unref);
    spread_timeline_free(self->timeline);
    g_ptr_array_unref(self->versions);
    G_OBJECT_CLASS(spread_reel_parent_class)->finalize(object);
}

static void spread_reel_class_init(SpreadReelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = spread_reel_finalize;
    signals[CHANGED] = spread_signal_new(klass, "changed", G_TYPE_NONE);
    signals[MOVED] = spread_signal_new(klass, "moved", G_TYPE_NONE);
    signals[MADE] = spread_signal_new(klass, "made", G_TYPE_POINTER);
    signals[NOTICE] = spread_signal_new(klass, "notice", G_TYPE_STRING);
    signals[FAILED] = spread_signal_new(klass, "failed", G_TYPE_STRING);
}

static void spread_reel_init(SpreadReel *self)
{
    self->versions = spread_versions_new();
    self->current = -1;
    self->timeline = spread_timeline_new(TIMELINE_BYTES);
}

SpreadReel *spread_reel_new(void)
{
    return g_object_new(SPREAD_TYPE_REEL, NULL);
}
