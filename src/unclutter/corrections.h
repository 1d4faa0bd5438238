/* The methods that open up the dense parts of a drawing. */
#pragma once

#include "core/method.h"

extern const SpreadMethod spread_transport_method;
extern const SpreadMethod spread_diffusion_method;
extern const SpreadMethod spread_multigrid_method;
extern const SpreadMethod spread_overlap_method;

/* A layout, which is here because it applies the multigrid correction on every level. */
extern const SpreadMethod spread_placement_method;
