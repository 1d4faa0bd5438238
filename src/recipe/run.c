/* Running a recipe: its layout, then its corrections, each as one job. */

#include "core/memory-needs.h"
#include "core/parallel.h"
#include "recipe/recipe.h"
#include "unclutter/correction.h"
#include "unclutter/provenance.h"

#include <glib/gi18n.h>

static void collect(SpreadRecipeResult *result, SpreadJob *job)
{
    if (job->notice)
        g_ptr_array_add(result->notices, g_steal_pointer(&job->notice));
    if (job->summary)
        g_ptr_array_add(result->summaries, g_steal_pointer(&job->summary));
    if (job->steps)
        g_ptr_array_extend(result->corrections, job->steps, NULL, NULL);
    else if (job->start)
        g_ptr_array_add(result->corrections, (gpointer)job->method);
    if (job->renderer && !result->renderer)
        result->renderer = g_steal_pointer(&job->renderer);
    for (int f = 0; f < SPREAD_N_STATISTICS; f++)
        result->statistics[f] = job->unchanged ? result->statistics[f] : job->statistics[f];
    result->unchanged &= job->unchanged;
}

/* Runs job number `k` of `n` in `whole`. */
static SpreadDrawing *run_job(const SpreadJob *whole, const SpreadMethod *method,
                              const SpreadDrawing *start, int k, int n, SpreadRecipeResult *result,
                              GError **error)
{
    g_auto(SpreadJob) job = spread_job_step(whole, method, start, (double)k / n, (k + 1.0) / n);
    if (!spread_job_progress(&job, 0, error) || (!start && !spread_need_check_job(&job, error)))
        return NULL;

    g_autoptr(GTimer) timer = g_timer_new();
    SpreadDrawing *drawing = start ? spread_correction_run(&job, error) : method->run(&job, error);
    *(start ? &result->correction_seconds : &result->layout_seconds) +=
        g_timer_elapsed(timer, NULL);
    if (drawing) {
        g_free(drawing->recipe);
        drawing->recipe = job.unchanged ? g_strdup(start->recipe)
                                        : spread_provenance_of_job(&job, SPREAD_DEFAULT_SEED);
        collect(result, &job);
    }
    return drawing;
}

/* Under `auto`, a built-in layout stands in for an engine of Graphviz that fails. */
static SpreadDrawing *run_layout(const SpreadJob *whole, gboolean is_auto, int n_jobs,
                                 SpreadRecipeResult *result, GError **error)
{
    g_autoptr(GError) failure = NULL;
    SpreadDrawing *drawing = run_job(whole, result->layout, NULL, 0, n_jobs, result, &failure);
    if (drawing)
        return drawing;
    if (!is_auto || !g_str_has_prefix(result->layout->name, "graphviz-") ||
        g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return NULL;
    }
    result->layout = spread_builtin_layout(whole->graph);
    g_ptr_array_set_size(result->notices, 0);
    g_ptr_array_add(result->notices,
                    g_strdup_printf(_("The layout “%s” was used instead of Graphviz. %s"),
                                    result->layout->name, failure->message));
    return run_job(whole, result->layout, NULL, 0, n_jobs, result, error);
}

static gboolean run_jobs(const SpreadJob *whole, const SpreadRecipe *recipe,
                         SpreadRecipeResult *result, GError **error)
{
    int first = whole->start ? 0 : 1;
    int n_jobs = first + recipe->n_corrections;
    result->before = whole->start ? spread_drawing_ref(whole->start)
                                  : run_layout(whole, !recipe->layout, n_jobs, result, error);
    result->after = result->before ? spread_drawing_ref(result->before) : NULL;
    result->unchanged = recipe->n_corrections > 0;
    for (int k = 0; result->after && k < recipe->n_corrections; k++) {
        g_autoptr(SpreadDrawing) previous = result->after;
        result->after =
            run_job(whole, recipe->corrections[k], previous, first + k, n_jobs, result, error);
    }
    return result->after != NULL;
}

SpreadRecipeResult *spread_recipe_run(const SpreadRecipe *recipe, const SpreadGraph *graph,
                                      const SpreadDrawing *start, const SpreadObserver *observer,
                                      GCancellable *cancellable, GError **error)
{
    g_autofree char *notice = NULL;
    SpreadRecipe resolved = *recipe;
    resolved.layout = start            ? NULL
                      : recipe->layout ? recipe->layout
                                       : spread_choose_layout(graph, &notice);
    if (!spread_recipe_check(&resolved, error))
        return NULL;

    g_autoptr(SpreadRecipeResult) result = g_new0(SpreadRecipeResult, 1);
    result->layout = resolved.layout;
    result->corrections = g_ptr_array_new();
    result->notices = g_ptr_array_new_with_free_func(g_free);
    if (notice)
        g_ptr_array_add(result->notices, g_steal_pointer(&notice));
    for (int f = 0; f < SPREAD_N_STATISTICS; f++)
        result->statistics[f] = NAN;
    result->summaries = g_ptr_array_new_with_free_func(g_free);
    SpreadJob whole = {
        .graph = graph,
        .start = start,
        .values = recipe->values,
        .seed = recipe->seed,
        .backend = recipe->backend,
        .cancellable = cancellable,
        .observer = observer ? *observer : (SpreadObserver){0},
    };

    int previous_threads = omp_get_max_threads();
    omp_set_num_threads(recipe->threads > 0 ? recipe->threads : previous_threads);
    gboolean done = run_jobs(&whole, recipe, result, error);
    omp_set_num_threads(previous_threads);
    return done ? g_steal_pointer(&result) : NULL;
}

void spread_recipe_result_free(SpreadRecipeResult *result)
{
    if (!result)
        return;
    g_clear_pointer(&result->before, spread_drawing_unref);
    g_clear_pointer(&result->after, spread_drawing_unref);
    g_ptr_array_unref(result->corrections);
    g_ptr_array_unref(result->notices);
    g_ptr_array_unref(result->summaries);
    g_free(result->renderer);
    g_free(result);
}
