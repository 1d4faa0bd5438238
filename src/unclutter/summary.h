/* Saying in plain words what corrections did: "720 implied edges hidden; crossings 39,580 → 1,700".
 * Each function appends a translated clause to `text`. */
#pragma once

#include "unclutter/assessment.h"

void spread_summary_add(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* What `simplify` did, if it hid this many edges. */
void spread_summary_add_simplification(GString *text, int n_hidden);

/* The changes in crossings and text size, where they are noticeable. */
void spread_summary_add_readability(GString *text, SpreadReadability before,
                                    SpreadReadability after);

/* A new string that begins with a capital, or NULL if `text` is empty. */
char *spread_summary_finish(const GString *text);
