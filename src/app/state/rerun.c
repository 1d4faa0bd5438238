#include "app/state/rerun.h"

#include "app/model/cost.h"
#include "app/model/recipe-task.h"
#include "core/error.h"
#include "layout/layouts.h"

SpreadRecipe *spread_recipe_from_options(const char *options)
{
    SpreadRecipe *recipe = spread_recipe_new();
    g_auto(GStrv) words = g_strsplit(options ? options : "", " ", 0);
    for (char **word = words; *word; word++) {
        char *value = strchr(*word, '=');
        if (!value || !g_str_has_prefix(*word, "--"))
            continue;
        *value++ = '\0';
        const char *name = *word + strlen("--");
        if (g_str_equal(name, "unclutter"))
            spread_recipe_parse_corrections(recipe, value, NULL);
        else if (g_str_equal(name, "seed"))
            recipe->seed = g_ascii_strtoull(value, NULL, 10);
        else if (!g_str_equal(name, "layout") && !g_str_equal(name, "objective"))
            spread_recipe_set(recipe, name, value);
    }
    return recipe;
}

/* Frees the task. A correction that changes nothing gives its start. */
static SpreadSnapshot *run_task(SpreadRecipeTask *task, GCancellable *cancellable, GError **error)
{
    task->unobserved = TRUE;
    SpreadSnapshot *result = spread_recipe_task_execute(task, cancellable, error)
                                 ? spread_snapshot_ref(task->result ? task->result : task->start)
                                 : NULL;
    spread_recipe_task_free(task);
    return result;
}

static gboolean suits(const SpreadMethod *layout, const SpreadGraph *graph)
{
    if (!layout || layout->kind == SPREAD_METHOD_ORDERING)
        return layout != NULL;
    g_autofree char *warning = spread_cost_warning(layout, graph);
    return !warning && (layout != &spread_keep_method || graph->source->position);
}

SpreadSnapshot *spread_rerun_layout(const SpreadRecipe *recipe, const SpreadGraph *graph,
                                    const SpreadFocus *focus, const SpreadDrawing *earlier,
                                    GCancellable *cancellable, GError **error)
{
    SpreadRecipe *layout = spread_recipe_copy(recipe);
    gboolean automatic = !suits(recipe->layout, graph);
    layout->n_corrections = 0;
    if (automatic)
        layout->layout = spread_auto_layout(graph);
    SpreadRecipeTask *task = spread_recipe_task_new_layout(layout, graph, earlier);
    task->focus = spread_focus_ref(focus);
    task->automatic = automatic;
    task->resembles = TRUE;
    return run_task(task, cancellable, error);
}

SpreadSnapshot *spread_rerun_corrections(const SpreadRecipe *recipe, int n_done,
                                         const SpreadSnapshot *start, GCancellable *cancellable,
                                         GError **error)
{
    g_autoptr(SpreadSnapshot) snapshot = spread_snapshot_ref(start);
    for (int k = n_done; k < recipe->n_corrections; k++) {
        SpreadRecipe *step = spread_recipe_copy(recipe);
        step->corrections[0] = recipe->corrections[k];
        step->n_corrections = 1;
        g_autoptr(GError) failure = NULL;
        SpreadSnapshot *next =
            run_task(spread_recipe_task_new_correction(step, snapshot), cancellable, &failure);
        if (next) {
            spread_snapshot_unref(snapshot);
            snapshot = next;
        } else if (!g_error_matches(failure, SPREAD_ERROR, SPREAD_ERROR_UNSUITABLE)) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return NULL;
        }
    }
    return g_steal_pointer(&snapshot);
}
