/* A query's steps in words. */
#include "recipe/query.h"

#include "analysis/display-name.h"
#include "analysis/find-node.h"
#include "core/ellipsise.h"

#include <glib/gi18n.h>

#define MAX_NAME_CHARACTERS 32

static char *short_name(const SpreadGraph *graph, const char *name)
{
    g_autofree int *node =
        graph ? spread_find_named_nodes(graph, (const char *[]){name, NULL}) : NULL;
    g_autofree char *text =
        node && *node >= 0 ? spread_node_display_name(graph, *node) : g_strdup(name);
    return spread_ellipsise(text, MAX_NAME_CHARACTERS);
}

static char *describe_nodes(const SpreadGraph *graph, const char *const *names)
{
    int n = (int)g_strv_length((char **)names);
    return n == 1 ? short_name(graph, names[0])
                  : g_strdup_printf(ngettext("%d node", "%d nodes", n), n);
}

static char *describe_neighbourhood(const SpreadQueryStep *step, const SpreadGraph *graph)
{
    g_autofree char *nodes = describe_nodes(graph, step->names);
    SpreadFollow follow = graph && !graph->directed ? SPREAD_FOLLOW_BOTH : step->follow;
    int hops = step->hops;
    if (hops == SPREAD_ALL_HOPS)
        return g_strdup_printf(follow == SPREAD_FOLLOW_OUT  ? _("Downstream of %s")
                               : follow == SPREAD_FOLLOW_IN ? _("Upstream of %s")
                                                            : _("Connected to %s"),
                               nodes);
    if (follow == SPREAD_FOLLOW_OUT)
        return g_strdup_printf(
            ngettext("%d hop downstream of %s", "%d hops downstream of %s", hops), hops, nodes);
    if (follow == SPREAD_FOLLOW_IN)
        return g_strdup_printf(ngettext("%d hop upstream of %s", "%d hops upstream of %s", hops),
                               hops, nodes);
    return g_strdup_printf(ngettext("%d hop around %s", "%d hops around %s", hops), hops, nodes);
}

static char *describe_paths(const SpreadQueryStep *step, const SpreadGraph *graph)
{
    gboolean backward = step->follow == SPREAD_FOLLOW_IN;
    g_autofree char *from = short_name(graph, step->names[backward]);
    g_autofree char *to = short_name(graph, step->names[!backward]);
    return step->follow == SPREAD_FOLLOW_BOTH
               ? g_strdup_printf(_("Paths between %s and %s"), from, to)
               : g_strdup_printf(_("Paths from %s to %s"), from, to);
}

static char *describe_collapse(const SpreadQueryStep *step, const SpreadGraph *graph,
                               const char *title)
{
    gboolean of_clusters = graph ? spread_column_means_clusters(graph, step->column)
                                 : g_str_equal(step->column, SPREAD_QUERY_CLUSTERS);
    int n_open = step->names ? (int)g_strv_length((char **)step->names) : 0;
    g_autofree char *text = of_clusters ? g_strdup(_("Clusters collapsed"))
                                        : g_strdup_printf(_("Collapsed by %s"), title);
    return n_open == 0 ? g_steal_pointer(&text)
                       : g_strdup_printf(ngettext("%s, %d expanded", "%s, %d expanded", n_open),
                                         text, n_open);
}

char *spread_query_describe_step(const SpreadQueryStep *step, const SpreadGraph *graph)
{
    const char *title =
        graph && step->column ? spread_column_title(graph, step->column) : step->column;
    switch (step->kind) {
    case SPREAD_QUERY_AROUND:
        return describe_neighbourhood(step, graph);
    case SPREAD_QUERY_PATHS:
        return describe_paths(step, graph);
    case SPREAD_QUERY_WHERE:
        return g_strjoin(" ", title, spread_operator_symbols[step->op], step->value, NULL);
    case SPREAD_QUERY_COLLAPSE:
        return describe_collapse(step, graph, title);
    default: {
        g_autofree char *nodes = describe_nodes(graph, step->names);
        return g_strdup_printf(_("Without %s"), nodes);
    }
    }
}
