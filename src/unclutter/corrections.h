/* The methods that make an existing drawing easier to read. */
#pragma once

#include "core/method.h"

extern const SpreadMethod spread_transport_method;
extern const SpreadMethod spread_diffusion_method;
extern const SpreadMethod spread_multigrid_method;
extern const SpreadMethod spread_overlap_method;
extern const SpreadMethod spread_auto_method;
extern const SpreadMethod spread_simplify_method;
extern const SpreadMethod spread_route_method;
extern const SpreadMethod spread_communities_method;
extern const SpreadMethod spread_bundle_method;
