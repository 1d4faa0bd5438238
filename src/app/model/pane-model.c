#include "app/model/pane-model.h"

#include "app/model/signal.h"
#include "app/model/transition.h"
#include "app/model/worker.h"
#include "core/subgraph-view.h"

#include <glib/gi18n.h>

#define TIMELINE_BYTES (128 << 20)
#define POLL_MILLISECONDS 15
/* The start of a return to another part takes O(n) on the main thread, which limits it. */
#define MAX_ANIMATED_NODES 100000

/* The duration of a whole playback and the maximum duration of one step, in seconds. A layout only
 * needs to be seen forming, a correction is followed by eye, and a replay is read step by step. */
typedef struct {
    double total, step;
} Timing;

static const Timing layout_timing = {0.8, 0.12};
static const Timing correction_timing = {1.8, 0.4};
static const Timing replay_timing = {8, 0.8};
static const Timing focus_timing = {0.7, 0.7};

struct _SpreadPaneModel {
    GObject parent_instance;

    GPtrArray *snapshots;
    int current; /* index in `snapshots`, or -1 */

    GCancellable *running;
    SpreadRecipeTask *task; /* owned by the worker; valid while `running` */
    guint poll_source;
    double progress;

    const SpreadMethod *method;
    SpreadTimeline *timeline;
    SpreadFrame *frame; /* under the playhead */
    const Timing *timing;
    gboolean playing, busy;
    gboolean stepwise; /* the task was started paused */

    SpreadWorkQueue edits;
    char *remark;
};

G_DEFINE_FINAL_TYPE(SpreadPaneModel, spread_pane_model, G_TYPE_OBJECT)

static void stop_task(SpreadPaneModel *self)
{
    spread_worker_cancel(&self->running);
    g_clear_handle_id(&self->poll_source, g_source_remove);
    self->task = NULL;
}

static void clear_timeline(SpreadPaneModel *self)
{
    stop_task(self);
    g_clear_pointer(&self->remark, g_free);
    g_clear_pointer(&self->frame, spread_frame_unref);
    spread_timeline_free(self->timeline);
    self->timeline = spread_timeline_new(TIMELINE_BYTES);
    self->method = NULL;
    self->playing = self->busy = self->stepwise = FALSE;
}

static void stop_all_work(SpreadPaneModel *self)
{
    spread_work_queue_clear(&self->edits);
    clear_timeline(self);
}

static void emit_changed(SpreadPaneModel *self)
{
    g_signal_emit_by_name(self, "frame-changed");
    g_signal_emit_by_name(self, "changed");
}

static void move_playhead(SpreadPaneModel *self, double playhead)
{
    spread_timeline_seek(self->timeline, playhead);
    g_clear_pointer(&self->frame, spread_frame_unref);
    self->frame = spread_timeline_frame(self->timeline);
    if (!self->running && spread_timeline_at_end(self->timeline))
        self->playing = self->busy = FALSE;
}

static void append_snapshot(SpreadPaneModel *self, const SpreadSnapshot *snapshot)
{
    SpreadSnapshot *kept = spread_snapshot_ref(snapshot);
    g_ptr_array_set_size(self->snapshots, self->current + 1);
    spread_snapshot_list_append(self->snapshots, kept);
    self->current = (int)self->snapshots->len - 1;
}

SpreadSnapshot *spread_pane_model_get_snapshot(SpreadPaneModel *self)
{
    return self->current >= 0 ? self->snapshots->pdata[self->current] : NULL;
}

const SpreadFrame *spread_pane_model_get_frame(SpreadPaneModel *self)
{
    const SpreadSnapshot *snapshot = spread_pane_model_get_snapshot(self);
    return self->frame ? self->frame : snapshot ? snapshot->frame : NULL;
}

static SpreadDrawing *ref_shown_drawing(SpreadPaneModel *self)
{
    const SpreadFrame *frame = spread_pane_model_get_frame(self);
    return frame ? spread_drawing_ref(frame->drawing) : NULL;
}

/* Shows the current snapshot. If `from` is of another part of the graph, its nodes move there. */
static void show_current(SpreadPaneModel *self, const SpreadDrawing *from)
{
    stop_all_work(self);
    const SpreadFrame *frame = spread_pane_model_get_frame(self);
    const SpreadGraph *root = from ? spread_graph_root(from->graph) : NULL;
    if (!root || !frame || frame->drawing->order || frame->drawing->graph == from->graph ||
        spread_graph_root(frame->drawing->graph) != root || root->n_nodes > MAX_ANIMATED_NODES)
        return;
    self->frame = spread_frame_new(spread_transition_start(from, frame->drawing), "%s", _("start"));
    spread_timeline_append(self->timeline, self->frame);
    spread_timeline_append(self->timeline, frame);
    self->timing = &focus_timing;
    self->playing = TRUE;
}

