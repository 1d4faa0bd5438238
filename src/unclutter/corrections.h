/* The methods that expand the dense parts of a drawing. */
#pragma once

#include "core/method.h"

extern const SpreadMethod spread_transport_method;
extern const SpreadMethod spread_diffusion_method;
extern const SpreadMethod spread_multigrid_method;
extern const SpreadMethod spread_overlap_method;
