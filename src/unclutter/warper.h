/* A room's nodes while an engine warps them: what `transport` and `diffusion` share.
 *
 * Images lie over a window. Pinned nodes take no part: they neither move nor weigh, for a heap of
 * them would otherwise push its surroundings away for ever. */
#pragma once

#include "density/engine.h"
#include "unclutter/context.h"

typedef enum {
    /* The window is the room's frame. */
    SPREAD_WINDOW_FIXED,
    /* The window keeps its distance from the nodes as they spread, so that they meet no wall, and
     * the drawing is scaled back into the frame. This needs a square frame, dots and no pins. */
    SPREAD_WINDOW_FOLLOWING,
} SpreadWindow;

typedef struct {
    SpreadCorrectionContext *room;
    SpreadWindow kind;
    SpreadSwarm *nodes;
    SpreadSwarm *lattice; /* moves with the nodes to show the warp; NULL if nobody watches */
    int *node_of;         /* for each point of `nodes` */
    double mass;          /* of them all */
    /* In the swarms' coordinates: where the images lie, and what is shown as the room's frame. */
    SpreadBox window, shown;
} SpreadWarper;

/* How many of the room's nodes are not pinned. A warper needs at least one. */
int spread_correction_context_count_free(const SpreadCorrectionContext *room);

/* The window that follows the nodes where the room allows it. */
SpreadWindow spread_correction_context_window(const SpreadCorrectionContext *room);

/* Gives the nodes room to spread at the rim: by a window that follows them, or else a wider frame.
 */
SpreadWindow spread_correction_context_open_walls(SpreadCorrectionContext *room);

/* Widens a frame of dots a little after a warp, so that parting lines none up along it. */
void spread_correction_context_loosen(SpreadCorrectionContext *room);

SpreadWarper *spread_warper_new(SpreadCorrectionContext *room, SpreadEngine *engine,
                                SpreadWindow kind, guint64 seed, gboolean watched);
void spread_warper_free(SpreadWarper *warper);

/* The window's side as a multiple of the frame's. */
double spread_warper_window_scale(const SpreadWarper *warper);

/* The nodes' density, in a unit that makes its mean over the frame `mean`. */
void spread_warper_splat(const SpreadWarper *warper, SpreadImage *density, double mean);

/* The same for points along the edges, about a cell apart. */
void spread_warper_splat_edges(const SpreadWarper *warper, SpreadImage *density, double mean);

/* Moves the nodes by `share` of the displacement (x, y). */
void spread_warper_move(SpreadWarper *warper, const SpreadImage *x, const SpreadImage *y,
                        float share);

/* Under a following window, scales the nodes back into the frame. The images still hold. */
void spread_warper_rescale(SpreadWarper *warper);

/* Does that and moves the window with them, after which the images are out of date. */
void spread_warper_refit(SpreadWarper *warper);

/* Copies the nodes' positions to the room. */
void spread_warper_store(const SpreadWarper *warper);

/* A frame of the nodes as they stand, with the warp so far. */
SpreadFrame *spread_warper_frame(const SpreadWarper *warper, const char *stage);

/* An image times `scale`, or with `y` a pair of them, as a field that is small enough to keep. */
SpreadField *spread_warper_field(const SpreadWarper *warper, const SpreadImage *image,
                                 const SpreadImage *y, float scale);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadWarper, spread_warper_free)
