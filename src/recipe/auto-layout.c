/* The choice behind `--layout=auto`. */
#include "analysis/hierarchy.h"
#include "layout/layered/layered.h"
#include "layout/layouts.h"
#include "recipe/recipe.h"

#include <glib/gi18n.h>

typedef struct {
    double max_work;
    int max_width;
} Limits;

/* Where the file was made for layers: a few seconds, and as wide as can be scrolled through. */
static const Limits diagram_limits = {100000, 2000};
/* Where it only has directions, layers must also be easier to read than `force`. */
static const Limits network_limits = {12000, 300};
/* dot takes several seconds for this much. */
#define MAX_WORK_OF_DOT 15000

/* Above `max_nodes` an engine takes several seconds, and one of ours is used instead. */
static const struct {
    const char *name;
    const SpreadMethod *method, *substitute;
    int max_nodes;
} engines[] = {
    {"neato", &spread_graphviz_neato_method, &spread_stress_method, 1000},
    {"fdp", &spread_graphviz_fdp_method, &spread_force_method, 400},
    {"sfdp", &spread_graphviz_sfdp_method, &spread_force_method, 2000},
    {"circo", &spread_graphviz_circo_method, &spread_force_method, 400},
    {"twopi", &spread_graphviz_twopi_method, &spread_force_method, 20000},
};

static gboolean is_installed(const char *program)
{
    g_autofree char *path = g_find_program_in_path(program);
    return path != NULL;
}

static gboolean asks_for_layers(const SpreadGraph *graph)
{
    if (graph->source->format != SPREAD_SOURCE_DOT)
        return graph->source->format == SPREAD_SOURCE_CIRCUIT && graph->directed;
    /* Only the radial and circular layouts have a `root`. */
    gboolean is_radial = spread_attributes_text(graph->attributes, 0, "root") != NULL;
    gboolean asks = (graph->directed && !is_radial) ||
                    spread_attributes_text(graph->attributes, 0, "rankdir") ||
                    spread_attributes_equal(graph->attributes, 0, "layout", "dot");
    for (int s = 0; !asks && s < graph->n_subgraphs; s++)
        asks = spread_attributes_text(graph->subgraphs[s].attributes, 0, "rank") != NULL;
    return asks;
}

/* A matrix's directions say nothing about a flow. */
static gboolean has_flow(const SpreadGraph *graph)
{
    SpreadSourceFormat format = graph->source->format;
    return (format == SPREAD_SOURCE_EDGE_LIST || format == SPREAD_SOURCE_NETWORK) &&
           graph->n_edges <= network_limits.max_work && spread_is_hierarchy(graph);
}

static gboolean is_within(const SpreadGraph *graph, Limits limits)
{
    if ((double)graph->n_nodes + graph->n_edges > limits.max_work)
        return FALSE;
    SpreadLayeredEstimate estimate = spread_layered_estimate(graph);
    return estimate.work <= limits.max_work && estimate.width <= limits.max_width;
}

/* NULL unless the attribute `layout` names an engine other than dot. */
static const SpreadMethod *choose_named_engine(const SpreadGraph *graph, char **notice)
{
    for (gsize k = 0; graph->source->format == SPREAD_SOURCE_DOT && k < G_N_ELEMENTS(engines);
         k++) {
        if (!spread_attributes_equal(graph->attributes, 0, "layout", engines[k].name))
            continue;
        if (graph->n_nodes <= engines[k].max_nodes && is_installed(engines[k].name))
            return engines[k].method;
        *notice = g_strdup_printf(
            graph->n_nodes > engines[k].max_nodes
                ? _("The file asks for %s, which is slow at this size; “%s” was used instead.")
                : _("The file asks for %s, which is not installed; “%s” was used instead."),
            engines[k].name, engines[k].substitute->name);
        return engines[k].substitute;
    }
    return NULL;
}

const SpreadMethod *spread_builtin_layout(const SpreadGraph *graph)
{
    gboolean suits_layers = asks_for_layers(graph)
                                ? is_within(graph, diagram_limits)
                                : has_flow(graph) && is_within(graph, network_limits);
    return suits_layers ? &spread_layered_method : &spread_force_method;
}

const SpreadMethod *spread_choose_layout(const SpreadGraph *graph, char **notice)
{
    if (graph->n_nodes > 0 && spread_graph_is_positioned(graph))
        return &spread_keep_method;
    const SpreadMethod *named = choose_named_engine(graph, notice);
    if (named)
        return named;
    const SpreadMethod *builtin = spread_builtin_layout(graph);
    const char *attribute =
        builtin == &spread_layered_method ? spread_layered_unsupported_attribute(graph) : NULL;
    if (!attribute || !is_installed("dot") || spread_layered_estimate(graph).work > MAX_WORK_OF_DOT)
        return builtin;
    *notice = g_strdup_printf(
        _("Graphviz’s dot was used, because “layered” does not support the attribute “%s”."),
        attribute);
    return &spread_graphviz_dot_method;
}

const SpreadMethod *spread_auto_layout(const SpreadGraph *graph)
{
    g_autofree char *notice = NULL;
    return spread_choose_layout(graph, &notice);
}
