/* Solves the system exactly within windows of 4 × 4 squares, one window per vector lane. Points and
 * squares are numbered row by row within a window. */
#pragma once

#include <glib.h>

#define SPREAD_BATCH_LANES 16
#define SPREAD_BATCH_SIDE 4
#define SPREAD_BATCH_SQUARES (SPREAD_BATCH_SIDE * SPREAD_BATCH_SIDE)
#define SPREAD_BATCH_POINTS ((SPREAD_BATCH_SIDE + 1) * (SPREAD_BATCH_SIDE + 1))

/* Symmetric and triangular matrices are stored as packed lower triangles, row by row. */
#define SPREAD_TRIANGLE(rows) ((rows) * ((rows) + 1) / 2)

typedef float SpreadLanes __attribute__((vector_size(sizeof(float) * SPREAD_BATCH_LANES),
                                         aligned(sizeof(float) * SPREAD_BATCH_LANES)));

/* The data that is constant between sweeps. */
typedef struct {
    /* The windows' blocks of H, later their Cholesky factors. The axes differ only at the boundary,
     * so an interior batch uses the first alone. */
    SpreadLanes energy[2][SPREAD_TRIANGLE(SPREAD_BATCH_POINTS)];
    SpreadLanes flux[SPREAD_BATCH_SQUARES][2][4]; /* zero at fixed points */
    SpreadLanes softness[SPREAD_BATCH_SQUARES];
    SpreadLanes coupling[SPREAD_TRIANGLE(SPREAD_BATCH_SQUARES)]; /* G = A H⁻¹ Aᵀ + diag(ε) */
    gboolean on_boundary;
} SpreadWindowBatch;

typedef struct {
    SpreadLanes gradient[2][SPREAD_BATCH_POINTS]; /* zero at fixed points */
    SpreadLanes slack[SPREAD_BATCH_SQUARES];
    SpreadLanes shift[2][SPREAD_BATCH_POINTS]; /* these two are replaced by the solution */
    SpreadLanes multiplier[SPREAD_BATCH_SQUARES];
    SpreadLanes force[2][SPREAD_BATCH_POINTS]; /* starts at zero; receives the change of Aᵀλ */
} SpreadWindowBatchState;

G_ALWAYS_INLINE static inline int spread_batch_corner(int square, int corner)
{
    int row = square / SPREAD_BATCH_SIDE;
    return square + row + (corner >> 1) * (SPREAD_BATCH_SIDE + 1) + (corner & 1);
}

/* Replaces `energy` by its factors. */
void spread_batch_factorise(SpreadWindowBatch *batch);

/* Finds `coupling` from the factors, `flux` and `softness`. */
void spread_batch_couple(SpreadWindowBatch *batch);

void spread_batch_solve(const SpreadWindowBatch *batch, SpreadWindowBatchState *state,
                        gboolean equalities);
