/* One linearised correction on one grid, as the solver sees it.
 *
 * The unknowns are a shift u at each grid point, along both axes, and a multiplier λ in each
 * square. They minimise ½uᵀHu + lᵀu under the soft constraints Au − ελ ≤ b:
 *
 *     Hu + l + Aᵀλ = 0,    λ ≥ 0,    b − Au + ελ ≥ 0,    and one of these two is zero.
 *
 * With equalities the last is always zero, and λ may have either sign. Nothing moves through the
 * boundary. The two axes share H. */
#pragma once

#include "density/multigrid/window-order.h"

/* H couples points that are at most this far apart along both axes. */
#define SPREAD_STENCIL_RADIUS 3
#define SPREAD_STENCIL_SIDE (2 * SPREAD_STENCIL_RADIUS + 1)

/* A row of H: at[RADIUS + dy][RADIUS + dx]. The last column is zero, as padding for vectors. */
typedef struct {
    float at[SPREAD_STENCIL_SIDE][SPREAD_STENCIL_SIDE + 1];
} SpreadStencil;

/* A row of A: the area that enters a square when its corner (cx, cy) moves, at[axis][2 cy + cx]. */
typedef struct {
    float at[2][4];
} SpreadFlux;

/* What has changed since the windows were last factorised. */
typedef enum {
    SPREAD_CHANGED_NOTHING,
    SPREAD_CHANGED_CONSTRAINTS, /* A or ε */
    SPREAD_CHANGED_ENERGY,      /* H, and possibly those too */
} SpreadSystemChange;

typedef struct SpreadConstraintSystem SpreadConstraintSystem;

/* Point (x, y), and the square above and to the right of it, have the index y * stride + x. */
struct SpreadConstraintSystem {
    int width, height; /* in squares */
    int stride;
    gboolean equalities;

    SpreadStencil *stencil; /* H */
    float *force[2];        /* l + Aᵀλ, kept up to date as λ changes */
    float *shift[2];        /* u, padded with zeros by the stencil's radius */
    SpreadFlux *flux;       /* A */
    float *slack;           /* b */
    float *softness;        /* ε */
    float *multiplier;      /* λ */

    /* For the transfers between grids. */
    float *scratch[2];
    float *first_multiplier; /* λ as it came from the finer grid */
    guint8 *summed;          /* whether a square is part of the coarser square's constraint */

    /* For the relaxation. */
    SpreadWindowOrder order;
    SpreadWindowBatch *cached; /* the factors of each group, or NULL */
    SpreadSystemChange change;

    SpreadConstraintSystem *coarser; /* each side halved and rounded up; NULL at 2 × 2 or less */
};

/* With all its coarser grids, and zeroed. */
SpreadConstraintSystem *spread_system_new(int width, int height, gboolean equalities);
void spread_system_free(SpreadConstraintSystem *system);

/* gradient[axis][k * stride] = Hu + l + Aᵀλ at the `count` points from `first` rightwards. */
void spread_system_gradient(const SpreadConstraintSystem *system, int first, int count,
                            float *const gradient[2], int stride);

/* b − Au + ελ of one square: negative where its constraint is violated. */
float spread_system_residual(const SpreadConstraintSystem *system, int square);

static inline int spread_system_corner(const SpreadConstraintSystem *system, int square, int corner)
{
    return square + (corner >> 1) * system->stride + (corner & 1);
}

/* Whether the boundary fixes the point along the axis. */
static inline gboolean spread_system_is_fixed(const SpreadConstraintSystem *system, int axis, int x,
                                              int y)
{
    return axis == 0 ? x == 0 || x == system->width : y == 0 || y == system->height;
}

/* On a smaller grid, a pass over the rows is faster on one thread. */
static inline gboolean spread_system_is_large(const SpreadConstraintSystem *system)
{
    return system->width * system->height >= 400;
}

/* Whether one window covers the grid, so that one sweep solves the system. */
static inline gboolean spread_system_is_one_window(const SpreadConstraintSystem *system)
{
    return MAX(system->width, system->height) <= SPREAD_BATCH_SIDE;
}

/* relaxation.c: one sweep, which solves every window of three staggered tilings. */
void spread_system_relax(SpreadConstraintSystem *system);

/* cycle.c: derives H on the coarser grids. Call it after filling in a system. */
void spread_system_prepare(SpreadConstraintSystem *system);

/* Improves u and λ, with `sweeps` of relaxation before and after each coarse correction.
 * O(squares). */
void spread_system_cycle(SpreadConstraintSystem *system, int sweeps);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadConstraintSystem, spread_system_free)
