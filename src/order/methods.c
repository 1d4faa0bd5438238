/* The six objectives of the multilevel engine, as methods. */
#include "order/orderings.h"

#include "order/engine/multistart.h"

#include <glib/gi18n.h>

#define EFFORT_PARAMETER                                                                           \
    {                                                                                              \
        .name = "effort", .label = N_("Effort"), .help = N_("How long to search"),                 \
        .type = SPREAD_PARAMETER_CHOICE, .default_value = "quick",                                 \
        .choices = spread_effort_choices,                                                          \
    }

static const SpreadParameter parameters[] = {EFFORT_PARAMETER, {0}};

static const SpreadParameter psum_parameters[] = {
    EFFORT_PARAMETER,
    {
        .name = "power",
        .label = N_("Power"),
        .help = N_("The power of each edge’s length: the higher, the more long edges count"),
        .type = SPREAD_PARAMETER_REAL,
        .default_value = "4",
        .min = 1,
        .max = 30,
    },
    {0},
};

static SpreadDrawing *run_multilevel(SpreadJob *job, GError **error)
{
    SpreadObjective objective = *(const SpreadObjective *)job->method->variant;
    if (spread_method_parameter(job->method, "power"))
        objective.power = spread_job_number(job, "power");
    g_autofree SpreadNoiseTable *noise = spread_noise_table_new();
    SpreadMultistartOptions options = {objective, (SpreadEffort)spread_job_number(job, "effort"),
                                       noise};
    SpreadDrawing *drawing =
        spread_order_components(job, spread_order_by_multistart, &options, error);
    if (drawing)
        job->statistics[SPREAD_STATISTIC_COST] =
            spread_objective_cost(&objective, job->graph->adjacency, drawing->order);
    return drawing;
}

const SpreadMethod spread_minla_method = {
    .name = "minla",
    .label = N_("Minimum total length"),
    .summary = N_("Minimises the total edge length: the minimum linear arrangement"),
    .kind = SPREAD_METHOD_ORDERING,
    .parameters = parameters,
    .variant = &(const SpreadObjective){SPREAD_COST_MINLA, 1},
    .run = run_multilevel,
};

const SpreadMethod spread_2sum_method = {
    .name = "2sum",
    .label = N_("Minimum 2-sum"),
    .summary = N_("Minimises the sum of squared edge lengths, moving entries to the diagonal"),
    .kind = SPREAD_METHOD_ORDERING,
    .parameters = parameters,
    .variant = &(const SpreadObjective){SPREAD_COST_2SUM, 2},
    .run = run_multilevel,
};

const SpreadMethod spread_psum_method = {
    .name = "psum",
    .label = N_("Minimum p-sum"),
    .summary = N_("Minimises the sum of any power of the edges’ lengths"),
    .kind = SPREAD_METHOD_ORDERING,
    .parameters = psum_parameters,
    .variant = &(const SpreadObjective){SPREAD_COST_2SUM},
    .run = run_multilevel,
};

const SpreadMethod spread_bandwidth_method = {
    .name = "bandwidth",
    .label = N_("Minimum bandwidth"),
    .summary = N_("Minimises the length of the longest edge, for the narrowest band"),
    .kind = SPREAD_METHOD_ORDERING,
    .parameters = parameters,
    .variant = &(const SpreadObjective){SPREAD_COST_BANDWIDTH, 12},
    .run = run_multilevel,
};

const SpreadMethod spread_workbound_method = {
    .name = "workbound",
    .label = N_("Minimum workbound"),
    .summary = N_("Minimises a bound on the work of factorising the matrix within its envelope"),
    .kind = SPREAD_METHOD_ORDERING,
    .parameters = parameters,
    .variant = &(const SpreadObjective){SPREAD_COST_WORKBOUND, 2},
    .run = run_multilevel,
};

const SpreadMethod spread_wavefront_method = {
    .name = "wavefront",
    .label = N_("Minimum wavefront"),
    .summary = N_("Keeps few rows active at once, as a frontal solver needs"),
    .kind = SPREAD_METHOD_ORDERING,
    .parameters = parameters,
    .variant = &(const SpreadObjective){SPREAD_COST_WAVEFRONT, 2},
    .run = run_multilevel,
};
