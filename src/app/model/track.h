/* What one pane shows over time: its versions for undo and redo, the run that is making the next
 * one, and the playing of that run's frames.
 *
 * Methods often finish long before their frames have been played. The result then counts at once,
 * but the track stays busy until the playhead has first reached it.
 *
 * Signals:
 *   changed ()                       anything but the frame or the progress
 *   moved ()                         the frame or the progress
 *   made (SpreadVersion *version)
 *   notice (const char *sentence)
 *   failed (const char *message) */
#pragma once

#include "app/model/run.h"

#define SPREAD_TYPE_TRACK (spread_track_get_type())
G_DECLARE_FINAL_TYPE(SpreadTrack, spread_track, SPREAD, TRACK, GObject)

SpreadTrack *spread_track_new(void);

/* Either may be NULL. */
SpreadVersion *spread_track_get_version(SpreadTrack *self);
const SpreadFrame *spread_track_get_frame(SpreadTrack *self);

/* Each of these ends the run, if there is one. `reset` also forgets undo, and takes NULL. */
void spread_track_push(SpreadTrack *self, const SpreadVersion *version);
void spread_track_reset(SpreadTrack *self, const SpreadVersion *version);
void spread_track_undo(SpreadTrack *self);
void spread_track_redo(SpreadTrack *self);
gboolean spread_track_can_undo(SpreadTrack *self);
gboolean spread_track_can_redo(SpreadTrack *self);

/* Takes `run`. Unless `playing`, the playhead waits at the first frame. */
void spread_track_start(SpreadTrack *self, SpreadRun *run, gboolean playing);

/* Goes back to the version from before the run. */
void spread_track_cancel(SpreadTrack *self);

gboolean spread_track_is_running(SpreadTrack *self);
gboolean spread_track_is_busy(SpreadTrack *self);
double spread_track_get_progress(SpreadTrack *self);

/* The method of the timeline's run, or NULL. */
const SpreadMethod *spread_track_get_method(SpreadTrack *self);
const SpreadTimeline *spread_track_get_timeline(SpreadTrack *self);

gboolean spread_track_is_playing(SpreadTrack *self);
void spread_track_set_playing(SpreadTrack *self, gboolean playing);

/* These two pause. */
void spread_track_seek(SpreadTrack *self, double playhead);
void spread_track_step(SpreadTrack *self, int direction);

/* Whether playing has frames left to show, and so needs a clock to call the next function. */
gboolean spread_track_needs_clock(SpreadTrack *self);
void spread_track_advance(SpreadTrack *self, double seconds);
