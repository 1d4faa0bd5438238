/* The table of methods. A new method needs its own file, a declaration and a line here. */
#include "core/error.h"
#include "layout/layouts.h"
#include "order/orderings.h"
#include "recipe/recipe.h"
#include "unclutter/corrections.h"

#include <glib/gi18n.h>

static const SpreadMethod *const methods[] = {
    &spread_force_method,
    &spread_stress_method,
    &spread_spectral_method,
    &spread_spectral_laplacian_method,
    &spread_spectral_power_method,
    &spread_layered_method,
    &spread_placement_method,
    &spread_keep_method,
    &spread_graphviz_dot_method,
    &spread_graphviz_neato_method,
    &spread_graphviz_sfdp_method,
    &spread_graphviz_fdp_method,
    &spread_graphviz_circo_method,
    &spread_graphviz_twopi_method,

    &spread_auto_method,
    &spread_transport_method,
    &spread_diffusion_method,
    &spread_multigrid_method,
    &spread_overlap_method,
    &spread_crossings_method,
    &spread_simplify_method,
    &spread_route_method,
    &spread_communities_method,
    &spread_bundle_method,

    &spread_minla_method,
    &spread_2sum_method,
    &spread_psum_method,
    &spread_bandwidth_method,
    &spread_workbound_method,
    &spread_wavefront_method,
    &spread_rcm_method,
    &spread_fiedler_method,
    &spread_file_order_method,
    NULL,
};

const SpreadMethod *const *spread_methods(void)
{
    return methods;
}

const SpreadMethod *spread_method_find(SpreadMethodKind kind, const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(kind == SPREAD_METHOD_LAYOUT       ? "auto"
                                            : kind == SPREAD_METHOD_CORRECTION ? "none"
                                                                               : "");
    for (const SpreadMethod *const *method = spread_methods(); *method; method++) {
        if ((*method)->kind != kind)
            continue;
        if (g_str_equal((*method)->name, name))
            return *method;
        g_string_append_printf(names, "%s%s", names->len ? ", " : "", (*method)->name);
    }
    spread_fail(error, SPREAD_ERROR_USAGE,
                kind == SPREAD_METHOD_LAYOUT ? _("There is no layout “%s”; choose from %s")
                : kind == SPREAD_METHOD_CORRECTION
                    ? _("There is no correction “%s”; choose from %s")
                    : _("There is no objective “%s”; choose from %s"),
                name, names->str);
    return NULL;
}
