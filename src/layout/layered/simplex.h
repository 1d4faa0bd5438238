/* The linear programme behind both ranks and coordinates: whole numbers x ≥ 0 that keep given
 * differences and make a weighted sum of other differences least. */
#pragma once

#include <gio/gio.h>

typedef struct SpreadSimplex SpreadSimplex;

SpreadSimplex *spread_simplex_new(int n_variables);
void spread_simplex_free(SpreadSimplex *simplex);

/* Demands x[high] - x[low] ≥ least. The demands must not contradict each other. */
void spread_simplex_separate(SpreadSimplex *simplex, int low, int high, gint64 least);

/* Costs `weight` for each unit by which x[high] - x[low] exceeds `allowance`. */
void spread_simplex_pull(SpreadSimplex *simplex, int low, int high, gint64 allowance, int weight);

/* Returns the variables, which the simplex owns; or NULL once it is cancelled, or has visited more
 * than `most_steps` arcs and nodes. */
const gint64 *spread_simplex_solve(SpreadSimplex *simplex, double most_steps,
                                   GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadSimplex, spread_simplex_free)
