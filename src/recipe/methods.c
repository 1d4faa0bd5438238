/* The table of methods. A new method needs its own file, a declaration and a line here. */
#include "core/error.h"
#include "layout/layouts.h"
#include "order/orderings.h"
#include "recipe/recipe.h"
#include "unclutter/corrections.h"

#include <glib/gi18n.h>

/* Past this a layered drawing is too wide to read, whoever makes it. */
#define MAX_LAYERED_NODES 1000
#define MAX_LAYERED_EDGES 2500

static const SpreadMethod *const methods[] = {
    &spread_force_method,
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

    &spread_transport_method,
    &spread_diffusion_method,
    &spread_multigrid_method,
    &spread_overlap_method,
    &spread_crossings_method,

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

const SpreadMethod *spread_auto_layout(const SpreadGraph *graph)
{
    if (graph->n_nodes > 0 && spread_graph_is_positioned(graph))
        return &spread_keep_method;
    gboolean has_flow = graph->directed && (graph->source->format == SPREAD_SOURCE_DOT ||
                                            graph->source->format == SPREAD_SOURCE_CIRCUIT);
    if (!has_flow || graph->n_nodes > MAX_LAYERED_NODES || graph->n_edges > MAX_LAYERED_EDGES)
        return &spread_force_method;
    g_autofree char *dot = g_find_program_in_path("dot");
    return !dot || spread_layered_supports(graph) ? &spread_layered_method
                                                  : &spread_graphviz_dot_method;
}
