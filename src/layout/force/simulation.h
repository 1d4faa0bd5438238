/* One level of the force layout, moving towards its equilibrium step by step.
 *
 * An edge of weight w pulls with w d², and any two nodes repel with m₁ m₂ K²⁺ᵖ / dᵖ. */
#pragma once

#include "core/csr.h"
#include "core/geometry.h"

typedef struct {
    double falloff; /* p */
    /* K, at which two unit masses on a unit spring rest. With 0 it is chosen at each step so that
     * the drawing keeps its size, which spares the slowest motion of all. */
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

/* Takes a step. Returns FALSE instead, once the steps are used up or all is at rest. */
gboolean spread_simulation_step(SpreadSimulation *simulation);

/* Writes the positions of the nodes that are not fixed. */
void spread_simulation_read(const SpreadSimulation *simulation, SpreadPoint *position);
double spread_simulation_rest_length(const SpreadSimulation *simulation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpreadSimulation, spread_simulation_free)
