/* The linear programme of both ranking and x-coordinate assignment: integers x ≥ 0 that satisfy
 * difference constraints and minimise a weighted sum of differences. */
#pragma once

#include <gio/gio.h>

typedef struct SpreadNetworkSimplex SpreadNetworkSimplex;

SpreadNetworkSimplex *spread_simplex_new(int n_variables);
void spread_simplex_free(SpreadNetworkSimplex *simplex);

/* Requires x[high] - x[low] ≥ min_gap. The constraints must be feasible. */
void spread_simplex_constrain(SpreadNetworkSimplex *simplex, int low, int high, gint64 min_gap);

/* Costs `weight` for each unit by which x[high] - x[low] exceeds `allowance`. */
void spread_simplex_add_cost(SpreadNetworkSimplex *simplex, int low, int high, gint64 allowance,
                             int weight);

/* Returns the variables, which `simplex` owns; or NULL if cancelled, or after visiting more than
 * `max_steps` arcs and nodes. */
const gint64 *spread_simplex_solve(SpreadNetworkSimplex *simplex, double max_steps,
                                   GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadNetworkSimplex, spread_simplex_free)