void spread_pane_model_push(SpreadPaneModel *self, const SpreadSnapshot *snapshot)
{
    g_autoptr(SpreadDrawing) from = self->current >= 0 ? ref_shown_drawing(self) : NULL;
    if (snapshot != spread_pane_model_get_snapshot(self))
        append_snapshot(self, snapshot);
    show_current(self, from);
    g_signal_emit_by_name(self, "snapshot-added", snapshot);
    emit_changed(self);
}

void spread_pane_model_forget(SpreadPaneModel *self, const SpreadGraph *graph)
{
    for (int k = (int)self->snapshots->len - 1; k >= 0; k--) {
        if (k != self->current &&
            spread_graph_root(spread_snapshot_graph(self->snapshots->pdata[k])) == graph) {
            g_ptr_array_remove_index(self->snapshots, k);
            self->current -= k < self->current;
        }
    }
}

void spread_pane_model_reset(SpreadPaneModel *self, const SpreadSnapshot *snapshot)
{
    self->current = -1;
    if (snapshot) {
        spread_pane_model_push(self, snapshot);
        return;
    }
    g_ptr_array_set_size(self->snapshots, 0);
    stop_all_work(self);
    emit_changed(self);
}

gboolean spread_pane_model_can_undo(SpreadPaneModel *self)
{
    return self->current > 0 || (self->running && self->current == 0);
}

gboolean spread_pane_model_can_redo(SpreadPaneModel *self)
{
    return !self->running && self->current + 1 < (int)self->snapshots->len;
}

void spread_pane_model_undo(SpreadPaneModel *self)
{
    g_autoptr(SpreadDrawing) from = ref_shown_drawing(self);
    if (!self->running && !spread_pane_model_is_editing(self) && self->current > 0)
        self->current--;
    show_current(self, from);
    emit_changed(self);
}

void spread_pane_model_redo(SpreadPaneModel *self)
{
    g_autoptr(SpreadDrawing) from = ref_shown_drawing(self);
    if (spread_pane_model_can_redo(self))
        self->current++;
    show_current(self, from);
    emit_changed(self);
}

void spread_pane_model_cancel(SpreadPaneModel *self)
{
    if (self->busy)
        spread_pane_model_undo(self);
}

static gboolean poll_task(gpointer data)
{
    SpreadPaneModel *self = data;
    double progress = self->progress;
    gboolean was_at_end = spread_timeline_at_end(self->timeline);
    guint n_entries = self->timeline->entries->len;
    self->progress = spread_recipe_task_collect(self->task, self->timeline);

    if (!self->frame)
        move_playhead(self, 0);
    if (n_entries != self->timeline->entries->len ||
        was_at_end != spread_timeline_at_end(self->timeline))
        emit_changed(self);
    else if (progress != self->progress)
        g_signal_emit_by_name(self, "frame-changed");
    return G_SOURCE_CONTINUE;
}

static void on_task_done(gpointer owner, gpointer data, const GError *error)
{
    g_autoptr(SpreadPaneModel) self = g_object_ref(owner);
    SpreadRecipeTask *task = data;
    stop_task(self);
    if (task->result) {
        spread_recipe_task_collect(task, self->timeline);
        spread_timeline_append(self->timeline, task->result->frame);
        append_snapshot(self, task->result);
        move_playhead(self, self->timeline->playhead);
        g_signal_emit_by_name(self, "snapshot-added", task->result);
    } else {
        /* A correction that replaces another and does nothing leaves the layout. */
        if (!error && task->start && task->start != spread_pane_model_get_snapshot(self))
            append_snapshot(self, task->start);
        clear_timeline(self);
        self->remark = g_strdup(task->notices);
    }
    emit_changed(self);

    if (error)
        g_signal_emit_by_name(self, "failed", error->message);
    else if (task->result && task->notices)
        g_signal_emit_by_name(self, "notice", task->notices);
}

void spread_pane_model_start(SpreadPaneModel *self, SpreadRecipeTask *task, gboolean playing)
{
    static const SpreadWorker worker = {spread_recipe_task_execute, on_task_done,
                                        (GDestroyNotify)spread_recipe_task_free};
    stop_all_work(self);
    if (task->start) {
        const SpreadDrawing *start = spread_snapshot_drawing(task->start);
        self->frame = spread_frame_new(spread_drawing_ref(start), "%s", _("start"));
        spread_timeline_append(self->timeline, self->frame);
    }
    self->task = task;
    self->method = spread_recipe_task_method(task);
    self->timing = task->start      ? &correction_timing
                   : task->previous ? &focus_timing
                                    : &layout_timing;
    self->stepwise = !playing;
    self->progress = 0;
    self->playing = playing;
    self->busy = TRUE;
    self->poll_source = g_timeout_add(POLL_MILLISECONDS, poll_task, self);
    spread_worker_start(&self->running, &worker, self, task);
    emit_changed(self);
}

static void on_edit_begun(gpointer self, gpointer data)
{
    ((SpreadEdit *)data)->start = spread_snapshot_ref(spread_pane_model_get_snapshot(self));
}

