#include "app/model/track.h"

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

struct _SpreadTrack {
    GObject parent_instance;

    GPtrArray *versions;
    int current; /* in `versions`, or -1 */

    GCancellable *running;
    SpreadRun *run; /* the work's, while `running` */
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

G_DEFINE_FINAL_TYPE(SpreadTrack, spread_track, G_TYPE_OBJECT)

static void stop_run(SpreadTrack *self)
{
    spread_work_cancel(&self->running);
    g_clear_handle_id(&self->collector, g_source_remove);
    self->run = NULL;
}

static void clear_timeline(SpreadTrack *self)
{
    stop_run(self);
    g_clear_pointer(&self->frame, spread_frame_unref);
    spread_timeline_free(self->timeline);
    self->timeline = spread_timeline_new(TIMELINE_BYTES);
    self->method = NULL;
    self->playing = self->busy = FALSE;
}

static void announce(SpreadTrack *self)
{
    g_signal_emit(self, signals[MOVED], 0);
    g_signal_emit(self, signals[CHANGED], 0);
}

static void move_playhead(SpreadTrack *self, double playhead)
{
    spread_timeline_seek(self->timeline, playhead);
    g_clear_pointer(&self->frame, spread_frame_unref);
    self->frame = spread_timeline_frame(self->timeline);
    if (!self->running && spread_timeline_at_end(self->timeline))
        self->playing = self->busy = FALSE;
}

static void append_version(SpreadTrack *self, const SpreadVersion *version)
{
    SpreadVersion *kept = spread_version_ref(version);
    g_ptr_array_set_size(self->versions, self->current + 1);
    spread_versions_append(self->versions, kept);
    self->current = (int)self->versions->len - 1;
}

SpreadVersion *spread_track_get_version(SpreadTrack *self)
{
    return self->current >= 0 ? self->versions->pdata[self->current] : NULL;
}

const SpreadFrame *spread_track_get_frame(SpreadTrack *self)
{
    const SpreadVersion *version = spread_track_get_version(self);
    return self->frame ? self->frame : version ? version->frame : NULL;
}

void spread_track_push(SpreadTrack *self, const SpreadVersion *version)
{
    if (version != spread_track_get_version(self))
        append_version(self, version);
    clear_timeline(self);
    g_signal_emit(self, signals[MADE], 0, version);
    announce(self);
}

void spread_track_reset(SpreadTrack *self, const SpreadVersion *version)
{
    self->current = -1;
    if (version) {
        spread_track_push(self, version);
        return;
    }
    g_ptr_array_set_size(self->versions, 0);
    clear_timeline(self);
    announce(self);
}

gboolean spread_track_can_undo(SpreadTrack *self)
{
    return self->current > 0 || (self->running && self->current == 0);
}

gboolean spread_track_can_redo(SpreadTrack *self)
{
    return !self->running && self->current + 1 < (int)self->versions->len;
}

void spread_track_undo(SpreadTrack *self)
{
    if (!self->running && self->current > 0)
        self->current--;
    clear_timeline(self);
    announce(self);
}

void spread_track_redo(SpreadTrack *self)
{
    if (spread_track_can_redo(self))
        self->current++;
    clear_timeline(self);
    announce(self);
}

void spread_track_cancel(SpreadTrack *self)
{
    if (self->busy)
        spread_track_undo(self);
}

static gboolean collect(gpointer data)
{
    SpreadTrack *self = data;
    double progress = self->progress;
    gboolean was_at_end = spread_timeline_at_end(self->timeline);
    guint n_steps = self->timeline->steps->len;
    self->progress = spread_run_collect(self->run, self->timeline);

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
    g_autoptr(SpreadTrack) self = g_object_ref(owner);
    SpreadRun *run = data;
    stop_run(self);
    if (run->result) {
        spread_run_collect(run, self->timeline);
        spread_timeline_append(self->timeline, run->result->frame);
        append_version(self, run->result);
        move_playhead(self, self->timeline->playhead);
        g_signal_emit(self, signals[MADE], 0, run->result);
    } else {
        clear_timeline(self);
    }
    announce(self);

    if (error)
        g_signal_emit(self, signals[FAILED], 0, error->message);
    for (guint k = 0; run->notices && k < run->notices->len; k++)
        g_signal_emit(self, signals[NOTICE], 0, run->notices->pdata[k]);
}

void spread_track_start(SpreadTrack *self, SpreadRun *run, gboolean playing)
{
    static const SpreadWork work = {spread_run_execute, on_run_done,
                                    (GDestroyNotify)spread_run_free};
    clear_timeline(self);
    if (run->start) {
        const SpreadDrawing *start = spread_version_drawing(run->start);
        self->frame = spread_frame_new(spread_drawing_ref(start), "%s", _("start"));
        spread_timeline_append(self->timeline, self->frame);
    }
    self->run = run;
    self->method = spread_run_method(run);
    self->pace = run->start ? &correction_pace : &layout_pace;
    self->progress = 0;
    self->playing = playing;
    self->busy = TRUE;
    self->collector = g_timeout_add(COLLECT_MILLISECONDS, collect, self);
    spread_work_start(&self->running, &work, self, run);
    announce(self);
}

gboolean spread_track_is_running(SpreadTrack *self)
{
    return self->running != NULL;
}

gboolean spread_track_is_busy(SpreadTrack *self)
{
    return self->busy;
}

double spread_track_get_progress(SpreadTrack *self)
{
    return self->progress;
}

const SpreadMethod *spread_track_get_method(SpreadTrack *self)
{
    return self->method;
}

const SpreadTimeline *spread_track_get_timeline(SpreadTrack *self)
{
    return self->timeline;
}

gboolean spread_track_is_playing(SpreadTrack *self)
{
    return self->playing;
}

void spread_track_set_playing(SpreadTrack *self, gboolean playing)
{
    if (playing && !self->running) {
        self->pace = &replay_pace;
        if (spread_timeline_at_end(self->timeline))
            move_playhead(self, 0);
    }
    self->playing = playing && (self->running || !spread_timeline_at_end(self->timeline));
    announce(self);
}

void spread_track_seek(SpreadTrack *self, double playhead)
{
    self->playing = FALSE;
    move_playhead(self, playhead);
    announce(self);
}

void spread_track_step(SpreadTrack *self, int direction)
{
    double playhead = self->timeline->playhead;
    spread_track_seek(self, direction > 0 ? floor(playhead) + 1 : ceil(playhead) - 1);
}

gboolean spread_track_needs_clock(SpreadTrack *self)
{
    return self->playing && !spread_timeline_at_end(self->timeline);
}

void spread_track_advance(SpreadTrack *self, double seconds)
{
    double step = MIN(self->pace->step, self->pace->whole / spread_timeline_last(self->timeline));
    move_playhead(self, self->timeline->playhead + seconds / step);
    if (spread_timeline_at_end(self->timeline))
        announce(self);
    else
        g_signal_emit(self, signals[MOVED], 0);
}

static void spread_track_finalize(GObject *object)
{
    SpreadTrack *self = SPREAD_TRACK(object);
    stop_run(self);
    g_clear_pointer(&self->frame, spread_frame_unref);
    spread_timeline_free(self->timeline);
    g_ptr_array_unref(self->versions);
    G_OBJECT_CLASS(spread_track_parent_class)->finalize(object);
}

static void spread_track_class_init(SpreadTrackClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = spread_track_finalize;
    signals[CHANGED] = spread_signal_new(klass, "changed", G_TYPE_NONE);
    signals[MOVED] = spread_signal_new(klass, "moved", G_TYPE_NONE);
    signals[MADE] = spread_signal_new(klass, "made", G_TYPE_POINTER);
    signals[NOTICE] = spread_signal_new(klass, "notice", G_TYPE_STRING);
    signals[FAILED] = spread_signal_new(klass, "failed", G_TYPE_STRING);
}

static void spread_track_init(SpreadTrack *self)
{
    self->versions = spread_versions_new();
    self->current = -1;
    self->timeline = spread_timeline_new(TIMELINE_BYTES);
}

SpreadTrack *spread_track_new(void)
{
    return g_object_new(SPREAD_TYPE_TRACK, NULL);
}
