/* The order of the Fiedler vector, and the post-processing that section 3.4 of Safro's thesis
 * applies to it for the 2-sum: the steps of the multilevel engine, on the finest level alone. */
#include "numeric/eigen.h"
#include "order/engine/lcc.h"
#include "order/engine/local-search.h"
#include "order/engine/refine.h"
#include "order/orderings.h"

#include <glib/gi18n.h>
#include <string.h>

/* Relaxation and window minimisation are each repeated until they gain less than this fraction. */
#define MIN_GAIN 1e-4
#define MAX_REPEATS 50
#define RELAXATION_SWEEPS 5
/* As in the last round of the engine's extended effort. */
#define ANNEALING_SWEEPS 40

/* Each includes those before it. */
typedef enum {
    POSTPROCESS_NONE,
    POSTPROCESS_RELAXATION,
    POSTPROCESS_WINDOWS,
    POSTPROCESS_ANNEALING,
} Postprocessing;

static const char *const postprocess_choices[] = {N_("none"), N_("relaxation"), N_("windows"),
                                                  N_("annealing"), NULL};

static int compare_by_value(gconstpointer a, gconstpointer b, gpointer data)
{
    const double *value = data;
    int i = *(const int *)a, j = *(const int *)b;
    return value[i] != value[j] ? (value[i] < value[j] ? -1 : 1) : i - j;
}

/* Relaxation can raise the cost, so only the parts that it improved are kept. */
static void relax(SpreadArrangement *arrangement, SpreadOrderingTrial *trial)
{
    g_autofree int *before = g_memdup2(arrangement->order, sizeof(int) * arrangement->graph->n);
    spread_relax(arrangement, trial, NULL, RELAXATION_SWEEPS);
    spread_merge_lcc(arrangement, before);
}

static void repeat(void (*step)(SpreadArrangement *, SpreadOrderingTrial *),
                   SpreadArrangement *arrangement, SpreadOrderingTrial *trial)
{
    for (int k = 0; k < MAX_REPEATS; k++) {
        double before = spread_arrangement_cost(arrangement);
        step(arrangement, trial);
        if (spread_arrangement_cost(arrangement) > (1 - MIN_GAIN) * before)
            break;
    }
}

static void postprocess(const SpreadOrderComponent *component, Postprocessing last,
                        const SpreadNoiseTable *noise, int *order)
{
    g_autoptr(SpreadArrangement) arrangement =
        spread_arrangement_new(component->graph, NULL, 2, order);
    spread_arrangement_tabulate(arrangement, 2, 1);
    SpreadOrderingTrial trial = {component, &(SpreadObjective){SPREAD_COST_2SUM, 2}, noise,
                                 spread_random_new(component->job->seed, 0)};
    repeat(relax, arrangement, &trial);
    if (last >= POSTPROCESS_WINDOWS)
        repeat(spread_refine_strictly, arrangement, &trial);
    if (last >= POSTPROCESS_ANNEALING)
        spread_refine_by_annealing(arrangement, &trial, ANNEALING_SWEEPS);
    memcpy(order, arrangement->order, sizeof(int) * component->graph->n);
}

static gboolean order_by_fiedler(const SpreadOrderComponent *component, int *order,
                                 gconstpointer noise, GError **error)
{
    int n = component->graph->n;
    SpreadEigenOptions options = {
        .n_vectors = 1, .seed = component->job->seed, .cancellable = component->job->cancellable};
    g_autofree double *vector = g_new(double, n);
    if (!spread_eigen_solve(component->graph, &options, vector, NULL, error))
        return FALSE;

    for (int i = 0; i < n; i++)
        order[i] = i;
    g_qsort_with_data(order, n, sizeof(int), compare_by_value, vector);
    Postprocessing last = (Postprocessing)spread_job_number(component->job, "postprocess");
    if (last != POSTPROCESS_NONE)
        postprocess(component, last, noise, order);
    return TRUE;
}

static SpreadDrawing *run(SpreadJob *job, GError **error)
{
    g_autofree SpreadNoiseTable *noise = spread_noise_table_new();
    return spread_order_components(job, order_by_fiedler, noise, error);
}

static const SpreadParameter parameters[] = {
    {"postprocess", N_("Post-processing"),
     N_("How far to go on with local moves that lower the 2-sum"), SPREAD_PARAMETER_CHOICE, "none",
     .choices = postprocess_choices},
    {NULL},
};

const SpreadMethod spread_fiedler_method = {
    .name = "fiedler",
    .label = N_("Fiedler order"),
    .summary = N_("Sorts the nodes by the smoothest eigenvector of the Laplacian"),
    .kind = SPREAD_METHOD_ORDERING,
    .parameters = parameters,
    .run = run,
};
