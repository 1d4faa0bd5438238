/* A finished drawing and how it was made: an item of the undo stack and of the history. */
#pragma once

#include "app/model/selection.h"
#include "core/method.h"
#include "measure/measure.h"
#include "order/costs.h"
#include "recipe/query.h"

/* The measures, followed by the ordering costs and the lower bound of the 2-sum. */
#define SPREAD_SCORE_2SUM_BOUND (SPREAD_N_MEASURES + SPREAD_N_COSTS)
#define SPREAD_N_SCORES (SPREAD_SCORE_2SUM_BOUND + 1)

typedef struct SpreadSnapshot SpreadSnapshot;

/* The way from a drawing to a part of it. Following `whole` gives the breadcrumb. Immutable once
 * its task has run. */
typedef struct {
    SpreadSnapshot *whole;    /* the drawing that the part was taken from */
    SpreadQuery *query;       /* from the document's graph; that of `whole` is a prefix of it */
    char *title;              /* the steps after that prefix, in words */
    SpreadSelection *anchors; /* the nodes that the query is about */
} SpreadFocus;

struct SpreadSnapshot {
    SpreadFrame *frame;         /* the drawing, with the last fields of the run that made it */
    const SpreadMethod *layout; /* or the ordering */
    SpreadSnapshot *before;     /* the layout that was corrected, or NULL */
    char *title;
    char *summary;      /* what was done, or a sentence on its quality */
    char *notices;      /* what the methods had to say besides, or NULL */
    SpreadFocus *focus; /* how its graph was chosen; NULL for the whole graph */
    int n_hidden_edges;
    double bundling; /* the strength that made its bundles; 0 without any, NAN if unknown */
    double seconds;
    gboolean automatic;   /* the user did not choose `layout` */
    gboolean uncluttered; /* `before` with exactly one global correction applied */
    gboolean edited;      /* edited manually, so no recipe reproduces it */

    /* What a reload could not show, kept for when the file has it again; each may be NULL. */
    GVariant *absent;          /* nodes that were placed by hand; see state/remap.h */
    SpreadSnapshot *suspended; /* the part that the pane showed, of an earlier graph */

    /* The only mutable fields, used on the main thread only. */
    gboolean unsaved;
    gboolean scored[SPREAD_N_SCORES];
    SpreadScore scores[SPREAD_N_SCORES];
};

/* These take the reference to `frame`. A derived snapshot inherits the provenance of `parent`; a
 * copy is the same result in another frame, so it also keeps what was said about that. */
SpreadSnapshot *spread_snapshot_new(SpreadFrame *frame, const SpreadMethod *layout);
SpreadSnapshot *spread_snapshot_derive(const SpreadSnapshot *parent, SpreadFrame *frame);
SpreadSnapshot *spread_snapshot_copy(const SpreadSnapshot *snapshot, SpreadFrame *frame);

/* `parent` after a manual edit. Takes ownership of `drawing` and `summary`. */
SpreadSnapshot *spread_snapshot_edit(const SpreadSnapshot *parent, SpreadDrawing *drawing,
                                     char *summary);

SpreadSnapshot *spread_snapshot_ref(const SpreadSnapshot *snapshot);
void spread_snapshot_unref(SpreadSnapshot *snapshot);

static inline const SpreadDrawing *spread_snapshot_drawing(const SpreadSnapshot *snapshot)
{
    return snapshot->frame->drawing;
}

static inline const SpreadGraph *spread_snapshot_graph(const SpreadSnapshot *snapshot)
{
    return snapshot->frame->drawing->graph;
}

/* Whether it may be drawn in layers, which can be reordered. */
static inline gboolean spread_snapshot_may_have_layers(const SpreadSnapshot *snapshot)
{
    const SpreadRoutes *routes = snapshot->frame->drawing->routes;
    return routes && routes->origin != SPREAD_ROUTES_FROM_OBSTACLES &&
           routes->origin != SPREAD_ROUTES_FROM_BUNDLING;
}

static inline gboolean spread_snapshot_is_ordering(const SpreadSnapshot *snapshot)
{
    return snapshot->layout->kind == SPREAD_METHOD_ORDERING;
}

/* The drawing that the user last asked for. */
static inline const SpreadSnapshot *spread_snapshot_wanted(const SpreadSnapshot *snapshot)
{
    return snapshot->suspended ? snapshot->suspended : snapshot;
}

/* NULL for the whole graph. */
static inline const SpreadQuery *spread_snapshot_query(const SpreadSnapshot *snapshot)
{
    return snapshot->focus ? snapshot->focus->query : NULL;
}

/* The number of drawings before this one on its breadcrumb. */
int spread_snapshot_depth(const SpreadSnapshot *snapshot);
/* The snapshot at `depth` on the way to this one; that at depth 0 shows the whole graph. */
SpreadSnapshot *spread_snapshot_ancestor(const SpreadSnapshot *snapshot, int depth);

/* Takes ownership of `query`. `anchors` may be NULL. */
SpreadFocus *spread_focus_new(const SpreadSnapshot *whole, SpreadQuery *query,
                              const SpreadSelection *anchors);
/* Both accept NULL. */
SpreadFocus *spread_focus_ref(const SpreadFocus *focus);
void spread_focus_unref(SpreadFocus *focus);

/* An array that owns references to snapshots. */
GPtrArray *spread_snapshot_list_new(void);

/* Takes the reference. Drops the oldest snapshots if the list exceeds its memory limit. */
void spread_snapshot_list_append(GPtrArray *snapshots, SpreadSnapshot *snapshot);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadSnapshot, spread_snapshot_unref)
