/* Sets up a layout problem, for the multigrid correction and for placement. */
#pragma once

#include "density/context.h"
#include "density/multigrid/problem.h"

/* Unequal boxes cannot be packed without gaps, so each box's area is divided by this. */
#define SPREAD_BOX_PACKING 0.85

#define SPREAD_FILL_PARAMETER(fraction)                                                            \
    {                                                                                              \
        .name = "fill", .label = N_("Fill"),                                                       \
        .help = N_("The fraction of the available area that the nodes cover"),                     \
        .type = SPREAD_PARAMETER_REAL, .default_value = (fraction), .min = 0.1, .max = 1           \
    }

#define SPREAD_DOMAIN_PARAMETER                                                                    \
    {                                                                                              \
        .name = "frame", .label = N_("Frame"),                                                     \
        .help = N_("The rectangle in which the nodes are placed"), .type = SPREAD_PARAMETER_BOX    \
    }

/* Sets the domain that the user gave, unless it is empty. A drawing that exceeds it is scaled and
 * translated to fit. Fails if the domain is too small or too large. */
gboolean spread_domain_set(SpreadCorrectionContext *context, SpreadBox domain, GError **error);

/* The problem moves the context's positions. Dots become equal squares that cover the fraction
 * `fill` of the domain; boxes cover at most that. */
SpreadLayoutProblem spread_problem_from_context(const SpreadCorrectionContext *context,
                                                double fill);
void spread_problem_clear(SpreadLayoutProblem *problem);

/* Shrinks the drawing by half a node on each side, so that nodes whose centres are in the domain
 * lie within it. Clamping instead would press those near the boundary into one row. */
void spread_problem_inset(SpreadLayoutProblem *problem);

/* Clamps the nodes to the domain, and perturbs coincident ones, which no shift can separate. */
void spread_problem_jitter(SpreadLayoutProblem *problem, guint64 seed);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SpreadLayoutProblem, spread_problem_clear)
