/* The state behind a pane: its undo stack of snapshots, the task that is computing the next
 * snapshot, and the playback of that task's frames.
 *
 * A method often finishes long before its frames have been played. Its result is then current at
 * once, but the model stays busy until the playhead first reaches the end.
 *
 * Signals:
 *   changed ()                       anything but the frame or the progress
 *   frame-changed ()                 the frame or the progress
 *   snapshot-added (SpreadSnapshot *snapshot)
 *   notice (const char *message)
 *   failed (const char *message) */
#pragma once

#include "app/model/edit.h"
#include "app/model/recipe-task.h"

#define SPREAD_TYPE_PANE_MODEL (spread_pane_model_get_type())
G_DECLARE_FINAL_TYPE(SpreadPaneModel, spread_pane_model, SPREAD, PANE_MODEL, GObject)

/* Either may be NULL. */
SpreadSnapshot *spread_pane_model_get_snapshot(SpreadPaneModel *self);
const SpreadFrame *spread_pane_model_get_frame(SpreadPaneModel *self);

/* Each of these cancels a running task. `reset` also clears the undo stack, and accepts NULL. */
void spread_pane_model_push(SpreadPaneModel *self, const SpreadSnapshot *snapshot);
void spread_pane_model_reset(SpreadPaneModel *self, const SpreadSnapshot *snapshot);
void spread_pane_model_undo(SpreadPaneModel *self);
void spread_pane_model_redo(SpreadPaneModel *self);
/* Removes the snapshots of this graph and its parts from the undo stack, except the current one. */
void spread_pane_model_forget(SpreadPaneModel *self, const SpreadGraph *graph);
gboolean spread_pane_model_can_undo(SpreadPaneModel *self);
gboolean spread_pane_model_can_redo(SpreadPaneModel *self);

/* Takes ownership of `task`. Unless `playing`, playback starts paused at the first frame. */
void spread_pane_model_start(SpreadPaneModel *self, SpreadRecipeTask *task, gboolean playing);

/* Returns to the snapshot from before the task. */
void spread_pane_model_cancel(SpreadPaneModel *self);

/* Takes ownership of `edit`, and applies it to whichever snapshot the edits before it leave. A drag
 * is skipped if another edit follows before it has begun. */
void spread_pane_model_edit(SpreadPaneModel *self, SpreadEdit *edit);
gboolean spread_pane_model_is_editing(SpreadPaneModel *self);

/* Why the last task changed nothing, until something else happens; otherwise NULL. */
const char *spread_pane_model_get_remark(SpreadPaneModel *self);

gboolean spread_pane_model_is_running(SpreadPaneModel *self);
gboolean spread_pane_model_is_busy(SpreadPaneModel *self);
double spread_pane_model_get_progress(SpreadPaneModel *self);

/* The method that produced the timeline, or NULL. */
const SpreadMethod *spread_pane_model_get_method(SpreadPaneModel *self);
const SpreadTimeline *spread_pane_model_get_timeline(SpreadPaneModel *self);

/* The SpreadFieldKind of the current step while the user steps through a run, or else -1. */
int spread_pane_model_get_step_field(SpreadPaneModel *self);
gboolean spread_pane_model_is_playing(SpreadPaneModel *self);
void spread_pane_model_set_playing(SpreadPaneModel *self, gboolean playing);

/* Both pause playback. */
void spread_pane_model_seek(SpreadPaneModel *self, double playhead);
void spread_pane_model_step(SpreadPaneModel *self, int direction);

/* Whether playback has frames left, so that spread_pane_model_advance() must be called regularly.
 */
gboolean spread_pane_model_needs_ticks(SpreadPaneModel *self);

/* Unless `animated`, skips to the end, except in a replay that the user requested. */
void spread_pane_model_advance(SpreadPaneModel *self, double seconds, gboolean animated);
