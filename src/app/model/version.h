/* A finished drawing with its story: what undo, the history and the table of measures list. */
#pragma once

#include "core/method.h"
#include "measure/measure.h"
#include "order/costs.h"

/* The measures, and then the costs of an ordering. */
#define SPREAD_N_SCORES (SPREAD_N_MEASURES + SPREAD_N_COSTS)

typedef struct SpreadVersion SpreadVersion;

struct SpreadVersion {
    SpreadFrame *frame;         /* the drawing, with the last fields of the run that made it */
    const SpreadMethod *layout; /* or the ordering */
    SpreadVersion *before;      /* the layout that was corrected, or NULL */
    char *title;
    char *verdict; /* how good it is, in a sentence */
    double seconds;
    gboolean uncluttered; /* it is `before` with one correction of the whole, and nothing else */
    gboolean by_hand;     /* no recipe would make it again */

    /* These change once it is shared, on the main thread only. */
    gboolean unsaved;
    gboolean scored[SPREAD_N_SCORES];
    SpreadScore scores[SPREAD_N_SCORES];
};

/* Each takes the reference to `frame`. The second carries on the story of `parent`. */
SpreadVersion *spread_version_new(SpreadFrame *frame, const SpreadMethod *layout);
SpreadVersion *spread_version_derive(const SpreadVersion *parent, SpreadFrame *frame);

/* `parent` after a change by hand. Takes `drawing` and `verdict`. */
SpreadVersion *spread_version_edit(const SpreadVersion *parent, SpreadDrawing *drawing,
                                   char *verdict);

SpreadVersion *spread_version_ref(const SpreadVersion *version);
void spread_version_unref(SpreadVersion *version);

static inline const SpreadDrawing *spread_version_drawing(const SpreadVersion *version)
{
    return version->frame->drawing;
}

static inline gboolean spread_version_is_ordering(const SpreadVersion *version)
{
    return version->layout->kind == SPREAD_METHOD_ORDERING;
}

/* A list that holds references to versions. */
GPtrArray *spread_versions_new(void);

/* Takes the reference. Forgets the oldest versions once the list would take too much memory. */
void spread_versions_append(GPtrArray *versions, SpreadVersion *version);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadVersion, spread_version_unref)
