/* The measures and the ordering costs as one list of scores, numbered up to SPREAD_N_SCORES. */
#pragma once

#include "app/model/snapshot.h"

#define SPREAD_ESTIMATE_SIGN "≈ "

/* The texts are marked with N_(). */
SpreadMeasureInfo spread_score_info(int score);
/* Translated, and in plain words. */
const char *spread_score_heading(int score);

/* Whether most nodes lie on top of others. That makes edges short and hides crossings, so those
 * scores are then no merit. FALSE until the crowding is scored. */
gboolean spread_snapshot_is_collapsed(const SpreadSnapshot *snapshot);

gboolean spread_score_applies(int score, const SpreadSnapshot *snapshot);

/* Blocks. Reads only the immutable fields of `snapshot`. */
SpreadScore spread_score_compute(int score, const SpreadSnapshot *snapshot,
                                 GCancellable *cancellable);

/* "12.5%", or "≈ 1,234" for an estimate. */
char *spread_score_to_string(int score, SpreadScore value);
