/* Makes a query's subgraph view, and finds the step that a group of that view belongs to. */
#include "recipe/query.h"

#include "analysis/find-node.h"
#include "core/error.h"
#include "core/memory-needs.h"
#include "core/subgraph-view.h"
#include "recipe/collapse.h"

#include <glib/gi18n.h>

static guint8 *choose_neighbourhood(const SpreadGraph *graph, const SpreadQueryStep *step,
                                    GError **error)
{
    g_autofree int *centres = spread_find_nodes(graph, step->names, error);
    if (!centres)
        return NULL;
    int n_centres = (int)g_strv_length((char **)step->names);
    return spread_neighbourhood(graph, centres, n_centres, step->hops, step->follow);
}

static guint8 *choose_paths(const SpreadGraph *graph, const SpreadQueryStep *step, GError **error)
{
    g_autofree int *ends = spread_find_nodes(graph, step->names, error);
    if (!ends)
        return NULL;
    guint8 *on_path = spread_shortest_path_nodes(graph, ends[0], ends[1], step->follow);
    if (on_path)
        return on_path;
    g_autofree guint8 *reverse = spread_shortest_path_nodes(graph, ends[1], ends[0], step->follow);
    gboolean backward = step->follow == SPREAD_FOLLOW_IN;
    spread_fail(error, SPREAD_ERROR_UNSUITABLE,
                reverse ? _("There is no path from “%s” to “%s”, but there is one the other way")
                        : _("There is no path from “%s” to “%s”"),
                step->names[backward], step->names[!backward]);
    return NULL;
}

static guint8 *choose_others(const SpreadGraph *graph, const char *const *names)
{
    g_autofree int *hidden = spread_find_named_nodes(graph, names);
    guint8 *keep = memset(g_malloc(graph->n_nodes + 1), TRUE, graph->n_nodes);
    for (int k = 0; names[k]; k++) {
        if (hidden[k] >= 0)
            keep[hidden[k]] = FALSE;
    }
    return keep;
}

static guint8 *choose_nodes(const SpreadGraph *graph, const SpreadQueryStep *step,
                            GCancellable *cancellable, GError **error)
{
    if (step->kind == SPREAD_QUERY_AROUND)
        return choose_neighbourhood(graph, step, error);
    if (step->kind == SPREAD_QUERY_PATHS)
        return choose_paths(graph, step, error);
    if (step->kind == SPREAD_QUERY_HIDE)
        return choose_others(graph, step->names);
    const SpreadColumn *column = spread_column_get(graph, step->column, cancellable, error);
    return column ? spread_condition_evaluate(column, step->op, step->value, cancellable, error)
                  : NULL;
}

static SpreadGraph *apply_step(const SpreadGraph *graph, const SpreadQueryStep *step,
                               GCancellable *cancellable, GError **error)
{
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
        return NULL;
    if (step->kind == SPREAD_QUERY_COLLAPSE)
        return spread_collapse(graph, step->column, step->names, cancellable, error);
    g_autofree guint8 *keep = choose_nodes(graph, step, cancellable, error);
    if (!keep)
        return NULL;
    if (memchr(keep, TRUE, graph->n_nodes))
        return spread_graph_filter(graph, keep, NULL);
    g_autofree char *description = spread_query_describe_step(step, graph);
    spread_fail(error, SPREAD_ERROR_UNSUITABLE, _("The filter “%s” leaves no node"), description);
    return NULL;
}

SpreadGraph *spread_query_apply(const SpreadQuery *query, const SpreadGraph *graph,
                                GCancellable *cancellable, GError **error)
{
    if (spread_query_n_steps(query) > 0 &&
        !spread_need_check(SPREAD_NEED_GRAPH, graph->n_nodes, graph->n_edges, _("Choosing nodes"),
                           error))
        return NULL;
    SpreadGraph *view = spread_graph_ref(graph);
    for (int k = 0; view && k < spread_query_n_steps(query); k++) {
        g_autoptr(SpreadGraph) parent = view;
        view = apply_step(parent, spread_query_step(query, k), cancellable, error);
    }
    return view;
}

/* The query with `group` added to, or removed from, those that step `index` leaves expanded. */
static SpreadQuery *with_group(const SpreadQuery *query, int index, const char *group,
                               gboolean expanded)
{
    SpreadQueryStep step = *spread_query_step(query, index);
    g_autofree const char **names = g_new0(const char *, g_strv_length((char **)step.names) + 2);
    int n = 0;
    for (const char *const *name = step.names; *name; name++) {
        if (!g_str_equal(*name, group))
            names[n++] = *name;
    }
    names[n] = expanded ? group : NULL;
    step.names = names;
    return spread_query_replace(query, index, &step);
}

/* Any node of the view's parent that `node` represents. */
static int member_of(const SpreadGraph *view, int node)
{
    int member = MAX(view->parent_map->parent_node[node], 0);
    while (view->parent_map->view_node[member] != node)
        member++;
    return member;
}

SpreadQuery *spread_query_expand_group(const SpreadQuery *query, const SpreadGraph *view, int node)
{
    for (int k = spread_query_n_steps(query) - 1; k >= 0; k--) {
        const SpreadParentMap *map = view->parent_map;
        const SpreadQueryStep *step = spread_query_step(query, k);
        if (map->parent_node[node] < 0) {
            g_auto(GStrv) groups =
                spread_groups_around(map->parent, step->column, member_of(view, node));
            char **group = groups;
            while (g_strv_contains(step->names, *group))
                group++;
            return with_group(query, k, *group, TRUE);
        }
        node = map->parent_node[node];
        view = map->parent;
    }
    return NULL;
}

SpreadQuery *spread_query_collapse_group(const SpreadQuery *query, const SpreadGraph *view,
                                         int node)
{
    for (int k = spread_query_n_steps(query) - 1; k >= 0; k--) {
        const SpreadQueryStep *step = spread_query_step(query, k);
        node = member_of(view, node);
        view = view->parent_map->parent;
        if (step->kind != SPREAD_QUERY_COLLAPSE)
            continue;
        g_auto(GStrv) groups = spread_groups_around(view, step->column, node);
        int n_open = 0;
        while (groups[n_open] && g_strv_contains(step->names, groups[n_open]))
            n_open++;
        if (n_open > 0)
            return with_group(query, k, groups[n_open - 1], FALSE);
    }
    return NULL;
}
