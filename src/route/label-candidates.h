/* The positions at which a label would be beside its owner. */
#pragma once

#include "route/labels.h"

typedef struct {
    SpreadPoint centre;
    SpreadPoint attachment; /* the point of the owner that it is beside */
    double cost;            /* 0 for the best position, and under 1 for all that touch the owner */
} SpreadLabelCandidate;

/* In points: no candidate's box is farther than this from its node, or than this plus
 * `labeldistance` from its edge. */
#define SPREAD_MAX_OWNER_GAP 16.0

/* Sets `candidates` to those of a label that can be moved, in order of cost. `path` is scratch. */
void spread_label_list_candidates(const SpreadLabel *label, SpreadEdgePath *path,
                                  GArray *candidates);
