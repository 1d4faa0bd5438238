/* The exact solution of the system within windows of 4 × 4 squares, for a batch of windows at once:
 * each has one lane of every vector. Points and squares are numbered row by row within a window. */
#pragma once

#include <glib.h>

#define SPREAD_BATCH_LANES 16
#define SPREAD_BATCH_SIDE 4
#define SPREAD_BATCH_SQUARES (SPREAD_BATCH_SIDE * SPREAD_BATCH_SIDE)
#define SPREAD_BATCH_POINTS ((SPREAD_BATCH_SIDE + 1) * (SPREAD_BATCH_SIDE + 1))

/* Symmetric and triangular matrices keep their lower triangles, row by row. */
#define SPREAD_TRIANGLE(rows) ((rows) * ((rows) + 1) / 2)

typedef float SpreadLanes __attribute__((vector_size(sizeof(float) * SPREAD_BATCH_LANES),
                                         aligned(sizeof(float) * SPREAD_BATCH_LANES)));

/* What stays the same from one visit to the next. */
typedef struct {
    /* The windows' blocks of H, and later their Cholesky factors. Only where a window touches a
     * wall do the axes differ, so a batch without one uses the first alone. */
    SpreadLanes energy[2][SPREAD_TRIANGLE(SPREAD_BATCH_POINTS)];
    SpreadLanes flux[SPREAD_BATCH_SQUARES][2][4]; /* zero at points that are held */
    SpreadLanes softness[SPREAD_BATCH_SQUARES];
    SpreadLanes coupling[SPREAD_TRIANGLE(SPREAD_BATCH_SQUARES)]; /* G = A H⁻¹ Aᵀ + diag(ε) */
    gboolean walled;
} SpreadBatch;

typedef struct {
    SpreadLanes gradient[2][SPREAD_BATCH_POINTS]; /* zero at points that are held */
    SpreadLanes slack[SPREAD_BATCH_SQUARES];
    SpreadLanes shift[2][SPREAD_BATCH_POINTS]; /* these two are replaced by the solution */
    SpreadLanes multiplier[SPREAD_BATCH_SQUARES];
    SpreadLanes force[2][SPREAD_BATCH_POINTS]; /* starts at zero, and gets the change of Aᵀλ */
} SpreadBatchVisit;

G_ALWAYS_INLINE static inline int spread_batch_corner(int square, int corner)
{
    int row = square / SPREAD_BATCH_SIDE;
    return square + row + (corner >> 1) * (SPREAD_BATCH_SIDE + 1) + (corner & 1);
}

/* Replaces `energy` by its factors. */
void spread_batch_factorise(SpreadBatch *batch);

/* Finds `coupling` from the factors, `flux` and `softness`. */
void spread_batch_couple(SpreadBatch *batch);

void spread_batch_solve(const SpreadBatch *batch, SpreadBatchVisit *visit, gboolean equalities);
