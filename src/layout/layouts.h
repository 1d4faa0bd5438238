/* The layout methods. */
#pragma once

#include "core/method.h"

extern const SpreadMethod spread_keep_method;
extern const SpreadMethod spread_force_method;
extern const SpreadMethod spread_stress_method;
extern const SpreadMethod spread_spectral_method;
extern const SpreadMethod spread_spectral_laplacian_method;
extern const SpreadMethod spread_spectral_power_method;
extern const SpreadMethod spread_layered_method;
extern const SpreadMethod spread_placement_method;

extern const SpreadMethod spread_graphviz_dot_method;
extern const SpreadMethod spread_graphviz_neato_method;
extern const SpreadMethod spread_graphviz_sfdp_method;
extern const SpreadMethod spread_graphviz_fdp_method;
extern const SpreadMethod spread_graphviz_circo_method;
extern const SpreadMethod spread_graphviz_twopi_method;

/* A correction: reorders the layers of any layered drawing to reduce crossings. */
extern const SpreadMethod spread_crossings_method;

/* The first layout attribute that the graph uses and `layered` does not support, or NULL. */
const char *spread_layered_unsupported_attribute(const SpreadGraph *graph);
