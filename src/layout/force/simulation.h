/* Iterates one level of the force layout towards equilibrium.
 *
 * An edge of weight w attracts with w d², and any two nodes repel with m₁ m₂ K²⁺ᵖ / dᵖ. */
#pragma once

#include "core/csr.h"
#include "core/geometry.h"

typedef struct {
    double falloff; /* p */
    /* K, the equilibrium distance of two unit masses on a unit spring. If 0, it is chosen at each
     * step so that the drawing keeps its size, which removes the slowest mode. */
    double rest_length;
    int n_steps;
    const guint8 *fixed; /* or NULL */
} SpreadSimulationOptions;

typedef struct SpreadSimulation SpreadSimulation;

/* `graph` is connected, has at least two nodes, and must outlive the result. */
SpreadSimulation *spread_simulation_new(const SpreadCsr *graph, const double *mass,
                                        const SpreadPoint *position,
                                        const SpreadSimulationOptions *options);
void spread_simulation_free(SpreadSimulation *simulation);

/* Takes a step, or returns FALSE after `n_steps` or on convergence. */
gboolean spread_simulation_step(SpreadSimulation *simulation);

/* Writes the positions of the nodes that are not fixed. */
void spread_simulation_read(const SpreadSimulation *simulation, SpreadPoint *position);
double spread_simulation_rest_length(const SpreadSimulation *simulation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadSimulation, spread_simulation_free)
