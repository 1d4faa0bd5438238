/* What one pane shows over time: its versions for undo and redo, the run that is making the next
 * one, and the playing of that run's frames.
 *
 * Methods often finish long before their frames have been played. The result then counts at once,
 * but the reel stays busy until the playhead has first reached it.
 *
 * Signals:
 *   changed ()                       anything but the frame or the progress
 *   moved ()                         the frame or the progress
 *   made (SpreadVersion *version)
 *   notice (const char *sentence)
 *   failed (const char *message) */
#pragma once

#include "app/model/task.h"

#define SPREAD_TYPE_REEL (spread_reel_get_type())
G_DECLARE_FINAL_TYPE(SpreadReel, spread_reel, SPREAD, REEL, GObject)

SpreadReel *spread_reel_new(void);

/* Either may be NULL. */
SpreadVersion *spread_reel_get_version(SpreadReel *self);
const SpreadFrame *spread_reel_get_frame(SpreadReel *self);

/* Each of these ends the run, if there is one. `reset` also forgets undo, and takes NULL. */
void spread_reel_push(SpreadReel *self, const SpreadVersion *version);
void spread_reel_reset(SpreadReel *self, const SpreadVersion *version);
void spread_reel_undo(SpreadReel *self);
void spread_reel_redo(SpreadReel *self);
gboolean spread_reel_can_undo(SpreadReel *self);
gboolean spread_reel_can_redo(SpreadReel *self);

/* Takes `task`. Unless `playing`, the playhead waits at the first frame. */
void spread_reel_start(SpreadReel *self, SpreadTask *task, gboolean playing);

/* Goes back to the version from before the run. */
void spread_reel_cancel(SpreadReel *self);

gboolean spread_reel_is_running(SpreadReel *self);
gboolean spread_reel_is_busy(SpreadReel *self);
double spread_reel_get_progress(SpreadReel *self);

/* The method of the timeline's run, or NULL. */
const SpreadMethod *spread_reel_get_method(SpreadReel *self);
const SpreadTimeline *spread_reel_get_timeline(SpreadReel *self);

gboolean spread_reel_is_playing(SpreadReel *self);
void spread_reel_set_playing(SpreadReel *self, gboolean playing);

/* These two pause. */
void spread_reel_seek(SpreadReel *self, double playhead);
void spread_reel_step(SpreadReel *self, int direction);

/* Whether playing has frames left to show, and so needs a clock to call the next function. */
gboolean spread_reel_needs_clock(SpreadReel *self);

/* Unless `animated`, frames that the user did not ask to see are skipped. */
void spread_reel_advance(SpreadReel *self, double seconds, gboolean animated);
