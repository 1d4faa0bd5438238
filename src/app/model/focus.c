#include "app/model/focus.h"

static const SpreadQueryStep *last_step(const SpreadQuery *query)
{
    int n = spread_query_n_steps(query);
    return n > 0 ? spread_query_step(query, n - 1) : NULL;
}

static gboolean is_proper_prefix(const SpreadQuery *prefix, const SpreadQuery *query)
{
    if (spread_query_n_steps(prefix) >= spread_query_n_steps(query))
        return FALSE;
    g_autoptr(SpreadQuery) start = spread_query_prefix(query, spread_query_n_steps(prefix));
    return spread_query_equal(prefix, start);
}

SpreadSnapshot *spread_focus_find_base(const SpreadSnapshot *snapshot, const SpreadQuery *query)
{
    while (snapshot->focus && !is_proper_prefix(snapshot->focus->query, query))
        snapshot = snapshot->focus->whole;
    return (SpreadSnapshot *)snapshot;
}

static SpreadGraph *apply_own_steps(SpreadFocus *focus, GCancellable *cancellable, GError **error)
{
    SpreadGraph *graph = spread_graph_ref(spread_snapshot_graph(focus->whole));
    g_autoptr(GString) title = g_string_new(NULL);
    for (int k = spread_query_n_steps(spread_snapshot_query(focus->whole));
         graph && k < spread_query_n_steps(focus->query); k++) {
        g_autoptr(SpreadGraph) parent = graph;
        g_autoptr(SpreadQuery) step = spread_query_new(spread_query_step(focus->query, k), 1);
        g_autofree char *words = spread_query_describe_step(spread_query_step(step, 0), parent);
        g_string_append_printf(title, "%s%s", title->len > 0 ? ", " : "", words);
        graph = spread_query_apply(step, parent, cancellable, error);
    }
    g_free(focus->title);
    focus->title = g_strdup(title->str);
    return graph;
}

SpreadGraph *spread_focus_apply(SpreadFocus *focus, GCancellable *cancellable, GError **error)
{
    SpreadGraph *part = apply_own_steps(focus, cancellable, error);
    SpreadQueryStep step = *last_step(focus->query);
    if (part || step.kind != SPREAD_QUERY_PATHS || !spread_snapshot_graph(focus->whole)->directed)
        return part;

    g_autoptr(SpreadQuery) forwards = focus->query;
    const char *reversed[] = {step.names[1], step.names[0], NULL};
    step.names = reversed;
    focus->query = spread_query_replace(forwards, spread_query_n_steps(forwards) - 1, &step);
    part = apply_own_steps(focus, cancellable, NULL);
    if (part)
        g_clear_error(error);
    return part;
}

int spread_focus_hops(const SpreadFocus *focus)
{
    const SpreadQueryStep *step = focus ? last_step(focus->query) : NULL;
    return step && step->kind == SPREAD_QUERY_AROUND ? step->hops : -1;
}

static gboolean is_navigation(const SpreadQueryStep *step)
{
    return step->kind == SPREAD_QUERY_AROUND || step->kind == SPREAD_QUERY_PATHS;
}

SpreadQuery *spread_query_without_navigation(const SpreadQuery *query)
{
    int n = spread_query_n_steps(query);
    while (n > 0 && is_navigation(spread_query_step(query, n - 1)))
        n--;
    return spread_query_prefix(query, n);
}

SpreadQuery *spread_query_continue(const SpreadQuery *query, const SpreadQueryStep *step)
{
    if (is_navigation(step)) {
        g_autoptr(SpreadQuery) base = spread_query_without_navigation(query);
        return spread_query_append(base, step);
    }
    const SpreadQueryStep *last = last_step(query);
    if (!last || last->kind != step->kind || step->kind == SPREAD_QUERY_WHERE)
        return spread_query_append(query, step);

    SpreadQueryStep merged = *step;
    g_auto(GStrv) names = NULL;
    if (step->kind == SPREAD_QUERY_HIDE) {
        g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
        g_strv_builder_addv(builder, (const char **)last->names);
        g_strv_builder_addv(builder, (const char **)step->names);
        names = g_strv_builder_end(builder);
        merged.names = (const char *const *)names;
    }
    return spread_query_replace(query, spread_query_n_steps(query) - 1, &merged);
}
