#include "app/workspace/focusing.h"

#include "app/workspace/commands.h"
#include "unclutter/corrections.h"

static SpreadPaneModel *drawings_of(SpreadWorkspace *self)
{
    return spread_pane_get_drawings(spread_workspace_get_active(self));
}

const SpreadSnapshot *spread_workspace_get_drawing(SpreadWorkspace *self)
{
    SpreadPaneModel *model = drawings_of(self);
    return spread_pane_model_is_running(model) ? NULL : spread_pane_model_get_snapshot(model);
}

/* A layout that the user chose carries over to the part; an automatic one is chosen anew. */
static SpreadRecipe *layout_recipe(SpreadWorkspace *self, const SpreadSnapshot *shown)
{
    const SpreadSnapshot *whole = spread_snapshot_ancestor(shown, 0);
    const SpreadDocument *document = spread_workspace_get_document(self);
    gboolean is_preset = document->sample && whole->layout == document->layout;
    return whole->automatic || is_preset ? spread_recipe_new()
                                         : spread_workspace_recipe(self, whole->layout);
}

/* In a neighbourhood of so many hops, an implied edge is what makes a node that near. */
static SpreadRecipe *correction_recipe(SpreadWorkspace *self, const SpreadQuery *query)
{
    SpreadRecipe *recipe = spread_workspace_recipe(self, &spread_auto_method);
    for (int k = 0; k < spread_query_n_steps(query); k++) {
        const SpreadQueryStep *step = spread_query_step(query, k);
        if (step->kind == SPREAD_QUERY_AROUND && step->hops > 0 && step->hops != SPREAD_ALL_HOPS)
            spread_recipe_set(recipe, "hide", "none");
    }
    return recipe;
}

/* `anchors` are marked, and may be NULL. */
static void show_query(SpreadWorkspace *self, const SpreadQuery *query,
                       const SpreadSelection *anchors)
{
    const SpreadSnapshot *shown = spread_workspace_get_drawing(self);
    SpreadFocus *focus =
        spread_focus_new(spread_focus_find_base(shown, query), spread_query_ref(query), anchors);
    SpreadRecipeTask *task =
        spread_recipe_task_new_focus(layout_recipe(self, shown), correction_recipe(self, query),
                                     focus, spread_snapshot_drawing(shown));

    spread_workspace_freeze(self);
    spread_selection_assign(&spread_workspace_get_options(self)->path_source, NULL);
    /* A selection would dim most of the answer. */
    spread_workspace_select(self, NULL, FALSE);
    spread_pane_set_picture(spread_workspace_get_active(self), SPREAD_VIEW_GRAPH);
    spread_pane_model_start(drawings_of(self), task, TRUE);
    spread_workspace_thaw(self);
}

void spread_workspace_focus(SpreadWorkspace *self, SpreadQueryStep step,
                            const SpreadSelection *nodes)
{
    g_auto(GStrv) names = g_new0(char *, spread_selection_n_nodes(nodes) + 1);
    for (int k = 0; k < spread_selection_n_nodes(nodes); k++) {
        SpreadNameBuffer buffer;
        names[k] = g_strdup(spread_graph_node_name(nodes->graph, nodes->nodes[k], &buffer));
    }
    step.names = (const char *const *)names;
    g_autoptr(SpreadQuery) query =
        spread_query_continue(spread_snapshot_query(spread_workspace_get_drawing(self)), &step);
    gboolean marked = step.hops > 0 || step.kind == SPREAD_QUERY_PATHS;
    show_query(self, query, marked ? nodes : NULL);
}

void spread_workspace_resize_neighbourhood(SpreadWorkspace *self, int change)
{
    const SpreadFocus *focus = spread_workspace_get_drawing(self)->focus;
    int last = spread_query_n_steps(focus->query) - 1;
    SpreadQueryStep step = *spread_query_step(focus->query, last);
    step.hops += change;
    g_autoptr(SpreadQuery) query = spread_query_replace(focus->query, last, &step);
    show_query(self, query, focus->anchors);
}

void spread_workspace_add_steps(SpreadWorkspace *self, const SpreadQuery *steps)
{
    const SpreadQuery *shown = spread_snapshot_query(spread_workspace_get_drawing(self));
    g_autoptr(SpreadQuery) query = NULL;
    for (int k = 0; k < spread_query_n_steps(steps); k++) {
        g_autoptr(SpreadQuery) previous = query;
        query = spread_query_append(previous ? previous : shown, spread_query_step(steps, k));
    }
    if (query)
        show_query(self, query, NULL);
}

void spread_workspace_filter(SpreadWorkspace *self, const char *condition)
{
    g_autofree char *column = NULL;
    g_autofree char *value = NULL;
    g_autoptr(GError) error = NULL;
    SpreadQueryStep step = {SPREAD_QUERY_WHERE};
    if (!spread_condition_parse(condition, &column, &step.op, &value, &error)) {
        g_signal_emit_by_name(drawings_of(self), "failed", error->message);
        return;
    }
    step.column = column;
    step.value = value;
    spread_workspace_focus(self, step, NULL);
}

static SpreadQuery *with_group_toggled(SpreadWorkspace *self, gboolean expand)
{
    const SpreadSnapshot *drawing = spread_workspace_get_drawing(self);
    const SpreadSelection *selection = spread_workspace_get_selection(self);
    int node = spread_selection_node(selection);
    if (!drawing || !drawing->focus || node < 0 ||
        selection->graph != spread_snapshot_graph(drawing))
        return NULL;
    return (expand ? spread_query_expand_group
                   : spread_query_collapse_group)(drawing->focus->query, selection->graph, node);
}

gboolean spread_workspace_can_toggle_group(SpreadWorkspace *self, gboolean expand)
{
    g_autoptr(SpreadQuery) query = with_group_toggled(self, expand);
    return query != NULL;
}

void spread_workspace_toggle_group(SpreadWorkspace *self, gboolean expand)
{
    g_autoptr(SpreadQuery) toggled = with_group_toggled(self, expand);
    /* A later neighbourhood may be that of a node which no longer exists. */
    g_autoptr(SpreadQuery) query = spread_query_without_navigation(toggled);
    show_query(self, query, NULL);
}

void spread_workspace_go_to_depth(SpreadWorkspace *self, int depth)
{
    spread_workspace_restore(self,
                             spread_snapshot_ancestor(spread_workspace_get_drawing(self), depth));
}