static void on_edit_done(gpointer owner, gpointer data, const GError *error)
{
    SpreadPaneModel *self = owner;
    SpreadEdit *edit = data;
    clear_timeline(self);
    if (edit->result && edit->kind == SPREAD_EDIT_DRAG) {
        self->frame = spread_frame_ref(edit->result->frame);
        g_signal_emit_by_name(self, "frame-changed");
        return;
    }
    if (edit->result) {
        if (edit->kind == SPREAD_EDIT_ALIGN)
            edit->result->unsaved = edit->start->unsaved;
        append_snapshot(self, edit->result);
        g_signal_emit_by_name(self, "snapshot-added", edit->result);
    }
    emit_changed(self);
    if (error)
        g_signal_emit_by_name(self, "failed", error->message);
}

void spread_pane_model_edit(SpreadPaneModel *self, SpreadEdit *edit)
{
    static const SpreadWorker worker = {spread_edit_execute, on_edit_done,
                                        (GDestroyNotify)spread_edit_free, on_edit_begun};
    gboolean is_drag = edit->kind == SPREAD_EDIT_DRAG;
    if (self->playing)
        spread_pane_model_seek(self, INFINITY);
    spread_work_queue_push(&self->edits, &worker, self, edit, is_drag);
    if (!is_drag)
        g_signal_emit_by_name(self, "changed");
}

gboolean spread_pane_model_is_editing(SpreadPaneModel *self)
{
    return !spread_work_queue_is_empty(&self->edits);
}

const char *spread_pane_model_get_remark(SpreadPaneModel *self)
{
    return self->remark;
}

int spread_pane_model_get_step_field(SpreadPaneModel *self)
{
    return self->stepwise && !spread_timeline_at_end(self->timeline)
               ? spread_timeline_step_field(self->timeline)
               : -1;
}

gboolean spread_pane_model_is_running(SpreadPaneModel *self)
{
    return self->running != NULL;
}

gboolean spread_pane_model_is_busy(SpreadPaneModel *self)
{
    return self->busy;
}

double spread_pane_model_get_progress(SpreadPaneModel *self)
{
    return self->progress;
}

const SpreadMethod *spread_pane_model_get_method(SpreadPaneModel *self)
{
    return self->method;
}

const SpreadTimeline *spread_pane_model_get_timeline(SpreadPaneModel *self)
{
    return self->timeline;
}

gboolean spread_pane_model_is_playing(SpreadPaneModel *self)
{
    return self->playing;
}

void spread_pane_model_set_playing(SpreadPaneModel *self, gboolean playing)
{
    if (playing && !self->running) {
        self->timing = &replay_timing;
        if (spread_timeline_at_end(self->timeline))
            move_playhead(self, 0);
    }
    self->playing = playing && (self->running || !spread_timeline_at_end(self->timeline));
    emit_changed(self);
}

void spread_pane_model_seek(SpreadPaneModel *self, double playhead)
{
    self->playing = FALSE;
    move_playhead(self, playhead);
    emit_changed(self);
}

void spread_pane_model_step(SpreadPaneModel *self, int direction)
{
    double playhead = self->timeline->playhead;
    spread_pane_model_seek(self, direction > 0 ? floor(playhead) + 1 : ceil(playhead) - 1);
}

gboolean spread_pane_model_needs_ticks(SpreadPaneModel *self)
{
    return self->playing && !spread_timeline_at_end(self->timeline);
}

void spread_pane_model_advance(SpreadPaneModel *self, double seconds, gboolean animated)
{
    double step =
        MIN(self->timing->step, self->timing->total / spread_timeline_last(self->timeline));
    gboolean skipping = !animated && self->timing != &replay_timing;
    move_playhead(self, skipping ? INFINITY : self->timeline->playhead + seconds / step);
    if (spread_timeline_at_end(self->timeline))
        emit_changed(self);
    else
        g_signal_emit_by_name(self, "frame-changed");
}

static void spread_pane_model_finalize(GObject *object)
{
    SpreadPaneModel *self = SPREAD_PANE_MODEL(object);
    stop_task(self);
    spread_work_queue_clear(&self->edits);
    g_free(self->remark);
    g_clear_pointer(&self->frame, spread_frame_unref);
    spread_timeline_free(self->timeline);
    g_ptr_array_unref(self->snapshots);
    G_OBJECT_CLASS(spread_pane_model_parent_class)->finalize(object);
}

static void spread_pane_model_class_init(SpreadPaneModelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = spread_pane_model_finalize;
    spread_signal_new(klass, "changed", G_TYPE_NONE);
    spread_signal_new(klass, "frame-changed", G_TYPE_NONE);
    spread_signal_new(klass, "snapshot-added", G_TYPE_POINTER);
    spread_signal_new(klass, "notice", G_TYPE_STRING);
    spread_signal_new(klass, "failed", G_TYPE_STRING);
}

static void spread_pane_model_init(SpreadPaneModel *self)
{
    self->snapshots = spread_snapshot_list_new();
    self->current = -1;
    self->timeline = spread_timeline_new(TIMELINE_BYTES);
}
